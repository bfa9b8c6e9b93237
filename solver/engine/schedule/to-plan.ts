import { sumBy } from "../../model/collections.ts";
import { commandedIn, frozenRowsOf } from "../../model/freezes.ts";
import type { Downlink, Plan, Unmet } from "../../model/plan.ts";
import { Random } from "../../model/random.ts";
import type { Request, Scenario } from "../../model/scenario.ts";
import { toIso } from "../../model/time.ts";
import { dueTimeMs } from "../problem/compile-past.ts";
import { withFrozenAsPast } from "../problem/frozen.ts";
import { NONE, type Problem } from "../problem/problem.ts";
import { valueByPriorityOf } from "../problem/values.ts";
import { complete, nodesWithRoom, shareIdleTime } from "./completion.ts";
import { downTimesMs, type Sending } from "./downlink.ts";
import { loadPlan } from "./from-plan.ts";
import { hasten } from "./hasten.ts";
import { PromptDelivery } from "./prompt-delivery.ts";
import { Schedule, type Snapshot } from "./schedule.ts";
import { Scheduler } from "./scheduler.ts";
import { dropIdleStrips } from "./strips.ts";

const inTimeOrder = <Row extends { start?: string }>(frozen: Row[], chosen: Row[]): Row[] =>
  frozen.length > 0 ? [...frozen, ...chosen].sort((a, b) => Date.parse(a.start!) - Date.parse(b.start!)) : chosen;

/** Turns snapshots into plans, with explicit downlinks that send whatever can be sent. */
export class PlanWriter {
  private readonly scenario: Scenario;
  private readonly scheduler: Scheduler;
  private completed: Snapshot | undefined;

  constructor(scenario: Scenario, problem: Problem) {
    this.scenario = scenario;
    this.scheduler = new Scheduler(new Schedule(problem, []), new Random(0));
  }

  /** The schedule with every request added that nothing blocks, and each taken as soon as it can be. */
  complete(snapshot: Snapshot): Snapshot {
    this.scheduler.restore(snapshot);
    dropIdleStrips(this.scheduler);
    hasten(this.scheduler);
    complete(this.scheduler);
    return (this.completed = this.scheduler.schedule.snapshot());
  }

  /** A plan, with its downlinks, and every request added that nothing blocks. */
  completePlan(plan: Plan): Snapshot {
    loadPlan(this.scheduler, this.scenario, plan, true);
    complete(this.scheduler);
    return (this.completed = this.scheduler.schedule.snapshot());
  }

  /** The requests that a schedule leaves out and that only its downlinks could stop. */
  nearMissesOf(snapshot: Snapshot): Request[] {
    this.scheduler.restore(snapshot);
    const { request } = this.scheduler.problem.nodes;
    return [...new Set(nodesWithRoom(this.scheduler).map((node) => request[node]))].map(
      (row) => this.scenario.requests[row],
    );
  }

  /** With `isPrompt`, urgent images go first and soonest. Otherwise they go as in the search, by their deadlines. */
  write(snapshot: Snapshot, method: string, isPrompt = false): Plan {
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
    const sendings = (
      isPrompt
        ? new PromptDelivery(scheduler).run()
        : scheduler.problem.satellites.map((_, satellite) => scheduler.downlink.sendingsOf(satellite).sendings)
    )
      .flat()
      .sort((a, b) => a.startMs - b.startMs);
    const downlinks: Downlink[] = sendings.map(({ take, slot: { contact }, startMs, endMs }) => ({
      request: scenario.requests[nodes.request[take]].id,
      contact: scenario.contacts[contact].id,
      start: iso(startMs),
      end: iso(endMs),
    }));
    const frozen = frozenRowsOf(commandedIn(scenario));
    const value =
      scheduler.problem.cover || frozen.acquisitions.length > 0
        ? sumBy(Object.values(valueByPriorityOf(scheduler.problem, snapshot.takeOf)), Number)
        : takes.reduce((total, take) => total + nodes.value[take], 0);
    const header = {
      format: "sarplan-plan",
      version: scenario.version,
      scenario: scenario.name,
      method,
      value,
    } as const;
    const unmet = this.unmetIn(snapshot, sendings, frozen.downlinks);
    return {
      ...header,
      ...(unmet.length > 0 && { unmet }),
      acquisitions: inTimeOrder(frozen.acquisitions, acquisitions),
      peakWindows: [...frozen.peakWindows, ...peakWindows],
      downlinks: inTimeOrder(frozen.downlinks, downlinks),
    };
  }

  /** The obligations that the schedule leaves unmet: deadlines of images on board, and parts of splits under way. */
  private unmetIn({ takeOf }: Snapshot, sendings: Sending[], frozenSends: Downlink[]): Unmet[] {
    const { history, requests } = withFrozenAsPast(this.scenario);
    if (!history) return [];
    const { problem } = this.scheduler;
    const downMs = downTimesMs(problem, sendings);
    const onBoard = new Map(history.onBoard?.map((image) => [image.request, image]));
    const underWay = new Set<string | undefined>(history.splitsUnderWay);
    return requests.flatMap((row, request): Unmet[] => {
      const image = onBoard.get(row.id);
      if (!image)
        return underWay.has(row.group) && takeOf[request] === NONE ? [{ request: row.id, rule: "split" }] : [];
      const lastFrozenMs = (): number =>
        Math.max(...frozenSends.filter((send) => send.request === row.id).map(({ end }) => Date.parse(end)));
      const isSent = problem.nodes.sendMs[takeOf[request]] <= 0;
      const isLate =
        (isSent ? lastFrozenMs() : problem.epochMs + (downMs.get(takeOf[request]) ?? Infinity)) > dueTimeMs(row, image);
      return isLate ? [{ request: row.id, rule: "deadline" }] : [];
    });
  }
}
