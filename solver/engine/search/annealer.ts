import { indices, sumBy } from "../../model/collections.ts";
import { valueLead } from "../../model/objective.ts";
import { isStrip, stripsByRegion } from "../problem/cover.ts";
import { NONE } from "../problem/problem.ts";
import type { Snapshot } from "../schedule/schedule.ts";
import type { Scheduler } from "../schedule/scheduler.ts";
import { coverGreedily, regionsOfTier } from "../schedule/strips.ts";
import { compareTiers } from "../schedule/tiers.ts";
import { glide, type Budget, type Effort } from "../threads/budget.ts";
import { ANNEALING, MOVES, STRIPS } from "../tuning.ts";
import { insertMove } from "./insert-move.ts";
import type { Move, MoveContext } from "./move.ts";
import { Odds } from "./odds.ts";
import { stripMove } from "./strip-move.ts";
import { windowMove } from "./window-move.ts";

/** What the search leans on. Each is from 0 to 1, by node. */
export interface Lead {
  /** The nodes of one nearly valid plan. */
  favoured: Float64Array;
  /** The nodes that any good plan might use. */
  plausible: Float64Array;
}

/** Simulated annealing on the full model. Every accepted move leaves a valid schedule. */
export class Annealer {
  /** The best schedule of the current stage. */
  best: Snapshot;

  private readonly scheduler: Scheduler;
  private readonly budget: Budget;

  constructor(scheduler: Scheduler, budget: Budget) {
    this.scheduler = scheduler;
    this.budget = budget;
    this.best = scheduler.schedule.snapshot();
  }

  /** Adds what fits of a tier's favoured nodes, the most favoured first. */
  followLead({ favoured }: Lead, tier: number): void {
    const { problem, schedule } = this.scheduler;
    const { request } = problem.nodes;
    const nodes = indices(favoured.length)
      .filter((node) => favoured[node] > ANNEALING.leastShareToFollow && schedule.tiers.tierOf[request[node]] === tier)
      .sort((a, b) => favoured[b] - favoured[a] || a - b);
    const favourite = new Int32Array(problem.requests.count).fill(NONE);
    for (const node of nodes) if (favourite[request[node]] === NONE) favourite[request[node]] = node;
    // Where many satellites contest a station, claims can take longer than all the rest.
    const claimsUntil = this.budget.isTimed
      ? (1 - ANNEALING.claimingShare) * Math.max(0, this.budget.remaining())
      : -Infinity;
    for (const node of nodes)
      this.scheduler.add(node, (part) => favourite[part], this.budget.remaining() > claimsUntil);
  }

