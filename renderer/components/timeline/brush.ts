import { firstAtLeast } from "../../../solver/model/collections.ts";
import type { Span } from "../../../solver/model/time.ts";
import { lengthMs } from "../../../solver/rules/activities.ts";

const LEAST_BAR_PX = 2;
/** Canvases draw badly far outside themselves, so bars are cut this far out. */
const OVERHANG_PX = 8;

/** `reachesMs` is the latest end so far, which ascends even where spans overlap. */
type Edges = Record<"startsMs" | "endsMs" | "reachesMs", Float64Array>;
const edgesOfSpans = new WeakMap<Span[], Edges>();

/** Every frame reads thousands of times, and typed arrays are far quicker to read than objects of many shapes. */
function edgesOf(spans: Span[]): Edges {
  if (!edgesOfSpans.has(spans)) {
    const endsMs = Float64Array.from(spans, (span) => span.endMs);
    let reachMs = -Infinity;
    const reachesMs = endsMs.map((endMs) => (reachMs = Math.max(reachMs, endMs)));
    edgesOfSpans.set(spans, { startsMs: Float64Array.from(spans, (span) => span.startMs), endsMs, reachesMs });
  }
  return edgesOfSpans.get(spans)!;
}

/** Draws spans of time on a canvas that shows `range` across `widthPx`. */
export class Brush {
  readonly context: CanvasRenderingContext2D;
  readonly range: Span;
  readonly widthPx: number;
  readonly #pxPerMs: number;

  constructor(context: CanvasRenderingContext2D, range: Span, widthPx: number) {
    this.context = context;
    this.range = range;
    this.widthPx = widthPx;
    this.#pxPerMs = widthPx / lengthMs(range);
  }

  x(atMs: number): number {
    return Math.round(
      Math.max(-OVERHANG_PX, Math.min((atMs - this.range.startMs) * this.#pxPerMs, this.widthPx + OVERHANG_PX)),
    );
  }

  /** Visits each span in view with its left edge and width. `spans` are in order of start, and never change. */
  each<Drawn extends Span>(spans: Drawn[], draw: (x: number, widthPx: number, span: Drawn) => void): void {
    const { startsMs, endsMs, reachesMs } = edgesOf(spans);
    const { startMs, endMs } = this.range;
    for (let index = firstAtLeast(reachesMs, startMs); index < spans.length && startsMs[index] < endMs; index++) {
      if (endsMs[index] <= startMs) continue;
      const x = this.x(startsMs[index]);
      draw(x, Math.max(LEAST_BAR_PX, this.x(endsMs[index]) - x), spans[index]);
    }
  }

  /** Fills a bar for each span. Bars that touch become one, so the cost follows the width and not the plan's size. */
  bars(spans: Span[], y: number, heightPx: number, fill: string | CanvasPattern): void {
    const { context } = this;
    let [left, right] = [0, -Infinity];
    const flush = (): void => void (right > left && context.fillRect(left, y, right - left, heightPx));
    context.fillStyle = fill;
    this.each(spans, (x, widthPx) => {
      if (x > right) {
        flush();
        left = x;
      }
      right = Math.max(right, x + widthPx);
    });
    flush();
  }

  outline(span: Span, y: number, heightPx: number, colour: string, dashed = false): void {
    const { context } = this;
    context.strokeStyle = colour;
    context.lineWidth = 2;
    context.setLineDash(dashed ? [3, 2] : []);
    this.each([span], (x, widthPx) => context.strokeRect(x - 2, y - 2, widthPx + 4, heightPx + 4));
    context.setLineDash([]);
  }

  /** Writes in each bar the first of its names that it has room for. */
  labels<Named extends Span>(
    spans: Named[],
    middleY: number,
    colour: string,
    namesOf: (span: Named) => string[],
  ): void {
    const { context } = this;
    context.fillStyle = colour;
    this.each(spans, (x, widthPx, span) => {
      if (widthPx < 24) return;
      const left = Math.max(0, x) + 4;
      const name = namesOf(span).find((text) => left + context.measureText(text).width < x + widthPx - 2);
      if (name) context.fillText(name, left, middleY);
    });
  }
}
