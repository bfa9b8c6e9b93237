import { InvalidArgumentError, Option, type Command } from "commander";
import { jsonText, naming, readBytes, readScenarioFile } from "../../files/files.ts";
import { applyImport } from "../../files/import/apply.ts";
import { fieldNamed } from "../../files/import/fields.ts";
import { MOST_FAULTS, faultsByCause } from "../../files/import/findings.ts";
import {
  IMPORT_KINDS,
  importOptionsSchema,
  type ImportKind,
  type ImportOptions,
  type ImportPreview,
} from "../../files/import/types.ts";
import { DECIMAL_MARKS } from "../../model/text/numbers.ts";
import { DATE_ORDERS } from "../../model/text/times.ts";
import { InputError } from "../../model/errors.ts";
import { checkSettings, parseScenario } from "../../model/validate.ts";
import { withOnBoard } from "../../editing/starting-state.ts";
import { formatCount } from "../../model/text/format.ts";
import { upgradeScenario } from "../../operations/rolling/upgrade.ts";
import { positiveNumber, say, writeResult } from "../io.ts";

export const OUT_OPTION = ["--out <scenario>", "file to write (default: standard output)"] as const;

type Pairs = [string, string][];
type Flags = Partial<
  Record<ImportKind | "state" | "out", string> & Record<"column" | "set" | "map" | "section", Pairs>
> &
  Omit<ImportOptions, "kind" | "columns" | "defaults" | "names" | "sections"> & { dryRun?: boolean };

/** Each kind may refer to those before it. */
const IMPORT_ORDER: ImportKind[] = ["orbits", "stations", "requests", "contacts", "opportunities"];
const ANSWERS: Partial<Record<keyof ImportOptions, string>> = {
  columns: "Give --column FIELD=HEADING or FIELD=NUMBER, or --set FIELD=VALUE.",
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
  const options = {
    ...{ kind, addMissing, select, replace, sceneKm, sheet, dateOrder, decimal, encoding },
    columns: fieldPairsFor(kind, kinds, flags.column),
    defaults: fieldPairsFor(kind, kinds, flags.set),
    names: flags.map,
    sections: Object.fromEntries(section.map(([number, owners]) => [number, ownersIn(owners)])),
  };
  checkSettings(importOptionsSchema, options);
  return options;
}

function refusal({ questions, faults, strangers }: ImportPreview): InputError {
  const lines = [
    ...questions.map(({ option, text }) => `${text}. ${ANSWERS[option]}`),
    ...faultsByCause(faults).map(({ lines, cause }) => `${lines}: ${cause}`),
  ];
  if (faults.length === MOST_FAULTS) lines.push(`Reading stopped at ${MOST_FAULTS} faulty rows.`);
  if (faults.length > 0 && strangers.length > 0) {
    const canAdd = strangers.some(({ addable }) => addable);
    lines.push(`Give --map NAME=ID for a name that stands for an id${canAdd ? ", or --add-missing to add it" : ""}.`);
  }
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
      if (!preview.batch) throw refusal(preview);
      const { scenario: next, changes, consequences } = applyImport(scenario, kind, preview.batch, options.replace);
      messages.push(
        `${file}: ${changes.join(", ")}.`,
        ...[...consequences, ...preview.notes].map((note) => `  ${note}`),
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
    .description("add requests, orbits, stations or windows from other files to a scenario, wholly or not at all")
    .argument("<scenario>", "scenario file")
    .option("--requests <file>", "CSV, TSV, xlsx, GeoJSON, KML or KMZ")
    .option("--orbits <file>", "TLE, or OMM as JSON, CSV, XML or KVN")
    .option("--stations <file>", "CSV, TSV or xlsx")
    .option("--contacts <file>", "CSV, TSV, xlsx, or an STK or GMAT report")
    .option("--opportunities <file>", "CSV, TSV or xlsx")
    .option("--state <file>", "what is on board at the start: a table of satellite, leftMbit, request and acquired")
    .option("--column <field=column>", "take a field from this heading or column number (repeatable)", pairs)
    .option("--set <field=value>", "a field's value in the rows that have none (repeatable)", pairs)
    .option("--map <name=id>", "a name in the file stands for this id (repeatable)", pairs)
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
    .option("--replace", "delete the rows that the file lacks")
    .option("--dry-run", "say what would change, and write nothing")
    .option(...OUT_OPTION)
    .action(runImport);
}
