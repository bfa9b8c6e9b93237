import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import { LIMITS } from "../../../model/limits.ts";
import { gunzipped, isZip, startsWith, unzip } from "../../archives.ts";
import { toUtf8 } from "../../text/decode.ts";
import { parseJson } from "../../text/json.ts";
import { linedText } from "../../text/lines.ts";
import { headerScore } from "../columns.ts";
import type { Findings } from "../findings.ts";
import { IMPORT_KINDS, type ImportKind, type ImportOptions, type ImportPreview } from "../types.ts";
import {
  KVN_LINE,
  MOST_ELEMENT_SETS,
  TLE_LINE,
  jsonRecords,
  kvnRecords,
  ommHeaderScore,
  ommSets,
  tableRecords,
  tleSets,
  xmlRecords,
  type ElementSet,
} from "./catalogue.ts";
import { csvRows } from "./csv.ts";
import { geoJsonTable, isGeoJson, isObject } from "./geojson.ts";
import { kmlTable } from "./kml.ts";
import { isReport, reportIn, type Report } from "./reports.ts";
import {
  HEADER_SEARCH_ROWS,
  isBlank,
  knownHeader,
  tableIn,
  type HeaderScorer,
  type SourceRow,
  type Table,
} from "./table.ts";
import { WORKBOOK_PART, Workbook } from "./xlsx.ts";

/** A file, read as far as is possible without the scenario. `kind` is what it holds, by all appearances. */
export type Source = Pick<ImportPreview, "kind" | "format" | "sheets"> &
  ({ table: Table | Report } | { sets: ElementSet[] });

const HEAD_LENGTH = 20_000;
const SHEETS_SEARCHED = 20;
const OLD_OFFICE_MAGIC = [0xd0, 0xcf, 0x11, 0xe0];

const scoreAs = (kind: ImportKind, cells: string[]): number =>
  kind === "orbits" ? ommHeaderScore(cells) : headerScore(kind, cells);
const scorerFor =
  (kind?: ImportKind): HeaderScorer =>
  (cells) =>
    Math.max(...(kind ? [kind] : IMPORT_KINDS).map((candidate) => scoreAs(candidate, cells)));
const mostRowsOf = (kind: ImportKind = "contacts"): number => (kind === "orbits" ? MOST_ELEMENT_SETS : LIMITS[kind]);

function likeliestKind({ headings, rows }: Table): ImportKind {
  // Lists of stations and of requests can share every heading, so the word "station" settles a tie.
  const namesStation = headings.some((heading) => /station/i.test(heading));
  const scores = IMPORT_KINDS.map((kind) => scoreAs(kind, headings) + (kind === "stations" && namesStation ? 0.5 : 0));
  if (Math.max(...scores) >= 2) return IMPORT_KINDS[scores.indexOf(Math.max(...scores))];
  const times = rows[0]?.cells.filter((cell) => /\d:\d\d/.test(String(cell))) ?? [];
  return times.length > 1 ? "contacts" : "requests";
}

/** A cell beyond the last column means that a separator in some value has shifted the rest. */
function markOverlongRows({ headings, rows }: Table): void {
  for (const row of rows)
    if (row.cells.length > headings.length && !row.cells.slice(headings.length).every(isBlank))
      row.fault ??= `the row has ${row.cells.length} cells for ${headings.length} columns: put quotes around any value that holds the separator`;
}

function gridSource(
  rows: SourceRow[],
  separator: string | undefined,
  options: ImportOptions,
  findings: Findings,
): Source {
  if (rows.length === 0) throw new InputError("the file is empty");
  const isAccessReport = (options.kind ?? "contacts") === "contacts" && isReport(rows);
  const table = isAccessReport ? reportIn(rows) : tableIn(rows, scorerFor(options.kind), findings);
  table.usesSemicolons = separator === ";";
  if (separator) markOverlongRows(table);
  if (isAccessReport) return { kind: "contacts", format: "Access report", table };
  const format = separator ? "Text table" : "Excel workbook";
  const kind = options.kind ?? likeliestKind(table);
  if (kind !== "orbits") return { kind, format, table };
  if (ommHeaderScore(table.headings) < 2) throw new InputError("no TLE or OMM element set was found");
  return { kind, format: "OMM table", sets: ommSets(tableRecords(table), options) };
}

