import { Clipper } from "clipper2-ts";
import { siteAt, type Site } from "../earth.ts";
import { areaOf, M_PER_KM, type Region, type Shapes } from "./region.ts";
// Stands a set of points in for an area. Each is one cell of its region, and all are worth the same.

/** A swath is this many cells wide, within the limits on their number. */
const CELLS_PER_SWATH = 6;
const [LEAST_CELLS, MOST_CELLS] = [600, 12_000];
/** Columns lie this much closer than the points in one. Most strips run north and south, and a gap between two must show. */
const THINNING = 9;
const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

export interface AreaCells {
  /** Column by column, so that a strip covers runs of them. */
  sites: Site[];
  /** No part of the area is much further than this from a cell. */
  spacingKm: number;
}

export function cellsIn(region: Region, shapes: Shapes, swathKm: number): AreaCells {
  const areaM2 = areaOf(shapes);
  const count = Math.min(MOST_CELLS, Math.max(LEAST_CELLS, areaM2 / ((swathKm * M_PER_KM) / CELLS_PER_SWATH) ** 2));
  const columnM = Math.sqrt(areaM2 / count / THINNING);
  const rowM = THINNING * columnM;

  // Half a column off the whole metres, so that no column runs through a corner.
  const xOf = (column: number): number => (column + 0.5) * columnM + 0.25;
  const crossings = new Map<number, number[]>();
  for (const path of shapes)
    path.forEach((from, index) => {
      const to = path[(index + 1) % path.length];
      const [west, east] = [Math.min(from.x, to.x), Math.max(from.x, to.x)];
      for (let column = Math.floor(west / columnM) - 1; xOf(column) < east; column++) {
        if (xOf(column) < west) continue;
        if (!crossings.has(column)) crossings.set(column, []);
        crossings.get(column)!.push(from.y + ((to.y - from.y) * (xOf(column) - from.x)) / (to.x - from.x));
      }
    });

  const sites: Site[] = [];
  for (const [column, ys] of [...crossings].sort((a, b) => a[0] - b[0])) {
    const shiftM = column * GOLDEN_SHARE * rowM;
    ys.sort((a, b) => a - b);
    for (let at = 0; at < ys.length; at += 2)
      for (let y = shiftM + rowM * Math.ceil((ys[at] - shiftM) / rowM); y < ys[at + 1]; y += rowM)
        sites.push(siteAt(region.placeOf({ x: xOf(column), y })));
  }
  if (sites.length === 0) sites.push(siteAt(region.placeOf(shapes[0][0])));
  const { left, right, top, bottom } = Clipper.getBoundsPaths(shapes);
  return { sites, spacingKm: Math.max(rowM / 2, Math.hypot(right - left, bottom - top) / sites.length) / M_PER_KM };
}
