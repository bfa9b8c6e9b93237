import { indices, sumBy } from "../../model/collections.ts";
import { valueLead } from "../../model/objective.ts";
import { bundleOf, optionCount, type Problem } from "../problem/problem.ts";
import { geometricMean, largest, scaleFree } from "../problem/values.ts";
import { MOVES } from "../tuning.ts";

/** The strict order of the objective: what is due and then what pins require, by count, and then each priority, by value. */
export interface Tiers {
  count: number;
  tierOf: Uint8Array;
  /** What each request adds to its tier, as a share of the largest there. */
  amount: Float64Array;
  /** The same by node. That of a request is the largest of its nodes'. */
  amountAt: Float64Array;
  /** How many of the tiers are of required requests. */
  requiredCount: number;
  /** By tier: what its amounts are multiplied by, so that its least request outweighs any one move below it. */
  factor: number[];
  /** Each request's amount times its tier's factor. */
  weight: Float64Array;
  /** By request: its weight, with that of the rest of its split. */
  bundleWeight: Float64Array;
  /** By tier: the arithmetic and the geometric mean of the weights, with a split's parts in it counted as one. */
  meanWeight: number[];
  typicalWeight: number[];
  /** By tier: its total if every request with an opportunity were taken. */
  ceiling: number[];
}

export function tiersOf(problem: Problem): Tiers {
  const { nodes, requests, groups, bonus } = problem;
  const worthAt = nodes.value.map((value, node) =>
    requests.required[nodes.request[node]] ? 1 : value + (bonus?.[node] ?? 0),
  );
  const worth = new Float64Array(requests.count);
  nodes.request.forEach((request, node) => (worth[request] = Math.max(worth[request], worthAt[node])));
  const rank = requests.priority.map((priority, request) =>
    requests.due[request] ? 0 : requests.required[request] ? 1 : 2 + priority,
  );
  const open = indices(requests.count).filter((request) => optionCount(requests, request) > 0);
  const ranks = [...new Set(open.map((request) => rank[request]))].sort((a, b) => a - b);
  const tiers: Tiers = {
    count: ranks.length,
    tierOf: rank.map((own) => Math.max(0, ranks.indexOf(own))),
    amount: new Float64Array(requests.count),
    amountAt: new Float64Array(nodes.count),
    requiredCount: ranks.filter((own) => own < 2).length,
    factor: [],
    weight: new Float64Array(requests.count),
    bundleWeight: new Float64Array(requests.count),
    meanWeight: [],
    typicalWeight: [],
    ceiling: [],
  };

  let heaviestBelow = 0;
  for (let tier = ranks.length - 1; tier >= 0; tier--) {
    const members = open.filter((request) => tiers.tierOf[request] === tier);
    const values = Float64Array.from(members, (request) => worth[request]);
    const amounts = scaleFree(values);
    const factor =
      heaviestBelow > 0 ? (MOVES.tierMargin * heaviestBelow) / amounts.reduce((a, b) => Math.min(a, b)) : 1;
    const weightOfBundle = new Map<number, number>();
    members.forEach((request, index) => {
      const bundle = bundleOf(problem, request)[0];
      tiers.amount[request] = amounts[index];
      tiers.weight[request] = factor * amounts[index];
      weightOfBundle.set(bundle, (weightOfBundle.get(bundle) ?? 0) + tiers.weight[request]);
    });
    const weights = [...weightOfBundle.values()];
    heaviestBelow = largest(weights);
    tiers.factor[tier] = factor;
    tiers.ceiling[tier] = sumBy(amounts, Number);
    tiers.meanWeight[tier] = sumBy(weights, Number) / weights.length;
    tiers.typicalWeight[tier] = geometricMean(weights);
  }
  nodes.request.forEach(
    (request, node) => (tiers.amountAt[node] = tiers.amount[request] * (worthAt[node] / worth[request])),
  );
  tiers.bundleWeight.set(tiers.weight);
  for (const parts of groups) {
    const total = sumBy(parts, (part) => tiers.weight[part]);
    for (const part of parts) tiers.bundleWeight[part] = total;
  }
  return tiers;
}

/** Weights in which the typical request of the last tier has 1, and of each tier above just `ratio` times more. */
export function softWeights({ count, tierOf, weight, typicalWeight }: Tiers, ratio: number): Float64Array {
  return weight.map(
    (own, request) => own && (own / typicalWeight[tierOf[request]]) * ratio ** (count - 1 - tierOf[request]),
  );
}

/** Positive where the totals `a` are better than `b`. */
export function compareTiers(a: Float64Array, b: Float64Array): number {
  for (let tier = 0; tier < a.length; tier++) {
    const lead = valueLead(a[tier], b[tier]);
    if (lead !== 0) return lead;
  }
  return 0;
}
