import type { Problem } from "../../engine/problem/problem.ts";
import { canFollow } from "../../engine/problem/setup.ts";
import { sumBy } from "../../model/collections.ts";
import type { LabellingRecord, PaperRelaxation } from "../../model/run.ts";
import type { Divisions } from "./buckets.ts";
import { buildGraph, commodityOf, LongestPaths, type Commodity, type Graph } from "./graph.ts";
import { Labelling, type LabellingRules } from "./labelling.ts";
import { relaxedLimits } from "./limits.ts";
import { Outlook } from "./outlook.ts";
import { Prices, type Slack } from "./prices.ts";
import { Resources } from "./resources.ts";

/** A quick pass with so few labels finds a good path, against which the full pass prunes. */
const SCOUT_LABELS = 4;
/** The scout visits only the nodes of paths that could come within this share of the completion bound. */
const SCOUT_GAP = 0.003;
const MOST_LABELS_AT_A_NODE = 400;
/** Keeps the trails of a very large graph within a few hundred megabytes. */
const MOST_LABELS_IN_ALL = 1e7;
/** Pruning stops this share short of the scout's profit, as sums in another order round another way. */
const PRUNING_MARGIN = 1e-9;

export interface SubproblemSettings {
  relaxation: PaperRelaxation;
  trains: number;
  /** These two are for tests and benchmarks. */
  mostLabels?: number;
  divisions?: Divisions;
}

export interface Question {
  /** By request: its value less its multiplier. */
  profits: Float64Array;
  /** How far to move the resource prices first, against the subgradient of the last answer. */
  stepLength: number;
  /** False during the warm start, when the prices stand in for all resources. */
  labelled: boolean;
}

export interface Answer {
  /** No path within the satellite's limits has more profit. */
  bound: number;
  /** The requests on the path behind that bound, and those of them that remain once it obeys every limit. */
  requests: number[];
  feasibleRequests: number[];
  /** The squared length of the subgradient of the resource prices. */
  squaredSlack: number;
  labelling: LabellingRecord;
}

interface Solution {
  bound: number;
  path: number[];
  slack: Slack;
  exact: boolean;
}

/** One satellite's part of a Lagrangean relaxation: the longest path with resource constraints. */
export class Subproblem {
  private readonly commodity: Commodity;
  private readonly graph: Graph;
  private readonly paths: LongestPaths;
  private readonly resources: Resources;
  private readonly prices: Prices;
  private readonly mostLabels: number;
  private readonly divisions?: Divisions;
  private slack: Slack;
  private record = noLabels();
  /** Until labels first grow too many, they carry every resource. */
  private carriesAll = true;

  constructor(problem: Problem, satellite: number, { relaxation, trains, mostLabels, divisions }: SubproblemSettings) {
    this.commodity = commodityOf(problem, satellite);
    this.graph = buildGraph(this.commodity);
    this.paths = new LongestPaths(this.graph);
    this.resources = new Resources(relaxedLimits(problem, this.commodity, relaxation, trains));
    this.prices = new Prices(this.resources.limits);
    this.slack = new Float64Array(this.prices.values.length);
    this.mostLabels =
      mostLabels ?? Math.min(MOST_LABELS_AT_A_NODE, Math.ceil(MOST_LABELS_IN_ALL / this.commodity.nodes.count));
    this.divisions = divisions;
  }

  answer({ profits, stepLength, labelled }: Question): Answer {
    const { nodes, satellite } = this.commodity;
    const profit = new Float64Array(nodes.count);
    for (let node = 0; node < nodes.count; node++) profit[node] = profits[nodes.request[node]];
    this.prices.step(this.slack, stepLength);
    this.record = noLabels();

    let solution = this.pricedSolution(profit);
    if (labelled) {
      // Merged labels can promise more than the prices do.
      const tighter = this.labelledSolution(profit);
      if (tighter.exact || tighter.bound <= solution.bound) solution = tighter;
    }
    const { bound, path, slack, exact } = solution;
    this.slack = slack;
    const feasible = this.resources.feasiblePart(
      path,
      (node, previous) => previous === undefined || canFollow(nodes, satellite, previous, node),
    );
    return {
      bound,
      requests: path.map((node) => nodes.request[node]),
      feasibleRequests: feasible.map((node) => nodes.request[node]),
      squaredSlack: this.prices.squaredLength(slack),
      labelling: { ...this.record, exact },
    };
  }

  private pricedSolution(profit: Float64Array): Solution {
    const netProfit = profit.slice();
    this.prices.charge(netProfit, 0);
    const path = this.paths.forward(netProfit);
    const bound = sumBy(path, (node) => netProfit[node]) + this.prices.worth(0);
    return { bound, path, slack: this.prices.slack(path, 0), exact: false };
  }

  private labelledSolution(profit: Float64Array): Solution {
    const { prices, resources } = this;
    const { limits } = resources;
    if (this.carriesAll) {
      const canShed = limits.trains.length > 1 || limits.peakPoolMs !== undefined;
      const { bestProfit, path, exact, halted } = this.label(profit, resources, canShed ? "halt" : "merge");
      if (!halted) return { bound: bestProfit, path, slack: this.slack.fill(0), exact };
      this.carriesAll = false;
    }
    // The labels carry the meters of the first train only. P and the other trains are paid for at their prices.
    const lighter = { ...limits, trains: limits.trains.slice(0, 1), peakPoolMs: undefined };
    const netProfit = profit.slice();
    prices.charge(netProfit, 1);
    const { bestProfit, path } = this.label(
      netProfit,
      new Resources(lighter, prices.values[prices.poolRow(0)]),
      "merge",
    );
    const bound = bestProfit + prices.poolWorth(0) + prices.worth(1);
    return { bound, path, slack: prices.slack(path, 1), exact: false };
  }

  private label(
    profit: Float64Array,
    resources: Resources,
    whenCrowded: LabellingRules["whenCrowded"],
  ): { bestProfit: number; path: number[]; exact: boolean; halted: boolean } {
    const { commodity, divisions, mostLabels } = this;
    const run = (outlook: Outlook, rules: LabellingRules): Labelling => {
      const labelling = new Labelling(outlook, resources, { ...rules, divisions });
      labelling.advance();
      addLabelCounts(this.record, labelling.record);
      return labelling;
    };
    const wide = new Outlook(this.graph, profit, resources, this.prices);
    const scout = run(wide.narrowed(commodity, wide.bound() * (1 - SCOUT_GAP)), {
      mostLabels: SCOUT_LABELS,
      whenCrowded: "drop",
    });
    const leastProfit = scout.bestProfit - PRUNING_MARGIN * wide.bound();
    const full = run(wide.narrowed(commodity, leastProfit), { mostLabels, whenCrowded, leastProfit });
    const best = full.bestProfit >= scout.bestProfit ? full : scout;
    const exact = full.record.exact && this.graph.exact;
    return { bestProfit: best.bestProfit, path: best.bestPath(), exact, halted: full.halted };
  }
}

export const noLabels = (): LabellingRecord => ({
  exact: false,
  labelsCreated: 0,
  labelsKept: 0,
  mostLabelsAtANode: 0,
});

export function addLabelCounts(total: LabellingRecord, more: LabellingRecord): void {
  total.labelsCreated += more.labelsCreated;
  total.labelsKept += more.labelsKept;
  total.mostLabelsAtANode = Math.max(total.mostLabelsAtANode, more.mostLabelsAtANode);
}
