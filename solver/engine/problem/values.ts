import { groupBy, indices, sumBy } from "../../model/collections.ts";
import { VALUE_ROUNDING, type ValueByPriority } from "../../model/objective.ts";
import { coveredValues, isStrip, ratesOf, stripsByRegion } from "./cover.ts";
import { NONE, optionCount, type Problem } from "./problem.ts";

/** Ratios of values are rounded to this many bits, which drops the last ones, where a change of unit shows. */
const RATIO_BITS = 40;
/** A ratio this close to a fraction, as a share of it, is taken for that fraction. */
const FRACTION_TOLERANCE = 1e-13;
/** A finer grain than this share of the largest value would round nothing off. */
const FINEST_GRAIN = 1e-7;
/** So that the least value, times any weight that the search gives it, still is a number above zero. */
const LEAST_RATIO = 1e-24;

export function geometricMean(values: ArrayLike<number> & Iterable<number>): number {
  return values.length > 0 ? Math.exp(sumBy(values, Math.log) / values.length) : 1;
}

export function largest(values: Iterable<number>): number {
  let most = 0;
  for (const value of values) most = Math.max(most, value);
  return most;
}

/** Values as shares of `unit`. They come out the same whatever all are multiplied by, and so does all that they steer. */
export function scaleFree(values: Float64Array, unit = largest(values)): Float64Array {
  const splitter = 2 ** (53 - RATIO_BITS) + 1;
  return values.map((value) => {
    const ratio = value && Math.max(LEAST_RATIO, value / unit);
    return splitter * ratio - (splitter * ratio - ratio);
  });
}

/** The denominator of the first convergent of `ratio` that matches it. */
function denominatorOf(ratio: number): number {
  let [earlier, denominator] = [0, 1];
  for (let rest = ratio % 1; denominator * FINEST_GRAIN < 1; rest = (1 / rest) % 1) {
    const multiple = ratio * denominator;
    if (Math.abs(multiple - Math.round(multiple)) <= FRACTION_TOLERANCE * multiple) return denominator;
    [earlier, denominator] = [denominator, Math.floor(1 / rest) * denominator + earlier];
  }
  return Infinity;
}

/** Rounds bounds on a sum of values down to what a plan can really be worth. */
export class Grain {
  /** Every plan is worth a multiple of this, give or take `drift`. 0 where there is no such step. */
  readonly step: number = 0;
  /** How far the values lie off their multiples, with the rounding error of summing them. */
  private readonly drift: number = 0;
  /** The same as a share of any sum, which is the less where a plan takes little. */
  private readonly driftShare: number = 0;
  /** No plan that takes anything is worth less. */
  private readonly least: number;

  /** A split is taken whole, so it counts as one value, unless the values of nodes differ from their requests'. */
  readonly countsSplitsWhole: boolean;

  /** `counted` is the value by request, and 0 for those that do not count. */
  constructor(problem: Problem, counted: Float64Array) {
    const { nodes, requests, groups, cover } = problem;
    const value = counted.map((own, request) => (isStrip(problem, request) ? 0 : own));
    const cells = ratesOf(problem, counted).flatMap((rate, region) =>
      rate > 0 ? [...cover!.cellValue.subarray(cover!.firstCell[region], cover!.firstCell[region + 1])] : [],
    );
    this.countsSplitsWhole = nodes.value.every((own, node) => own === requests.value[nodes.request[node]]);
    const open = this.countsSplitsWhole
      ? value.map((own, request) => (optionCount(requests, request) > 0 ? own : 0))
      : nodes.value.filter((_, node) => value[nodes.request[node]] > 0);
    const ofBundles = (): number[] => [
      ...open.filter((_, request) => requests.group[request] === NONE),
      ...groups.map((parts) => sumBy(parts, (part) => open[part])),
    ];
    const amounts = (this.countsSplitsWhole ? ofBundles() : [...open]).concat(cells).filter((amount) => amount > 0);
    const most = largest(amounts);
    const least = (this.least = amounts.reduce((a, b) => Math.min(a, b), most));
    let parts = 1;
    for (const amount of new Set(amounts)) {
      parts *= denominatorOf((amount / least) * parts);
      if (!(least / parts >= FINEST_GRAIN * most)) return;
    }
    const step = (this.step = least / parts);
    const total = sumBy(amounts, Number);
    const sumsAreExact = total < 2 ** 40 && [...open, ...cells].every((own) => Number.isInteger(own * 2 ** 12));
    const offGrain = (amount: number): number => Math.abs(amount - Math.round(amount / step) * step);
    const summingShare = sumsAreExact ? 0 : Math.sqrt(open.length + cells.length) * 2 * Number.EPSILON;
    this.drift = sumBy(amounts, offGrain) + total * summingShare;
    this.driftShare = largest(amounts.map((amount) => (2 * offGrain(amount)) / amount)) + summingShare;
  }

  roundDown(bound: number): number {
    const { step, drift, driftShare, least } = this;
    if (bound < least * (1 - VALUE_ROUNDING) - 2 * drift) return 0;
    if (step === 0) return bound;
    const multiple = Math.floor((bound + 2 * drift) / step) * step;
    return Math.min(bound, multiple + Math.min(drift, multiple * driftShare));
  }
}

/** By request: its value if it has this priority, and otherwise 0. */
export function valueAt({ requests }: Problem, priority: number): Float64Array {
  return requests.value.map((value, request) => (requests.priority[request] === priority ? value : 0));
}

export function valueByPriorityOf(problem: Problem, takeOf: Int32Array): ValueByPriority {
  const { nodes, requests, cover } = problem;
  const totals: ValueByPriority = {};
  const add = (request: number, value: number): void =>
    void (totals[requests.priority[request]] = (totals[requests.priority[request]] ?? 0) + value);
  const strips: number[] = [];
  for (let request = 0; request < takeOf.length; request++) {
    if (takeOf[request] === NONE) continue;
    if (isStrip(problem, request)) strips.push(request);
    else add(request, nodes.value[takeOf[request]]);
  }
  if (cover)
    coveredValues(cover, strips).forEach(
      (value, region) => value > 0 && add(stripsByRegion(problem)[region][0], value),
    );
  return totals;
}

/** The value of every request that has a node, with each order counted once, as its richest variant, and each cell once. */
export function trivialBound(problem: Problem, value: Float64Array = problem.requests.value): number {
  const { requests, cover } = problem;
  const open = indices(requests.count).filter(
    (request) => optionCount(requests, request) > 0 && !isStrip(problem, request),
  );
  const worthOf = (own: number[]): number => sumBy(own, (request) => value[request]);
  const rates = ratesOf(problem, value);
  let total = cover
    ? sumBy(
        coveredValues(cover, stripsByRegion(problem).flat()).map((own, region) => own * rates[region]),
        Number,
      )
    : 0;
  for (const [order, own] of groupBy(open, (request) => requests.order[request])) {
    const variants = order === NONE ? [own] : [...groupBy(own, (request) => requests.variant[request]).values()];
    total += variants.reduce((most, variant) => Math.max(most, worthOf(variant)), 0);
  }
  return total;
}
