import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import type { Position } from "../../../model/order.ts";
import type { Polygon, Shape } from "./table.ts";

export type Json = Partial<Record<string, unknown>>;

export const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** How deep the lists of each kind of part are nested. */
const DEPTHS = new Map([
  ["Point", 0],
  ["LineString", 1],
  ["Polygon", 2],
]);
/** Degrees on WGS 84, or on a datum within a few metres of it: NAD83, ETRS89, GDA, NZGD, SIRGAS, JGD, RGF and CGCS. */
const WORLD_DEGREES =
  /(CRS:?8[34]h?|(?<!\d)(4326|4979|4269|4152|4617|4759|6318|4258|4936|4937|6706|4283|7844|4167|4674|4612|6668|4171|4490))$/i;

export function checkReferenceSystem(name: string): void {
  if (!WORLD_DEGREES.test(name))
    throw new InputError(
      `the coordinates are in ${quoted(name)}: export the file in WGS 84 (EPSG:4326), or as a zipped shapefile`,
    );
}

export function checkCrsOf(document: unknown): void {
  const { name, code } = (
    isObject(document) && isObject(document.crs) && isObject(document.crs.properties) ? document.crs.properties : {}
  ) as Json;
  if (name ?? code) checkReferenceSystem(String(name ?? code));
}

/** Lists nested so many deep, with positions innermost. */
function hasDepth(value: unknown, depth: number): boolean {
  if (!Array.isArray(value) || value.length === 0) return false;
  if (depth === 0) return typeof value[0] === "number" && typeof value[1] === "number";
  return value.every((item) => hasDepth(item, depth - 1));
}

export const isGeometry = (value: unknown): boolean =>
  isObject(value) && typeof value.type === "string" && ("coordinates" in value || "geometries" in value);

/** Returns why the geometry cannot be used, if it cannot. */
export function addGeometry(shape: Shape, geometry: unknown): string | undefined {
  const { type, coordinates, geometries } = isObject(geometry) ? geometry : ({} as Json);
  if (type === "GeometryCollection" && Array.isArray(geometries))
    return geometries.map((part) => addGeometry(shape, part)).find(Boolean);
  const kind = typeof type === "string" ? type.replace(/^Multi/, "") : "";
  if (!DEPTHS.has(kind)) return `the geometry's type is ${quoted(type ?? "missing")}`;
  const parts = kind === type ? [coordinates] : coordinates;
  if (!hasDepth(parts, DEPTHS.get(kind)! + 1)) return `the coordinates are not those of a ${type}`;
  if (kind === "Point") for (const [lonDeg, latDeg] of parts as Position[]) shape.points.push({ latDeg, lonDeg });
  else if (kind === "Polygon") for (const polygon of parts as Polygon[]) shape.polygons.push(polygon);
  else for (const line of parts as Position[][]) shape.lines.push(line);
}
