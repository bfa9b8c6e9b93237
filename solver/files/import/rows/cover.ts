import { RAD_PER_DEG, roundedPlace, type Place } from "../../../geometry/earth.ts";
import { InputError } from "../../../model/errors.ts";
import type { Mode } from "../../../model/scenario.ts";
import type { Polygon, Shape } from "../sources/table.ts";
import {
  KM_PER_DEG,
  boxOf,
  gathered,
  jointBox,
  middleOf,
  positionOf,
  sideKmOf,
  withoutLabels,
  type Box,
} from "./boxes.ts";

/** A split request is taken whole or not at all, so one of more scenes would hardly ever be. */
const MOST_SCENES = 100;
const HIGHEST_LAT_DEG = 85;
const SPOTLIGHT_KM = 10;
const WIDEFIELD_KM = 40;
const GROUND_SPEED_KM_PER_S = 6.7;

type LongitudeRange = [west: number, east: number];

/** A widefield scene is taken to be as wide as it is long. */
export function sceneSideKm({ class: modeClass, durationS }: Mode): number {
  if (modeClass === "spotlight") return SPOTLIGHT_KM;
  return durationS ? Math.max(1, Math.floor(durationS * GROUND_SPEED_KM_PER_S)) : WIDEFIELD_KM;
}

function tooManyScenes(sideKm: number): InputError {
  return new InputError(
    `the area needs more than ${MOST_SCENES} scenes of ${sideKm} km: import it as an order, which is covered by strips`,
  );
}

/** A closed ring whose longitudes run on across the antimeridian. */
function unwrapped(ring: number[][], nearLonDeg: number): number[][] {
  let previous = nearLonDeg;
  const points = [...ring, ring[0]].map(([lonDeg, latDeg]) => {
    previous = lonDeg - 360 * Math.round((lonDeg - previous) / 360);
    return [previous, latDeg];
  });
  if (points.some(([, latDeg]) => Math.abs(latDeg) > HIGHEST_LAT_DEG) || Math.abs(previous - points[0][0]) > 180)
    throw new InputError(
      `the polygon goes round the globe or beyond ${HIGHEST_LAT_DEG}° of latitude: give points instead`,
    );
  return points;
}

/** The longitudes at which a polygon meets a band of latitude: under its edges, or inside it at the band's middle. */
function stretchesIn(rings: Polygon, south: number, north: number): LongitudeRange[] {
  const middle = (south + north) / 2;
  const stretches: LongitudeRange[] = [];
  const crossings: number[] = [];
  for (const ring of rings)
    for (let index = 1; index < ring.length; index++) {
      const [[x0, y0], [x1, y1]] = [ring[index - 1], ring[index]];
      if (Math.max(y0, y1) < south || Math.min(y0, y1) > north) continue;
      const lonAt = (lat: number): number => x0 + ((x1 - x0) * (lat - y0)) / (y1 - y0);
      const ends = y0 === y1 ? [x0, x1] : [y0, y1].map((lat) => lonAt(Math.min(north, Math.max(south, lat))));
      stretches.push([Math.min(...ends), Math.max(...ends)]);
      if (y0 > middle !== y1 > middle) crossings.push(lonAt(middle));
    }
  crossings.sort((a, b) => a - b);
  for (let index = 1; index < crossings.length; index += 2) stretches.push([crossings[index - 1], crossings[index]]);
  return stretches.sort((a, b) => a[0] - b[0]);
}

/** Joins stretches wherever a scene would reach from one into the next. */
function joined(stretches: LongitudeRange[], widthDeg: number): LongitudeRange[] {
  const runs: LongitudeRange[] = [];
  for (const [west, east] of stretches) {
    const last = runs.at(-1);
    if (last && west - last[1] < widthDeg / 2) last[1] = Math.max(last[1], east);
    else runs.push([west, east]);
  }
  return runs;
}

/** The centres of north-aligned square scenes that together hold every point of the polygon. */
export function coverPolygon(polygon: Polygon, sideKm: number): Place[] {
  const rings = polygon.map((ring) => unwrapped(ring, polygon[0][0][0]));
  const latitudes = rings
    .flat()
    .map(([, latDeg]) => latDeg)
    .sort((a, b) => a - b);
  const [bottom, top] = [latitudes[0], latitudes.at(-1)!];
  const bands = Math.max(1, Math.ceil(((top - bottom) * KM_PER_DEG) / sideKm));
  if (bands > MOST_SCENES) throw tooManyScenes(sideKm);
  const scenes: Place[] = [];
  for (let band = 0; band < bands; band++) {
    const [south, north] = [band, band + 1].map((edge) => bottom + ((top - bottom) * edge) / bands);
    const nearestToEquator = Math.max(0, south, -north);
    const widthDeg = sideKm / KM_PER_DEG / Math.cos(nearestToEquator * RAD_PER_DEG);
    for (const [west, east] of joined(stretchesIn(rings, south, north), widthDeg)) {
      const count = Math.max(1, Math.ceil((east - west) / widthDeg));
      if (scenes.length + count > MOST_SCENES) throw tooManyScenes(sideKm);
      for (let scene = 0; scene < count; scene++)
        scenes.push(roundedPlace((south + north) / 2, west + ((east - west) * (scene + 0.5)) / count));
    }
  }
  return scenes;
}

/** The scenes for all the parts of a feature. Parts that lie close together share one. */
export function coverShape({ points, polygons }: Pick<Shape, "points" | "polygons">, sideKm: number): Place[] {
  const places = withoutLabels(
    points,
    polygons.map(([outline]) => outline),
  );
  const isAlone = polygons.length === 1 && places.length === 0;
  const needsOwnCover = (polygon: Polygon): boolean => isAlone || sideKmOf(boxOf(polygon.flat())) > sideKm;
  const covers: Place[] = [];
  for (const polygon of polygons.filter(needsOwnCover))
    if (covers.push(...coverPolygon(polygon, sideKm)) > MOST_SCENES) throw tooManyScenes(sideKm);
  const small = polygons.filter((polygon) => !needsOwnCover(polygon));
  const isCovered = (box: Box): boolean =>
    covers.some((centre) => sideKmOf(jointBox(box, boxOf([positionOf(centre)]))) <= sideKm / 2);
  const boxes = [...places.map((place) => [positionOf(place)]), ...small.map(([outline]) => outline)].map(boxOf);
  const own = gathered(
    boxes.filter((box) => !isCovered(box)),
    sideKm,
    MOST_SCENES,
  ).map((box) => (sideKmOf(box) > 0 ? middleOf(box) : { latDeg: box.south, lonDeg: box.west }));
  if (own.length + covers.length > MOST_SCENES) throw tooManyScenes(sideKm);
  return [...own, ...covers];
}
