import type { Place } from "../../../solver/geometry/earth.ts";
import { densified } from "../../../solver/geometry/orders/region.ts";
import { outlinesOf, type Order } from "../../../solver/model/order.ts";
import type { Request, Station } from "../../../solver/model/scenario.ts";

export interface MapPoint extends Place {
  id: string;
  /** Shown on hover, in place of the id. */
  label?: string;
}

export type Shape = "dot" | "ring" | "square" | "diamond" | "triangle" | "cross";

/** Later layers are drawn on top. */
export interface PointLayer {
  id: string;
  /** The entry in the legend, where a click hides the layer. */
  label: string;
  shape: Shape;
  /** The name of a design token, such as `--accent`. */
  color: string;
  radiusPx?: number;
  /** Writes each point's name beside it. */
  named?: boolean;
  points: readonly MapPoint[];
}

export interface MapTrack {
  /** The name of a design token. */
  color: string;
  /** Longitude first, as in GeoJSON. A track may cross the antimeridian. */
  coordinates: [lonDeg: number, latDeg: number][];
}

/** Outlines in one colour. Those that are `filled` run clockwise, as footprints do. */
export interface MapShapes {
  color: string;
  outlines: number[][][];
  filled?: boolean;
}

export function orderShapes(orders: readonly Order[], color = "--text"): MapShapes {
  return { color, outlines: orders.flatMap(({ area }) => (area ? outlinesOf(area).map(densified) : [])) };
}

export const placesIn = (shapes: readonly MapShapes[]): Place[] =>
  shapes.flatMap(({ outlines }) => outlines.flat().map(([lonDeg, latDeg]) => ({ latDeg, lonDeg })));

export function stationLayer(points: readonly MapPoint[]): PointLayer {
  return {
    id: "stations",
    label: "Stations",
    shape: "triangle",
    color: "--series-3",
    radiusPx: 5,
    named: true,
    points,
  };
}

export function pointsOf(rows: (Request | Order | Station)[]): MapPoint[] {
  const points: MapPoint[] = [];
  for (const row of rows) {
    const { id, name, target } = row as Request;
    const { latDeg, lonDeg } = target ?? (row as Station);
    if (latDeg !== undefined && lonDeg !== undefined)
      points.push({ id, label: name && `${id} ${name}`, latDeg, lonDeg });
  }
  return points;
}
