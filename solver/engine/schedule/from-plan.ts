import { collides, windowAt, withWindow, type Window } from "../problem/windows.ts";
import { groupBy } from "../../model/collections.ts";
import type { Plan } from "../../model/plan.ts";
import type { Scenario } from "../../model/scenario.ts";
import { channelOf, pieceOf } from "./channels.ts";
import type { Editor } from "./editor.ts";
import { NONE } from "./sequence.ts";

function windowsOf({ problem }: Editor, scenario: Scenario, plan: Plan): Window[][] {
  const declared = groupBy(plan.peakWindows, (window) => window.satellite);
  return problem.satellites.map((satellite, index) => {
    let windows: Window[] = [];
    for (const { kind, start } of declared.get(scenario.satellites[index].id) ?? []) {
      const startMs = Date.parse(start) - problem.epochMs;
      const allowed = satellite[kind] && startMs >= 0 && startMs < problem.horizonMs;
      if (allowed && !windows.some((other) => collides(satellite, kind, startMs, other)))
        windows = withWindow(windows, windowAt(problem, satellite, kind, startMs));
    }
    return windows;
  });
}

/** Gives each satellite the station time that a valid plan uses, and then what is idle. */
function adoptStationTime({ problem, schedule, stationTime }: Editor, scenario: Scenario, plan: Plan): void {
  const sendsIn = groupBy(plan.downlinks, (downlink) => downlink.contact);
  problem.satellites.forEach(({ links }, satellite) => {
    const pieces = links.flatMap((link) =>
      (sendsIn.get(scenario.contacts[link.contact].id) ?? []).map(({ start, end }) =>
        pieceOf(
          link,
          Math.max(link.startMs, Date.parse(start) - problem.epochMs),
          Math.min(link.endMs, Date.parse(end) - problem.epochMs),
        ),
      ),
    );
    schedule.setChannel(satellite, channelOf(pieces.filter(({ startMs, endMs }) => startMs < endMs)));
  });
  problem.satellites.forEach(({ links }, satellite) => stationTime.addIdleTime(satellite, links));
}

/** Fills a schedule with as much of a plan as the problem allows. The plan may be of an older revision. */
export function loadPlan(editor: Editor, scenario: Scenario, plan: Plan, isValid: boolean): void {
  const { nodes, requests } = editor.problem;
  const { weight } = editor.schedule.tiers;
  editor.clear(windowsOf(editor, scenario, plan));
  if (isValid) adoptStationTime(editor, scenario, plan);

  const wanted = new Set(plan.acquisitions.map(({ opportunity }) => opportunity));
  const takes = [...nodes.opportunity.keys()].filter((node) =>
    wanted.has(scenario.opportunities[nodes.opportunity[node]].id),
  );
  const takeOf = new Int32Array(requests.count).fill(NONE);
  for (const take of takes) takeOf[nodes.request[take]] = take;
  takes.sort((a, b) => weight[nodes.request[b]] - weight[nodes.request[a]] || a - b);
  for (const take of takes) editor.add(take, (part) => takeOf[part]);
}
