import { tickLabel, ticksOf } from "../../../operations/analysis/time-ticks.ts";
import { spanOf, type Span } from "../../../model/time.ts";
import { markup, type Markup } from "../markup.ts";
import type { Release } from "../release.ts";

export const WIDTH = 920;
const LABEL_WIDTH = 110;
const LABEL_CHARACTERS = 16;
const AXIS_HEIGHT = 20;
export const COLOURS = { taken: "#2563b8", sent: "#c96a10", peak: "#fbeab8", unavailable: "#c5cbd5", line: "#e3e7ed" };

export const tenths = (pixels: number): number => Math.round(pixels * 10) / 10;

/** A lane per satellite: acquisitions above, downlinks below. */
export function timelineFigure({ scenario, satellites }: Release): Markup {
  const horizon = spanOf(scenario.horizon);
  const laneHeight = satellites.length > 12 ? 18 : 36;
  const height = AXIS_HEIGHT + laneHeight * satellites.length;
  const xOf = (atMs: number): number => {
    const share = (atMs - horizon.startMs) / (horizon.endMs - horizon.startMs);
    return tenths(LABEL_WIDTH + Math.min(1, Math.max(0, share)) * (WIDTH - LABEL_WIDTH));
  };
  const grid = ticksOf(horizon, WIDTH - LABEL_WIDTH).map(
    (atMs) =>
      markup`<path d="M${xOf(atMs)} 2V${height}" stroke="${COLOURS.line}"/><text x="${xOf(atMs) + 4}" y="12">${tickLabel(atMs)}</text>`,
  );
  const lanes = satellites.map(({ satellite, takes, sends, windows }, index) => {
    const top = AXIS_HEIGHT + index * laneHeight;
    const bars = (spans: Span[], fromShare: number, toShare: number, colour: string): Markup => {
      const [y, barHeight] = [top + fromShare * laneHeight, (toShare - fromShare) * laneHeight].map(tenths);
      const outlines = spans.map(({ startMs, endMs }) => {
        const width = Math.max(0.6, tenths(xOf(endMs) - xOf(startMs)));
        return `M${xOf(startMs)} ${y}h${width}v${barHeight}h-${width}z`;
      });
      return markup`<path fill="${colour}" d="${outlines}"/>`;
    };
    const { id, unavailable = [] } = satellite;
    const label = id.length > LABEL_CHARACTERS ? `…${id.slice(1 - LABEL_CHARACTERS)}` : id;
    return markup`<path d="M0 ${top}H${WIDTH}" stroke="${COLOURS.line}"/><text y="${top + laneHeight / 2 + 4}">${label}</text>
${bars(windows, 0.04, 0.96, COLOURS.peak)}${bars(unavailable.map(spanOf), 0.04, 0.96, COLOURS.unavailable)}
${bars(takes, 0.14, 0.58, COLOURS.taken)}${bars(sends, 0.66, 0.86, COLOURS.sent)}`;
  });
  return markup`<figure><svg viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="Timeline">${grid}${lanes}</svg>
<figcaption>Tall blue bars are acquisitions, and the short orange bars below them are downlinks.
Yellow bands are peak windows. Grey bands are unavailable periods.</figcaption></figure>`;
}
