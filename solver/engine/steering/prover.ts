import type { ValueByPriority } from "../../model/objective.ts";
import type { Lagrangean } from "../bound/lagrangean.ts";
import type { Proof, Scope } from "../bound/ledger.ts";
import { NONE, optionCount } from "../problem/problem.ts";
import { geometricMean, largest, scaleFree } from "../problem/values.ts";
import { glide, type Budget, type Effort } from "../threads/budget.ts";
import { DESCENT, FLOORS } from "../tuning.ts";
import { Multiplier } from "./multiplier.ts";
import { Steering } from "./steering.ts";

/**
 * What to bound: the total value; that at one priority, of the plans that are as good as a given one above it; or a
 * sum in which each priority weighs `ratio` times the next.
 */
export type Claim = { kind: "total" } | { kind: "priority"; priority: number } | { kind: "ranked"; ratio: number };

/** Requests that share one weight for each unit of value. */
interface Rank {
  priorities: number[];
  members: number[];
  /** The value of a typical member. */
  unit: number;
  /** The weight of a typical member. */
  ratio: Multiplier;
  /** What a plan must reach here, in units. 0 for the last rank. */
  floor: number;
}

/**
 * Proves a claim: it steers prices, and has the Lagrangean evaluate them. "At least so much at a more urgent priority"
 * is one more row to price, and its price is that priority's weight.
 */
export class Prover {
  readonly steering: Steering;
  /** The best so far. */
  proof: Proof | undefined;

  private readonly scope: Scope;
  private readonly ranks: Rank[];
  private readonly movesRatios: boolean;
  private readonly value: Float64Array;
  /** By request: its value in its rank's units, its weight for the steering, and that weight with no rounding. */
  private readonly units: Float64Array;
  private readonly weight: Float64Array;
  private readonly trueWeight: Float64Array;
  /** What `proof` leaves for the last rank, in its units. */
  private least = Infinity;

  constructor(lagrangean: Lagrangean, scope: Scope, claim: Claim) {
    const { requests } = lagrangean.problem;
    const priorities = [...new Set(requests.priority)].sort((a, b) => a - b);
    const counted = priorities.filter((at) => claim.kind !== "priority" || at <= claim.priority);
    const ranked = claim.kind === "total" ? [counted] : counted.map((at) => [at]);
    this.movesRatios = claim.kind === "priority" && ranked.length > 1;
    this.scope = scope;
    this.value = requests.value;
    this.units = new Float64Array(requests.count);
    this.weight = new Float64Array(requests.count);
    this.trueWeight = new Float64Array(requests.count);
    this.ranks = ranked.map((own, rank) => {
      const members = [...requests.value.keys()].filter(
        (request) =>
          own.includes(requests.priority[request]) && requests.value[request] > 0 && optionCount(requests, request) > 0,
      );
      const values = Float64Array.from(members, (request) => requests.value[request]);
      const shares = scaleFree(values);
      const typical = geometricMean(shares);
      members.forEach((request, index) => (this.units[request] = shares[index] / typical));
      const [unit, ratio] = [typical * largest(values) || 1, new Multiplier()];
      const above = ranked.length - 1 - rank;
      ratio.price = claim.kind === "ranked" ? claim.ratio ** above : 1 + FLOORS.firstRatio * above ** FLOORS.firstPower;
      return { priorities: own, members, unit, ratio, floor: 0 };
    });
    this.weigh();
    this.steering = new Steering(lagrangean, this.weight, 1);
  }

  /** Sets the plan that a claim on one priority is about. */
  aimAt(taken: ValueByPriority): void {
    for (const rank of this.ranks.slice(0, -1)) rank.floor = (taken[rank.priorities[0]] ?? 0) / rank.unit;
    if (this.proof) this.least = this.leftBy(this.proof);
  }

  /** One descent, with steps that shrink to nothing by its end. Pauses after each iteration. */
  *descend(budget: Budget, effort: Effort & { hurryUntil?: number }): Generator<void> {
    const { steering } = this;
    const isWarm = steering.iterations > 0;
    const hurries = !isWarm && steering.lagrangean.problem.nodes.count > DESCENT.hurryAboveNodes;
    const { hurryUntil = hurries ? DESCENT.hurryUntil : 0 } = effort;
    const firstStep = isWarm ? DESCENT.warmStep : DESCENT.coldStep;
    const lastStep = Math.min(DESCENT.lastStep, DESCENT.lastStepTimesIterations / effort.iterations);
    for (const progress of budget.phase(effort)) {
      const step = glide(firstStep, lastStep, progress ** DESCENT.shape);
      steering.pace.ignoresWindows = progress < hurryUntil;
      if (steering.isDueForAllNodes || progress > DESCENT.provingFrom) {
        this.prove();
        steering.learn(step);
      } else steering.iterate(step);
      if (this.movesRatios && progress < FLOORS.movingUntil) this.moveRatios(step);
      yield;
    }
    steering.pace.ignoresWindows = false;
    // A short descent may have jumped past its last proofs.
    if (budget.isOver) return;
    this.prove();
    yield;
  }

  /** The weight of each priority's values, as the prices stand. */
  private weights(): ValueByPriority {
    return Object.fromEntries(
      this.ranks.flatMap(({ priorities, ratio, unit }) => priorities.map((at) => [at, ratio.price / unit])),
    );
  }

  /** Keeps what these prices prove, if it is the best so far. */
  prove(prices = this.steering.prices): void {
    const bound = this.steering.lagrangean.evaluate(prices, this.trueWeight);
    const proof = { scope: this.scope, weights: this.weights(), bound };
    const left = this.leftBy(proof);
    if (left < this.least) [this.least, this.proof] = [left, proof];
  }

  private leftBy({ weights, bound }: Proof): number {
    return this.ranks.reduce(
      (left, { priorities, unit, floor }) => left - weights[priorities[0]] * unit * floor,
      bound,
    );
  }

  private weigh(): void {
    for (const { members, ratio, unit } of this.ranks) {
      for (const request of members) {
        this.weight[request] = ratio.price * this.units[request];
        this.trueWeight[request] = (ratio.price / unit) * this.value[request];
      }
    }
  }

  private moveRatios(step: number): void {
    const { profit, timesTaken, variants } = this.steering.requests;
    const { group } = this.steering.lagrangean.problem.requests;
    for (const { members, ratio, floor } of this.ranks.slice(0, -1)) {
      let reached = 0;
      for (const request of members) {
        const hasSurplus = group[request] === NONE && profit[request] < FLOORS.surplusBelow * this.weight[request];
        reached += this.units[request] * (hasSurplus ? variants.wanted[request] : timesTaken[request]);
      }
      ratio.move(floor - reached, FLOORS.step * step * Math.max(1, ratio.price));
      ratio.price = Math.min(ratio.price, FLOORS.mostRatio);
    }
    this.weigh();
  }
}
