// Readers of the small tables that tell what happened: what was flown, outages, and what is on board.
import type { Telemetry } from "../../editing/starting-state.ts";
import { InputError } from "../../model/errors.ts";
import { quoted } from "../../model/faults.ts";
import type { Flown, Outage, ReportRow } from "../../model/history.ts";
import type { Scenario } from "../../model/scenario.ts";
import { numberWith, parseNumber } from "../../model/text/numbers.ts";
import { parseTime } from "../../model/text/times.ts";
import { toIso } from "../../model/time.ts";
import { UnknownEncodingError } from "../text/decode.ts";
import { faultsByCause, Findings } from "./findings.ts";
import { Ids } from "./rows/names.ts";
import { readPlainTable } from "./sources/source.ts";
import { textsOf } from "./sources/table.ts";

const keyOf = (heading: string): string => heading.toLowerCase().replace(/[^a-z]/g, "");

/** Reads each row by field, and refuses the whole file where any is faulty. `headings` has the names of each field. */
function readRecords<Field extends string, Row>(
  bytes: Uint8Array,
  headings: Record<Field, string[]>,
  required: NoInfer<Field>[],
  read: (texts: Record<Field, string>, numberIn: (text: string) => number) => Row,
  mayHaveOtherColumns = false,
): Row[] {
  const findings = new Findings();
  const names = Object.entries<string[]>(headings);
  const scoreOf = (cells: string[]): number =>
    names.filter(([, own]) => cells.some((cell) => own.includes(keyOf(cell)))).length;
  const tableIn = (encoding?: string): ReturnType<typeof readPlainTable> =>
    readPlainTable(bytes, scoreOf, findings, encoding);
  let table;
  try {
    table = tableIn();
  } catch (error) {
    // Every cell that is read must match an id or be a number or a time, so a wrong guess cannot pass unseen.
    if (!(error instanceof UnknownEncodingError)) throw error;
    table = tableIn("windows-1252");
  }
  const keys = table.headings.map(keyOf);
  const columns = names.map(([field, own]) => [field, keys.indexOf(own.find((name) => keys.includes(name))!)] as const);
  const missing = columns.filter(([field, column]) => column < 0 && required.includes(field as Field));
  if (missing.length > 0)
    throw new InputError(
      `the table needs a header with the columns ${required.join(" and ")}, and has no ${missing[0][0]}`,
    );

  const lacking = columns.filter(([, column]) => column < 0).map(([field]) => field);
  const unused = table.headings.filter((heading, at) => heading && !columns.some(([, column]) => column === at));
  if (lacking.length > 0 && unused.length > 0 && !mayHaveOtherColumns)
    throw new InputError(
      `the column ${quoted(unused[0])} is not understood: head it ${lacking.join(" or ")} if it holds that, or delete it`,
    );

  const rows: Row[] = [];
  const numberIn = (text: string): number => {
    if (table.usesSemicolons && Math.abs(numberWith(text, "point") - numberWith(text, "comma")) > 0)
      throw new InputError(`${quoted(text)} could be read in two ways: write it with no thousands mark`);
    return parseNumber(text);
  };
  findings.eachRow(table.rows, (row) => {
    if (row.fault) throw new InputError(row.fault);
    const texts = textsOf(row);
    rows.push(
      read(
        Object.fromEntries(columns.map(([field, column]) => [field, texts[column] ?? ""])) as Record<Field, string>,
        numberIn,
      ),
    );
  });
  const faults = [
    ...findings.questions.map(({ text }) => text),
    ...faultsByCause(findings.faults).map(({ lines, cause }) => `${lines}: ${cause}`),
  ];
  if (faults.length > 0) throw new InputError(["nothing is taken in:", ...faults].join("\n  "));
  return rows;
}

function idFinder(rows: { id: string }[], noun: string): (text: string) => string {
  const ids = new Ids(rows.map(({ id }) => id));
  return (text) => {
    const id = ids.find(text);
    if (id === undefined)
      throw new InputError(text ? `the scenario has no ${noun} ${quoted(text)}` : `the ${noun} is missing`);
    return id;
  };
}

