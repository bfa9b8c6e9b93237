import { sumBy } from "../../model/collections.ts";
import type { Limits } from "./limits.ts";

/** How much of a limit a path leaves unused, which is the subgradient of its price. Shaped like `Prices.values`. */
export type Slack = Float64Array;

/**
 * Lagrangean prices on one satellite's profile limits: for each train, one per meter and discrete orbit, and one on P.
 * Any such prices turn the resource-free longest path into a bound on the path with resources. That bound warms up the
 * subgradient method, prunes labels, and stands in for the resources that labels are too many to carry.
 */
export class Prices {
  readonly values: Float64Array;
  private readonly limits: Limits;
  private readonly perTrain: number;
  /** The squared length of each limit's row, by which its steps are divided so that units do not matter. */
  private readonly weights: Float64Array;

  constructor(limits: Limits) {
    const { meters, trains, peakPoolMs = 0 } = (this.limits = limits);
    const orbits = Math.max(0, ...trains.map((orbitOf) => (orbitOf.at(-1) ?? 0) + 1));
    this.perTrain = 1 + orbits * meters.length;
    this.values = new Float64Array(trains.length * this.perTrain);
    const typicalUse = meters.map(({ use }) => sumBy(use, Number) / Math.max(1, sumBy(use, Math.sign)));
    const typicalExcessMs = Math.max(0, ...meters.map(({ excessMs = 0 }, meter) => excessMs * typicalUse[meter]));
    this.weights = this.values.map((_, row) => {
      const meter = ((row % this.perTrain) - 1) % meters.length;
      const [use, limit] = meter < 0 ? [typicalExcessMs, peakPoolMs] : [typicalUse[meter], meters[meter].limit];
      return use * Math.max(use, limit) || 1;
    });
  }

  poolRow(train: number): number {
    return train * this.perTrain;
  }

  meterRow(train: number, orbit: number, meter: number): number {
    return this.poolRow(train) + 1 + orbit * this.limits.meters.length + meter;
  }

  /** Takes the price of each node's use, in the trains from `firstTrain` to before `endTrain`, off its profit. */
  charge(profit: Float64Array, firstTrain: number, endTrain: number = this.limits.trains.length): void {
    const { meters, trains } = this.limits;
    for (let train = firstTrain; train < endTrain; train++)
      meters.forEach(({ use }, meter) => {
        const orbitOf = trains[train];
        for (let node = 0; node < profit.length; node++)
          profit[node] -= use[node] * this.values[this.meterRow(train, orbitOf[node], meter)];
      });
  }

  /** What a train's meters are worth when unused, from each orbit to the last. The final entry is 0. */
  meterWorth(train: number): Float64Array {
    const { meters } = this.limits;
    const worth = new Float64Array((this.perTrain - 1) / meters.length + 1);
    for (let orbit = worth.length - 2; orbit >= 0; orbit--) {
      worth[orbit] = worth[orbit + 1];
      meters.forEach(({ limit }, meter) => (worth[orbit] += limit * this.values[this.meterRow(train, orbit, meter)]));
    }
    return worth;
  }

  poolWorth(train: number): number {
    return this.values[this.poolRow(train)] * (this.limits.peakPoolMs ?? 0);
  }

  /** What all the limits of the trains from `firstTrain` on are worth when unused. */
  worth(firstTrain: number): number {
    const trains = [...this.limits.trains.keys()].slice(firstTrain);
    return sumBy(trains, (train) => this.meterWorth(train)[0] + this.poolWorth(train));
  }

  /** The subgradient at a path. The meters of the first `carriedTrains` were in its labels, so they have none. */
  slack(path: readonly number[], carriedTrains: number): Slack {
    const { meters, trains, peakPoolMs = 0 } = this.limits;
    const slack = new Float64Array(this.values.length);
    trains.forEach((orbitOf, train) => {
      const pool = this.poolRow(train);
      slack[pool] = peakPoolMs;
      meters.forEach(({ use, limit, excessMs = 0 }, meter) => {
        for (const node of path) slack[this.meterRow(train, orbitOf[node], meter)] -= use[node];
        for (let row = this.meterRow(train, 0, meter); row < pool + this.perTrain; row += meters.length) {
          slack[row] += limit;
          if (train >= carriedTrains) continue;
          slack[pool] += Math.min(0, slack[row]) * excessMs;
          slack[row] = 0;
        }
      });
    });
    return slack;
  }

  /** Leaves out the prices that are at 0 and would fall. */
  squaredLength(slack: Slack): number {
    return slack.reduce(
      (total, amount, row) => (amount > 0 && this.values[row] === 0 ? total : total + amount ** 2 / this.weights[row]),
      0,
    );
  }

  /** Moves against a subgradient, and then to the nearest prices that prove a bound. */
  step(slack: Slack, length: number): void {
    const { values, limits } = this;
    for (let row = 0; row < values.length; row++) values[row] -= (length * slack[row]) / this.weights[row];
    if (limits.peakPoolMs !== undefined) limits.trains.forEach((_, train) => this.capByPool(train));
    for (let row = 0; row < values.length; row++) values[row] = Math.max(0, values[row]);
  }

  /** A meter's price proves nothing above what its excess costs in P. Such prices fall, and pull that of P up. */
  private capByPool(train: number): void {
    const { values, weights } = this;
    const { meters } = this.limits;
    const pool = this.poolRow(train);
    const excessMsOf = (row: number): number => meters[(row - pool - 1) % meters.length].excessMs!;
    let price = Math.max(0, values[pool]);
    for (let before = -1; price > before;) {
      before = price;
      let [pull, weight] = [weights[pool] * values[pool], weights[pool]];
      for (let row = pool + 1; row < pool + this.perTrain; row++) {
        if (values[row] <= excessMsOf(row) * price) continue;
        pull += weights[row] * excessMsOf(row) * values[row];
        weight += weights[row] * excessMsOf(row) ** 2;
      }
      price = Math.max(price, pull / weight);
    }
    values[pool] = price;
    for (let row = pool + 1; row < pool + this.perTrain; row++)
      values[row] = Math.min(values[row], excessMsOf(row) * price);
  }
}
