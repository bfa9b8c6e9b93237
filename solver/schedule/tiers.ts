import { optionCount, type Problem } from "../graph/problem.ts";
import { VALUE_TOLERANCE } from "../model/objective.ts";

/** The strict order of the objective: required requests first, by count, and then each priority, by value. */
export interface Tiers {
  count: number;
  /** The priority of each tier, or 0 for the required requests. */
  priority: number[];
  tierOf: Uint8Array;
  /** What each request adds to its tier. */
  amount: Float64Array;
  /** One figure per request that ranks it above any handful of requests from the tiers below. */
  weight: Float64Array;
  meanWeight: number[];
  /** What each tier would hold if all its requests with an opportunity were taken. */
  ceiling: number[];
}

/** How many of a tier's most valuable requests the least of the tier above outweighs. */
const TIER_MARGIN = 16;

export function tiersOf({ requests }: Problem): Tiers {
  const rank = requests.priority.map((priority, request) => (requests.required[request] ? 0 : priority));
  const isOpen = (request: number): boolean => optionCount(requests, request) > 0;
  const priority = [...new Set(rank.filter((_, request) => isOpen(request)))].sort((a, b) => a - b);
  const tierOf = rank.map((own) => Math.max(0, priority.indexOf(own)));
  const amount = requests.value.map((value, request) => (requests.required[request] ? 1 : value));
  const weight = new Float64Array(requests.count);
  const meanWeight: number[] = [];
  const ceiling: number[] = [];

  let heaviestBelow = 0;
  for (let tier = priority.length - 1; tier >= 0; tier--) {
    const members = [...tierOf.keys()].filter((request) => tierOf[request] === tier && isOpen(request));
    const least = members.reduce((low, request) => Math.min(low, amount[request]), Infinity);
    const factor = heaviestBelow > 0 ? (TIER_MARGIN * heaviestBelow) / least : 1;
    for (const request of members) {
      weight[request] = factor * amount[request];
      heaviestBelow = Math.max(heaviestBelow, weight[request]);
    }
    ceiling[tier] = members.reduce((total, request) => total + amount[request], 0);
    meanWeight[tier] = (factor * ceiling[tier]) / members.length;
  }
  return { count: priority.length, priority, tierOf, amount, weight, meanWeight, ceiling };
}

/** Positive where the totals `a` are better than `b`. */
export function compareTiers(a: Float64Array, b: Float64Array): number {
  for (let tier = 0; tier < a.length; tier++)
    if (Math.abs(a[tier] - b[tier]) > VALUE_TOLERANCE) return a[tier] - b[tier];
  return 0;
}
