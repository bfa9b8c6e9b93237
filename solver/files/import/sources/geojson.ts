import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import { cleanText } from "../../text/lines.ts";
import { FeatureTable, type Polygon, type Shape, type SourceRow, type Table } from "./table.ts";

type Json = Partial<Record<string, unknown>>;

export const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Lists nested so many deep, with positions innermost. */
function hasDepth(value: unknown, depth: number): boolean {
  if (!Array.isArray(value) || value.length === 0) return false;
  if (depth === 0) return typeof value[0] === "number" && typeof value[1] === "number";
  return value.every((item) => hasDepth(item, depth - 1));
}

export const notAPlace = (type: string): string =>
  `a ${type} cannot be imaged as it is: draw a point, or a polygon around it`;

/** Returns why the geometry cannot be used, if it cannot. */
function addGeometry(shape: Shape, geometry: unknown): string | undefined {
  const { type, coordinates, geometries } = isObject(geometry) ? geometry : ({} as Json);
  if (type === "GeometryCollection" && Array.isArray(geometries))
    return geometries.map((part) => addGeometry(shape, part)).find(Boolean);
  if (type === "LineString" || type === "MultiLineString") return notAPlace("line");
  const isPoint = type === "Point" || type === "MultiPoint";
  if (!isPoint && type !== "Polygon" && type !== "MultiPolygon")
    return `the geometry's type is ${quoted(type ?? "missing")}`;
  const parts = type.startsWith("Multi") ? coordinates : [coordinates];
  if (!hasDepth(parts, isPoint ? 1 : 3)) return `the coordinates are not those of a ${type}`;
  if (isPoint) for (const [lonDeg, latDeg] of parts as number[][]) shape.points.push({ latDeg, lonDeg });
  else for (const polygon of parts as Polygon[]) shape.polygons.push(polygon);
}

function addProperties(table: FeatureTable, row: SourceRow, properties: unknown, prefix = ""): void {
  for (const [key, value] of Object.entries(isObject(properties) ? properties : {})) {
    if (isObject(value)) addProperties(table, row, value, `${prefix}${key}.`);
    else if (Array.isArray(value))
      table.set(row, prefix + key, value.map((item) => (typeof item === "object" ? "?" : item)).join(";"));
    else table.set(row, prefix + key, typeof value === "number" ? value : cleanText(String(value ?? "")));
  }
}

function checkReferenceSystem(crs: unknown): void {
  const name = isObject(crs) && isObject(crs.properties) ? crs.properties.name : undefined;
  if (typeof name === "string" && !/(CRS84|4326|4979)$/i.test(name))
    throw new InputError(`the coordinates are in ${quoted(name)}: export the file in WGS 84 (EPSG:4326)`);
}

export function isGeoJson(data: unknown): boolean {
  const first: unknown = Array.isArray(data) ? data[0] : data;
  return isObject(first) && typeof first.type === "string";
}

/** One row for each feature. `lines` are those on which the features start. */
export function geoJsonTable(data: unknown, lines: number[] = []): Table {
  if (isObject(data)) checkReferenceSystem(data.crs);
  const features = isObject(data) ? (data.type === "FeatureCollection" ? data.features : [data]) : data;
  if (!Array.isArray(features)) throw new InputError("the FeatureCollection has no list of features");
  const table = new FeatureTable();
  features.forEach((item: unknown, index) => {
    const feature = isObject(item) && item.type === "Feature" ? item : { geometry: item ?? {} };
    const row: SourceRow = { line: lines[index] ?? 1, cells: [] };
    if (typeof feature.id === "string" || typeof feature.id === "number") table.set(row, "identifier", feature.id);
    addProperties(table, row, feature.properties);
    if (feature.geometry) {
      row.shape = { points: [], polygons: [] };
      row.fault = addGeometry(row.shape, feature.geometry);
    }
    table.rows.push(row);
  });
  return table;
}
