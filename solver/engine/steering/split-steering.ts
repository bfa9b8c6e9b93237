import type { Lagrangean } from "../bound/lagrangean.ts";
import { STEPS } from "../tuning.ts";
import { Multiplier } from "./multiplier.ts";

/** Moves the prices of the split rows. */
export class SplitSteering {
  readonly prices: Float64Array;
  /** By group: what its rows' limits fetch. */
  readonly credit: Float64Array;

  private readonly lagrangean: Lagrangean;
  private readonly multipliers: Multiplier[];
  private readonly isChosen: Uint8Array;

  constructor(lagrangean: Lagrangean) {
    const { splitRows, problem } = lagrangean;
    this.lagrangean = lagrangean;
    this.prices = new Float64Array(splitRows.length);
    this.credit = new Float64Array(problem.groups.length);
    this.multipliers = splitRows.map(() => new Multiplier());
    this.isChosen = new Uint8Array(splitRows.length > 0 ? problem.nodes.count : 0);
  }

  /** `takenShare` is by group, and `scale` the weight of a typical request. */
  move(takenShare: Float64Array, step: number, scale: number): void {
    const { splitRows, satellites } = this.lagrangean;
    const { isChosen, credit } = this;
    if (splitRows.length === 0) return;
    isChosen.fill(0);
    for (const { subproblem, view } of satellites) {
      const { nodes, count } = subproblem.selection;
      for (let position = 0; position < count; position++) isChosen[view.satellite.firstNode + nodes[position]] = 1;
    }
    credit.fill(0);
    for (let row = 0; row < splitRows.length; row++) {
      const { group, nodes, limit } = splitRows[row];
      const multiplier = this.multipliers[row];
      let excess = -limit * takenShare[group];
      for (let at = 0; at < nodes.length; at++) excess += isChosen[nodes[at]];
      multiplier.move(excess, STEPS.split * step * Math.max(scale, STEPS.growth * multiplier.price));
      this.prices[row] = multiplier.price;
      credit[group] += limit * multiplier.price;
    }
  }
}
