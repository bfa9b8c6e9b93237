import type { ChosenWindow } from "./selection.ts";

/** What each window adds to a row's limit, if it holds the row's whole run or if it touches it. */
export interface Credit {
  for: "holding" | "touching";
  amounts: [triplet: number, peak: number];
}

/** A limit that grows by `perMs` with the airtime between a time at the run's first node and one at its last. */
export interface Supply {
  perMs: number;
  /** By node: the airtime before each of those two times. */
  beforeFirstMs: Float64Array;
  beforeLastMs: Float64Array;
  /** By node: the seats between the same times. A seat that is lost to a rival supplies nothing. */
  seats?: { first: Int32Array; end: Int32Array };
}

/**
 * A family of valid inequalities, one for each run of consecutive nodes `[from, to)` that starts within `spanMs`:
 *
 *     the sum of use over the run's takes  <=  limit + supply + credits
 */
export interface Family {
  name: string;
  rule: "profiles" | "downlink";
  /** By node: what it uses outside a declared window, and inside one. */
  nominalUse?: Float64Array;
  exemptUse?: Float64Array;
  spanMs: number;
  limit: number;
  supply?: Supply;
  credit?: Credit;
}

/** A row's limit with no window near, and no seat lost. */
export function limitOf({ limit, supply }: Family, from: number, to: number): number {
  return supply ? limit + supply.perMs * Math.max(0, supply.beforeLastMs[to - 1] - supply.beforeFirstMs[from]) : limit;
}

/** A window is credited to a row if it opens before this boundary, and closes at or after `closesFrom`. */
export function opensBefore(credit: Credit, from: number, to: number): number {
  return credit.for === "holding" ? from + 1 : to;
}

export function closesFrom(credit: Credit, from: number, to: number): number {
  return credit.for === "holding" ? to : from + 1;
}

/** What some windows add to a row's limit. */
export function creditOf(credit: Credit, from: number, to: number, windows: readonly ChosenWindow[]): number {
  const latestOpening = opensBefore(credit, from, to) - 1;
  const earliestClosing = closesFrom(credit, from, to);
  let total = 0;
  for (let index = 0; index < windows.length; index++) {
    const { kind, opens, closes } = windows[index];
    if (opens <= latestOpening && closes >= earliestClosing) total += credit.amounts[kind];
  }
  return total;
}
