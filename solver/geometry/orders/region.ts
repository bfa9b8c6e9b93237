import { Clipper, EndType, FillRule, JoinType, type Path64, type Paths64, type Point64 } from "clipper2-ts";
import { geoAzimuthalEqualArea, geoCentroid, geoDistance, type GeoProjection } from "d3-geo";
import { InputError } from "../../model/errors.ts";
import { outlinesOf, type Area, type Position } from "../../model/order.ts";
import { formatNumber } from "../../model/text/format.ts";
import { MEAN_RADIUS_KM, roundedPlace, type Place } from "../earth.ts";

/** Beyond this, a straight strip on the plane strays too far from one on the globe. */
const MOST_REACH_KM = 2000;
/** An area is complete once no more than this share of it is left. */
export const NEGLIGIBLE_SHARE = 0.005;
export const M_PER_KM = 1000;
/** A line counts as a ribbon of twice this width, so that its shares go by length. */
const RIBBON_M = 25;
/** GeoJSON's edges are straight in degrees, and so curved on the plane. */
const LONGEST_EDGE_DEG = 0.25;

/** Shapes on a region's plane, in whole metres, with x east and y north at its centre. */
export type Shapes = Paths64;

export const areaOf = (shapes: Shapes): number => Math.abs(Clipper.areaPaths(shapes));
export const within = (shapes: Shapes, frame: Path64): Shapes => Clipper.intersect(shapes, [frame], FillRule.NonZero);

/** Each edge takes the short way, so a ring may cross the antimeridian. */
export function densified(line: Position[]): [number, number][] {
  return line.flatMap(([lonDeg, latDeg], index): [number, number][] => {
    const [toLonDeg, toLatDeg] = line[index + 1] ?? line[index];
    const eastDeg = toLonDeg - lonDeg - 360 * Math.round((toLonDeg - lonDeg) / 360);
    const steps = Math.max(1, Math.ceil(Math.hypot(eastDeg, toLatDeg - latDeg) / LONGEST_EDGE_DEG));
    return Array.from({ length: steps }, (_, step) => [
      lonDeg + (eastDeg * step) / steps,
      latDeg + ((toLatDeg - latDeg) * step) / steps,
    ]);
  });
}

/** The work of filling an outline grows with the crossings in it. */
const MOST_CROSSINGS = 2000;

function checkUntangled(outlines: Position[][]): void {
  const [[firstLonDeg]] = outlines[0];
  const points = outlines.map((line) =>
    line.map(([lonDeg, latDeg]) => [((lonDeg - firstLonDeg + 540) % 360) - 180, latDeg]),
  );
  const edges = points
    .flatMap((line) => line.slice(1).map((to, at) => (line[at][0] <= to[0] ? [line[at], to] : [to, line[at]])))
    .sort((a, b) => a[0][0] - b[0][0]);
  const turn = ([from, to]: Position[], [x, y]: Position): number =>
    (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]);
  const straddles = (edge: Position[], other: Position[]): boolean => turn(edge, other[0]) * turn(edge, other[1]) < 0;
  let crossings = 0;
  edges.forEach((edge, at) => {
    for (let later = at + 1; later < edges.length && edges[later][0][0] < edge[1][0]; later++)
      if (straddles(edge, edges[later]) && straddles(edges[later], edge) && ++crossings > MOST_CROSSINGS)
        throw new InputError(
          `the outline crosses itself more than ${formatNumber(MOST_CROSSINGS)} times: check the order of its points`,
        );
  });
}

/** An order's area on an equal-area plane of its own. */
export class Region {
  readonly shapes: Shapes;
  /** From its centre to its farthest point. */
  readonly reachKm: number;
  private readonly projection: GeoProjection;

  constructor(area: Area) {
    const outlines = outlinesOf(area);
    const centre = geoCentroid({ type: "MultiLineString", coordinates: outlines });
    this.reachKm =
      MEAN_RADIUS_KM *
      outlines.flat().reduce((most, [lonDeg, latDeg]) => Math.max(most, geoDistance(centre, [lonDeg, latDeg])), 0);
    if (!(this.reachKm <= MOST_REACH_KM))
      throw new InputError(
        `the area reaches ${formatNumber(this.reachKm, 0)} km from its centre, and the limit is ${formatNumber(MOST_REACH_KM)} km: divide it`,
      );
    this.projection = geoAzimuthalEqualArea()
      .rotate([-centre[0], -centre[1]])
      .scale(MEAN_RADIUS_KM * M_PER_KM)
      .translate([0, 0])
      .reflectY(true);

    checkUntangled(area.type.endsWith("Polygon") ? outlines.map((ring) => [...ring, ring[0]]) : outlines);
    const filled = (rings: Position[][]): Shapes =>
      Clipper.union(
        rings.map((ring) => this.pathOf(densified([...ring, ring[0]]))),
        FillRule.EvenOdd,
      );
    if (area.type === "Polygon") this.shapes = filled(area.coordinates);
    else if (area.type === "MultiPolygon")
      this.shapes = Clipper.union(area.coordinates.flatMap(filled), FillRule.NonZero);
    else
      this.shapes = Clipper.inflatePaths(
        outlines.map((line) => this.pathOf(densified(line))),
        RIBBON_M,
        JoinType.Bevel,
        EndType.Square,
      );
    if (areaOf(this.shapes) === 0) throw new InputError("the area encloses nothing");
  }

  pathOf(positions: Position[]): Path64 {
    return positions.map(([lonDeg, latDeg]) => {
      const [x, y] = this.projection([lonDeg, latDeg])!;
      return { x: Math.round(x), y: Math.round(y) };
    });
  }

  placeOf({ x, y }: Point64): Place {
    const [lonDeg, latDeg] = this.projection.invert!([x, y])!;
    return roundedPlace(latDeg, lonDeg);
  }

  /** What the union of some footprints leaves of it. */
  without(footprints: Position[][]): Shapes {
    return footprints.length > 0
      ? Clipper.difference(
          this.shapes,
          footprints.map((corners) => this.pathOf(corners)),
          FillRule.NonZero,
        )
      : this.shapes;
  }

  shareOf(shapes: Shapes): number {
    return areaOf(shapes) / areaOf(this.shapes);
  }
}

export function centreOf(shapes: Shapes): Point64 {
  const { left, right, top, bottom } = Clipper.getBoundsPaths(shapes);
  return { x: (left + right) / 2, y: (top + bottom) / 2 };
}

/** The share of some shapes that lies inside a clockwise, convex frame. */
export function shareInside(shapes: Shapes, frame: Path64): number {
  const isInside = ({ x, y }: Point64): boolean =>
    frame.every((from, index) => {
      const to = frame[(index + 1) % frame.length];
      return (to.x - from.x) * (y - from.y) <= (to.y - from.y) * (x - from.x);
    });
  return shapes.every((path) => path.every(isInside)) ? 1 : areaOf(within(shapes, frame)) / areaOf(shapes);
}
