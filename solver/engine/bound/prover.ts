import { optionCount, trivialBound, type Problem } from "../problem/problem.ts";
import { geometricMean } from "../schedule/tiers.ts";
import { glide, type Budget } from "../threads/budget.ts";
import { Dual } from "./dual.ts";

/** Something to bound: the total `value`, by request, of any valid plan of `problem`. */
export interface Claim {
  problem: Problem;
  value: Float64Array;
}

const COLD_STEP = 0.15;
const WARM_STEP = 0.04;
const LAST_STEP = 0.002;
/** Above 1, so that steps stay long while the prices still have far to go. */
const STEP_DECAY_SHAPE = 1.5;
/** The last iterations are the best, so each of them is made to count as a proof. */
const FULL_FROM_PROGRESS = 0.98;
/** Far above the rounding error of a sum of doubles, far below any gap that matters. */
const RELATIVE_SLACK = 1e-9;

const greatestCommonDivisor = (a: number, b: number): number => (b === 0 ? a : greatestCommonDivisor(b, a % b));

export const trivialBoundOf = ({ problem, value }: Claim): number => trivialBound(problem, value);

/** Keeps the lowest bound that a dual has proven. */
export class Prover {
  readonly dual: Dual;
  bound: number;

  private readonly slack: number;
  /** Every plan's value is a multiple of this, or it is 0 where values are not whole. */
  private readonly grain: number;
  private warm = false;

  constructor(claim: Claim, scale?: number) {
    const values = [...claim.value].filter(
      (own, request) => own > 0 && optionCount(claim.problem.requests, request) > 0,
    );
    this.dual = new Dual(claim.problem, claim.value, scale ?? geometricMean(values));
    this.bound = trivialBoundOf(claim);
    this.slack = RELATIVE_SLACK * this.bound;
    this.grain = values.every(Number.isInteger) ? values.reduce(greatestCommonDivisor, 0) : 0;
  }

  /** One descent, with steps that shrink to nothing by its end. Pauses after each iteration. */
  *descend(budget: Budget, mostIterations: number, allotted: number): Generator<void> {
    const firstStep = this.warm ? WARM_STEP : COLD_STEP;
    this.warm = true;
    for (const progress of budget.phase(mostIterations, allotted)) {
      this.iterate(glide(firstStep, LAST_STEP, progress ** STEP_DECAY_SHAPE), progress > FULL_FROM_PROGRESS);
      yield;
    }
    // A short descent may have jumped past its full iterations.
    if (budget.remaining() >= 0) this.iterate(LAST_STEP, true);
  }

  private iterate(step: number, full: boolean): void {
    const proven = this.dual.iterate(step, full) + this.slack;
    const rounded = this.grain > 0 ? Math.floor(proven / this.grain) * this.grain : proven;
    if (rounded < this.bound) this.bound = Math.max(0, rounded);
  }
}
