import { optionCount, type Problem } from "../problem/problem.ts";
import { sumBy } from "../../model/collections.ts";
import { VALUE_TOLERANCE } from "../../model/objective.ts";

/** The strict order of the objective: required requests first, by count, and then each priority, by value. */
export interface Tiers {
  count: number;
  tierOf: Uint8Array;
  /** What each request adds to its tier. */
  amount: Float64Array;
  /** By tier: what its amounts are multiplied by, so that its least request outweighs any one move below it. */
  factor: number[];
  /** Each request's amount times its tier's factor. */
  weight: Float64Array;
  /** By tier: the arithmetic and the geometric mean of the weights. */
  meanWeight: number[];
  typicalWeight: number[];
  /** By tier: its total if every request with an opportunity were taken. */
  ceiling: number[];
}

/** How many of a tier's heaviest requests, or whole splits, the lightest of the tier above outweighs. */
const TIER_MARGIN = 64;

export function geometricMean(values: readonly number[]): number {
  return values.length > 0 ? Math.exp(sumBy(values, Math.log) / values.length) : 1;
}

export function tiersOf({ requests, groups }: Problem): Tiers {
  const rank = requests.priority.map((priority, request) => (requests.required[request] ? 0 : priority));
  const open = [...rank.keys()].filter((request) => optionCount(requests, request) > 0);
  const ranks = [...new Set(open.map((request) => rank[request]))].sort((a, b) => a - b);
  const tiers: Tiers = {
    count: ranks.length,
    tierOf: rank.map((own) => Math.max(0, ranks.indexOf(own))),
    amount: requests.value.map((value, request) => (requests.required[request] ? 1 : value)),
    factor: [],
    weight: new Float64Array(requests.count),
    meanWeight: [],
    typicalWeight: [],
    ceiling: [],
  };

  let heaviestBelow = 0;
  for (let tier = ranks.length - 1; tier >= 0; tier--) {
    const members = open.filter((request) => tiers.tierOf[request] === tier);
    const amounts = members.map((request) => tiers.amount[request]);
    const factor = heaviestBelow > 0 ? (TIER_MARGIN * heaviestBelow) / amounts.reduce((a, b) => Math.min(a, b)) : 1;
    for (const request of members) {
      const parts = groups[requests.group[request]]?.length ?? 1;
      tiers.weight[request] = factor * tiers.amount[request];
      heaviestBelow = Math.max(heaviestBelow, parts * tiers.weight[request]);
    }
    tiers.factor[tier] = factor;
    tiers.ceiling[tier] = sumBy(amounts, (amount) => amount);
    tiers.meanWeight[tier] = (factor * tiers.ceiling[tier]) / members.length;
    tiers.typicalWeight[tier] = factor * geometricMean(amounts);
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
  for (let tier = 0; tier < a.length; tier++)
    if (Math.abs(a[tier] - b[tier]) > VALUE_TOLERANCE) return a[tier] - b[tier];
  return 0;
}
