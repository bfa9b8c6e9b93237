import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import { cleanText } from "../../text/lines.ts";
import { addGeometry, isGeometry, isObject, type Json } from "./geojson.ts";
import { FeatureTable, MOST_COLUMNS, emptyShape, type Cell, type SourceRow } from "./table.ts";
import { scorerFor, type SourceKind } from "./kinds.ts";

const GEOJSON_TYPE = /^(Feature|(Feature|Geometry)Collection|(Multi)?(Point|LineString|Polygon))$/;
/** Keys under which a service wraps the list that was asked for. */
const LIST_KEY =
  /^(data|items|results?|records|rows|member|orders|tasks|requests|targets|sites|stations|contacts|passes|opportunities|satellites)$/i;
const KEYS_OF_KIND: Partial<Record<SourceKind, RegExp>> = {
  orders: /^(orders|tasks|requests|targets)$/i,
  requests: /^(requests|orders|tasks|targets)$/i,
  stations: /^(stations|sites)$/i,
  contacts: /^(contacts|passes)$/i,
  opportunities: /^opportunities$/i,
  orbits: /^satellites$/i,
};
const MOST_WRAPPERS = 5;
const LONGEST_LIST_TEXT = 200;
const BOUNDS: Partial<Record<string, string>> = { ">=": ".min", ">": ".min", "<=": ".max", "<": ".max", "=": "" };

export function isGeoJson(data: unknown): boolean {
  const first: unknown = Array.isArray(data) ? data[0] : data;
  return (
    isObject(first) &&
    GEOJSON_TYPE.test(String(first.type)) &&
    (!!first.features || !!first.properties || !!first.geometry || isGeometry(first))
  );
}

const isObjectList = (value: unknown): boolean => Array.isArray(value) && value.length > 0 && value.every(isObject);

export const listKeysOf = (data: Json): string[] => Object.keys(data).filter((key) => isObjectList(data[key]));

/** The rows of a document: itself, its list, or the list that it wraps, with the key of that list. */
export function itemsOf(data: unknown, kind?: SourceKind): { items: unknown[]; key: string } {
  if (!isObject(data)) return { items: Array.isArray(data) ? data : [], key: "" };
  if (data.type === "FeatureCollection" && !Array.isArray(data.features))
    throw new InputError("the FeatureCollection has no list of features");
  const lists = listKeysOf(data);
  const known = data.geometry ? [] : lists.filter((own) => LIST_KEY.test(own));
  const ofKind = known.filter((own) => kind && KEYS_OF_KIND[kind]?.test(own));
  const scoreOf = (row: Json): number =>
    scorerFor(kind)(Object.keys(row).slice(0, MOST_COLUMNS)) + (Object.values(row).some(isGeometry) ? 2 : 0);
  const ownScore = scoreOf(data);
  // Under any other key, a list holds the rows only if they have more known fields than the object around them.
  const likely = lists.filter(
    (own) =>
      !data.geometry &&
      ((ownScore === 0 && lists.length === 1) || scoreOf((data[own] as Json[])[0]) > Math.max(1, ownScore)),
  );
  const [key, rival] = Array.isArray(data.features)
    ? ["features"]
    : ([ofKind, known].find((keys) => keys.length > 0) ?? likely);
  if (rival)
    throw new InputError(`the file has the lists ${quoted(key)} and ${quoted(rival)}: keep only the one to import`);
  if (key) return { items: data[key] as unknown[], key };
  // A service may wrap its answer twice, as in { data: { passes: [] } }.
  const inner = Object.values(data).filter(isObject);
  const wrapped =
    ownScore < 2 && inner.length <= MOST_WRAPPERS
      ? inner.map((own) => itemsOf(own, kind)).filter((found) => found.key)
      : [];
  return wrapped.length === 1 ? wrapped[0] : { items: [data], key: "" };
}

/** A STAPI order's limits are a CQL2 filter. A conjunction of plain comparisons is as good as fields. */
function fieldsOfFilter(filter: unknown): Json | undefined {
  if (!isObject(filter) || !Array.isArray(filter.args)) return undefined;
  const { op, args } = filter;
  if (op === "and") {
    const parts = args.map(fieldsOfFilter);
    const entries = parts.flatMap((part) => Object.entries(part ?? {}));
    return parts.every(Boolean) && new Map(entries).size === entries.length ? Object.fromEntries(entries) : undefined;
  }
  const [subject, ...values] = args;
  if (!isObject(subject) || typeof subject.property !== "string" || values.some(isObject)) return undefined;
  if (op === "between" || op === "in") return { [subject.property]: values.flat() };
  return Object.hasOwn(BOUNDS, String(op)) ? { [subject.property + BOUNDS[String(op)]]: values[0] } : undefined;
}

function cellOf(value: unknown): Cell {
  if (!Array.isArray(value)) return typeof value === "number" ? value : cleanText(String(value ?? ""));
  // No field takes a list of objects, but a preview shows its start.
  if (isObjectList(value)) return cleanText(JSON.stringify(value.slice(0, 2)).slice(0, LONGEST_LIST_TEXT));
  if (value.length > 0 && value.every((item) => typeof item === "number")) return `[${value.join(", ")}]`;
  return cleanText(value.map((item) => (typeof item === "object" ? "?" : item)).join(";"));
}

function addShape(row: SourceRow, geometry: unknown): void {
  row.fault ??= addGeometry((row.shape ??= emptyShape()), geometry);
}

/** Nested fields get dotted headings, and the first geometry among them is the row's place. */
function addFields(table: FeatureTable, row: SourceRow, fields: unknown, prefix = ""): void {
  for (const [key, value] of Object.entries(isObject(fields) ? fields : {})) {
    if (isGeometry(value) && !row.shape) addShape(row, value);
    else if (!isObject(value)) table.set(row, prefix + key, cellOf(value));
    else addFields(table, row, fieldsOfFilter(value) ?? value, `${prefix}${key}.`);
  }
}

/** One row for each feature, geometry or other object. `lines` are those on which the items start. */
export function jsonTable(items: unknown[], lines?: number[]): FeatureTable {
  const table = new FeatureTable();
  items.forEach((item, index) => {
    // Where the lines are not known, a row goes by its number.
    const row: SourceRow = { line: lines?.[index] ?? index + 1, cells: [] };
    if (!isObject(item)) row.fault = "this is not an object with named fields";
    else if (isGeometry(item) && isGeoJson(item)) addShape(row, item);
    else if (item.type !== "Feature") addFields(table, row, item);
    else {
      if (typeof item.id === "string" || typeof item.id === "number") table.set(row, "identifier", item.id);
      if (item.geometry) addShape(row, item.geometry);
      addFields(table, row, item.properties);
    }
    table.rows.push(row);
  });
  return table;
}
