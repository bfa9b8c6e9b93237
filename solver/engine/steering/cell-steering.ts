import { stripsByRegion, timesCovered } from "../problem/cover.ts";
import type { Problem } from "../problem/problem.ts";
import { STEPS, STRIPS } from "../tuning.ts";

/** Keeps a decaying drift out of the denormal range, where arithmetic is slow. */
const TINY = 1e-30;

/** Moves the prices of cells: up where no strip covers one, and down where several do. */
export class CellSteering {
  readonly shares: Float64Array;
  private readonly problem: Problem;
  private readonly drift: Float64Array;
  private readonly counts: Int32Array;

  constructor(problem: Problem) {
    const count = problem.cover?.cellValue.length ?? 0;
    this.problem = problem;
    this.shares = new Float64Array(count).fill(STRIPS.firstPrice);
    this.drift = new Float64Array(count);
    this.counts = new Int32Array(count + 1);
  }

  /** `timesTaken` is by request. */
  move(timesTaken: Int32Array, step: number): void {
    const { problem, shares, drift, counts } = this;
    if (!problem.cover) return;
    const taken = stripsByRegion(problem).flatMap((strips) => strips.filter((strip) => timesTaken[strip] > 0));
    timesCovered(problem.cover, taken, counts);
    for (let cell = 0; cell < shares.length; cell++) {
      drift[cell] += (1 - STEPS.momentum) * (counts[cell] - 1 - drift[cell]) + TINY;
      shares[cell] = Math.max(0, Math.min(1, shares[cell] - STRIPS.priceStep * step * drift[cell]));
    }
  }
}
