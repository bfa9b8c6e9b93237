import { hasOrbit } from "../../geometry/orbit.ts";
import { indexById } from "../../model/collections.ts";
import { InputError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { has } from "../../model/versions.ts";
import { upgradeScenario } from "../../operations/upgrade.ts";
import { tooMany } from "../limits.ts";
import { UnknownEncodingError } from "../text/decode.ts";
import { tableOfKind } from "./apply.ts";
import { mapColumns, unusedColumns, type Layout } from "./columns.ts";
import { IMPORT_FIELDS } from "./fields.ts";
import { Findings, listOf } from "./findings.ts";
import { Cells } from "./rows/cells.ts";
import { hasDemands } from "./rows/demands.ts";
import { OrderReader } from "./rows/orders.ts";
import { PLACE_FIELDS, countPositionsIn } from "./rows/places.ts";
import { RequestReader } from "./rows/requests.ts";
import { readSatellites } from "./rows/satellites.ts";
import { assignSections } from "./rows/sections.ts";
import { readStations } from "./rows/stations.ts";
import { readWindows } from "./rows/windows.ts";
import type { AccessReport } from "./sources/reports.ts";
import { readSource } from "./sources/source.ts";
import { valuesIn, type Table } from "./sources/table.ts";
import { isSuspect } from "./suspects.ts";
import { previewOf } from "./table-preview.ts";
import type { ImportBatch, ImportContext, ImportKind, ImportOptions, ImportPreview, TableKind } from "./types.ts";

type Contents = Pick<ImportPreview, "table" | "catalogue" | "sections" | "batch">;

const upgraded = (context: ImportContext): ImportContext =>
  upgradeScenario({ ...context, opportunities: [], contacts: [] }).scenario;

/** The fields that the rows cannot do without and that nothing supplies. */
function missingFields(kind: TableKind, table: Table | AccessReport, cells: Cells): string[] {
  const fromSections = "sections" in table ? ["satellite", "station"] : [];
  const needed = IMPORT_FIELDS[kind].flatMap(({ key, required }) =>
    required && !fromSections.includes(key) ? key : [],
  );
  if (needed.includes("start") && !cells.has("duration")) needed.push("end");
  const isPlaced = table.rows.some(({ shape }) => shape) || cells.has("position") || cells.has("lonLat");
  const isNameless =
    kind === "requests" ? !cells.has("id") : kind === "orders" && !cells.has("id") && !cells.has("name");
  if (!isPlaced && (cells.has("lat") || cells.has("lon") || isNameless)) needed.push("lat", "lon");
  return needed.filter((field) => !cells.has(field));
}

/** Notes the columns that no field takes, and asks about those that look as if they matter. Returns the latter. */
function weighUnused(
  kind: TableKind,
  cells: Cells,
  layout: Layout,
  options: ImportOptions,
  findings: Findings,
): number[] {
  const { table } = cells;
  const unused = unusedColumns(table, layout);
  const suspects = unused.filter((index) => isSuspect(kind, table, index, layout));
  const open = options.ignore?.includes("*") ? [] : suspects.filter((index) => !layout.waived.has(index));
  const headingsOf = (indexes: number[]): string =>
    listOf(indexes.map((index) => table.headings[index] || `column ${index + 1}`));
  if (open.length > 0)
    findings.ask(
      "ignore",
      `${headingsOf(open)} may bear on a place, a time or a constraint, and no field takes ${open.length > 1 ? "them" : "it"}`,
    );
  else if (unused.length > 0 && !("sections" in table)) findings.note(`Columns not used: ${headingsOf(unused)}.`);
  return open;
}

/** Rows with no position serve only where their windows come from elsewhere, as they do for satellites with no orbits. */
function checkPositions(
  kind: "requests" | "stations",
  cells: Cells,
  batch: ImportBatch,
  context: ImportContext,
  findings: Findings,
): void {
  const known = indexById<{ id: string }>(context[kind]);
  const rows = batch[kind] ?? [];
  const isPlaced = rows.some((row) => "target" in row || "latDeg" in row);
  const { headings } = cells.table;
  const taken = new Set(Object.values(cells.columns).map((column) => column!.index));
  const mayBeCoordinates = headings.filter(
    (_, index) => !taken.has(index) && /^\D?\d{1,8}([.,]\d\d|°)/.test(valuesIn(cells.table, index, 1)[0] ?? ""),
  );
  const needsNone =
    context.satellites.length > 0 && !context.satellites.some(hasOrbit) && mayBeCoordinates.length === 0;
  if (isPlaced || needsNone || rows.every(({ id }) => known.has(id))) return;
  const where = PLACE_FIELDS.some((field) => cells.has(field)) ? "" : `: the headings are ${listOf(headings)}`;
  findings.ask("withoutPositions", `the file gives no positions, so access cannot be computed for its ${kind}${where}`);
}

function readRows(
  kind: TableKind,
  cells: Cells,
  given: ImportContext,
  options: ImportOptions,
  findings: Findings,
): ImportBatch {
  if (kind === "contacts" || kind === "opportunities") return readWindows(kind, cells, given, options, findings);
  const needsVersion2 = kind === "orders" || (kind === "stations" ? cells.has("turnaroundS") : hasDemands(cells));
  const context = needsVersion2 ? upgraded(given) : given;
  const batch =
    kind === "stations"
      ? readStations(cells, context, options, findings)
      : new (kind === "orders" ? OrderReader : RequestReader)(cells, context, options, findings).readAll();
  if (kind !== "orders" && !options.withoutPositions && findings.isClear)
    checkPositions(kind, cells, batch, context, findings);
  return needsVersion2 ? { ...batch, needsVersion2 } : batch;
}

function readTable(
  kind: TableKind,
  table: Table | AccessReport,
  context: ImportContext,
  options: ImportOptions,
  findings: Findings,
): Contents {
  if (table.rows.length === 0) throw new InputError(`the file holds no ${kind}`);
  if (table.rows.length > LIMITS[kind]) throw tooMany(kind, LIMITS[kind]);
  const layout = mapColumns(kind, table, options, findings);
  const cells = new Cells(kind, table, layout, options, findings);
  countPositionsIn(cells);
  const sections = "sections" in table ? assignSections(table.sections, cells, context, options, findings) : undefined;
  const missing = missingFields(kind, table, cells);
  if (missing.length > 0) {
    const why = table.headings.some(Boolean) ? `the headings are ${listOf(table.headings)}` : "the file has no header";
    findings.ask("columns", `no column is known to hold ${missing.join(", ")}: ${why}`);
  }
  const isLaidOut = findings.isClear;
  const suspects = isLaidOut ? weighUnused(kind, cells, layout, options, findings) : [];
  const batch = isLaidOut ? readRows(kind, cells, context, options, findings) : undefined;
  return { table: previewOf(table, layout, suspects, findings.faults), sections, batch };
}

/**
 * Reads a file for a scenario, and changes nothing. What the planner can mend row by row, or settle with an option,
 * is in the preview. A file that cannot be read at all throws an InputError.
 */
export function previewImport(bytes: Uint8Array, context: ImportContext, options: ImportOptions = {}): ImportPreview {
  // With both, a faulty row would delete its earlier self.
  const findings = new Findings(options.skipFaulty && !options.replace);
  let heading: Pick<ImportPreview, "kind" | "format" | "sheets"> = { kind: options.kind ?? "requests", format: "Text" };
  let contents: Contents = {};
  try {
    const source = readSource(bytes, options, findings);
    // A scenario is upgraded only on request.
    const kind =
      options.kind ?? (source.kind === "orders" && !has(context, "orders") ? "requests" : (source.kind as ImportKind));
    heading = { kind, format: source.format, sheets: source.sheets };
    if (options.kind && kind !== source.kind)
      throw new InputError(`this is ${source.format}, which holds ${source.kind} and not ${kind}`);
    if ("table" in source) contents = readTable(kind as TableKind, source.table, context, options, findings);
    else if (!source.areEphemerides) contents = readSatellites(source.sets, context, options, findings);
    else {
      const { catalogue, batch } = readSatellites(source.sets, upgraded(context), options, findings);
      contents = { catalogue, batch: { ...batch, needsVersion2: true } };
    }
  } catch (error) {
    if (!(error instanceof UnknownEncodingError)) throw error;
    findings.ask("encoding", error.message);
  }
  const { strangers, questions, faults, faultCount } = findings;
  if (options.skipFaulty && options.replace && faultCount > 0)
    findings.ask(
      "skipFaulty",
      "rows cannot be skipped while the file replaces the whole table, as they would be deleted",
    );
  const hasRows = !!contents.batch?.[tableOfKind(heading.kind) as "requests"]?.length;
  return {
    ...heading,
    ...contents,
    batch: findings.isClear && (hasRows || faultCount === 0) ? contents.batch : undefined,
    strangers,
    questions,
    faults,
    faultCount,
    notes: findings.allNotes(),
  };
}
