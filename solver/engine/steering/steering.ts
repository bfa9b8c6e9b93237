import type { Lagrangean } from "../bound/lagrangean.ts";
import type { Prices } from "../bound/prices.ts";
import { largest } from "../problem/values.ts";
import { CORE } from "../tuning.ts";
import { Support } from "./average.ts";
import { CellSteering } from "./cell-steering.ts";
import { RequestSteering } from "./request-steering.ts";
import { SatelliteSteering, USUAL_PACE, type Pace } from "./satellite-steering.ts";
import { SplitSteering } from "./split-steering.ts";

/**
 * Looks for prices that make a Lagrangean low, by subgradient steps. It proves nothing, and so may cut any corner: a
 * fault here costs tightness and never truth.
 */
export class Steering {
  readonly lagrangean: Lagrangean;
  readonly prices: Prices;
  readonly requests: RequestSteering;
  readonly satellites: SatelliteSteering[];
  iterations = 0;
  readonly pace: Pace = { ...USUAL_PACE };

  readonly scale: number;
  private readonly weight: Float64Array;
  private readonly splits: SplitSteering;
  private readonly cells: CellSteering;
  /** Working space. */
  readonly support: Support;

  /** `weight` is by request, and `scale` that of a typical one. */
  constructor(lagrangean: Lagrangean, weight: Float64Array, scale: number) {
    this.lagrangean = lagrangean;
    this.scale = scale;
    this.weight = weight;
    this.requests = new RequestSteering(lagrangean, weight, scale);
    this.splits = new SplitSteering(lagrangean);
    this.cells = new CellSteering(lagrangean.problem);
    this.satellites = lagrangean.satellites.map((term) => new SatelliteSteering(term));
    this.support = new Support(1 + largest(lagrangean.satellites.map(({ view }) => view.nodes.count)));
    const { profit, imageQuota, mbitQuota } = this.requests;
    this.prices = {
      profit,
      imageQuota,
      mbitQuota,
      cellShares: this.cells.shares,
      splitRows: this.splits.prices,
      satellites: this.satellites.map(({ prices }) => prices),
    };
  }

  /** Between full iterations, the subproblems see only the nodes that they chose lately. */
  get isDueForAllNodes(): boolean {
    return this.iterations < CORE.fullAtFirst || this.iterations % CORE.fullEvery === 0;
  }

  /** Sets the Lagrangean's `netProfit` for these prices. */
  priceRequests(): void {
    this.lagrangean.priceRequests(this.prices, this.weight);
  }

  /** One iteration, with a step of relative size `step`. */
  iterate(step: number): void {
    const { lagrangean } = this;
    this.priceRequests();
    for (const satellite of this.satellites) satellite.explore(lagrangean.netProfit, !this.isDueForAllNodes);
    lagrangean.contest.settle(this.iterations);
    this.learn(step);
  }

  /** One step against the solutions that the Lagrangean holds, which must be those of `prices`. */
  learn(step: number): void {
    const { timesTaken } = this.requests;
    timesTaken.fill(0);
    for (const satellite of this.satellites) {
      const { nodes, count } = satellite.term.subproblem.selection;
      const { request } = satellite.term.view.nodes;
      for (let position = 0; position < count; position++) timesTaken[request[nodes[position]]]++;
      satellite.learn(step, this.scale, this.support, this.pace);
    }
    if (this.splits.prices.length > 0) this.splits.move(this.requests.takenShares(), step, this.scale);
    this.cells.move(timesTaken, step);
    this.requests.move(step, this.splits.credit);
    this.iterations++;
  }
}