function workbookSource(workbook: Workbook, options: ImportOptions, findings: Findings): Source {
  const names = [...workbook.sheets.keys()];
  const wanted = options.sheet?.trim().toLowerCase();
  const candidates = wanted ? names.filter((name) => name.trim().toLowerCase() === wanted) : names;
  if (candidates.length === 0)
    throw new InputError(
      `there is no sheet ${quoted(options.sheet)}, only ${names.slice(0, SHEETS_SEARCHED).map(quoted).join(", ")}`,
    );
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

function archiveSource(bytes: Uint8Array, options: ImportOptions, findings: Findings): Source {
  const parts = unzip(bytes);
  if (parts.has(WORKBOOK_PART)) return workbookSource(new Workbook(parts), options, findings);
  const maps = [...parts.keys()].filter((name) => /\.kml$/i.test(name));
  if (maps.length !== 1) throw new InputError("this zip archive is neither an xlsx workbook nor a KMZ of one map");
  return { kind: "requests", format: "KMZ", table: kmlTable(toUtf8(parts.get(maps[0])!, options.encoding)) };
}

function jsonSource(utf8: Buffer, options: ImportOptions): Source {
  const { data, rowLines } = parseJson(utf8);
  const lines = rowLines.get("") ?? rowLines.get("features");
  if (isGeoJson(data)) return { kind: "requests", format: "GeoJSON", table: geoJsonTable(data, lines) };
  if (isObject(data) && data.format === "sarplan-scenario")
    throw new InputError("this is a whole scenario: open it in the library, or give it as the scenario");
  const records = jsonRecords(data, lines);
  if (!records.some(({ values }) => "EPOCH" in values || "MEAN_MOTION" in values))
    throw new InputError("this JSON holds neither GeoJSON features nor OMM element sets");
  return { kind: "orbits", format: "OMM JSON", sets: ommSets(records, options) };
}

/** Tells a file's format from its content, never from its name, and reads it. */
export function readSource(content: Uint8Array, options: ImportOptions, findings: Findings): Source {
  const bytes = gunzipped(content);
  if (isZip(bytes)) return archiveSource(bytes, options, findings);
  if (startsWith(bytes, ...OLD_OFFICE_MAGIC))
    throw new InputError("this is an old or password-protected Excel file: save it as plain xlsx or CSV");
  const utf8 = toUtf8(bytes, options.encoding, findings.notes);
  const head = utf8.toString("utf8", 0, HEAD_LENGTH).replace(/\r/g, "\n").trimStart();
  if (/^(\{|\[\s*[[{\]]|\/\/|```(geo)?json)/.test(head)) return jsonSource(utf8, options);
  if (/^<[?!\w]/.test(head)) {
    if (/<(\w+:)?(kml|Placemark)\b/.test(head)) return { kind: "requests", format: "KML", table: kmlTable(utf8) };
    const records = xmlRecords(utf8);
    if (records.length === 0) throw new InputError("this XML is neither KML nor OMM");
    return { kind: "orbits", format: "OMM XML", sets: ommSets(records, options) };
  }
  const text = linedText(utf8);
  if ((options.kind ?? "orbits") === "orbits" && !/mean_motion"?[,;\t]/i.test(head)) {
    if (KVN_LINE.test(head)) return { kind: "orbits", format: "OMM KVN", sets: ommSets(kvnRecords(text), options) };
    if (TLE_LINE.test(head)) return { kind: "orbits", format: "TLE", sets: tleSets(text, findings) };
  }
  const { rows, separator } = csvRows(text, scorerFor(options.kind), mostRowsOf(options.kind));
  return gridSource(rows, separator, options, findings);
}

/** A table of a kind that has a reader of its own, from separated text or the best sheet of a workbook. */
export function readPlainTable(
  content: Uint8Array,
  scoreOf: HeaderScorer,
  findings: Findings,
  encoding?: string,
): Table {
  const bytes = gunzipped(content);
  if (!isZip(bytes)) {
    const { rows, separator } = csvRows(linedText(toUtf8(bytes, encoding, findings.notes)), scoreOf, LIMITS.requests);
    if (rows.length === 0) throw new InputError("the file is empty");
    const table = { ...tableIn(rows, scoreOf, findings), usesSemicolons: separator === ";" };
    markOverlongRows(table);
    return table;
  }
  const parts = unzip(bytes);
  if (!parts.has(WORKBOOK_PART)) throw new InputError("this zip archive is not an xlsx workbook");
  const workbook = new Workbook(parts);
  const names = [...workbook.sheets.keys()].slice(0, SHEETS_SEARCHED);
  const scores = names.map(
    (name) => knownHeader(workbook.rowsOf(name, LIMITS.requests, HEADER_SEARCH_ROWS), scoreOf).score,
  );
  const rows = workbook.rowsOf(names[scores.indexOf(Math.max(...scores))], LIMITS.requests);
  if (rows.length === 0) throw new InputError("the file is empty");
  return tableIn(rows, scoreOf, findings);
}
