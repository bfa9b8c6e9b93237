import type { Feature, Geometry } from "geojson";
import { footprintsOf, groundTracks, positionOf, type Position } from "./geography.ts";
import type { Release } from "./release.ts";
import { acquisitionRows } from "./rows.ts";
import { acquisitionFields } from "./tables.ts";

const pointAt = (coordinates: Position | undefined): Geometry | null =>
  coordinates ? { type: "Point", coordinates } : null;

export function geojsonText(release: Release): string {
  const { scenario, satellites, status } = release;
  const feature = (kind: string, geometry: Geometry | null, properties: object): Feature<Geometry | null> => ({
    type: "Feature",
    geometry,
    properties: { kind, status, ...properties },
  });
  const features = [
    ...acquisitionRows(satellites).map((row) =>
      feature("acquisition", pointAt(positionOf(row.request.target)), acquisitionFields(row)),
    ),
    ...footprintsOf(release).map(({ take: { request, opportunity }, rings }) => {
      const polygon: Geometry =
        rings.length === 1
          ? { type: "Polygon", coordinates: rings }
          : { type: "MultiPolygon", coordinates: rings.map((ring) => [ring]) };
      const { satellite, start, side, pass } = opportunity;
      return feature("footprint", polygon, {
        request: request.id,
        order: request.order,
        name: request.name,
        mode: request.mode,
        satellite,
        start,
        side,
        pass,
      });
    }),
    ...scenario.stations.map((station) => feature("station", pointAt(positionOf(station)), { name: station.id })),
    ...groundTracks(scenario).map(({ satellite, lines }) =>
      feature("track", { type: "MultiLineString", coordinates: lines }, { name: satellite }),
    ),
  ];
  const { name, credit } = scenario;
  return `${JSON.stringify({ type: "FeatureCollection", name, status, credit, features })}\n`;
}
