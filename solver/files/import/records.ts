// Readers of the small tables that tell what happened: what was flown, outages, and what is on board.
import type { Telemetry } from "../../editing/starting-state.ts";
import { InputError } from "../../model/errors.ts";
import { quoted } from "../../model/faults.ts";
import type { ChargeReading, Flown, Outage, ReportRow } from "../../model/history.ts";
import type { Scenario } from "../../model/scenario.ts";
import { UnknownEncodingError } from "../text/decode.ts";
import { mapColumns, unusedColumns } from "./columns.ts";
import { IMPORT_FIELDS } from "./fields.ts";
import { Doubt, faultLines, Findings, skippedLines } from "./findings.ts";
import { suggests } from "./headings.ts";
import { Cells, present } from "./rows/cells.ts";
import { Ids, mappedName } from "./rows/names.ts";
import { readSource, type Source } from "./sources/source.ts";
import type { SourceRow } from "./sources/table.ts";
import type { ImportOptions, RecordKind } from "./types.ts";

/** The choices of an import. `onNote` hears what was assumed or left out. */
export type RecordOptions = ImportOptions & { onNote?: (text: string) => void };

function sourceOf(bytes: Uint8Array, kind: RecordKind, options: ImportOptions, findings: Findings): Source {
  try {
    return readSource(bytes, { ...options, kind }, findings);
  } catch (error) {
    // Every cell that is read must match an id or be a number or a time, so a wrong guess cannot pass unseen.
    if (!(error instanceof UnknownEncodingError) || options.encoding) throw error;
    return readSource(bytes, { ...options, kind, encoding: "windows-1252" }, findings);
  }
}

/** Throws where a row is faulty. Where a choice would settle the matter, it throws a Doubt. */
function readRecords<Row>(
  bytes: Uint8Array,
  kind: RecordKind,
  options: RecordOptions,
  read: (cells: Cells, row: SourceRow, findings: Findings) => Row | undefined,
): Row[] {
  const findings = new Findings(options.skipFaulty);
  const source = sourceOf(bytes, kind, options, findings);
  if (!("table" in source)) throw new InputError(`this is ${source.format}, and not a table`);
  const { table } = source;
  const layout = mapColumns(kind, table, options, findings);
  const cells = new Cells(kind, table, layout, options, findings);
  const required = IMPORT_FIELDS[kind].filter((field) => field.required).map(({ key }) => key);
  const lacking = IMPORT_FIELDS[kind].map(({ key }) => key).filter((key) => !cells.has(key));
  const missing = required.find((key) => lacking.includes(key));
  if (missing)
    findings.ask(
      "columns",
      `the table needs a header with the columns ${new Intl.ListFormat("en-GB").format(required)}, and has no ${missing}`,
    );
  const stray = unusedColumns(table, layout).find(
    (index) => !layout.waived.has(index) && !options.ignore?.includes("*"),
  );
  // Data on board whose request is overlooked would be sent down for no value.
  if (kind === "state" && !missing && lacking.length > 0 && stray !== undefined)
    findings.ask(
      "ignore",
      `the column ${quoted(table.headings[stray] || stray + 1)} is not understood, and may hold ${lacking.join(" or ")}`,
    );
  const rows: Row[] = [];
  if (findings.isClear)
    cells.eachRow((row) => {
      const record = read(cells, row, findings);
      if (record) rows.push(record);
    });
  if (!findings.isClear || (rows.length === 0 && findings.faultCount > 0)) {
    const { questions } = findings;
    const text = ["nothing is taken in:", ...faultLines(findings), ...questions.map(({ text }) => text)].join("\n  ");
    throw questions.length > 0 ? new Doubt(questions.at(-1)!.option, text) : new InputError(text);
  }
  for (const note of [...skippedLines(findings), ...findings.allNotes()]) options.onNote?.(note);
  return rows;
}

function idFinder(rows: { id: string }[], noun: string, options: ImportOptions): (text?: string) => string {
  const ids = new Ids(rows.map(({ id }) => id));
  return (text = "") => {
    const id = ids.find(mappedName(options, text) ?? text);
    if (id === undefined) throw new InputError(text ? `there is no ${noun} ${quoted(text)}` : `the ${noun} is missing`);
    return id;
  };
}

