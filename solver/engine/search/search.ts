import type { Standing } from "../bound/standing.ts";
import { bundleOf, NONE } from "../problem/problem.ts";
import type { Scheduler } from "../schedule/scheduler.ts";
import type { Prover } from "../steering/prover.ts";
import type { Proving } from "../steering/proving.ts";
import { USUAL_PACE } from "../steering/satellite-steering.ts";
import type { BoundedEffort, Budget, Effort } from "../threads/budget.ts";
import { GUIDE, ROUNDS, SKETCH } from "../tuning.ts";
import { Annealer, type Lead } from "./annealer.ts";
import { Guide } from "./guide.ts";

const times = ({ iterations, share }: BoundedEffort, effort: number): BoundedEffort => ({
  iterations: iterations * effort,
  share,
});

/**
 * Finds plans, in rounds. A fresh round prices the problem, places the windows, dives to a nearly valid plan and
 * anneals from there. A rebuilding round does so for the less urgent priorities only. A polishing round keeps the best plan's windows and anneals from that plan.
 */
export class Search {
  /** How often each node was in the fractional plan of the last dive's start. */
  plausible: Float64Array | undefined;

  /** A fresh round is past its pricing, so it needs little time to give a plan, which ending the thread would lose. */
  isBuilding = false;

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
    const { guide, scheduler } = this;
    yield* this.proving.descend(this.pricer, times(ROUNDS.price, effort));
    const start = keepsWindows ? this.standing.best.windows : undefined;
    const windows = yield* guide.placeWindows(times(ROUNDS.place, effort), times(ROUNDS.windows, effort), start);
    this.isBuilding = true;
    const lead = yield* this.findLead(effort);
    scheduler.clear(windows);
    yield* this.buildFrom(0, lead, effort);
  }

  /** A fresh round that gives a fair plan and bound from a few dozen iterations. */
  *sketchingRound(): Generator<void> {
    const { guide, scheduler, pricer } = this;
    const { pace } = pricer.steering;
    pace.separatesEvery = SKETCH.separatesEvery;
    yield* this.proving.descend(pricer, SKETCH.price);
    this.isBuilding = true;
    const windows = guide.fixLikeliestWindows();
    const plausible = (this.plausible = guide.shares());
    yield* guide.dive(SKETCH.dive, undefined, SKETCH.diveStyle);
    const favoured = guide.shares();
    guide.release();
    pace.separatesEvery = USUAL_PACE.separatesEvery;
    scheduler.clear(windows);
    yield* this.buildFrom(0, { plausible, favoured }, ROUNDS.firstEffort);
  }

  /** Keeps the best schedule down to a tier, and plans the tiers below it afresh. */
  *rebuildingRound(effort: number, lastKeptTier: number): Generator<void> {
    const { guide, scheduler } = this;
    const { best } = this.standing;
    const { tierOf } = scheduler.schedule.tiers;
    const takeOf = best.takeOf.map((take, request) => (isKept(request) ? take : NONE));
    function isKept(request: number): boolean {
      for (const part of bundleOf(scheduler.problem, request)) if (tierOf[part] <= lastKeptTier) return true;
      return false;
    }
    guide.fixWindows(best.windows);
    const lead = yield* this.findLead(effort, takeOf);
    scheduler.restore({ ...best, takeOf });
    yield* this.buildFrom(lastKeptTier, lead, effort);
  }

  *polishingRound(effort: number): Generator<void> {
    const { guide, scheduler } = this;
    const { best } = this.standing;
    guide.fixWindows(best.windows);
    yield* guide.settle(times(ROUNDS.settle, effort));
    const plausible = guide.shares();
    guide.release();
    const favoured = plausible.map((share) => share / 2);
    for (const take of best.takeOf) if (take !== NONE) favoured[take] += 0.5;
    scheduler.restore(best);
    yield* this.anneal({ plausible, favoured }, scheduler.schedule.tiers.count - 1, times(ROUNDS.polish, effort));
  }

  private *buildFrom(firstTier: number, lead: Lead, effort: number): Generator<void> {
    const { problem, schedule } = this.scheduler;
    const { count, tierOf } = schedule.tiers;
    const nodesOfTier = new Float64Array(count);
    for (const request of problem.nodes.request) nodesOfTier[tierOf[request]]++;
    for (let tier = firstTier; tier < count; tier++) {
      const share = nodesOfTier[tier] / nodesOfTier.subarray(tier).reduce((total, own) => total + own);
      // With many tiers the first few decide, and the rest share what is left.
      const iterations = (ROUNDS.anneal.iterations * effort) / Math.sqrt(Math.max(1, tier - firstTier - 1));
      this.annealer.followLead(lead, tier);
      this.annealer.fillUp(tier, false);
      yield* this.anneal(lead, tier, { iterations, share: Math.sqrt(share) });
    }
  }

  private *anneal(lead: Lead, tier: number, effort: Effort): Generator<void> {
    const { annealer, standing } = this;
    // Until the last tier's stage a schedule lacks whole priorities. It may rank higher, but nobody would want it.
    const isWhole = tier === this.scheduler.schedule.tiers.count - 1;
    for (const _ of annealer.run(lead, tier, effort)) {
      if (isWhole) standing.offer(annealer.best);
      yield;
    }
    if (!isWhole) return;
    standing.addResult(annealer.best);
    this.isBuilding = false;
  }

  /** `held` gives, by request, takes that the lead is to go around. */
  private *findLead(effort: number, held?: Int32Array): Generator<void, Lead> {
    const { guide } = this;
    yield* guide.settle(times(ROUNDS.settle, effort));
    const plausible = (this.plausible = guide.shares());
    yield* guide.dive(times(ROUNDS.dive, effort), held);
    const favoured = guide.shares();
    guide.release();
    return { plausible, favoured };
  }
}
