import { MS_PER_DAY, type Span } from "../../model/time.ts";
import { lengthMs } from "../../rules/activities.ts";
import { formatClock, formatDate, type TimeStyle } from "../../model/text/format.ts";

const LEAST_TICK_SPACING_PX = 76;
const STEPS_MS = [
  ...[1, 2, 5, 10, 15, 30].map((seconds) => seconds * 1000),
  ...[1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720].map((minutes) => minutes * 60_000),
  ...[1, 2, 5, 10, 30].map((days) => days * MS_PER_DAY),
];

/** Round UTC times across `range`, far enough apart to be labelled. */
export function ticksOf(range: Span, widthPx: number): number[] {
  const leastStepMs = (lengthMs(range) * LEAST_TICK_SPACING_PX) / widthPx;
  const stepMs = STEPS_MS.find((step) => step >= leastStepMs) ?? STEPS_MS.at(-1)!;
  const ticks: number[] = [];
  for (let atMs = Math.ceil(range.startMs / stepMs) * stepMs; atMs < range.endMs; atMs += stepMs) ticks.push(atMs);
  return ticks;
}

/** Midnight shows the date, and other ticks the time of day. */
export function tickLabel(atMs: number, style?: TimeStyle): string {
  if (atMs % MS_PER_DAY === 0) return formatDate(atMs, style);
  return formatClock(atMs, atMs % 60_000 === 0 ? "minute" : "second");
}
