import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import { gunzipped, isZip, unzip } from "../../archives.ts";
import { tooMany } from "../../limits.ts";
import { toUtf8 } from "../../text/decode.ts";
import { parseJson } from "../../text/json.ts";
import { linedText } from "../../text/lines.ts";
import { listOf, type Findings } from "../findings.ts";
import type { ImportOptions, ImportPreview } from "../types.ts";
import {
  KVN_LINE,
  TLE_IN_ROW,
  TLE_LINE,
  jsonRecords,
  kvnRecords,
  ommHeaderScore,
  ommSets,
  tableRecords,
  tleSets,
  tleSetsIn,
  xmlRecords,
  type ElementSet,
} from "./catalogue.ts";
import { csvRows } from "./csv.ts";
import { checkCrsOf, isObject } from "./geojson.ts";
import { isGeoJson, itemsOf, jsonTable, listKeysOf } from "./json-rows.ts";
import { likeliestKind, mostRowsOf, scorerFor, type SourceKind } from "./kinds.ts";
import { kmlTable } from "./kml.ts";
import { EARTH_EXPLORER, OEM_KVN, OEM_XML, earthExplorerSets, oemKvnSets, oemXmlSets } from "./oem.ts";
import { isReport, reportIn, type AccessReport } from "./reports.ts";
import { shapefileTable } from "./shapefile.ts";
import {
  FeatureTable,
  HEADER_SEARCH_ROWS,
  isBlank,
  knownHeader,
  tableIn,
  type SourceRow,
  type Table,
} from "./table.ts";
import { refuseUnreadArchive, refuseUnreadFile } from "./unread.ts";
import { WORKBOOK_PART, Workbook } from "./xlsx.ts";

/** A file, read as far as is possible without the scenario. `kind` is what it holds, by all appearances. */
export type Source = { kind: SourceKind } & Pick<ImportPreview, "format" | "sheets"> &
  ({ table: Table | AccessReport } | { sets: ElementSet[]; areEphemerides?: boolean });

type SourceOptions = Omit<ImportOptions, "kind"> & { kind?: SourceKind };

const ALL_LAYERS = "All layers";
const HEAD_LENGTH = 20_000;
const SHEETS_SEARCHED = 20;
/** An epoch and six elements. A table with fewer may still hold TLE lines. */
const OMM_HEADINGS_NEEDED = 7;
/** What archivers add of their own. */
const CLUTTER = /(^|\/)(__MACOSX\/|\.)/;

/** What else an archive of maps may hold that could have rows. */
const DATA_FILE = /\.(kml|kmz|geojson|json|csv|tsv|xlsx|gpkg|gpx|zip)$/i;

/** A cell beyond the last column means that a separator in some value has shifted the rest. */
function markOverlongRows({ headings, rows }: Table): void {
  for (const row of rows)
    if (row.cells.length > headings.length && !row.cells.slice(headings.length).every(isBlank))
      row.fault ??= `the row has ${row.cells.length} cells for ${headings.length} columns: put quotes around any value that holds the separator`;
}

function noteShortEnd({ headings, rows }: Table, findings: Findings): void {
  const short = rows.find(({ cells }) => cells.length < headings.length);
  if (short && rows.length > 1 && short === rows.at(-1))
    findings.noteRow(short.line, "the last row has fewer cells than the others, so the file may be cut short");
}

function gridSource(
  rows: SourceRow[],
  separator: string | undefined,
  options: SourceOptions,
  findings: Findings,
): Source {
  if (rows.length === 0) throw new InputError("the file is empty");
  const isAccessReport = (options.kind ?? "contacts") === "contacts" && isReport(rows);
  const table = isAccessReport ? reportIn(rows) : tableIn(rows, scorerFor(options.kind), findings);
  table.usesSemicolons = separator === ";";
  if (separator && !isAccessReport) noteShortEnd(table, findings);
  if (separator) markOverlongRows(table);
  // A sheet's cells beyond its last heading are columns too.
  else for (const { cells } of table.rows) while (table.headings.length < cells.length) table.headings.push("");
  if (isAccessReport) return { kind: "contacts", format: "Access report", table };
  return tableSource(table, separator ? "Text table" : "Excel workbook", options);
}

