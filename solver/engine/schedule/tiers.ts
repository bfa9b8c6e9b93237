import { indices, sumBy } from "../../model/collections.ts";
import { valueLead } from "../../model/objective.ts";
import { isStrip } from "../problem/cover.ts";
import { bundleOf, NONE, onceForEach, optionCount, optionsOf, type Problem } from "../problem/problem.ts";
import { geometricMean, largest, scaleFree } from "../problem/values.ts";
import { MOVES } from "../tuning.ts";

/** The strict order of the objective: what is on board, what else is due and what pins require, by count, and then each priority, by value. */
export interface Tiers {
  count: number;
  tierOf: Uint8Array;
  /** What each node adds to its request's tier, as a share of the largest there. A request's amount is its nodes' largest. */
  amountAt: Float64Array;
  /** Where the nodes of a required request differ in worth: the tier of its priority, and what each node adds to that. */
  extraTierOf: Uint8Array;
  extraAt: Float64Array;
  /** By tier: the amount that a unit of value is. */
  perValue: number[];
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

const [ON_BOARD, OBLIGATION, REQUIRED, FIRST_PRIORITY] = [0, 1, 2, 3];

/** By node: what it counts for in its request's tier and, for a required one, what it has over the request's poorest. */
function worthOfNodes(problem: Problem): { worthAt: Float64Array; leadAt: Float64Array } {
  const { nodes, requests, bonus } = problem;
  const worthAt = nodes.value.map((value, node) => value + (bonus?.[node] ?? 0));
  const leadAt = new Float64Array(nodes.count);
  for (let request = 0; request < requests.count; request++) {
    if (!requests.required[request]) continue;
    const options = optionsOf(requests, request);
    // What a strip adds depends on the others, so all of its value counts at its priority.
    const poorest = isStrip(problem, request)
      ? 0
      : options.reduce((least, node) => Math.min(least, worthAt[node]), Infinity);
    for (const node of options) [leadAt[node], worthAt[node]] = [worthAt[node] - poorest, 1];
  }
  return { worthAt, leadAt };
}

export const tiersOf = onceForEach(deriveTiers);

function deriveTiers(problem: Problem): Tiers {
  const { nodes, requests, groups } = problem;
  const { worthAt, leadAt } = worthOfNodes(problem);
  const [worth, lead, amount, extra] = [0, 1, 2, 3].map(() => new Float64Array(requests.count));
  const rank = requests.priority.map((priority, request) =>
    requests.isObligation[request] ? OBLIGATION : requests.required[request] ? REQUIRED : FIRST_PRIORITY + priority,
  );
  nodes.request.forEach((request, node) => {
    worth[request] = Math.max(worth[request], worthAt[node]);
    lead[request] = Math.max(lead[request], leadAt[node]);
    if (nodes.opportunity[node] === NONE) rank[request] = ON_BOARD;
  });
  const open = indices(requests.count).filter((request) => optionCount(requests, request) > 0);
  const uneven = open.filter((request) => lead[request] > 0);
  const extraRank = requests.priority.map((priority) => FIRST_PRIORITY + priority);
  const ranks = [
    ...new Set([...open.map((request) => rank[request]), ...uneven.map((request) => extraRank[request])]),
  ].sort((a, b) => a - b);
  const tierOfRank = (own: number): number => Math.max(0, ranks.indexOf(own));
  const tiers: Tiers = {
    count: ranks.length,
    tierOf: rank.map(tierOfRank),
    amountAt: new Float64Array(nodes.count),
    extraTierOf: extraRank.map(tierOfRank),
    extraAt: new Float64Array(nodes.count),
    requiredCount: ranks.filter((own) => own < FIRST_PRIORITY).length,
    perValue: [],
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
    const requiredHere = uneven.filter((request) => tiers.extraTierOf[request] === tier);
    const values = Float64Array.from([
      ...Array.from(members, (request) => worth[request]),
      ...Array.from(requiredHere, (request) => lead[request]),
    ]);
    const amounts = scaleFree(values);
    const factor =
      heaviestBelow > 0 ? (MOVES.tierMargin * heaviestBelow) / amounts.reduce((a, b) => Math.min(a, b)) : 1;
    const weightOfBundle = new Map<number, number>();
    members.forEach((request, index) => {
      const bundle = bundleOf(problem, request)[0];
      amount[request] = amounts[index];
      tiers.weight[request] = factor * amounts[index];
      weightOfBundle.set(bundle, (weightOfBundle.get(bundle) ?? 0) + tiers.weight[request]);
    });
    requiredHere.forEach((request, index) => (extra[request] = amounts[members.length + index]));
    const weights = [...weightOfBundle.values(), ...Array.from(requiredHere, (request) => factor * extra[request])];
    heaviestBelow = largest(weights);
    tiers.perValue[tier] = 1 / largest(values);
    tiers.factor[tier] = factor;
    tiers.ceiling[tier] = sumBy(amounts, Number);
    tiers.meanWeight[tier] = sumBy(weights, Number) / weights.length;
    tiers.typicalWeight[tier] = geometricMean(weights);
  }
  nodes.request.forEach((request, node) => {
    tiers.amountAt[node] = amount[request] * (worthAt[node] / worth[request]);
    if (leadAt[node] > 0) tiers.extraAt[node] = extra[request] * (leadAt[node] / lead[request]);
  });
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
