import { indices, sumBy } from "../../model/collections.ts";
import { isStrip } from "../problem/cover.ts";
import { optionCount, type Problem } from "../problem/problem.ts";
import { largest } from "../problem/values.ts";
import { CellTerm } from "./cell-term.ts";
import { choicesOf, type Choice } from "./choices.ts";
import type { Prices } from "./prices.ts";
import { SatelliteTerm } from "./satellite-term.ts";
import { splitRowsOf, type SplitRow } from "./split-rows.ts";
import { StationContest } from "./station-contest.ts";

/** Far above the rounding error of a sum of doubles, far below any gap that matters. */
const ROUNDING_SHARE = 1e-10;

/**
 * The Lagrangean of the full model. Every proof of the engine, but the exact solver's, is one call of `evaluate`.
 *
 * A plan takes nodes x and declares windows z. A *bundle* b is a split, or a request outside any, and y(b) is 1 where
 * it is taken. With w for the weights to be bounded, a valid plan obeys
 *
 *     once, split   the sum of x over the nodes of request r  =  y(r's bundle)        priced by profit(r)
 *     split rows    the sum of x over some of a split's nodes <=  limit × y(split)     priced by m
 *     quotas        the sum of use × x                       <=  limit                priced by q
 *     families      the sum of use × x over a run of nodes   <=  limit + credit × z + rate × airtime   by p
 *     spacing       the sum of z over a stretch              <=  1                    priced by s
 *
 * Adding each row's slack, times its price, to the plan's weight can only raise it. The sum then falls into parts
 * that share nothing, and each part is at most its own maximum:
 *
 *     weight  <=  over bundles     max(0, the sum of w - profit over its requests + m × limit over its rows)
 *                                but of the variants of one order, only that whose bundles sum highest
 *               + over rows        price × limit, as if each satellite had all its airtime
 *               - over slices      what the satellites that must go without a station would have paid for one
 *               + over satellites  the best path and windows, where a node earns profit - m - (q + p) × use
 *
 * Strips are no bundles: `CellTerm` prices them by their cells.
 *
 * Only set-up times and the shape of windows are left in the last part, which `Subproblem` solves. With one set
 * of prices p it is weak, as it mixes placements of windows that no one plan can have together. So a satellite may
 * fork into cases by where its windows open, each with its own p, and its part is then that of the highest case.
 */
export class Lagrangean {
  readonly problem: Problem;
  readonly contest: StationContest;
  readonly satellites: SatelliteTerm[];
  readonly splitRows: SplitRow[];
  readonly choices: Choice[];
  readonly cells: CellTerm | undefined;
  /** By node: its request's profit, less the prices of its quota and its split rows. Set by `priceRequests`. */
  readonly netProfit: Float64Array;
  private readonly profitOfRequest: Float64Array;
  /** Those that are worth less than their request's best. The difference comes off their profit. */
  private readonly lesserNodes: Int32Array;

  constructor(problem: Problem) {
    this.problem = problem;
    this.contest = new StationContest(problem);
    this.satellites = problem.satellites.map((_, index) => new SatelliteTerm(problem, index, this.contest));
    this.splitRows = splitRowsOf(problem);
    this.choices = choicesOf(problem);
    this.cells = problem.cover && new CellTerm(problem);
    const { nodes, requests } = problem;
    this.lesserNodes = indices(nodes.count).filter((node) => nodes.value[node] < requests.value[nodes.request[node]]);
    this.netProfit = new Float64Array(problem.nodes.count);
    this.profitOfRequest = new Float64Array(problem.requests.count);
  }

  /**
   * A figure that the total `weight`, by request, of no valid plan exceeds. It depends on its arguments alone, and
   * leaves each part's solution behind for the steering.
   */
  evaluate(prices: Prices, weight: Float64Array): number {
    let gross = this.bundleSurplus(prices, weight) + this.priceRequests(prices, weight);
    this.satellites.forEach((term, index) => (gross += term.evaluate(this.netProfit, prices.satellites[index])));
    return gross * (1 + ROUNDING_SHARE) - this.contest.settle();
  }

  /** Fills `netProfit`, and returns the worth of the quotas and of the cells. */
  priceRequests({ profit, imageQuota, mbitQuota, splitRows, cellShares }: Prices, weight: Float64Array): number {
    const { nodes, requests, quotas } = this.problem;
    const { netProfit, profitOfRequest } = this;
    for (let request = 0; request < requests.count; request++) {
      const quota = requests.quota[request];
      const charge = quota < 0 ? 0 : imageQuota[quota] + mbitQuota[quota] * requests.sizeMbit[request];
      profitOfRequest[request] = (isStrip(this.problem, request) ? 0 : profit[request]) - charge;
    }
    let worth = this.cells?.price(cellShares, weight, profitOfRequest) ?? 0;
    for (let node = 0; node < nodes.count; node++) netProfit[node] = profitOfRequest[nodes.request[node]];
    for (const node of this.lesserNodes) {
      const request = nodes.request[node];
      netProfit[node] -= weight[request] * (1 - nodes.value[node] / requests.value[request]);
    }
    for (let row = 0; row < splitRows.length; row++)
      if (splitRows[row] > 0) for (const node of this.splitRows[row].nodes) netProfit[node] -= splitRows[row];
    for (let quota = 0; quota < imageQuota.length; quota++) {
      if (imageQuota[quota] > 0) worth += imageQuota[quota] * quotas.maxImages[quota];
      if (mbitQuota[quota] > 0) worth += mbitQuota[quota] * quotas.maxMbit[quota];
    }
    return worth;
  }

  /** A bundle that is required is taken even at a loss. */
  private bundleSurplus({ profit, splitRows }: Prices, weight: Float64Array): number {
    const { requests, groups } = this.problem;
    const counted = (request: number, surplus: number): number =>
      optionCount(requests, request) > 0 && (surplus > 0 || requests.required[request]) ? surplus : 0;
    const surplusOf = new Float64Array(requests.count);
    for (let request = 0; request < requests.count; request++)
      if (requests.group[request] < 0 && !isStrip(this.problem, request))
        surplusOf[request] = counted(request, weight[request] - profit[request]);
    const credit = new Float64Array(groups.length);
    this.splitRows.forEach(({ group, limit }, row) => (credit[group] += limit * splitRows[row]));
    groups.forEach((parts, group) => {
      let surplus = credit[group];
      for (const part of parts) surplus += weight[part] - profit[part];
      surplusOf[parts[0]] = counted(parts[0], surplus);
    });
    let total = 0;
    for (const variants of this.choices) {
      total += largest(variants.map((bundles) => sumBy(bundles, (bundle) => surplusOf[bundle])));
      for (const bundles of variants) for (const bundle of bundles) surplusOf[bundle] = 0;
    }
    for (let request = 0; request < requests.count; request++) total += surplusOf[request];
    return total;
  }
}
