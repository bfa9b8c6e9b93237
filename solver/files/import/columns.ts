import { InputError } from "../../model/errors.ts";
import { quoted } from "../../model/faults.ts";
import { IMPORT_FIELDS, fieldNamed, headingKey, type ImportField, type Quantity } from "./fields.ts";
import type { Findings } from "./findings.ts";
import type { ImportOptions, TableKind } from "./types.ts";

export interface Column {
  index: number;
  /** Takes a number in the heading's unit to the field's. */
  scale: number;
}
export type Columns = Partial<Record<string, Column>>;

const LONGEST_HEADING = 200;
const BRACKETED_UNIT = /[([]([^([]*)[)\]]$/;
const TRAILING_UNIT = /[\s_]([^\s_]+)$/;
const DEGREES = { deg: 1, dd: 1, dms: 1, wgs84: 1, rad: 180 / Math.PI, radians: 180 / Math.PI };
const UNITS: Partial<Record<Quantity, Record<string, number>>> = {
  latitude: { ...DEGREES, n: 1, degn: 1, s: -1, degs: -1 },
  longitude: { ...DEGREES, e: 1, dege: 1, w: -1, degw: -1 },
  degrees: DEGREES,
  // Case alone tells bits from bytes in Mb and MB.
  megabits: { mbit: 1, mbits: 1, megabits: 1, Mb: 1, gbit: 1000, gbits: 1000, Gb: 1000, MB: 8, GB: 8000 },
  seconds: { s: 1, sec: 1, secs: 1, seconds: 1, ms: 0.001, min: 60, mins: 60, minutes: 60 },
  time: { utc: 1, utcg: 1, gmt: 1, z: 1, zulu: 1, iso: 1, iso8601: 1 },
};

const NO_UNIT = /^(|-|optional|required)$/i;
const DATE_PATTERN = /^(?=.*yy)[-/:ymdhstz]+(,?utc)?$/i;
/** "Degrees north", "decimal degrees" and "°W" become degn, deg and degw. */
const plainUnit = (unit: string): string =>
  unit
    .toLowerCase()
    .replace(/^(decimal |dec\.? )?(degrees?|degs|°)|^decimal$/, "deg")
    .replace(/orth|outh|ast|est|[\s._]/g, "");

/** Nothing where the unit is not one of the quantity's. */
function scaleOf(quantity: Quantity, unit: string): number | undefined {
  const units = UNITS[quantity];
  if (!units || NO_UNIT.test(unit) || (quantity === "time" && DATE_PATTERN.test(plainUnit(unit)))) return 1;
  const spelling = [unit.trim(), plainUnit(unit)].find((key) => Object.hasOwn(units, key));
  return spelling === undefined ? undefined : units[spelling];
}

/** Whether a cell holds only a unit, as those in a row under the header do. */
export function isUnit(text: string): boolean {
  return (
    /^([([].*[)\]]|-|units?|%|k?m)$/i.test(text) ||
    Object.keys(UNITS).some((quantity) => scaleOf(quantity as Quantity, text))
  );
}

function splitHeading(heading: string, quantity: Quantity): { key: string; unit: string } {
  const bracketed = BRACKETED_UNIT.exec(heading);
  const trailing = UNITS[quantity] && TRAILING_UNIT.exec(heading);
  const unit = bracketed ?? (trailing && scaleOf(quantity, trailing[1]) ? trailing : undefined);
  return { key: headingKey(heading.slice(0, unit?.index)), unit: unit?.[1] ?? "" };
}

/** The columns whose heading fits the field best. */
function bestColumns({ headings: known, quantity }: ImportField, headings: string[]): number[] {
  const ranks = headings.map((heading) =>
    heading && heading.length < LONGEST_HEADING ? known.indexOf(splitHeading(heading, quantity).key) : -1,
  );
  const best = Math.min(...ranks.filter((rank) => rank >= 0));
  return ranks.flatMap((rank, index) => (rank === best ? index : []));
}

/** How many fields of the kind these cells would name, as a header. */
export function headerScore(kind: TableKind, cells: string[]): number {
  return IMPORT_FIELDS[kind].filter((field) => bestColumns(field, cells).length > 0).length;
}

/** Options by field, whose keys may be any of the field's headings. */
export function byField(kind: TableKind, given: Record<string, string> = {}): Map<string, string> {
  const fields = IMPORT_FIELDS[kind];
  return new Map(
    Object.entries(given).map(([name, value]) => {
      const field = fieldNamed(kind, name);
      if (field) return [field.key, value];
      throw new InputError(`${quoted(name)} is not a field of ${kind}: ${fields.map(({ key }) => key).join(", ")}`);
    }),
  );
}

function chosenColumn(choice: string, headings: string[]): number {
  const index = /^\d+$/.test(choice)
    ? Number(choice) - 1
    : headings.findIndex((heading) => heading && headingKey(heading) === headingKey(choice));
  if (index in headings) return index;
  throw new InputError(`there is no column ${quoted(choice)}`);
}

/** Gives each field the column that the planner chose, or else the one that its heading suggests. */
export function mapColumns(kind: TableKind, headings: string[], options: ImportOptions, findings: Findings): Columns {
  const choices = byField(kind, options.columns);
  const chosen = new Map(
    [...choices].flatMap(([key, choice]) => (choice ? [[key, chosenColumn(choice, headings)]] : [])),
  );
  const free = headings.map((heading, index) => ([...chosen.values()].includes(index) ? "" : heading));
  const columns: Columns = {};
  for (const field of IMPORT_FIELDS[kind]) {
    const [index, rival] = choices.has(field.key) ? [chosen.get(field.key)] : bestColumns(field, free);
    if (index === undefined) continue;
    if (rival !== undefined)
      findings.ask("columns", `columns ${index + 1} and ${rival + 1} could both hold ${field.key}`);
    const { unit } = splitHeading(headings[index].slice(0, LONGEST_HEADING), field.quantity);
    const scale = scaleOf(field.quantity, unit);
    if (!scale && !choices.has(field.key) && field.key === "duration") continue;
    if (!scale) {
      const wanted = { time: "UTC", megabits: "Mbit, Gbit, MB or GB", seconds: "s or min" }[field.quantity as string];
      findings.ask(
        "columns",
        `the column ${quoted(headings[index])} is in ${quoted(unit)}, and must be in ${wanted ?? "degrees"}`,
      );
    }
    columns[field.key] = { index, scale: scale ?? 1 };
  }
  return columns;
}
