import { formatCount, formatNumber } from "../../model/text/format.ts";
import { InputError } from "../../model/errors.ts";
import { quoted } from "../../model/faults.ts";
import { LIMITS } from "../../model/limits.ts";
import { tooMany } from "../limits.ts";
import { UnknownEncodingError } from "../text/decode.ts";
import { mapColumns, type Columns } from "./columns.ts";
import { IMPORT_FIELDS } from "./fields.ts";
import { Findings } from "./findings.ts";
import { Cells } from "./rows/cells.ts";
import { RequestReader } from "./rows/requests.ts";
import { readSatellites } from "./rows/satellites.ts";
import { assignSections } from "./rows/sections.ts";
import { readStations } from "./rows/stations.ts";
import { readWindows } from "./rows/windows.ts";
import type { Report } from "./sources/reports.ts";
import { readSource } from "./sources/source.ts";
import { textsOf, type SourceRow, type Table } from "./sources/table.ts";
import type { ImportContext, ImportOptions, ImportPreview, TableKind, TablePreview } from "./types.ts";

const SAMPLE_ROWS = 200;
const SAMPLE_CELL_LENGTH = 200;
const HEADINGS_NAMED = 12;

type Contents = Pick<ImportPreview, "table" | "catalogue" | "sections" | "batch">;

/** The fields that the rows cannot do without and that nothing supplies. */
function missingFields(kind: TableKind, table: Table | Report, cells: Cells): string[] {
  const fromSections = "sections" in table ? ["satellite", "station"] : [];
  const needed = IMPORT_FIELDS[kind].flatMap(({ key, required }) =>
    required && !fromSections.includes(key) ? key : [],
  );
  if (needed.includes("start") && !cells.has("duration")) needed.push("end");
  const isPlaced = table.rows.some(({ shape }) => shape);
  if (cells.has("lat") || cells.has("lon") || (kind === "requests" && !cells.has("id") && !isPlaced))
    needed.push("lat", "lon");
  return needed.filter((field) => !cells.has(field));
}

function listOf(headings: string[]): string {
  return headings.slice(0, HEADINGS_NAMED).map(quoted).join(", ") + (headings.length > HEADINGS_NAMED ? ", …" : "");
}

function extraOf({ shape, inherited }: SourceRow): string | undefined {
  if (inherited) return `${inherited.satellite ?? "–"}, ${inherited.station ?? "–"}`;
  if (shape?.polygons.length) return formatCount(shape.polygons.length, "polygon");
  if (shape?.points.length !== 1) return shape && formatCount(shape.points.length, "point");
  const { latDeg, lonDeg } = shape.points[0];
  return `${formatNumber(latDeg, 4)}° N, ${formatNumber(lonDeg, 4)}° E`;
}

function previewOf({ headings, rows }: Table, columns: Columns, findings: Findings): TablePreview {
  const faultyLines = new Set(findings.faults.map(({ line }) => line));
  const shown = rows
    .filter(({ line }, index) => index < SAMPLE_ROWS || faultyLines.has(line))
    .slice(0, SAMPLE_ROWS + faultyLines.size);
  const clipped = (texts: string[]): string[] =>
    texts.slice(0, headings.length).map((text) => text.slice(0, SAMPLE_CELL_LENGTH));
  return {
    headings: clipped(headings),
    rows: shown.map((row) => ({ line: row.line, cells: clipped(textsOf(row)), extra: extraOf(row) })),
    extraHeading: rows[0].inherited ? "Satellite and station" : rows.some(({ shape }) => shape) ? "Place" : undefined,
    rowCount: rows.length,
    columns: Object.fromEntries(Object.entries(columns).map(([field, column]) => [field, column!.index])),
    hasAreas: rows.some(({ shape }) => shape?.polygons.length),
  };
}

function readTable(
  kind: TableKind,
  table: Table | Report,
  context: ImportContext,
  options: ImportOptions,
  findings: Findings,
): Contents {
  if (table.rows.length === 0) throw new InputError(`the file holds no ${kind}`);
  if (table.rows.length > LIMITS[kind]) throw tooMany(kind, LIMITS[kind]);
  const columns = mapColumns(kind, table.headings, options, findings);
  const cells = new Cells(kind, table, columns, options, findings);
  const sections = "sections" in table ? assignSections(table.sections, cells, context, options, findings) : undefined;
  const used = new Set(Object.values(columns).map((column) => column!.index));
  const unused = table.headings.filter((heading, index) => heading && !used.has(index));
  const missing = missingFields(kind, table, cells);
  if (missing.length > 0) {
    const why = table.headings.some(Boolean) ? `the headings are ${listOf(table.headings)}` : "the file has no header";
    findings.ask("columns", `no column is known to hold ${missing.join(", ")}: ${why}`);
  } else if (unused.length > 0 && !sections) findings.note(`Columns not used: ${listOf(unused)}.`);

  let batch;
  if (!findings.isClear) batch = undefined;
  else if (kind === "requests") batch = new RequestReader(cells, context, options, findings).readAll(table.rows);
  else if (kind === "stations") batch = readStations(cells, context, options, findings);
  else batch = readWindows(kind, cells, context, options, findings);
  return { table: previewOf(table, columns, findings), sections, batch };
}

/**
 * Reads a file for a scenario, and changes nothing. What the planner can mend row by row, or settle with an option,
 * is in the preview. A file that cannot be read at all throws an InputError.
 */
export function previewImport(bytes: Uint8Array, context: ImportContext, options: ImportOptions = {}): ImportPreview {
  const findings = new Findings();
  let heading: Pick<ImportPreview, "kind" | "format" | "sheets"> = { kind: options.kind ?? "requests", format: "Text" };
  let contents: Contents = {};
  try {
    const source = readSource(bytes, options, findings);
    const kind = options.kind ?? source.kind;
    heading = { kind, format: source.format, sheets: source.sheets };
    const isMapOfStations = kind === "stations" && source.kind === "requests";
    if (kind !== source.kind && !isMapOfStations)
      throw new InputError(`this is ${source.format}, which holds ${source.kind} and not ${kind}`);
    contents =
      "sets" in source
        ? readSatellites(source.sets, context, options, findings)
        : readTable(kind as TableKind, source.table, context, options, findings);
  } catch (error) {
    if (!(error instanceof UnknownEncodingError)) throw error;
    findings.ask("encoding", error.message);
  }
  const { strangers, questions, faults } = findings;
  return {
    ...heading,
    ...contents,
    batch: findings.isClear ? contents.batch : undefined,
    strangers,
    questions,
    faults,
    notes: findings.allNotes(),
  };
}
