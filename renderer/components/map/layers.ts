import type { Place } from "../../../solver/geometry/earth.ts";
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

export function pointsOf(rows: (Request | Station)[]): MapPoint[] {
  const points: MapPoint[] = [];
  for (const row of rows) {
    const { id, name, target } = row as Request;
    const { latDeg, lonDeg } = target ?? (row as Station);
    if (latDeg !== undefined && lonDeg !== undefined)
      points.push({ id, label: name && `${id} ${name}`, latDeg, lonDeg });
  }
  return points;
}
