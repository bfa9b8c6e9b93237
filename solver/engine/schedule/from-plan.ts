import { collides, mayStart, windowAt, withWindow, type Window } from "../problem/windows.ts";
import { groupBy, indices } from "../../model/collections.ts";
import type { Plan } from "../../model/plan.ts";
import type { Scenario } from "../../model/scenario.ts";
import { channelOf, pieceOf } from "./channels.ts";
import type { Scheduler } from "./scheduler.ts";
import { NONE } from "../problem/problem.ts";
import { loadDraft } from "./draft.ts";
import type { Channel } from "./schedule.ts";

type PlanRows = Pick<Plan, "acquisitions" | "peakWindows" | "downlinks">;

function windowsOf({ problem }: Scheduler, scenario: Scenario, plan: PlanRows): Window[][] {
  const declared = groupBy(plan.peakWindows, (window) => window.satellite);
  return problem.satellites.map((satellite, index) => {
    let windows: Window[] = [];
    for (const { kind, start } of declared.get(scenario.satellites[index].id) ?? []) {
      const startMs = Date.parse(start) - problem.epochMs;
      const allowed = mayStart(problem, satellite, kind, startMs);
      if (allowed && !windows.some((other) => collides(satellite, kind, startMs, other)))
        windows = withWindow(windows, windowAt(problem, satellite, kind, startMs));
    }
    return windows;
  });
}

/** The station time that a valid plan uses, each piece kept for the images that it carried. */
function channelsOf({ problem }: Scheduler, scenario: Scenario, plan: PlanRows): Channel[] {
  const sendsIn = groupBy(plan.downlinks, (downlink) => downlink.contact);
  const setOf = new Map(scenario.requests.map(({ id }, request) => [id, problem.requests.stationSet[request]]));
  return problem.satellites.map(({ links }) => {
    const pieces = links.flatMap((link) =>
      (sendsIn.get(scenario.contacts[link.contact].id) ?? []).map(({ request, start, end }) =>
        pieceOf(
          link,
          Math.max(link.startMs, Date.parse(start) - problem.epochMs),
          Math.min(link.endMs, Date.parse(end) - problem.epochMs),
          setOf.get(request),
        ),
      ),
    );
    return channelOf(pieces.filter(({ startMs, endMs }) => startMs < endMs));
  });
}

/** Fills a schedule with as much of a plan as the problem allows. The plan may be of an older revision. Its
 * downlinks may be adopted if no two of them collide.
 */
export function loadPlan(scheduler: Scheduler, scenario: Scenario, plan: PlanRows, adoptsDownlinks: boolean): void {
  const { nodes } = scheduler.problem;
  const wanted = new Set(plan.acquisitions.map(({ opportunity }) => opportunity));
  loadDraft(scheduler, {
    takes: [...indices(nodes.count)].filter(
      (node) => nodes.opportunity[node] === NONE || wanted.has(scenario.opportunities[nodes.opportunity[node]].id),
    ),
    windows: windowsOf(scheduler, scenario, plan),
    channels: adoptsDownlinks ? channelsOf(scheduler, scenario, plan) : undefined,
  });
}
