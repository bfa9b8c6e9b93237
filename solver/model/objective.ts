import { LOWEST_PRIORITY } from "./scenario.ts";

/** Value taken, keyed by priority. */
export type ValueByPriority = Record<number, number>;

export const VALUE_TOLERANCE = 1e-6;

/** Positive where `a` is the better plan: the most urgent priority at which they differ decides. */
export function compareByPriority(a: ValueByPriority, b: ValueByPriority): number {
  for (let priority = 1; priority <= LOWEST_PRIORITY; priority++) {
    const difference = (a[priority] ?? 0) - (b[priority] ?? 0);
    if (Math.abs(difference) > VALUE_TOLERANCE) return difference;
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
