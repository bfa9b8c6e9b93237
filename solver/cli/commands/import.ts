import { InvalidArgumentError, Option, type Command } from "commander";
import { withOnBoard } from "../../editing/starting-state.ts";
import { jsonText, naming, readBytes, readScenarioFile } from "../../files/files.ts";
import { applyImport } from "../../files/import/apply.ts";
import { fieldNamed } from "../../files/import/fields.ts";
import { faultsByCause, MOST_FAULTS } from "../../files/import/findings.ts";
import {
  IMPORT_KINDS,
  importOptionsSchema,
  type ImportKind,
  type ImportOptions,
  type ImportPreview,
  type Question,
} from "../../files/import/types.ts";
import { InputError } from "../../model/errors.ts";
import { formatCount } from "../../model/text/format.ts";
import { DECIMAL_MARKS } from "../../model/text/numbers.ts";
import { DATE_ORDERS } from "../../model/text/times.ts";
import { checkSettings, parseScenario } from "../../model/validate.ts";
import { upgradeScenario } from "../../operations/upgrade.ts";
import { positiveNumber, say, writeResult } from "../io.ts";

export const OUT_OPTION = ["--out <scenario>", "file to write (default: standard output)"] as const;

type Pairs = [string, string][];
type Flags = Partial<
  Record<ImportKind | "state" | "out", string> & Record<"column" | "set" | "map" | "section", Pairs>
> &
  Omit<ImportOptions, "kind" | "columns" | "defaults" | "names" | "sections"> & { dryRun?: boolean };

/** Each kind may refer to those before it. */
const IMPORT_ORDER: ImportKind[] = ["orbits", "stations", "requests", "orders", "contacts", "opportunities"];
const ANSWERS: Partial<Record<Question["option"], string>> = {
  columns: "Give --column FIELD=HEADING or FIELD=NUMBER, or --set FIELD=VALUE.",
  ignore: "Give --column FIELD=HEADING to use a column, or --ignore HEADING to leave it out ('*' for all).",
  group: "Give --column group=HEADING to keep the splits, or --ignore HEADING to leave the column out.",
  priority: "Give --set priority=N, or fill in the column.",
  withoutPositions:
    "Give --column lat=HEADING --column lon=HEADING, or --without-positions if the windows come from a file.",
  timeZone: "Give --time-zone, such as UTC, +01:00 or Europe/Rome.",
  names: "Give --map NAME=ZONE for each, such as CET=+01:00 or CET=Europe/Rome.",
  skipFaulty: "Mend the rows, or leave out --replace.",
  sections: "Give --section NUMBER=SATELLITE/STATION for each, or --set satellite=ID --set station=ID for all.",
  select: "Give --select with a name, a pattern such as 'COSMO*' or a catalogue number.",
  dateOrder: "Give --date-order dmy or mdy.",
  decimal: "Give --decimal point or comma.",
  encoding: "Or give --encoding, such as windows-1252, windows-1251 or shift_jis.",
};

/** Collects `a=b`, given once for each pair or with commas between the pairs. */
function pairs(text: string, earlier: Pairs = []): Pairs {
  const found = text.split(/,(?=[^,=]+=)/).map((pair) => /^([^=]+)=(.*)$/.exec(pair));
  if (found.includes(null)) throw new InvalidArgumentError("Give it as NAME=VALUE.");
  return [...earlier, ...found.map((match): [string, string] => [match![1].trim(), match![2].trim()])];
}

function ownersIn(text: string): { satellite: string; station: string } {
  // A satellite's name may hold a slash, as a rocket body's "R/B" does.
  const slash = text.lastIndexOf("/");
  if (slash < 0) throw new InputError("Give --section as NUMBER=SATELLITE/STATION.");
  return { satellite: text.slice(0, slash), station: text.slice(slash + 1) };
}

/** With several files, a field that only the others have is not this one's concern. */
function fieldPairsFor(kind: ImportKind, kinds: ImportKind[], given: Pairs = []): Record<string, string> {
  const has = (of: ImportKind, name: string): boolean => of !== "orbits" && fieldNamed(of, name) !== undefined;
  return Object.fromEntries(given.filter(([name]) => has(kind, name) || !kinds.some((other) => has(other, name))));
}

function optionsFor(kind: ImportKind, kinds: ImportKind[], flags: Flags): ImportOptions {
  const { section = [], addMissing, select, replace, sceneKm, sheet, dateOrder, decimal, encoding } = flags;
  const { ignore, timeZone, skipFaulty } = flags;
  const options = {
    ...{
      kind,
      addMissing,
      select,
      replace,
      sceneKm,
      sheet,
      dateOrder,
      decimal,
      encoding,
      ignore,
      timeZone,
      skipFaulty,
    },
    withoutPositions: flags.withoutPositions ?? kinds.includes(kind === "stations" ? "contacts" : "opportunities"),
    columns: fieldPairsFor(kind, kinds, flags.column),
    defaults: fieldPairsFor(kind, kinds, flags.set),
    names: flags.map,
    sections: Object.fromEntries(section.map(([number, owners]) => [number, ownersIn(owners)])),
  };
  checkSettings(importOptionsSchema, options);
  return options;
}

const faultLines = ({ faults }: ImportPreview): string[] =>
  faultsByCause(faults).map(({ lines, cause }) => `${lines}: ${cause}`);

function skipped(preview: ImportPreview): string[] {
  const { faultCount } = preview;
  const listed = faultCount > MOST_FAULTS ? `, of which the first ${MOST_FAULTS} are` : "";
  return faultCount === 0
    ? []
    : [`Skipped ${formatCount(faultCount, "faulty row")}${listed}:`, ...faultLines(preview).map((line) => `  ${line}`)];
}

