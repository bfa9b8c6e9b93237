import { geoAzimuthalEqualArea, geoCentroid, geoDistance, geoEqualEarth, geoPath, type GeoProjection } from "d3-geo";
import { feature } from "topojson-client";
import coarseLand from "world-atlas/land-110m.json" with { type: "json" };
import fineLand from "world-atlas/land-50m.json" with { type: "json" };
import { densified } from "../../../geometry/orders/region.ts";
import { outlinesOf } from "../../../model/order.ts";
import { openRequestsOf, withOneVariant } from "../../../model/versions.ts";
import { footprintsOf, positionOf, type Position } from "../geography.ts";
import { markup, type Markup } from "../markup.ts";
import type { Release } from "../release.ts";
import { COLOURS, WIDTH, tenths } from "./figures.ts";

const HEIGHT = 440;
/** Places farther than this from their middle get the whole world. */
const WIDEST_REGION_RAD = 0.6;
/** A single target is shown with some 100 km around it. */
const LEAST_REGION_RAD = 0.015;
const MARGIN = 0.88;
const SPHERE = { type: "Sphere" } as const;

/** Nothing where the places are spread over the globe. */
function regionalProjection(places: Position[]): GeoProjection | undefined {
  const centre = geoCentroid({ type: "MultiPoint", coordinates: places });
  if (!places.every((place) => geoDistance(centre, place) <= WIDEST_REGION_RAD)) return undefined;
  const projection = geoAzimuthalEqualArea().rotate([-centre[0], -centre[1]]).scale(1).translate([0, 0]);
  const [[left, top], [right, bottom]] = geoPath(projection)
    .pointRadius(0)
    .bounds({ type: "MultiPoint", coordinates: places });
  const scale = MARGIN * Math.min(WIDTH / (right - left), HEIGHT / Math.max(bottom - top, 2 * LEAST_REGION_RAD));
  return projection
    .scale(scale)
    .translate([(WIDTH - scale * (left + right)) / 2, (HEIGHT - scale * (top + bottom)) / 2])
    .clipExtent([
      [0, 0],
      [WIDTH, HEIGHT],
    ]);
}

/** Absent where nothing has a place. */
export function mapFigure(release: Release): Markup | undefined {
  const { scenario, satellites } = release;
  const taken = new Set(satellites.flatMap(({ takes }) => takes.map((take) => take.request)));
  const points = withOneVariant(scenario, openRequestsOf(scenario), (request) => taken.has(request)).filter(
    ({ strip }) => !strip,
  );
  const positions = (places: Parameters<typeof positionOf>[0][]): Position[] =>
    places.map((place) => positionOf(place)).filter((position) => !!position);
  const targets = (isTaken: boolean): Position[] =>
    positions(points.filter((request) => taken.has(request) === isTaken).map(({ target }) => target));
  const outlines = (scenario.orders ?? []).flatMap(({ area }) => (area ? outlinesOf(area).map(densified) : []));
  const footprints = footprintsOf(release).map(({ corners }) => [...corners, corners[0]] as Position[]);
  const places = [...targets(true), ...targets(false), ...outlines.flat(), ...footprints.flat()];
  if (places.length === 0) return undefined;

  const regional = regionalProjection(places);
  const projection = regional ?? geoEqualEarth().fitSize([WIDTH, HEIGHT], SPHERE);
  const pathOf = geoPath(projection).digits(1);
  const topology = (regional ? fineLand : coarseLand) as unknown as Parameters<typeof feature>[0];
  const marks = (own: Position[], shape: string): string[] =>
    own.map((position) => `M${projection(position)!.map(tenths).join(" ")}${shape}`);
  const shapes = footprints.map((ring) => markup`<path d="${pathOf({ type: "Polygon", coordinates: [ring] })}"/>`);
  return markup`<figure><svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Map of targets and stations">
<path d="${pathOf(SPHERE)}" fill="#f7f9fc" stroke="${COLOURS.unavailable}"/>
<path d="${pathOf(feature(topology, topology.objects.land))}" fill="#dfe4eb"/>
<g fill="${COLOURS.taken}" fill-opacity="0.18" stroke="${COLOURS.taken}" stroke-width="0.6">${shapes}</g>
<path d="${pathOf({ type: "MultiLineString", coordinates: outlines })}" stroke="#1c2430" stroke-width="${regional ? 1.2 : 0.4}" fill="none"/>
<path d="${marks(targets(false), "m-1.5-1.5l3 3m0-3l-3 3")}" stroke="#6b7586" stroke-width="0.7" fill="none"/>
<path d="${marks(targets(true), "h0")}" stroke="${COLOURS.taken}" stroke-width="3.2" stroke-linecap="round"/>
<path d="${marks(positions(scenario.stations), "m0-6l5.5 10h-11z")}" fill="${COLOURS.sent}" stroke="#fff"/></svg>
<figcaption>Dots are targets taken, crosses are targets left out, and triangles are stations.
${footprints.length > 0 && "Blue shapes are footprints."} ${outlines.length > 0 && "Dark lines are the areas ordered."} Coastlines from Natural Earth.</figcaption></figure>`;
}
