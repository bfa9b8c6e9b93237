import { InvalidArgumentError, Option, type Command } from "commander";
import { fieldNamed } from "../files/import/fields.ts";
import { Doubt, MOST_FAULTS, faultLines } from "../files/import/findings.ts";
import {
  IMPORT_KINDS,
  importOptionsSchema,
  type ImportKind,
  type ImportOptions,
  type ImportPreview,
  type Question,
  type RecordKind,
} from "../files/import/types.ts";
import { InputError } from "../model/errors.ts";
import { DECIMAL_MARKS } from "../model/text/numbers.ts";
import { DATE_ORDERS } from "../model/text/times.ts";
import { checkSettings } from "../model/validate.ts";

export { skippedLines as skipped } from "../files/import/findings.ts";

type Kind = ImportKind | RecordKind;
type Pairs = [string, string][];
export type ReadingFlags = Partial<Record<"column" | "set" | "map" | "section", Pairs>> &
  Omit<ImportOptions, "kind" | "columns" | "defaults" | "names" | "sections">;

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
export function pairs(text: string, earlier: Pairs = []): Pairs {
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
function fieldPairsFor(kind: Kind, kinds: Kind[], given: Pairs = []): Record<string, string> {
  const has = (of: Kind, name: string): boolean => of !== "orbits" && fieldNamed(of, name) !== undefined;
  return Object.fromEntries(given.filter(([name]) => has(kind, name) || !kinds.some((other) => has(other, name))));
}

export function optionsFor(kind: Kind, kinds: Kind[], flags: ReadingFlags): ImportOptions {
  const { section = [], addMissing, select, replace, sceneKm, sheet, dateOrder, decimal, encoding } = flags;
  const { ignore, timeZone, skipFaulty } = flags;
  const options = {
    ...{
      kind: IMPORT_KINDS.find((own) => own === kind),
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

/** Adds the flag that answers it to a question that `read` throws. */
export function withAnswer<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof Doubt) error.message += `. ${ANSWERS[error.option]}`;
    throw error;
  }
}

export function refusal(preview: ImportPreview, { skipFaulty }: ImportOptions): InputError {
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

/** The flags that say how a file is read, for each command that reads one. */
export function addReadingOptions(command: Command): Command {
  return command
    .option("--column <field=column>", "take a field from this heading or column number (repeatable)", pairs)
    .option("--set <field=value>", "a field's value in the rows that have none (repeatable)", pairs)
    .option("--map <name=id>", "a name in the file stands for this id, priority or time zone (repeatable)", pairs)
    .option(
      "--ignore <column>",
      "leave out this heading or column number, or '*' for all that no field takes (repeatable)",
      (text: string, earlier: string[] = []) => [...earlier, text],
    )
    .option(
      "--select <satellite>",
      "name, pattern or number to take from a catalogue (repeatable)",
      (text: string, earlier: string[] = []) => [...earlier, ...text.split(",")],
    )
    .option("--sheet <name>", "sheet of a workbook (default: the one that fits best), or layer of a zip (default: all)")
    .addOption(new Option("--date-order <order>", "how to read 03/04/2026").choices(DATE_ORDERS))
    .addOption(new Option("--decimal <mark>", "how to read 4,200").choices(DECIMAL_MARKS))
    .option("--encoding <name>", "encoding of a file that marks none")
    .option("--time-zone <zone>", "zone of the times that name none, such as +01:00 or Europe/Rome (default: UTC)")
    .option("--skip-faulty", "import the good rows, and list the others");
}
