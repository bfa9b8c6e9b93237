import { firstAtLeast } from "../../model/collections.ts";
import type { Problem, SatelliteData } from "./problem.ts";

export const WINDOW_KINDS = ["triplet", "peak"] as const;
export type WindowKind = (typeof WINDOW_KINDS)[number];

/** A declared peak or triplet window. It holds the nodes `[firstNode, endNode)`. */
export interface Window {
  kind: WindowKind;
  startMs: number;
  endMs: number;
  workloadMs: number;
  firstNode: number;
  endNode: number;
}

/** The index of the satellite's first node that starts at or after `timeMs`. */
export function nodeAt({ nodes }: Problem, satellite: SatelliteData, timeMs: number): number {
  return firstAtLeast(nodes.startMs, timeMs, satellite.firstNode, satellite.endNode);
}

/** The satellite must have a profile of that kind. */
export function windowAt(problem: Problem, satellite: SatelliteData, kind: WindowKind, startMs: number): Window {
  const { lengthMs, workloadMs } = satellite[kind]!;
  const endMs = startMs + lengthMs;
  const [firstNode, endNode] = [nodeAt(problem, satellite, startMs), nodeAt(problem, satellite, endMs)];
  return { kind, startMs, endMs, workloadMs, firstNode, endNode };
}

/** The starts that `other` rules out for a window of `kind` lie strictly between these two times. */
export function barredStartsMs(satellite: SatelliteData, kind: WindowKind, other: Window): [number, number] {
  const { lengthMs, spacingMs } = satellite[kind]!;
  const apartMs = other.kind === kind ? spacingMs : 0;
  return [other.startMs - Math.max(lengthMs, apartMs), Math.max(other.endMs, other.startMs + apartMs)];
}

export function collides(satellite: SatelliteData, kind: WindowKind, startMs: number, other: Window): boolean {
  const [afterMs, beforeMs] = barredStartsMs(satellite, kind, other);
  return startMs > afterMs && startMs < beforeMs;
}

/** Whether the horizon and the past let a window start then. */
export function mayStart({ horizonMs }: Problem, satellite: SatelliteData, kind: WindowKind, startMs: number): boolean {
  return startMs >= (satellite[kind]?.notBeforeMs ?? Infinity) && startMs < horizonMs;
}

export function withWindow(windows: readonly Window[], added: Window): Window[] {
  return [...windows, added].sort((a, b) => a.startMs - b.startMs);
}

/**
 * Adds the windows of one kind that earn the most in all, beside those already `placed`.
 * `startsMs` are the candidates in ascending order, inside the horizon.
 */
export function addBestWindows(
  problem: Problem,
  satellite: SatelliteData,
  kind: WindowKind,
  placed: readonly Window[],
  startsMs: ArrayLike<number>,
  gainOf: (candidate: number) => number,
): Window[] {
  const { lengthMs, spacingMs, notBeforeMs } = satellite[kind]!;
  const apartMs = Math.max(lengthMs, spacingMs);
  const endOfEarlier = new Int32Array(startsMs.length);
  for (let candidate = 0, end = 0; candidate < startsMs.length; endOfEarlier[candidate++] = end)
    while (startsMs[end] <= startsMs[candidate] - apartMs) end++;
  const barredMs = placed.map((other) => barredStartsMs(satellite, kind, other));
  const bestBefore = new Float64Array(startsMs.length + 1);
  for (let candidate = 0; candidate < startsMs.length; candidate++) {
    const startMs = startsMs[candidate];
    let free = startMs >= notBeforeMs;
    for (let other = 0; free && other < barredMs.length; other++)
      free = startMs <= barredMs[other][0] || startMs >= barredMs[other][1];
    const total = free ? bestBefore[endOfEarlier[candidate]] + gainOf(candidate) : 0;
    bestBefore[candidate + 1] = Math.max(bestBefore[candidate], total);
  }
  let windows = [...placed];
  for (let end = startsMs.length; end > 0;) {
    if (bestBefore[end] === bestBefore[end - 1]) end--;
    else {
      windows = withWindow(windows, windowAt(problem, satellite, kind, startsMs[end - 1]));
      end = endOfEarlier[end - 1];
    }
  }
  return windows;
}
