import type { Problem } from "../problem/problem.ts";
import type { Downlink, Plan } from "../../model/plan.ts";
import { Random } from "../../model/random.ts";
import type { Request, Scenario } from "../../model/scenario.ts";
import { toIso } from "../../model/time.ts";
import { complete, nodesWithRoom, shareIdleTime } from "./completion.ts";
import { loadPlan } from "./from-plan.ts";
import { Scheduler } from "./scheduler.ts";
import { Schedule, type Snapshot } from "./schedule.ts";
import { NONE } from "../problem/problem.ts";

/** Turns snapshots into plans, with explicit downlinks that send whatever can be sent. */
export class PlanWriter {
  private readonly scenario: Scenario;
  private readonly scheduler: Scheduler;
  private completed: Snapshot | undefined;

  constructor(scenario: Scenario, problem: Problem) {
    this.scenario = scenario;
    this.scheduler = new Scheduler(new Schedule(problem, []), new Random(0));
  }

  /** The schedule with every request added that nothing blocks. */
  complete(snapshot: Snapshot): Snapshot {
    this.scheduler.restore(snapshot);
    complete(this.scheduler);
    return (this.completed = this.scheduler.schedule.snapshot());
  }

  /** The same, starting from a plan and its downlinks. */
  completePlan(plan: Plan): Snapshot {
    loadPlan(this.scheduler, this.scenario, plan, true);
    return this.complete(this.scheduler.schedule.snapshot());
  }

  /** The requests that a schedule leaves out and that only its downlinks could stop. */
  hopefulsOf(snapshot: Snapshot): Request[] {
    this.scheduler.restore(snapshot);
    const { request } = this.scheduler.problem.nodes;
    return [...new Set(nodesWithRoom(this.scheduler).map((node) => request[node]))].map(
      (row) => this.scenario.requests[row],
    );
  }

  write(snapshot: Snapshot, method: string): Plan {
    const { scenario, scheduler } = this;
    const { nodes, epochMs } = scheduler.problem;
    const iso = (timeMs: number): string => toIso(epochMs + timeMs);
    scheduler.restore(snapshot);
    if (snapshot !== this.completed) shareIdleTime(scheduler);

    const takes = [...snapshot.takeOf].filter((take) => take !== NONE && nodes.opportunity[take] !== NONE);
    takes.sort((a, b) => nodes.startMs[a] - nodes.startMs[b] || a - b);
    const acquisitions = takes.map((take) => {
      const { id, request, satellite } = scenario.opportunities[nodes.opportunity[take]];
      return { opportunity: id, request, satellite, start: iso(nodes.startMs[take]), end: iso(nodes.endMs[take]) };
    });
    const peakWindows = snapshot.windows.flatMap((windows, satellite) =>
      windows
        .filter(({ firstNode, endNode }) => scheduler.schedule.sequence.before(satellite, endNode) >= firstNode)
        .map(({ kind, startMs }) => ({ satellite: scenario.satellites[satellite].id, kind, start: iso(startMs) })),
    );
    const downlinks: Downlink[] = this.sends().map(({ take, contact, startMs, endMs }) => ({
      request: scenario.requests[nodes.request[take]].id,
      contact: scenario.contacts[contact].id,
      start: iso(startMs),
      end: iso(endMs),
    }));
    const value = takes.reduce((total, take) => total + nodes.value[take], 0);
    const header = {
      format: "sarplan-plan",
      version: scenario.version,
      scenario: scenario.name,
      method,
      value,
    } as const;
    return { ...header, acquisitions, peakWindows, downlinks };
  }

  private sends(): { take: number; contact: number; startMs: number; endMs: number }[] {
    const sends: ReturnType<PlanWriter["sends"]> = [];
    for (const satellite of this.scheduler.problem.satellites.keys()) {
      this.scheduler.downlink.checkAll(satellite, (take, { contact }, startMs, endMs) => {
        const last = sends.at(-1);
        if (last?.take === take && last.contact === contact && last.endMs === startMs) last.endMs = endMs;
        else sends.push({ take, contact, startMs, endMs });
      });
    }
    return sends.sort((a, b) => a.startMs - b.startMs);
  }
}
