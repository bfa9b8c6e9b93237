import { sumBy } from "../../model/collections.ts";
import { buildGraph, LongestPaths, type Commodity, type Graph } from "./graph.ts";
import type { Prices } from "./prices.ts";
import { FIRST_USE, type Resources } from "./resources.ts";

/**
 * The completion bound: the most that a label can still gain. It is the resource-free longest path from the label's
 * node, with resources paid for at their prices, plus the worth of the resources that the label has left.
 */
export class Outlook {
  readonly graph: Graph;
  /** By node, before and after resources are paid for. */
  readonly profit: Float64Array;
  readonly netProfit: Float64Array;
  readonly paths: LongestPaths;
  private readonly resources: Resources;
  private readonly prices: Prices;
  private readonly meterWorth: Float64Array[];
  private readonly poolWorth: number;

  constructor(graph: Graph, profit: Float64Array, resources: Resources, prices: Prices) {
    const trains = [...resources.limits.trains.keys()];
    this.graph = graph;
    this.profit = profit;
    this.resources = resources;
    this.prices = prices;
    this.meterWorth = trains.map((train) => prices.meterWorth(train));
    this.poolWorth = resources.limits.peakPoolMs === undefined ? 0 : sumBy(trains, (train) => prices.poolWorth(train));
    this.netProfit = profit.slice();
    prices.charge(this.netProfit, 0, trains.length);
    this.paths = new LongestPaths(graph);
    this.paths.backward(this.netProfit);
  }

  /** No path within the limits has more profit. */
  bound(): number {
    return this.paths.from[0] + this.poolWorth + sumBy(this.meterWorth, (fromOrbit) => fromOrbit[0]);
  }

  /** The same, on just the profitable nodes that a path worth `least` could take. */
  narrowed(commodity: Commodity, least: number): Outlook {
    const { graph, paths, profit, netProfit } = this;
    paths.forward(netProfit);
    const worth = this.bound() - paths.from[0];
    const promising = new Uint8Array(profit.length);
    graph.node.forEach((node, stop) => {
      const most = paths.before[stop] + netProfit[node] + paths.after[stop] + worth;
      promising[node] = Number(profit[node] > 0 && most >= least);
    });
    const narrow = buildGraph(commodity, (node) => promising[node] === 1);
    return new Outlook(narrow, profit, this.resources, this.prices);
  }

  /** Fills a label-shaped row with the price of each resource at a node, and returns their worth when unused. */
  pricesAt(node: number, row: Float64Array): number {
    const { meters, trains, peakPoolMs } = this.resources.limits;
    const { prices } = this;
    let worth = this.poolWorth;
    let at = FIRST_USE;
    for (let train = 0; train < trains.length; train++) {
      const orbit = trains[train][node];
      worth += this.meterWorth[train][orbit];
      for (let meter = 0; meter < meters.length; meter++)
        row[at++] = prices.values[prices.meterRow(train, orbit, meter)];
      if (peakPoolMs !== undefined) row[at++] = prices.values[prices.poolRow(train)];
    }
    return worth;
  }
}
