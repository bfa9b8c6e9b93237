import type { SatelliteTerm } from "../bound/satellite-term.ts";
import type { Selection } from "../bound/selection.ts";
import type { SpacingRow } from "../bound/spacing.ts";
import { STEPS } from "../tuning.ts";
import { Multiplier } from "./multiplier.ts";

/** Moves the prices of one satellite's spacing rows. */
export class SpacingSteering {
  readonly prices: Float64Array;

  private readonly rows: SpacingRow[];
  private readonly multipliers: Multiplier[];
  // By kind of window.
  private readonly rowsPerBoundary = [0, 0];
  private readonly lastMeanCredit = [0, 0];

  constructor({ spacingRows, view }: SatelliteTerm) {
    this.rows = spacingRows;
    this.prices = new Float64Array(spacingRows.length);
    this.multipliers = spacingRows.map(() => new Multiplier());
    for (const { kind, from, to } of spacingRows) this.rowsPerBoundary[kind] += (to - from) / view.nodes.count;
  }

  copy(other: SpacingSteering): void {
    this.prices.set(other.prices);
    this.multipliers.forEach((multiplier, row) => multiplier.copy(other.multipliers[row]));
    this.lastMeanCredit.splice(0, Infinity, ...other.lastMeanCredit);
  }

  /**
   * Offsets a change in what other rows pay for every window of a kind. Left to their own steps, those prices and
   * these would climb a narrow valley together, slowly.
   */
  offset(kind: number, meanCredit: number): void {
    const change = (meanCredit - this.lastMeanCredit[kind]) / this.rowsPerBoundary[kind];
    this.lastMeanCredit[kind] = meanCredit;
    this.multipliers.forEach((multiplier, row) => {
      if (this.rows[row].kind === kind && multiplier.price > 0)
        this.prices[row] = multiplier.price = Math.max(0, multiplier.price + change);
    });
  }

  move({ windows }: Selection, step: number, scale: number): void {
    this.rows.forEach(({ kind, from, to }, row) => {
      const multiplier = this.multipliers[row];
      let excess = -1;
      for (const window of windows) if (window.kind === kind && window.opens >= from && window.opens < to) excess++;
      multiplier.move(excess, step * Math.max(STEPS.spacing * scale, STEPS.growth * multiplier.price));
      this.prices[row] = multiplier.price;
    });
  }
}