const REQUEST_HEADINGS = ["request", "requestid", "id", "image", "imageid"];

const START_HEADINGS = ["start", "startutc", "starttime", "starttimeutc", "from", "fromutc", "begin"];
const RESULT_WORDS: Record<ReportRow["result"], RegExp> = {
  ok: /^(ok(ay)?|success(ful)?|succeeded|nominal|done|complete(d)?|acquired|delivered|downlinked|collected|flown|good|passed)$/i,
  failed: /^(fail(ed|ure)?|not acquired|aborted|missed)$/i,
  lost: /^(lost|not (received|downlinked))$/i,
};

/** `requestOf` gives the id that a cell stands for. */
export function readReport(bytes: Uint8Array, requestOf: (text: string) => string = (text) => text): ReportRow[] {
  const headings = {
    request: [...REQUEST_HEADINGS, "order", "orderid"],
    result: ["result", "outcome", "status"],
    start: [...START_HEADINGS, "acquisitionstart", "acquisitiontime"],
  };
  const read = ({ request, result: word, start }: Record<keyof typeof headings, string>): ReportRow => {
    const result = (Object.keys(RESULT_WORDS) as ReportRow["result"][]).find((own) => RESULT_WORDS[own].test(word));
    if (!result) throw new InputError(`the result must be ok, failed or lost, not ${quoted(word)}`);
    if (!request) throw new InputError("the request is missing");
    return { request: requestOf(request), result, ...(start && { start: toIso(parseTime(start)) }) };
  };
  return readRecords(bytes, headings, ["request", "result"], read, true);
}

/** The rows of a report that did not go as planned. */
export function readFlown(bytes: Uint8Array, { requests }: Pick<Scenario, "requests">): Flown {
  return readReport(bytes, idFinder(requests, "request")).flatMap(({ request, result }) =>
    result === "ok" ? [] : { request, result },
  );
}

export function readOutages(bytes: Uint8Array, system: Pick<Scenario, "satellites" | "stations">): Outage[] {
  const [satelliteOf, stationOf] = [idFinder(system.satellites, "satellite"), idFinder(system.stations, "station")];
  const headings = {
    satellite: ["satellite", "satelliteid", "sat", "spacecraft"],
    station: ["station", "stationid", "groundstation"],
    start: START_HEADINGS,
    end: ["end", "endutc", "endtime", "endtimeutc", "until", "untilutc", "to", "stop"],
  };
  const read = ({ satellite, station, ...times }: Record<keyof typeof headings, string>): Outage => {
    if (!satellite === !station) throw new InputError("the row must name either a satellite or a station");
    const [start, end] = [times.start, times.end].map((text) => toIso(parseTime(text)));
    if (end <= start) throw new InputError("the outage must end after it starts");
    return satellite
      ? { of: "satellites", id: satelliteOf(satellite), start, end }
      : { of: "stations", id: stationOf(station), start, end };
  };
  return readRecords(bytes, headings, ["start", "end"], read, true);
}

export function readTelemetry(bytes: Uint8Array, scenario: Pick<Scenario, "requests" | "satellites">): Telemetry[] {
  const [requestOf, satelliteOf] = [idFinder(scenario.requests, "request"), idFinder(scenario.satellites, "satellite")];
  const headings = {
    satellite: ["satellite", "satelliteid", "sat", "spacecraft"],
    request: REQUEST_HEADINGS,
    leftMbit: ["leftmbit", "onboardmbit", "storedmbit", "usedmbit", "sizembit", "mbit"],
    acquired: ["acquired", "acquiredutc", "acquiredat", "acquisitiontime", "end", "time"],
  };
  return readRecords(
    bytes,
    headings,
    ["satellite", "leftMbit"],
    ({ satellite, request, leftMbit, acquired }, numberIn) => ({
      satellite: satelliteOf(satellite),
      request: request ? requestOf(request) : undefined,
      leftMbit: numberIn(leftMbit),
      acquired: acquired ? toIso(parseTime(acquired)) : undefined,
    }),
  );
}