const RESULT_WORDS: Record<ReportRow["result"], RegExp> = {
  ok: /^(ok(ay)?|success(ful)?|succeeded|nominal|done|complete(d)?|acquired|delivered|downlinked|collected|flown|good|passed)$/i,
  failed: /^(fail(ed|ure)?|not acquired|aborted|missed)$/i,
  lost: /^(lost|not (received|downlinked))$/i,
};

/** `requestOf` gives the id that a cell stands for. */
export function readReport(
  bytes: Uint8Array,
  requestOf: (text: string) => string = (text) => text,
  options: RecordOptions = {},
): ReportRow[] {
  return readRecords(bytes, "report", options, (cells, row) => {
    const [request, word = ""] = [cells.text(row, "request"), cells.text(row, "result")];
    const meant = mappedName(options, word) ?? word;
    const result = (Object.keys(RESULT_WORDS) as ReportRow["result"][]).find((own) => RESULT_WORDS[own].test(meant));
    if (!result) throw new InputError(`the result must be ok, failed or lost, not ${quoted(word)}`);
    if (!request) throw new InputError("the request is missing");
    const start = cells.time(row, "start");
    return { request: requestOf(mappedName(options, request) ?? request), result, ...(start && { start }) };
  });
}

/** The rows of a report that did not go as planned. */
export function readFlown(
  bytes: Uint8Array,
  { requests }: Pick<Scenario, "requests">,
  options: RecordOptions = {},
): Flown {
  return readReport(bytes, idFinder(requests, "request", {}), options).flatMap(({ request, result }) =>
    result === "ok" ? [] : { request, result },
  );
}

export type OutageRow = Outage & { isCancelled?: true };

export function readOutages(
  bytes: Uint8Array,
  system: Pick<Scenario, "satellites" | "stations">,
  options: RecordOptions = {},
): OutageRow[] {
  const [satelliteOf, stationOf] = [
    idFinder(system.satellites, "satellite", options),
    idFinder(system.stations, "station", options),
  ];
  return readRecords(bytes, "outages", options, (cells, row): OutageRow => {
    const [satellite, station] = [cells.text(row, "satellite"), cells.text(row, "station")];
    if (!satellite === !station) throw new InputError("the row must name either a satellite or a station");
    const [start, end] = [
      present(cells.time(row, "start"), "start"),
      present(cells.timeAfter(row, "end", "start"), "end"),
    ];
    if (end <= start) throw new InputError("the outage must end after it starts");
    const outage: Outage = satellite
      ? { of: "satellites", id: satelliteOf(satellite), start, end }
      : { of: "stations", id: stationOf(station), start, end };
    return suggests(cells.text(row, "status"), "cancelled") ? { ...outage, isCancelled: true } : outage;
  });
}

export function readCharges(
  bytes: Uint8Array,
  system: Pick<Scenario, "satellites">,
  options: RecordOptions = {},
): ChargeReading[] {
  const satelliteOf = idFinder(system.satellites, "satellite", options);
  return readRecords(bytes, "charges", options, (cells, row) => {
    const chargeWh = present(cells.number(row, "chargeWh"), "chargeWh");
    if (chargeWh < 0) throw new InputError("the charge must not be negative");
    return {
      satellite: satelliteOf(cells.text(row, "satellite")),
      time: present(cells.time(row, "time"), "time"),
      chargeWh,
    };
  });
}

export function readTelemetry(
  bytes: Uint8Array,
  scenario: Pick<Scenario, "requests" | "satellites">,
  options: RecordOptions = {},
): Telemetry[] {
  const [requestOf, satelliteOf] = [
    idFinder(scenario.requests, "request", options),
    idFinder(scenario.satellites, "satellite", options),
  ];
  return readRecords(bytes, "state", options, (cells, row) => {
    const request = cells.text(row, "request");
    return {
      satellite: satelliteOf(cells.text(row, "satellite")),
      request: request && requestOf(request),
      leftMbit: present(cells.number(row, "leftMbit"), "leftMbit"),
      acquired: cells.time(row, "acquired"),
    };
  });
}
