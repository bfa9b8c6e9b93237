import type { Span } from "../../../solver/model/time.ts";
import { lengthMs } from "../../../solver/rules/activities.ts";

const SHORTEST_RANGE_MS = 2000;
const LEAST_CONTEXT_MS = 4 * 60_000;

/** The nearest range of the same length, if it fits, inside `horizon`. */
export function keepInside(range: Span, horizon: Span): Span {
  const length = Math.min(Math.max(lengthMs(range), SHORTEST_RANGE_MS), lengthMs(horizon));
  const startMs = Math.max(horizon.startMs, Math.min(range.startMs, horizon.endMs - length));
  return { startMs, endMs: startMs + length };
}

export function shifted(range: Span, byMs: number): Span {
  return { startMs: range.startMs + byMs, endMs: range.endMs + byMs };
}

/** Multiplies the length by `factor`. The time at `anchor`, a share of the range, stays where it is. */
export function zoomed(range: Span, factor: number, anchor = 0.5): Span {
  const length = Math.max(lengthMs(range) * factor, SHORTEST_RANGE_MS);
  const startMs = range.startMs + anchor * (lengthMs(range) - length);
  return { startMs, endMs: startMs + length };
}

/** A range that shows `span` with what comes just before and after. */
export function around(span: Span): Span {
  return widen(span, Math.max(LEAST_CONTEXT_MS, 1.4 * lengthMs(span)));
}

/** The same range where it already holds `span`, or one as long with `span` in the middle. */
export function holding(range: Span, span: Span): Span {
  return span.startMs >= range.startMs && span.endMs <= range.endMs ? range : widen(span, lengthMs(range));
}

function widen({ startMs, endMs }: Span, toMs: number): Span {
  const middleMs = (startMs + endMs) / 2;
  return { startMs: middleMs - toMs / 2, endMs: middleMs + toMs / 2 };
}
