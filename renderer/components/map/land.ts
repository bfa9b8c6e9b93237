import { geoEquirectangular, geoPath, type GeoPermissibleObjects } from "d3-geo";
import { feature, mesh } from "topojson-client";
import coarseAtlas from "world-atlas/countries-110m.json?raw";

type Topology = Parameters<typeof mesh>[0];

/** A path in degrees, with x east and y south, and the box around it. */
export interface Outline {
  path: Path2D;
  bounds: [[left: number, top: number], [right: number, bottom: number]];
}

export interface Land {
  masses: Outline[];
  borders: Outline[];
}

const inDegrees = geoEquirectangular()
  .scale(180 / Math.PI)
  .translate([0, 0])
  .precision(0.01);

/** Projects a shape, cutting it at the antimeridian. */
export function pathOf(shape: GeoPermissibleObjects): Path2D {
  const path = new Path2D();
  geoPath(inDegrees, path as unknown as CanvasRenderingContext2D)(shape);
  return path;
}

function landOf(atlasText: string): Land {
  const atlas = JSON.parse(atlasText) as Topology;
  const outline = (shape: GeoPermissibleObjects): Outline => ({
    path: pathOf(shape),
    bounds: geoPath(inDegrees).bounds(shape),
  });
  const [land] = (feature(atlas, atlas.objects.land) as GeoJSON.FeatureCollection<GeoJSON.MultiPolygon>).features;
  const borders = mesh(atlas, atlas.objects.countries as Parameters<typeof mesh>[1], (a, b) => a !== b);
  return {
    masses: land.geometry.coordinates.map((coordinates) => outline({ type: "Polygon", coordinates })),
    borders: borders.coordinates.map((coordinates) => outline({ type: "LineString", coordinates })),
  };
}

let coarse: Land | undefined;
let fine: Promise<Land> | undefined;

export const coarseLand = (): Land => (coarse ??= landOf(coarseAtlas));

/** Seven times the size, so it is read only once someone zooms in. */
export const fineLand = (): Promise<Land> =>
  (fine ??= import("world-atlas/countries-50m.json?raw").then((atlas) => landOf(atlas.default)));