  /**
   * Anneals from the current schedule with the requests of `tier` and those above it, and ends at the best that it
   * met. Pauses after each iteration.
   */
  *run({ favoured, plausible }: Lead, tier: number, effort: Effort): Generator<void> {
    const { scheduler } = this;
    const { problem, schedule, random, victims } = scheduler;
    const { tiers } = schedule;
    const { request } = problem.nodes;
    const scale = tiers.typicalWeight[tier];
    const leastOddsOf = (node: number): number =>
      isStrip(problem, request[node]) ? STRIPS.leastOdds : ANNEALING.leastOdds;
    const chances = favoured.map((share, node) => leastOddsOf(node) + Math.sqrt((share + plausible[node]) / 2));
    const odds = new Odds(problem, random, chances, (node) => tiers.tierOf[request[node]] <= tier);
    for (let node = 0; node < request.length; node++)
      victims.lossOf[node] = tiers.bundleWeight[request[node]] * (1 + favoured[node]);
    const moves = Math.max(ANNEALING.leastMoves, Math.ceil(odds.candidateCount / ANNEALING.nodesPerMove));
    const habits = odds.candidateCount <= ANNEALING.smallNodeCount ? ANNEALING.small : ANNEALING.usual;
    const context: MoveContext = { scheduler, odds, heavyWeight: MOVES.heavy * scale, ...habits };
    const firstTemperature = ANNEALING.firstHeat * tiers.meanWeight[tier] * glide(1, habits.heatRange, random.next());
    scheduler.stationTime.leastClaimChance = habits.leastClaimChance;

    this.best = schedule.snapshot();
    const steps = Math.ceil(moves / ANNEALING.movesPerStep);
    const tilted = indices(request.length).filter((node) => favoured[node] > 0 && !isStrip(problem, request[node]));
    let count = 0;
    const regions = indices(tier + 1).reduce((all: number[], own) => [...all, ...regionsOfTier(scheduler, own)], []);
    const { share = 1 } = effort;
    for (const progress of this.budget.phase(regions.length > 0 ? { ...effort, share: share / 2 } : effort, steps)) {
      if (this.best.tierTotals.every((total, own) => own > tier || valueLead(total, tiers.ceiling[own]) >= 0)) break;
      const temperature = glide(firstTemperature, ANNEALING.lastHeat * scale, progress);
      const tilt = ANNEALING.firstTilt * scale * (1 - progress);
      for (const node of tilted) schedule.tilt[node] = tilt * favoured[node];
      // A snapshot costs about as much as a move for every few hundred requests, so a large problem takes fewer.
      const keepsEachBest = problem.requests.count <= ANNEALING.mostRequestsToKeepEachBest;
      for (let left = Math.ceil(moves / steps); left > 0; left--) {
        const move: Move = ++count % habits.movesPerWindowMove === 0 ? windowMove : insertMove;
        if (move(context, temperature * Math.log(random.next())) && keepsEachBest) this.keepIfBest();
      }
      this.keepIfBest();
      yield;
    }

    schedule.tilt.fill(0);
    scheduler.restore(this.best);
    if (regions.length > 0) yield* this.annealStrips(context, regions, effort);
    this.fillUp(tier, !this.budget.isOver);
    this.keepIfBest();
  }

  /** Strips differ by slivers, so they need a far lower temperature than whole requests, and one for each region. */
  private *annealStrips(context: MoveContext, regions: number[], effort: Effort): Generator<void> {
    const { problem, schedule, random } = this.scheduler;
    const strips = stripsByRegion(problem);
    const { weight } = schedule.tiers;
    const scales = strips.map((own) => sumBy(own, (strip) => weight[strip]) / own.length);
    const deck = regions.flatMap((region) =>
      Array.from({ length: Math.ceil(strips[region].length / STRIPS.stripsPerMove) }, () => region),
    );
    const steps = Math.ceil(deck.length / ANNEALING.movesPerStep);
    for (const progress of this.budget.phase(effort, steps)) {
      const heat = glide(STRIPS.firstHeat, STRIPS.lastHeat, progress);
      for (let left = Math.max(ANNEALING.leastMoves, deck.length / steps); left > 0; left--) {
        const region = random.pick(deck);
        if (
          stripMove(context, region, heat * scales[region] * Math.log(random.next())) &&
          deck.length < ANNEALING.leastMoves
        )
          this.keepIfBest();
      }
      if (progress > STRIPS.keepsFrom) this.keepIfBest();
      yield;
    }
    this.keepIfBest();
    this.scheduler.restore(this.best);
  }

  /** Adds whatever fits of a tier and those above it. */
  fillUp(tier: number, mayClaim: boolean): void {
    const { problem, schedule } = this.scheduler;
    const { request } = problem.nodes;
    for (let node = 0; node < request.length; node++)
      if (
        schedule.takeOf[request[node]] === NONE &&
        schedule.tiers.tierOf[request[node]] <= tier &&
        !isStrip(problem, request[node])
      )
        this.scheduler.add(node, undefined, mayClaim);
    for (let own = 0; own <= tier; own++)
      for (const region of regionsOfTier(this.scheduler, own)) coverGreedily(this.scheduler, region);
  }

  private keepIfBest(): void {
    const { schedule } = this.scheduler;
    if (compareTiers(schedule.tierTotals, this.best.tierTotals) <= 0) return;
    const snapshot = schedule.snapshot();
    if (compareTiers(snapshot.tierTotals, this.best.tierTotals) > 0) this.best = snapshot;
    schedule.tierTotals.set(snapshot.tierTotals);
  }
}
