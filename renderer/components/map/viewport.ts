import type { Place } from "../../../solver/geometry/earth.ts";

const MOST_PX_PER_DEG = 2000;
const LEAST_FIT_DEG = 2;
const FIT_SHARE = 0.8;

/** An equirectangular view. It is linear, so the land is projected once and then only scaled. */
export interface Viewport {
  widthPx: number;
  heightPx: number;
  centre: Place;
  pxPerDeg: number;
}

const wrappedLon = (lonDeg: number): number => lonDeg - 360 * Math.round(lonDeg / 360);

/** The map repeats sideways, so a place is shown where it is nearest to the centre. */
export const xOf = (view: Viewport, lonDeg: number): number =>
  view.widthPx / 2 + wrappedLon(lonDeg - view.centre.lonDeg) * view.pxPerDeg;

export const yOf = (view: Viewport, latDeg: number): number =>
  view.heightPx / 2 - (latDeg - view.centre.latDeg) * view.pxPerDeg;

export function placeAt(view: Viewport, x: number, y: number): Place {
  return {
    latDeg: view.centre.latDeg - (y - view.heightPx / 2) / view.pxPerDeg,
    lonDeg: wrappedLon(view.centre.lonDeg + (x - view.widthPx / 2) / view.pxPerDeg),
  };
}

/** The scale at which the whole world just fits. */
export const worldScale = ({ widthPx, heightPx }: Viewport): number => Math.min(widthPx / 360, heightPx / 180);

export function constrained(view: Viewport): Viewport {
  const pxPerDeg = Math.min(MOST_PX_PER_DEG, Math.max(worldScale(view), view.pxPerDeg));
  const roomDeg = Math.max(0, 90 - view.heightPx / 2 / pxPerDeg);
  const latDeg = Math.min(roomDeg, Math.max(-roomDeg, view.centre.latDeg));
  return { ...view, pxPerDeg, centre: { latDeg, lonDeg: wrappedLon(view.centre.lonDeg) } };
}

export function panned(view: Viewport, byX: number, byY: number): Viewport {
  return constrained({ ...view, centre: placeAt(view, view.widthPx / 2 - byX, view.heightPx / 2 - byY) });
}

/** The place under (x, y) stays there. */
export function zoomed(view: Viewport, factor: number, x = view.widthPx / 2, y = view.heightPx / 2): Viewport {
  const { pxPerDeg } = constrained({ ...view, pxPerDeg: view.pxPerDeg * factor });
  return panned({ ...view, pxPerDeg, centre: placeAt(view, x, y) }, x - view.widthPx / 2, y - view.heightPx / 2);
}

/** The closest view that holds all the places, with a margin. A single one gets a few degrees around it. */
export function fitted(view: Viewport, places: readonly Place[]): Viewport {
  if (places.length === 0) return view;
  const rangeOf = (degrees: number[]): number[] =>
    degrees.reduce(([low, high], own) => [Math.min(low, own), Math.max(high, own)], [Infinity, -Infinity]);
  const [south, north] = rangeOf(places.map(({ latDeg }) => latDeg));
  const [west, east] = rangeOf(places.map(({ lonDeg }) => wrappedLon(lonDeg - places[0].lonDeg)));
  if (east - west > 180) return constrained({ ...view, centre: { latDeg: 0, lonDeg: 0 }, pxPerDeg: 0 });
  const pxPerDeg =
    FIT_SHARE *
    Math.min(
      view.widthPx / Math.max(east - west, LEAST_FIT_DEG),
      view.heightPx / Math.max(north - south, LEAST_FIT_DEG),
    );
  return constrained({
    ...view,
    pxPerDeg,
    centre: { latDeg: (south + north) / 2, lonDeg: places[0].lonDeg + (west + east) / 2 },
  });
}
