import { EQUATORIAL_RADIUS_KM, RAD_PER_DEG, roundedPlace, type Place } from "../../../geometry/earth.ts";
import type { Position } from "../../../model/order.ts";
import type { Shape } from "../sources/table.ts";

export const KM_PER_DEG = EQUATORIAL_RADIUS_KM * RAD_PER_DEG;

/** In degrees. Longitudes run on across the antimeridian. */
export interface Box {
  west: number;
  east: number;
  south: number;
  north: number;
}

export const positionOf = ({ lonDeg, latDeg }: Place): Position => [lonDeg, latDeg];

export function boxOf(positions: Position[]): Box {
  const [firstLonDeg, firstLatDeg] = positions[0];
  const box = { west: firstLonDeg, east: firstLonDeg, south: firstLatDeg, north: firstLatDeg };
  for (const [rawLonDeg, latDeg] of positions) {
    const lonDeg = rawLonDeg - 360 * Math.round((rawLonDeg - firstLonDeg) / 360);
    [box.west, box.east] = [Math.min(box.west, lonDeg), Math.max(box.east, lonDeg)];
    [box.south, box.north] = [Math.min(box.south, latDeg), Math.max(box.north, latDeg)];
  }
  return box;
}

const cornersOf = ({ west, east, south, north }: Box): Position[] => [
  [west, south],
  [east, north],
];

export const jointBox = (a: Box, b: Box): Box => boxOf([...cornersOf(a), ...cornersOf(b)]);
export const middleOf = ({ west, east, south, north }: Box): Place =>
  roundedPlace((south + north) / 2, (west + east) / 2);

/** The longer of its sides. */
export function sideKmOf({ west, east, south, north }: Box): number {
  return KM_PER_DEG * Math.max(north - south, (east - west) * Math.cos(Math.max(0, south, -north) * RAD_PER_DEG));
}

/** Joins the boxes that fit one scene together. */
export function gathered(boxes: Box[], sideKm: number, most: number): Box[] {
  const groups: Box[] = [];
  for (const box of boxes) {
    const index = groups.findIndex((group) => sideKmOf(jointBox(group, box)) <= sideKm);
    if (index >= 0) groups[index] = jointBox(groups[index], box);
    else if (groups.push(box) > most) break;
  }
  return groups;
}

/** Exporters add a point to an outline to carry its label. These are the others. */
export function withoutLabels(points: Place[], outlines: Position[][]): Place[] {
  if (outlines.length === 0 || points.length === 0) return points;
  const box = boxOf(outlines.flat());
  const [width, height] = [box.east - box.west, box.north - box.south];
  return points.filter((point) => {
    const joint = jointBox(box, boxOf([positionOf(point)]));
    return joint.east - joint.west > width + 1e-3 || joint.north - joint.south > height + 1e-3;
  });
}

export const middleOfShape = ({ points, polygons, lines }: Shape): Place =>
  middleOf(boxOf([...points.map(positionOf), ...polygons.flat(2), ...lines.flat()]));
