// Readers of the two small tables that tell what happened: what was flown, and what is on board.
import { InputError } from "../../model/errors.ts";
import { quoted } from "../../model/faults.ts";
import { FLOWN_RESULTS, type Flown } from "../../model/history.ts";
import type { Scenario } from "../../model/scenario.ts";
import { numberWith, parseNumber } from "../../model/text/numbers.ts";
import { parseTime } from "../../model/text/times.ts";
import { toIso } from "../../model/time.ts";
import type { Telemetry } from "../../editing/starting-state.ts";
import { UnknownEncodingError } from "../text/decode.ts";
import { Findings, faultsByCause } from "./findings.ts";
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
  if (lacking.length > 0 && unused.length > 0)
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

export function readFlown(bytes: Uint8Array, { requests }: Pick<Scenario, "requests">): Flown {
  const requestOf = idFinder(requests, "request");
  const headings = { request: REQUEST_HEADINGS, result: ["result", "outcome", "status"] };
  return readRecords(bytes, headings, ["request", "result"], (texts) => {
    const result = FLOWN_RESULTS.find((known) => known === texts.result.toLowerCase());
    if (!result)
      throw new InputError(
        `the result must be failed or lost, not ${quoted(texts.result)}: leave out what went as planned`,
      );
    return { request: requestOf(texts.request), result };
  });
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
