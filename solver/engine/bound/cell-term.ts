import { ratesOf, stripsByRegion, timesCovered } from "../problem/cover.ts";
import type { Problem } from "../problem/problem.ts";

/**
 * The regions' part of the Lagrangean. A cell counts only if a strip covers it: y(c) <= the sum of x over its strips. That
 * row's price is a share of the cell's weight. The cell keeps the rest, and a strip earns the prices of its cells.
 */
export class CellTerm {
  /** By cell: its value, or 0 where no strip reaches it. */
  readonly reachable: Float64Array;
  private readonly problem: Problem;
  /** By cell: the prices of its region's earlier cells. */
  private readonly before: Float64Array;

  constructor(problem: Problem) {
    const counts = timesCovered(problem.cover!, stripsByRegion(problem).flat());
    this.problem = problem;
    this.reachable = problem.cover!.cellValue.map((value, cell) => (counts[cell] > 0 ? value : 0));
    this.before = new Float64Array(counts.length);
  }

  /** Adds what each strip earns to its `profit`, and returns what the cells keep. */
  price(shares: ArrayLike<number>, weight: Float64Array, profit: Float64Array): number {
    const { problem, reachable, before } = this;
    const { firstCell, firstRun, runs } = problem.cover!;
    const rates = ratesOf(problem, weight);
    let kept = 0;
    stripsByRegion(problem).forEach((strips, region) => {
      let [priced, left] = [0, 0];
      before[firstCell[region]] = 0;
      for (let cell = firstCell[region]; cell < firstCell[region + 1]; cell++) {
        before[cell + 1] = priced += shares[cell] * reachable[cell];
        if (shares[cell] < 1) left += (1 - shares[cell]) * reachable[cell];
      }
      kept += rates[region] * left;
      for (const strip of strips) {
        let earned = 0;
        for (let at = firstRun[strip]; at < firstRun[strip + 1]; at += 2)
          earned += before[runs[at + 1]] - before[runs[at]];
        profit[strip] += rates[region] * earned;
      }
    });
    return kept;
  }
}
