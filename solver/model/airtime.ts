import { firstAtLeast } from "./collections.ts";
import type { Span } from "./time.ts";

/** The union of spans, as disjoint spans in time order. */
export function mergeSpans(spans: readonly Span[]): Span[] {
  const merged: Span[] = [];
  for (const { startMs, endMs } of [...spans].sort((a, b) => a.startMs - b.startMs)) {
    const last = merged.at(-1);
    if (last && startMs <= last.endMs) last.endMs = Math.max(last.endMs, endMs);
    else merged.push({ startMs, endMs });
  }
  return merged;
}

/** What is left of `span` outside `holes`, which are disjoint and in time order. */
export function subtractSpans(span: Span, holes: readonly Span[]): Span[] {
  const pieces: Span[] = [];
  let startMs = span.startMs;
  for (const hole of holes) {
    if (hole.startMs >= span.endMs) break;
    if (hole.startMs > startMs) pieces.push({ startMs, endMs: hole.startMs });
    startMs = Math.max(startMs, hole.endMs);
  }
  if (startMs < span.endMs) pieces.push({ startMs, endMs: span.endMs });
  return pieces;
}

/** Measures the time that a set of spans covers. Overlaps count once, as a satellite has one antenna. */
export class Airtime {
  private readonly spans: Span[];
  private readonly endsMs: Float64Array;
  private readonly coveredMs: Float64Array;

  constructor(spans: readonly Span[]) {
    this.spans = mergeSpans(spans);
    this.endsMs = Float64Array.from(this.spans, (span) => span.endMs);
    this.coveredMs = new Float64Array(this.spans.length + 1);
    this.spans.forEach(
      (span, index) => (this.coveredMs[index + 1] = this.coveredMs[index] + span.endMs - span.startMs),
    );
  }

  beforeMs(timeMs: number): number {
    const index = firstAtLeast(this.endsMs, timeMs);
    return this.coveredMs[index] + (index < this.spans.length ? Math.max(0, timeMs - this.spans[index].startMs) : 0);
  }

  betweenMs(fromMs: number, toMs: number): number {
    return Math.max(0, this.beforeMs(toMs) - this.beforeMs(fromMs));
  }
}