function refusal(preview: ImportPreview, { skipFaulty }: ImportOptions): InputError {
  const { questions, faults, strangers } = preview;
  const lines = [...questions.map(({ option, text }) => `${text}. ${ANSWERS[option]}`), ...faultLines(preview)];
  if (faults.length === MOST_FAULTS) lines.push(`Reading stopped at ${MOST_FAULTS} faulty rows.`);
  if (faults.length > 0 && strangers.some(({ table }) => table === "priorities"))
    lines.push("Give --map WORD=NUMBER for each priority in words, such as --map High=1.");
  if (faults.length > 0 && strangers.some(({ table }) => table !== "priorities")) {
    const canAdd = strangers.some(({ addable }) => addable);
    lines.push(`Give --map NAME=ID for a name that stands for an id${canAdd ? ", or --add-missing to add it" : ""}.`);
  }
  if (faults.length > 0 && !skipFaulty && faults.length < (preview.table?.rowCount ?? preview.catalogue?.length ?? 0))
    lines.push("Give --skip-faulty to import the other rows.");
  return new InputError(["nothing is imported:", ...lines].join("\n  "));
}

async function runImport(path: string, flags: Flags): Promise<void> {
  const kinds = IMPORT_ORDER.filter((kind) => flags[kind] !== undefined);
  if (kinds.length === 0 && flags.state === undefined)
    throw new InputError(`Give a file with ${IMPORT_KINDS.map((kind) => `--${kind}`).join(", ")} or --state.`);
  // Loaded here, so that the other commands do not pay for the parsers.
  const { previewImport } = await import("../../files/import/preview.ts");
  let scenario = readScenarioFile(path);
  const messages: string[] = [];
  for (const kind of kinds) {
    const file = flags[kind]!;
    const options = optionsFor(kind, kinds, flags);
    const bytes = readBytes(file);
    scenario = naming(file, () => {
      const preview = previewImport(bytes, scenario, options);
      if (!preview.batch) throw refusal(preview, options);
      const { scenario: next, changes, consequences } = applyImport(scenario, kind, preview.batch, options.replace);
      messages.push(
        `${file}: ${changes.join(", ")}.`,
        ...[...skipped(preview), ...consequences, ...preview.notes].map((note) => `  ${note}`),
      );
      return next;
    });
  }
  if (flags.state !== undefined) {
    const { readTelemetry } = await import("../../files/import/records.ts");
    const [bytes, upgraded] = [readBytes(flags.state), upgradeScenario(scenario)];
    scenario = withOnBoard(
      upgraded.scenario,
      naming(flags.state, () => readTelemetry(bytes, scenario)),
    );
    messages.push(
      `${flags.state}: ${formatCount(scenario.history!.onBoard!.length, "image")} on board.`,
      ...upgraded.changes,
    );
  }
  parseScenario(scenario);
  if (!flags.dryRun) writeResult(flags.out, jsonText(scenario));
  say(messages.join("\n"));
}

export function addImportCommand(program: Command): void {
  program
    .command("import")
    .description("add orders, requests, orbits, stations or windows from other files to a scenario")
    .argument("<scenario>", "scenario file")
    .option(
      "--orders <file>",
      "points, areas, lines and series: a table, JSON, GeoJSON, KML, KMZ or a zipped shapefile",
    )
    .option("--requests <file>", "single images, from the same formats")
    .option("--orbits <file>", "TLE, OMM or OEM")
    .option("--stations <file>", "CSV, TSV or xlsx")
    .option("--contacts <file>", "CSV, TSV, xlsx, or an STK or GMAT report")
    .option("--opportunities <file>", "CSV, TSV or xlsx")
    .option("--state <file>", "what is on board at the start: a table of satellite, leftMbit, request and acquired")
    .option("--column <field=column>", "take a field from this heading or column number (repeatable)", pairs)
    .option("--set <field=value>", "a field's value in the rows that have none (repeatable)", pairs)
    .option("--map <name=id>", "a name in the file stands for this id, priority or time zone (repeatable)", pairs)
    .option(
      "--ignore <column>",
      "leave out this heading or column number, or '*' for all that no field takes (repeatable)",
      (text: string, earlier: string[] = []) => [...earlier, text],
    )
    .option("--add-missing", "add the satellites and stations that the file names and the scenario lacks")
    .option("--section <n=satellite/station>", "whose windows a report's section holds (repeatable)", pairs)
    .option(
      "--select <satellite>",
      "name, pattern or number to take from a catalogue (repeatable)",
      (text: string, earlier: string[] = []) => [...earlier, ...text.split(",")],
    )
    .option("--scene-km <km>", "side of the scenes that cover a polygon (default: by mode)", positiveNumber)
    .option("--sheet <name>", "sheet of a workbook (default: the one whose headings fit best)")
    .addOption(new Option("--date-order <order>", "how to read 03/04/2026").choices(DATE_ORDERS))
    .addOption(new Option("--decimal <mark>", "how to read 4,200").choices(DECIMAL_MARKS))
    .option("--encoding <name>", "encoding of a file that marks none")
    .option("--time-zone <zone>", "zone of the times that name none, such as +01:00 or Europe/Rome (default: UTC)")
    .option("--without-positions", "accept new requests or stations none of which has a position")
    .option("--skip-faulty", "import the good rows, and list the others")
    .option("--replace", "delete the rows that the file lacks")
    .option("--dry-run", "say what would change, and write nothing")
    .option(...OUT_OPTION)
    .action(runImport);
}
