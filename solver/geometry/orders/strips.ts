// Cuts shapes into the cells that strips along one heading have to cover.
//
//      heading ↑    ┌───┬───┐          Each cell is narrower than the swath. That is the overlap,
//               ┌───┤   │   ├───┐      and it lets a pass of a slightly different heading still
//               │   │   │   │   │      hold its cell whole.
//               └───┤   ├───┴───┘
//                   └───┘
import { Clipper, type Path64, type Point64 } from "clipper2-ts";
import { M_PER_KM, areaOf, within, type Shapes } from "./region.ts";

/** The least share of the swath that two neighbours have in common. */
export const OVERLAP = 1 / 8;
/** Shapes that one strip can hold with this much to spare need no overlap. */
const SPARE_OF_ONE = 0.05;

export interface StripSize {
  swathKm: number;
  shortestKm: number;
  longestKm: number;
}

export interface StripCell {
  /** Its part of the shapes, and the box around that. */
  piece: Shapes;
  corners: Path64;
  /** What its strip has to measure. */
  lengthKm: number;
}

type Range = [from: number, to: number];
type Axis = "x" | "y";

function turned(shapes: Shapes, byRad: number): Shapes {
  const [cos, sin] = [Math.cos(byRad), Math.sin(byRad)];
  return shapes.map((path) =>
    path.map(({ x, y }): Point64 => ({ x: Math.round(cos * x - sin * y), y: Math.round(sin * x + cos * y) })),
  );
}

function rangeOf(shapes: Shapes, axis: Axis): Range {
  const { left, right, top, bottom } = Clipper.getBoundsPaths(shapes);
  return axis === "x" ? [left, right] : [top, bottom];
}

const boxOf = ([left, right]: Range, [low, high]: Range): Path64 => [
  { x: left, y: high },
  { x: right, y: high },
  { x: right, y: low },
  { x: left, y: low },
];

/** Cuts across an axis into the fewest equal slices that fit `mostM` with `overlapM`. A gap wider than `gapM` is left out. */
function slices(shapes: Shapes, axis: Axis, mostM: number, overlapM: number, gapM: number): Shapes[] {
  const runs: Range[] = [];
  for (const [from, to] of shapes.map((path) => rangeOf([path], axis)).sort((a, b) => a[0] - b[0])) {
    const last = runs.at(-1);
    if (last && from - last[1] < gapM) last[1] = Math.max(last[1], to);
    else runs.push([from, to]);
  }
  const whole = rangeOf(shapes, axis === "x" ? "y" : "x");
  return runs.flatMap(([from, to]) => {
    const count = to - from <= mostM * (1 - SPARE_OF_ONE) ? 1 : Math.ceil((to - from) / (mostM - overlapM));
    if (count === 1 && runs.length === 1) return [shapes];
    const edge = (index: number): number => Math.round(from + ((to - from) * index) / count);
    return Array.from({ length: count }, (_, index) => {
      const range: Range = [edge(index), edge(index + 1)];
      return within(shapes, axis === "x" ? boxOf(range, whole) : boxOf(whole, range));
    }).filter((slice) => areaOf(slice) > 0);
  });
}

/** Bands along a heading, none wider than `widthKm`. `headingRad` is clockwise from the plane's north. */
export function bandsOf(shapes: Shapes, headingRad: number, widthKm: number): Shapes[] {
  const bands = slices(turned(shapes, headingRad), "x", widthKm * M_PER_KM, 0, Infinity);
  return bands.length === 1 ? [shapes] : bands.map((band) => turned(band, -headingRad));
}

export function cellsOf(
  shapes: Shapes,
  headingRad: number,
  { swathKm, shortestKm, longestKm }: StripSize,
): StripCell[] {
  const [swathM, longestM] = [swathKm * M_PER_KM, longestKm * M_PER_KM];
  const endOverlapM = OVERLAP * Math.min(swathM, longestM);
  return slices(turned(shapes, headingRad), "x", swathM, OVERLAP * swathM, swathM / 2)
    .flatMap((column) => slices(column, "y", longestM, endOverlapM, shortestKm * M_PER_KM))
    .map((piece) => {
      const [across, along] = [rangeOf(piece, "x"), rangeOf(piece, "y")];
      const lengthKm = Math.min(longestKm, Math.max(shortestKm, (along[1] - along[0] + endOverlapM) / M_PER_KM));
      return { piece: turned(piece, -headingRad), corners: turned([boxOf(across, along)], -headingRad)[0], lengthKm };
    });
}
