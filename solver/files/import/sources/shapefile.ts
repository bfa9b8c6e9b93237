import proj4 from "proj4";
import { parseDbf, parseShp } from "shpjs";
import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import { LIMITS } from "../../../model/limits.ts";
import { toIso } from "../../../model/time.ts";
import { MOST_POSITIONS, MOST_VALUES, tooMany } from "../../limits.ts";
import type { Findings } from "../findings.ts";
import { jsonTable } from "./json-rows.ts";
import { FeatureTable } from "./table.ts";

const POSITION_BYTES = 16;
const DBF_HEADER_BYTES = 32;
const DELETED_MARK = 0x2a;

/** The reader gives a date as midnight in the computer's zone. */
function plainValue(value: unknown): unknown {
  if (!(value instanceof Date)) return Number.isNaN(value) ? "" : value;
  return value.getFullYear() > 1900
    ? toIso(Date.UTC(value.getFullYear(), value.getMonth(), value.getDate())).slice(0, 10)
    : "";
}

/** The attributes of each record, or nothing for one that is marked as deleted. */
function recordsOf(dbf: Uint8Array, encoding?: string): (object | undefined)[] {
  const header = new DataView(dbf.buffer, dbf.byteOffset, dbf.length);
  const [count, headerBytes, recordBytes] = [
    header.getUint32(4, true),
    header.getUint16(8, true),
    header.getUint16(10, true),
  ];
  if (count > LIMITS.requests) throw tooMany("records", LIMITS.requests);
  if ((count * headerBytes) / DBF_HEADER_BYTES > MOST_VALUES) throw tooMany("cells", MOST_VALUES);
  if (headerBytes + count * recordBytes > dbf.length) throw new RangeError();
  let records = parseDbf(dbf, encoding);
  const isGarbled = (record: object): boolean =>
    Object.values(record).some((value) => String(value).includes("\ufffd"));
  if (!encoding && records.some(isGarbled)) records = parseDbf(dbf, "windows-1252");
  return records.map((record, index) =>
    dbf[headerBytes + index * recordBytes] === DELETED_MARK
      ? undefined
      : Object.fromEntries(Object.entries(record).map(([name, value]) => [name, plainValue(value)])),
  );
}

/** The reader would pass over a projection that it does not know, and give metres as degrees. */
function checkProjection(name: string, prj: string): void {
  try {
    proj4(prj);
  } catch {
    throw new InputError(`the projection of ${quoted(name)} is not known: export the layer in WGS 84 (EPSG:4326)`);
  }
}

/** One row for each record of the layers, whose `.shp` files are named in `layers`. */
export function shapefileTable(
  parts: Map<string, Uint8Array>,
  layers: string[],
  encoding: string | undefined,
  findings: Findings,
): FeatureTable {
  const byLowerName = new Map([...parts].map(([name, bytes]) => [name.toLowerCase(), bytes]));
  const table = new FeatureTable();
  for (const name of layers) {
    const beside = (ending: string): Uint8Array | undefined =>
      byLowerName.get(name.toLowerCase().slice(0, -3) + ending);
    const [prj, cpg] = ["prj", "cpg"].map((ending) => new TextDecoder().decode(beside(ending)).trim() || undefined);
    if (prj) checkProjection(name, prj);
    else findings.note(`${quoted(name)} has no .prj file, so its coordinates are read as WGS 84 degrees.`);
    if (parts.get(name)!.length > POSITION_BYTES * MOST_POSITIONS) throw tooMany("positions", MOST_POSITIONS);
    let features;
    try {
      const [geometries, dbf] = [parseShp(parts.get(name)!, prj), beside("dbf")];
      const records = dbf ? recordsOf(dbf, encoding ?? cpg) : geometries.map(() => ({}));
      if (records.length !== geometries.length) throw new RangeError();
      features = records.flatMap((properties, index) =>
        properties ? { type: "Feature", geometry: geometries[index], properties } : [],
      );
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(`the shapefile ${quoted(name)} is damaged or cut short, or holds 3D surfaces`);
    }
    if (table.rows.length + features.length > LIMITS.requests) throw tooMany("records", LIMITS.requests);
    const before = table.rows.length;
    jsonTable(
      features,
      features.map((_, index) => before + index + 1),
      table,
    );
  }
  return table;
}
