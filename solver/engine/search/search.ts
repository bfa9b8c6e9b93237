import { Prover, type Claim } from "../bound/prover.ts";
import type { Problem } from "../problem/problem.ts";
import { Random } from "../../model/random.ts";
import { Editor } from "../schedule/editor.ts";
import { Schedule, type Snapshot } from "../schedule/schedule.ts";
import { NONE } from "../schedule/sequence.ts";
import { compareTiers, softWeights } from "../schedule/tiers.ts";
import { Budget, type Allowance } from "../threads/budget.ts";
import { Annealer, type Lead } from "./annealer.ts";
import { Guide } from "./guide.ts";

export interface SearchTask {
  problem: Problem;
  start: Snapshot;
  /** What this search is to prove, beside finding plans. */
  claims: Claim[];
  seed: number;
  allowance: Allowance;
}

/** Each phase of a round: its iterations at effort 1, and the share of the time left that it may take at most. */
const PHASES = {
  // Cut short, the first descent leaves a bound that says little, so it may take more of a short run.
  firstProve: [100, 0.65],
  prove: [100, 0.3],
  price: [50, 0.2],
  place: [40, 0.14],
  settle: [20, 0.08],
  dive: [60, 0.3],
  anneal: [80, 1],
} as const;

/** The first round is short, so that a run stopped early has a good plan. */
const FIRST_EFFORT = 1;
const USUAL_EFFORT = 5;
/** The guide weighs each tier only this much above the next: its prices settle poorly over a wider range. */
const GUIDE_TIER_RATIO = 15;

/**
 * One thread of `best`. It works in rounds. A fresh round prices the problem, places the windows, dives to a nearly
 * valid plan and anneals from there. A polishing round keeps the best plan's windows and anneals from that plan.
 */
export class Search {
  readonly budget: Budget;
  /** One for each claim. */
  readonly provers: Prover[];

  private incumbent: Snapshot;
  private readonly editor: Editor;
  private readonly annealer: Annealer;
  private readonly pricer: Prover;
  private readonly guide: Guide;

  constructor({ problem, start, claims, seed, allowance }: SearchTask) {
    const random = new Random(seed);
    this.budget = new Budget(allowance);
    this.incumbent = start;
    this.editor = new Editor(new Schedule(problem, start.channels), random);
    this.annealer = new Annealer(this.editor, this.budget);
    this.provers = claims.map((claim) => new Prover(claim));

    // With one tier the search's objective is the first claim's, so one dual serves as both proof and guide.
    const { tiers } = this.editor.schedule;
    const isClaimed = tiers.count === 1 && claims[0]?.problem === problem && !problem.requests.required.includes(1);
    const value = softWeights(tiers, GUIDE_TIER_RATIO);
    this.pricer = isClaimed ? this.provers[0] : new Prover({ problem, value }, 1);
    this.guide = new Guide(problem, this.pricer.dual, this.budget, random);
  }

  get best(): Snapshot {
    // Until the last tier's stage a schedule lacks whole priorities. It may rank higher, but nobody would want it.
    if (this.annealer.tier === this.editor.schedule.tiers.count - 1) this.offer(this.annealer.best);
    return this.incumbent;
  }

  /** Adopts a schedule if it is the best so far. */
  offer(snapshot: Snapshot): void {
    if (compareTiers(snapshot.tierTotals, this.incumbent.tierTotals) > 0) this.incumbent = snapshot;
  }

  /** Pauses after each iteration. */
  *run(): Generator<void> {
    for (let round = 0; this.budget.remaining() > 0; round++) {
      const effort = round === 0 ? FIRST_EFFORT : USUAL_EFFORT * Math.sqrt(Math.ceil(round / 2));
      if (round === 0 || round % 2 === 1) yield* this.freshRound(effort);
      else yield* this.polishingRound(effort);
    }
  }

  private size(phase: keyof typeof PHASES, effort: number, parts = 1): [iterations: number, allotted: number] {
    const [iterations, share] = PHASES[phase];
    return [iterations * effort, (share * this.budget.remaining()) / parts];
  }

  private *freshRound(effort: number): Generator<void> {
    const { budget, guide, pricer, provers, editor, annealer } = this;
    guide.release();
    const proving = effort === FIRST_EFFORT ? "firstProve" : "prove";
    for (const prover of provers) yield* prover.descend(budget, ...this.size(proving, effort, provers.length));
    if (!provers.includes(pricer)) yield* pricer.descend(budget, ...this.size("price", effort));
    const windows = yield* guide.placeWindows(...this.size("place", effort));
    const lead = yield* this.findLead(effort);

    editor.clear(windows);
    const { count, tierOf } = editor.schedule.tiers;
    const nodesOfTier = new Float64Array(count);
    for (const request of editor.problem.nodes.request) nodesOfTier[tierOf[request]]++;
    for (let tier = 0; tier < count; tier++) {
      const share = nodesOfTier[tier] / nodesOfTier.subarray(tier).reduce((total, own) => total + own);
      const [iterations, allotted] = this.size("anneal", effort, 1 / Math.sqrt(share));
      annealer.followLead(lead, tier);
      yield* annealer.run(lead, { tier, iterations, allotted });
    }
    this.offer(annealer.best);
  }

  private *polishingRound(effort: number): Generator<void> {
    const { guide, editor, annealer, best } = this;
    guide.release();
    guide.fixWindows(best.windows);
    const lead = yield* this.findLead(effort, best);
    editor.restore(best);
    const [iterations, allotted] = this.size("anneal", effort);
    yield* annealer.run(lead, { tier: editor.schedule.tiers.count - 1, iterations, allotted });
    this.offer(annealer.best);
  }

  private *findLead(effort: number, near?: Snapshot): Generator<void, Lead> {
    const { guide } = this;
    yield* guide.settle(...this.size("settle", effort));
    const plausible = guide.shares();
    if (near) {
      const favoured = plausible.map((share) => share / 2);
      for (const take of near.takeOf) if (take !== NONE) favoured[take] += 0.5;
      return { plausible, favoured };
    }
    yield* guide.dive(...this.size("dive", effort));
    return { plausible, favoured: guide.shares() };
  }
}
