import { geoEqualEarth, geoPath } from "d3-geo";
import { feature } from "topojson-client";
import world from "world-atlas/land-110m.json" with { type: "json" };
import { tickLabel, ticksOf } from "../../../operations/analysis/time-ticks.ts";
import { spanOf, type Span } from "../../../model/time.ts";
import { openRequestsOf } from "../../../model/versions.ts";
import { positionOf } from "../geography.ts";
import { markup, type Markup } from "../markup.ts";
import type { Release } from "../release.ts";

const WIDTH = 920;
const LABEL_WIDTH = 110;
const LABEL_CHARACTERS = 16;
const AXIS_HEIGHT = 20;
const MAP_HEIGHT = 440;
const COLOURS = { taken: "#2563b8", sent: "#c96a10", peak: "#fbeab8", unavailable: "#c5cbd5", line: "#e3e7ed" };

const tenths = (pixels: number): number => Math.round(pixels * 10) / 10;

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

/** Absent where no request has a target. */
export function mapFigure({ scenario, satellites }: Release): Markup | undefined {
  if (!scenario.requests.some((request) => request.target)) return undefined;
  const projection = geoEqualEarth().fitSize([WIDTH, MAP_HEIGHT], { type: "Sphere" });
  const outline = geoPath(projection).digits(1);
  const topology = world as unknown as Parameters<typeof feature>[0];
  const marks = (places: Parameters<typeof positionOf>[0][], shape: string): string[] =>
    places.flatMap((place) => {
      const position = positionOf(place);
      return position ? `M${projection(position)!.map(tenths).join(" ")}${shape}` : [];
    });
  const taken = new Set(satellites.flatMap(({ takes }) => takes.map((take) => take.request)));
  const targets = (isTaken: boolean): Parameters<typeof positionOf>[0][] =>
    openRequestsOf(scenario)
      .filter((request) => taken.has(request) === isTaken)
      .map((request) => request.target);

  return markup`<figure><svg viewBox="0 0 ${WIDTH} ${MAP_HEIGHT}" role="img" aria-label="Map of targets and stations">
<path d="${outline({ type: "Sphere" })}" fill="#f7f9fc" stroke="${COLOURS.unavailable}"/>
<path d="${outline(feature(topology, topology.objects.land))}" fill="#dfe4eb"/>
<path d="${marks(targets(false), "m-1.5-1.5l3 3m0-3l-3 3")}" stroke="#6b7586" stroke-width="0.7" fill="none"/>
<path d="${marks(targets(true), "h0")}" stroke="${COLOURS.taken}" stroke-width="3.2" stroke-linecap="round"/>
<path d="${marks(scenario.stations, "m0-6l5.5 10h-11z")}" fill="${COLOURS.sent}" stroke="#fff"/></svg>
<figcaption>Dots are targets taken, crosses are targets left out, and triangles are stations.
Coastlines from Natural Earth.</figcaption></figure>`;
}