function tableSource(table: Table, format: string, options: SourceOptions): Source {
  const kind = options.kind ?? likeliestKind(table);
  if (kind === "orbits" && ommHeaderScore(table.headings) >= OMM_HEADINGS_NEEDED)
    return { kind, format: "OMM table", sets: ommSets(tableRecords(table), options) };
  const sample = { ...table, rows: table.rows.slice(0, HEADER_SEARCH_ROWS) };
  if ((options.kind ?? "orbits") === "orbits" && tleSetsIn(sample).length > 0)
    return { kind: "orbits", format: "TLE table", sets: tleSetsIn(table) };
  if (kind !== "orbits") return { kind, format, table };
  if (ommHeaderScore(table.headings) < 2) throw new InputError("no TLE, OMM or OEM was found");
  return { kind, format: "OMM table", sets: ommSets(tableRecords(table), options) };
}

/** Areas and lines keep their outlines only as orders. */
function mapSource(table: Table, format: string, { kind }: SourceOptions): Source {
  if (kind === "orders" || kind === "requests" || kind === "stations") return { kind, format, table };
  const hasOutlines = table.rows.some(({ shape }) => shape && shape.polygons.length + shape.lines.length > 0);
  return { kind: hasOutlines || likeliestKind(table) === "orders" ? "orders" : "requests", format, table };
}

/** A layer also goes by its name without the folder and the ending. */
function chosenAmong(names: string[], noun: "sheet" | "layer", choice = ""): string[] {
  const spellingsOf = (name: string): string[] =>
    noun === "sheet"
      ? [name]
      : [name, name.slice(name.lastIndexOf("/") + 1)].flatMap((own) => [own, own.replace(/\.\w+$/, "")]);
  const chosen = names.filter(
    (name) => !choice || spellingsOf(name.trim().toLowerCase()).includes(choice.trim().toLowerCase()),
  );
  if (chosen.length === 0) throw new InputError(`there is no ${noun} ${quoted(choice)}, only ${listOf(names)}`);
  return chosen;
}

function workbookSource(workbook: Workbook, options: SourceOptions, findings: Findings): Source {
  const names = [...workbook.sheets.keys()];
  const candidates = chosenAmong(names, "sheet", options.sheet);
  let best = { current: candidates[0], score: -1 };
  for (const current of candidates.slice(0, SHEETS_SEARCHED)) {
    const rows = workbook.rowsOf(current, mostRowsOf(), HEADER_SEARCH_ROWS);
    const { score } = knownHeader(rows, scorerFor(options.kind));
    // A sheet that is named after the kind settles a tie.
    const merit = score + (options.kind && current.toLowerCase().includes(options.kind.slice(0, -1)) ? 1.5 : 0);
    if (rows.length > 0 && merit > best.score) best = { current, score: merit };
  }
  if (candidates.length > 1) findings.note(`Of the ${names.length} sheets, only ${quoted(best.current)} is read.`);
  const rows = workbook.rowsOf(best.current, mostRowsOf(options.kind));
  return { ...gridSource(rows, undefined, options, findings), sheets: { names, current: best.current } };
}

function archiveSource(bytes: Uint8Array, options: SourceOptions, findings: Findings): Source {
  const parts = unzip(bytes);
  if (parts.has(WORKBOOK_PART)) return workbookSource(new Workbook(parts), options, findings);
  const names = [...parts.keys()].filter((name) => !CLUTTER.test(name));
  const [maps, layers] = [/\.kml$/i, /\.shp$/i].map((ending) => names.filter((name) => ending.test(name)));
  const all = [layers, maps, names].find((list) => list.length > 0) ?? [];
  const readByDefault = new Set(all);
  const others = names.filter((name) => DATA_FILE.test(name) && !readByDefault.has(name));
  const offered = [...all, ...others];
  const isChosen = offered.length > 1 && !!options.sheet && options.sheet !== ALL_LAYERS;
  const chosen = isChosen ? chosenAmong(offered, "layer", options.sheet) : all;
  const chosenMaps = chosen.filter((name) => readByDefault.has(name));
  const read = chosenMaps.length > 0 ? chosenMaps : chosen;
  if (!isChosen && others.length > 0) findings.note(`Not read, unless chosen as the layer: ${listOf(others)}.`);
  const sheets =
    offered.length > 1 ? { names: [ALL_LAYERS, ...offered], current: isChosen ? read[0] : ALL_LAYERS } : undefined;
  if (all === names || chosenMaps.length === 0) {
    if (!isChosen) refuseUnreadArchive(names);
    if (read.length === 1 && !isZip(parts.get(read[0])!))
      return { ...plainSource(parts.get(read[0])!, options, findings), sheets };
    throw new InputError("this zip archive is not an xlsx workbook, a KMZ or a shapefile: unpack it first");
  }
  if (read.length > 1) findings.note(`The archive's ${read.length} maps are read as one: ${listOf(read)}.`);
  const table = all === layers ? shapefileTable(parts, read, options.encoding, findings) : new FeatureTable();
  if (all === maps) for (const name of read) kmlTable(toUtf8(parts.get(name)!, options.encoding), table);
  return { ...mapSource(table, all === layers ? "Shapefile" : "KMZ", options), sheets };
}

