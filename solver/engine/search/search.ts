import type { Standing } from "../bound/standing.ts";
import { NONE } from "../problem/problem.ts";
import type { Snapshot } from "../schedule/schedule.ts";
import type { Scheduler } from "../schedule/scheduler.ts";
import type { Prover } from "../steering/prover.ts";
import type { Proving } from "../steering/proving.ts";
import type { Budget, Effort } from "../threads/budget.ts";
import { GUIDE, ROUNDS } from "../tuning.ts";
import { Annealer, type Lead } from "./annealer.ts";
import { Guide } from "./guide.ts";

const times = ({ iterations, share }: Required<Effort>, effort: number): Required<Effort> => ({
  iterations: iterations * effort,
  share,
});

/**
 * Finds plans, in rounds. A fresh round prices the problem, places the windows, dives to a nearly valid plan and
 * anneals from there. A polishing round keeps the best plan's windows and anneals from that plan.
 */
export class Search {
  /** Steers the prices that guide it. With one priority they are also those of the bound. */
  private readonly pricer: Prover;

  private readonly scheduler: Scheduler;
  private readonly standing: Standing;
  private readonly proving: Proving;
  private readonly annealer: Annealer;
  private readonly guide: Guide;

  constructor(scheduler: Scheduler, standing: Standing, proving: Proving, budget: Budget) {
    const steps = standing.ledger.priorities.length - 1;
    const ratio = Math.min(GUIDE.tierRatio, GUIDE.widestRatio ** (1 / steps));
    this.scheduler = scheduler;
    this.standing = standing;
    this.proving = proving;
    this.annealer = new Annealer(scheduler, budget);
    this.pricer = proving.proverOf("planned", steps > 0 ? { kind: "ranked", ratio } : { kind: "total" });
    this.guide = new Guide(this.pricer.steering, budget, scheduler.random);
  }

  /** With `keepsWindows`, the search for windows starts from those of the best schedule. Pauses after each iteration. */
  *freshRound(effort: number, keepsWindows = false): Generator<void> {
    const { guide, scheduler, annealer } = this;
    yield* this.proving.descend(this.pricer, times(ROUNDS.price, effort));
    const start = keepsWindows ? this.standing.best.windows : undefined;
    const windows = yield* guide.placeWindows(times(ROUNDS.place, effort), times(ROUNDS.windows, effort), start);
    const lead = yield* this.findLead(effort);

    scheduler.clear(windows);
    const { count, tierOf } = scheduler.schedule.tiers;
    const nodesOfTier = new Float64Array(count);
    for (const request of scheduler.problem.nodes.request) nodesOfTier[tierOf[request]]++;
    for (let tier = 0; tier < count; tier++) {
      const share = nodesOfTier[tier] / nodesOfTier.subarray(tier).reduce((total, own) => total + own);
      annealer.followLead(lead, tier);
      yield* this.anneal(lead, tier, { ...times(ROUNDS.anneal, effort), share: Math.sqrt(share) });
    }
  }

  *polishingRound(effort: number): Generator<void> {
    const { guide, scheduler } = this;
    const { best } = this.standing;
    guide.fixWindows(best.windows);
    const lead = yield* this.findLead(effort, best);
    scheduler.restore(best);
    yield* this.anneal(lead, scheduler.schedule.tiers.count - 1, times(ROUNDS.polish, effort));
  }

  private *anneal(lead: Lead, tier: number, effort: Effort): Generator<void> {
    const { annealer, standing } = this;
    // Until the last tier's stage a schedule lacks whole priorities. It may rank higher, but nobody would want it.
    const isWhole = tier === this.scheduler.schedule.tiers.count - 1;
    for (const _ of annealer.run(lead, tier, effort)) {
      if (isWhole) standing.offer(annealer.best);
      yield;
    }
    if (isWhole) standing.addResult(annealer.best);
  }

  private *findLead(effort: number, near?: Snapshot): Generator<void, Lead> {
    const { guide } = this;
    yield* guide.settle(times(ROUNDS.settle, effort));
    const plausible = guide.shares();
    if (!near) yield* guide.dive(times(ROUNDS.dive, effort));
    const favoured = near ? plausible.map((share) => share / 2) : guide.shares();
    for (const take of near?.takeOf ?? []) if (take !== NONE) favoured[take] += 0.5;
    guide.release();
    return { plausible, favoured };
  }
}
