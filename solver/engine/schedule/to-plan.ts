import type { Problem } from "../problem/problem.ts";
import { PLAN_VERSION, type Downlink, type Plan } from "../../model/plan.ts";
import { Random } from "../../model/random.ts";
import type { Scenario } from "../../model/scenario.ts";
import { toIso } from "../../model/time.ts";
import { Editor } from "./editor.ts";
import { Schedule, type Snapshot } from "./schedule.ts";
import { NONE } from "./sequence.ts";

/** Turns snapshots into plans, with explicit downlinks that send whatever can be sent. */
export class PlanWriter {
  private readonly scenario: Scenario;
  private readonly editor: Editor;

  constructor(scenario: Scenario, problem: Problem) {
    this.scenario = scenario;
    this.editor = new Editor(new Schedule(problem, []), new Random(0));
  }

  write(snapshot: Snapshot, method: string): Plan {
    const { scenario, editor } = this;
    const { nodes, requests, epochMs } = editor.problem;
    const iso = (timeMs: number): string => toIso(epochMs + timeMs);
    editor.restore(snapshot);
    editor.stationTime.shareIdleTime();

    const takes = [...snapshot.takeOf].filter((take) => take !== NONE);
    takes.sort((a, b) => nodes.startMs[a] - nodes.startMs[b] || a - b);
    const acquisitions = takes.map((take) => {
      const { id, request, satellite } = scenario.opportunities[nodes.opportunity[take]];
      return { opportunity: id, request, satellite, start: iso(nodes.startMs[take]), end: iso(nodes.endMs[take]) };
    });
    const peakWindows = snapshot.windows.flatMap((windows, satellite) =>
      windows
        .filter(({ firstNode, endNode }) => editor.schedule.sequence.before(satellite, endNode) >= firstNode)
        .map(({ kind, startMs }) => ({ satellite: scenario.satellites[satellite].id, kind, start: iso(startMs) })),
    );
    const downlinks: Downlink[] = this.sends().map(({ take, contact, startMs, endMs }) => ({
      request: scenario.requests[nodes.request[take]].id,
      contact: scenario.contacts[contact].id,
      start: iso(startMs),
      end: iso(endMs),
    }));
    const value = takes.reduce((total, take) => total + requests.value[nodes.request[take]], 0);
    const header = { format: "sarplan-plan", version: PLAN_VERSION, scenario: scenario.name, method, value } as const;
    return { ...header, acquisitions, peakWindows, downlinks };
  }

  private sends(): { take: number; contact: number; startMs: number; endMs: number }[] {
    const sends: ReturnType<PlanWriter["sends"]> = [];
    for (const satellite of this.editor.problem.satellites.keys()) {
      this.editor.downlink.checkAll(satellite, (take, { contact }, startMs, endMs) => {
        const last = sends.at(-1);
        if (last?.take === take && last.contact === contact && last.endMs === startMs) last.endMs = endMs;
        else sends.push({ take, contact, startMs, endMs });
      });
    }
    return sends.sort((a, b) => a.startMs - b.startMs);
  }
}
