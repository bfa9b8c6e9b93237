import { compileProblem } from "../engine/problem/compile.ts";
import { bundleOf, NONE, optionsOf } from "../engine/problem/problem.ts";
import { fairChannels } from "../engine/schedule/channels.ts";
import { loadPlan } from "../engine/schedule/from-plan.ts";
import { Schedule, type Snapshot } from "../engine/schedule/schedule.ts";
import { Scheduler } from "../engine/schedule/scheduler.ts";
import { PlanWriter } from "../engine/schedule/to-plan.ts";
import { indices, sumBy } from "../model/collections.ts";
import type { Order } from "../model/order.ts";
import { Random } from "../model/random.ts";
import { DEFAULT_SEED } from "../model/run.ts";
import type { Opportunity, Request, Scenario } from "../model/scenario.ts";
import { spanOf, toIso, type Span } from "../model/time.ts";
import { lengthMs } from "../rules/activities.ts";
import { checkPlan } from "../rules/check.ts";
import type { Campaign } from "./facts.ts";
import { orderIdOf } from "./flight-log.ts";
import { planInForce } from "./in-force.ts";
import { scenarioFor } from "./period.ts";

export interface Insertion {
  request: Request;
  opportunity: Opportunity;
  delivered?: string;
  displaces: string[];
}

/** So many of an order's earliest opportunities are tried, each so often, as who makes way is partly chance. */
const [MOST_TRIED, ATTEMPTS] = [40, 3];

/** Tries new orders in the plans in force, one at a time. */
export class InsertionTrial {
  private readonly scenario: Scenario;
  private readonly scheduler: Scheduler;
  private readonly writer: PlanWriter;
  private readonly inForce: Snapshot;

  constructor(campaign: Campaign, { startMs, endMs }: Span, orders: Order[], now: string) {
    const period = { from: toIso(startMs), until: toIso(endMs), now };
    const { scenario } = scenarioFor(campaign, period, { entries: orders.map((terms) => ({ terms })) });
    const plan = planInForce(campaign, scenario);
    const loaded = (waived?: "all"): Scheduler => {
      const problem = compileProblem(scenario, { waived });
      const scheduler = new Scheduler(new Schedule(problem, fairChannels(problem)), new Random(DEFAULT_SEED));
      loadPlan(scheduler, scenario, plan, true);
      return scheduler;
    };
    const strict = loaded();
    const meetsWhatIsDue = strict.problem.requests.required.every(
      (isDue, request) => !isDue || strict.schedule.takeOf[request] !== NONE,
    );
    this.scenario = scenario;
    this.scheduler = meetsWhatIsDue ? strict : loaded("all");
    this.scheduler.stationTime.leastClaimChance = 1;
    this.writer = new PlanWriter(scenario, this.scheduler.problem);
    this.inForce = this.scheduler.schedule.snapshot();
  }

  /** The earliest way to take an image of an order and, where that displaces another, the earliest that does not. */
  offersFor(order: string): Insertion[] {
    const { nodes } = this.scheduler.problem;
    const own = indices(nodes.count)
      .filter((node) => nodes.opportunity[node] !== NONE && this.scenario.requests[nodes.request[node]].order === order)
      .sort((a, b) => nodes.startMs[a] - nodes.startMs[b]);
    const offers: Insertion[] = [];
    for (const node of own.subarray(0, MOST_TRIED)) {
      const tries: { snapshot: Snapshot; displaces: string[] }[] = [];
      for (let attempt = 0; attempt < ATTEMPTS && tries.at(-1)?.displaces.length !== 0; attempt++) {
        const snapshot = this.forcedIn(node);
        if (snapshot) tries.push({ snapshot, displaces: this.displacedIn(snapshot) });
      }
      const [best] = tries.sort((a, b) => a.displaces.length - b.displaces.length);
      const offer =
        best &&
        (offers.length === 0 || best.displaces.length === 0) &&
        this.checked(node, best.snapshot, best.displaces);
      if (offer && offers.push(offer) && offer.displaces.length === 0) break;
    }
    return offers;
  }

  /** The plans in force with a node, and the rest of its split, put in. What that evicts goes wherever it fits. */
  private forcedIn(node: number): Snapshot | undefined {
    const { scheduler, inForce } = this;
    const { problem, schedule } = scheduler;
    const { requests } = problem;
    scheduler.restore(inForce);
    scheduler.begin();
    if (!scheduler.force(node)) return undefined;
    for (const part of bundleOf(problem, problem.nodes.request[node])) {
      if (
        schedule.takeOf[part] === NONE &&
        !scheduler.fitAnywhere(part) &&
        !scheduler.force(optionsOf(requests, part)[0])
      )
        return undefined;
      scheduler.victims.protect(schedule.takeOf[part]);
    }
    if (!scheduler.finish(-Infinity)) return undefined;
    inForce.takeOf.forEach(
      (take, request) => take !== NONE && optionsOf(requests, request).some((other) => scheduler.add(other)),
    );
    const keepsWhatIsDue = inForce.takeOf.every(
      (take, request) => take === NONE || !requests.required[request] || schedule.takeOf[request] !== NONE,
    );
    return keepsWhatIsDue ? schedule.snapshot() : undefined;
  }

  private displacedIn({ takeOf }: Snapshot): string[] {
    const lost = this.scenario.requests.filter(
      (_, request) => this.inForce.takeOf[request] !== NONE && takeOf[request] === NONE,
    );
    return [...new Set(lost.map(orderIdOf))];
  }

  /** An offer is firm only once its whole plan has passed the checker. */
  private checked(node: number, snapshot: Snapshot, displaces: string[]): Insertion | undefined {
    const { scenario } = this;
    const { nodes } = this.scheduler.problem;
    const plan = this.writer.write(snapshot, "quote", true);
    if (!checkPlan(scenario, plan).valid) return undefined;
    const [request, opportunity] = [
      scenario.requests[nodes.request[node]],
      scenario.opportunities[nodes.opportunity[node]],
    ];
    const sends = plan.downlinks.filter((send) => send.request === request.id);
    const isDown = sumBy(sends.map(spanOf), lengthMs) >= nodes.sendMs[node];
    return { request, opportunity, displaces, delivered: isDown ? sends.at(-1)?.end : undefined };
  }
}