function jsonSource(utf8: Buffer, options: SourceOptions, findings: Findings): Source {
  const { data, rowLines } = parseJson(utf8);
  if (isObject(data) && data.format === "sarplan-scenario")
    throw new InputError("this is a whole scenario: open it in the library, or give it as the scenario");
  const { items, key } = itemsOf(data, options.kind);
  const lines = rowLines.get(key);
  if (items.length > mostRowsOf(options.kind)) throw tooMany("rows", mostRowsOf(options.kind));
  const unread = key && isObject(data) ? listKeysOf(data).filter((own) => own !== key && own !== "links") : [];
  if (unread.length > 0) findings.note(`Only the list ${quoted(key)} is read, and not ${listOf(unread)}.`);
  checkCrsOf(data);
  if (isGeoJson(data)) return mapSource(jsonTable(items, lines), "GeoJSON", options);
  const hasElements = jsonRecords(items.slice(0, HEADER_SEARCH_ROWS)).some(
    ({ values }) => "MEAN_MOTION" in values || "MEAN_ANOMALY" in values,
  );
  if (hasElements) return { kind: "orbits", format: "OMM JSON", sets: ommSets(jsonRecords(items, lines), options) };
  const table = jsonTable(items, lines);
  return (table.rows.some(({ shape }) => shape) ? mapSource : tableSource)(table, "JSON rows", options);
}

const ephemerides = (format: string, sets: ElementSet[]): Source => ({
  kind: "orbits",
  format,
  sets,
  areEphemerides: true,
});

function plainSource(bytes: Uint8Array, options: SourceOptions, findings: Findings): Source {
  refuseUnreadFile(bytes);
  const utf8 = toUtf8(bytes, options.encoding, findings.notes);
  const head = utf8.toString("utf8", 0, HEAD_LENGTH).replace(/\r/g, "\n").trimStart();
  if (/^(\{|\[\s*[[{\]]|\/\/|```(geo)?json)/.test(head)) return jsonSource(utf8, options, findings);
  if (/^<[?!\w]/.test(head)) {
    if (/<(\w+:)?(kml|Placemark)\b/.test(head)) return mapSource(kmlTable(utf8), "KML", options);
    if (OEM_XML.test(head)) return ephemerides("OEM XML", oemXmlSets(utf8, findings));
    if (EARTH_EXPLORER.test(head)) return ephemerides("Earth Explorer orbit", earthExplorerSets(utf8, findings));
    const records = xmlRecords(utf8);
    if (records.length === 0) throw new InputError("this XML is not KML, OMM or OEM: export its table as CSV");
    return { kind: "orbits", format: "OMM XML", sets: ommSets(records, options) };
  }
  const text = linedText(utf8);
  if (OEM_KVN.test(head)) return ephemerides("OEM KVN", oemKvnSets(text, findings));
  if ((options.kind ?? "orbits") === "orbits" && !/mean_motion"?[,;\t]/i.test(head)) {
    if (KVN_LINE.test(head)) return { kind: "orbits", format: "OMM KVN", sets: ommSets(kvnRecords(text), options) };
    if (TLE_LINE.test(head) && !TLE_IN_ROW.test(head))
      return { kind: "orbits", format: "TLE", sets: tleSets(text, findings) };
  }
  const { rows, separator } = csvRows(text, scorerFor(options.kind), mostRowsOf(options.kind));
  return gridSource(rows, separator, options, findings);
}

/** Tells a file's format from its content, never from its name, and reads it. */
export function readSource(content: Uint8Array, options: SourceOptions, findings: Findings): Source {
  const bytes = gunzipped(content);
  return (isZip(bytes) ? archiveSource : plainSource)(bytes, options, findings);
}
