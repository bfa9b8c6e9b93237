/** Value taken, keyed by priority. */
export type ValueByPriority = Record<number, number>;

/** Two sums of values that differ by less than this share differ by rounding alone. */
export const VALUE_ROUNDING = 1e-11;

/** By how much `a` exceeds `b`, or 0 where that is only rounding. It gives the same answer in any unit of value. */
export function valueLead(a: number, b: number): number {
  return Math.abs(a - b) > VALUE_ROUNDING * Math.min(a, b) ? a - b : 0;
}

/** Positive where `a` is the better plan: the most urgent priority at which they differ decides. */
export function compareByPriority(a: ValueByPriority, b: ValueByPriority): number {
  // Whole-number keys come in ascending order.
  for (const priority of Object.keys({ ...a, ...b }).map(Number)) {
    const difference = valueLead(a[priority] ?? 0, b[priority] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** The share of the bound that a plan may be short of the best, from 0 to 1. */
export function gapOf(value: number, upperBound: number): number {
  return upperBound > 0 ? Math.max(0, (upperBound - value) / upperBound) : 0;
}

/** The gap of the paper's Table 4: how much `value` gains on `baseline`, as a share of the baseline. */
export function gainOver(value: number, baseline: number): number | undefined {
  return baseline > 0 ? (value - baseline) / baseline : undefined;
}
