import type { z } from "zod";
import { InputError } from "../../../model/errors.ts";
import { quoted, shapeFaults } from "../../../model/faults.ts";
import { MS_PER_DAY, secondsToMs, toIso } from "../../../model/time.ts";
import { hemisphereIn, parseAngle } from "../../../model/text/angles.ts";
import { parseDuration } from "../../../model/text/durations.ts";
import {
  ambiguousNumber,
  decimalMarkOf,
  numberWith,
  parseNumber,
  type DecimalMark,
} from "../../../model/text/numbers.ts";
import { dateOrderOf, hasClock, parseTime, type DateOrder } from "../../../model/text/times.ts";
import { UTC } from "../../../model/text/zones.ts";
import { byField, type Columns, type Layout } from "../columns.ts";
import { isClock, wholeCell } from "../companions.ts";
import { IMPORT_FIELDS, type Quantity } from "../fields.ts";
import type { Findings } from "../findings.ts";
import { isBlank, type Cell, type SourceRow, type Table } from "../sources/table.ts";
import { UNCALCULATED } from "../sources/xlsx.ts";
import type { ImportOptions, FieldKind } from "../types.ts";
import { TimeZones } from "./time-zones.ts";

const HEMISPHERES: Partial<Record<Quantity, "NS" | "EW" | "">> = { latitude: "NS", longitude: "EW", degrees: "" };
/** The apostrophe that keeps a spreadsheet from running text as a formula. */
const FORMULA_GUARD = /(?<=^|;)'(?= *[=+\-@])/g;

/** What people type for "nothing". As a group, it would tie unrelated requests into one split. */
const PLACEHOLDER = /^([-–—]+|n\/a|none|null|nan)$/i;
const MAY_HOLD_PLACEHOLDERS = new Set([
  "group",
  "user",
  "value",
  "priority",
  "deadline",
  "windowStart",
  "windowEnd",
  "every",
  "count",
  "repeatStart",
  "repeatEnd",
  "repeatWindow",
  "windowLength",
]);
const SPREADSHEET_ERROR = /^#(N\/A|NV|(REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|ERROR|BEZUG|WERT)!|NAME\?)$/;
/** Seconds or milliseconds since 1970, as services write them, from 2001 to 2065. */
const UNIX_TIME = /^[12]\d{9}(\d{3}|\.\d+)?$/;

const decimalMarkOfAngle = (text: string): DecimalMark | undefined =>
  text.includes(",") ? "comma" : text.includes(".") ? "point" : undefined;

/** Throws the first thing that keeps a finished row from fitting the model. */
export function checked<Row>(schema: z.ZodType, row: Row): Row {
  const [fault] = shapeFaults(schema, row);
  if (fault) throw new InputError(`${fault.place}: ${fault.cause}`);
  return row;
}

/** Reads a table's cells by field. One value that proves a decimal mark or a date order settles it for the file. */
export class Cells {
  readonly table: Table;
  readonly columns: Columns;
  private readonly zones: TimeZones;
  private readonly findings: Findings;
  private readonly quantities: Map<string, Quantity>;
  private readonly defaults: Map<string, string>;
  private readonly decimal?: DecimalMark;
  private readonly dateOrder?: DateOrder;
  /** Whether 4.200 could be four thousand two hundred. */
  private readonly pointIsInDoubt: boolean;

  constructor(kind: FieldKind, table: Table, { columns, zone }: Layout, options: ImportOptions, findings: Findings) {
    this.table = table;
    this.columns = columns;
    this.findings = findings;
    const timeColumns = IMPORT_FIELDS[kind].flatMap(({ key, quantity }) => (quantity === "time" && columns[key]) || []);
    this.zones = new TimeZones(table, zone, timeColumns, options, findings);
    this.quantities = new Map(IMPORT_FIELDS[kind].map(({ key, quantity }) => [key, quantity]));
    this.defaults = byField(kind, options.defaults);
    const marks = new Set([
      ...this.evidence(["latitude", "longitude", "degrees"], decimalMarkOfAngle),
      ...this.evidence(["number", "megabits", "seconds"], decimalMarkOf),
    ]);
    this.decimal = options.decimal ?? (marks.size === 1 ? [...marks][0] : undefined);
    this.pointIsInDoubt = !this.decimal && (marks.size > 1 || !!table.usesSemicolons);
    const orders = this.evidence(["time"], (text) => (/^\d{4}/.test(text) ? undefined : dateOrderOf(text)));
    this.dateOrder = options.dateOrder ?? (orders.size === 1 ? [...orders][0] : undefined);
    if (this.dateOrder && !options.dateOrder)
      findings.note(`Dates are read with the ${this.dateOrder === "dmy" ? "day" : "month"} first.`);
  }

  private evidence<Proof>(quantities: Quantity[], proofOf: (text: string) => Proof | undefined): Set<Proof> {
    const proofs = new Set<Proof>();
    for (const field of Object.keys(this.columns)) {
      if (!quantities.includes(this.quantities.get(field)!)) continue;
      for (const row of this.table.rows) {
        const cell = this.cellOf(row, field);
        const proof = typeof cell === "string" && cell ? proofOf(cell) : undefined;
        if (proof) proofs.add(proof);
      }
    }
    return proofs;
  }

  private cellOf(row: SourceRow, field: string): Cell | undefined {
    const column = this.columns[field];
    return column?.companions ? wholeCell(row, column.index, column.companions) : row.cells[column?.index ?? -1];
  }

  headingOf(field: string): string {
    return this.table.headings[this.columns[field]?.index ?? -1] ?? "";
  }

  /** Whatever a column of ids holds, faulty or not, so that no new id takes the place of one. */
  givenIds(field: string): { id: string }[] {
    return this.table.rows.map((row) => ({ id: String(this.cellOf(row, field) ?? "") }));
  }

  defaultOf(field: string): string | undefined {
    return this.defaults.get(field) || undefined;
  }

  /** Whether the file, or a default, speaks of the field at all. */
  has(field: string): boolean {
    return field in this.columns || !!this.defaults.get(field);
  }

  /** The value that the file gives, or where it does not speak of the field, the one from before. */
  kept<Value>(field: string, value: Value, before?: Value): Value | undefined {
    return this.has(field) ? value : before;
  }

  /** Reads each row, turning what `read` refuses into the row's fault. */
  eachRow(read: (row: SourceRow) => void): void {
    this.findings.eachRow(this.table.rows, (row) => {
      if (row.fault) throw new InputError(row.fault);
      read(row);
    });
  }

  /** Nothing for an empty cell. What `parse` refuses is put down to the field. */
  read<Value>(row: SourceRow, field: string, parse: (cell: Cell, isOwn: boolean) => Value): Value | undefined {
    let own = this.cellOf(row, field);
    if (MAY_HOLD_PLACEHOLDERS.has(field) && PLACEHOLDER.test(String(own))) {
      this.findings.noteRow(row.line, `${field}: ${quoted(own)} is read as empty`);
      own = "";
    }
    const cell = isBlank(own) ? (row.inherited?.[field] ?? this.defaults.get(field)) : own;
    if (isBlank(cell)) return undefined;
    try {
      if (cell === UNCALCULATED)
        throw new InputError("the formula has no saved result: open the workbook and save it again");
      if (SPREADSHEET_ERROR.test(String(cell))) throw new InputError(`the cell holds the error ${cell}`);
      return parse(cell!, !isBlank(own));
    } catch (error) {
      if (error instanceof InputError) error.message = `${field}: ${error.message}`;
      throw error;
    }
  }

  text(row: SourceRow, field: string): string | undefined {
    return this.read(row, field, (cell) => String(cell).replace(FORMULA_GUARD, ""));
  }

  number(row: SourceRow, field: string): number | undefined {
    return this.read(row, field, (cell, isOwn) => this.numberIn(cell, field, isOwn));
  }

  /** In the field's own unit. */
  numberIn(cell: Cell, field: string, isOwn: boolean): number {
    const quantity = this.quantities.get(field)!;
    const hemispheres = HEMISPHERES[quantity];
    const scale = isOwn ? this.columns[field]!.scale : 1;
    const text = String(cell);
    if (
      (quantity === "seconds" || quantity === "period") &&
      /:|^\D*$|[a-df-z′″'"] ?\d*$/i.test(text) &&
      !/^[-.,]$/.test(text)
    ) {
      if (/^\d+:\d\d$/.test(text) && (quantity === "period" || scale! > 60))
        throw new InputError(`${quoted(text)} may be hours or minutes: write it as 3 h, 90 min or 03:00:00`);
      return parseDuration(text);
    }
    if (scale === undefined)
      throw new InputError(
        `${quoted(cell)} has no unit: write it as ${text} days or ${text} h, or put the unit in the heading`,
      );
    if (typeof cell === "number") return cell * scale;
    if (hemispheres !== undefined)
      return parseAngle(cell, hemispheres) * (scale === 1 || hemisphereIn(cell) ? 1 : scale);
    if (!isOwn) return parseNumber(cell);
    if (this.pointIsInDoubt && Math.abs(numberWith(cell, "point") - numberWith(cell, "comma")) > 0)
      throw ambiguousNumber(cell);
    return parseNumber(cell, this.decimal) * scale;
  }

  timeIn(row: SourceRow, field: string, text: string): string {
    let zone = UTC;
    const time = toIso(parseTime(text, this.dateOrder, () => (zone = this.zones.zoneOf(row, this.columns[field]))));
    if (!/\d:\d/.test(text) && !hasClock(text))
      this.findings.noteRow(
        row.line,
        `a date with no time of day is read as 00:00${zone === UTC ? " UTC" : ""}, its start`,
      );
    return time;
  }

  time(row: SourceRow, field: string): string | undefined {
    return this.read(row, field, (cell) => {
      if (UNIX_TIME.test(String(cell)) && !/^20\d\d[01]\d[0-3]\d[0-2]\d$/.test(String(cell))) {
        this.findings.noteRow(row.line, "a plain number is read as Unix time");
        return toIso(Math.round(Number(cell) * (Number(cell) < 1e11 ? 1000 : 1)));
      }
      if (typeof cell === "number") throw new InputError(`${cell} is a plain number: give the cell a date format`);
      return this.timeIn(row, field, cell);
    });
  }

  /** An end that shares its date with the start, and lies before it, is past midnight. */
  timeAfter(row: SourceRow, field: string, startField: string): string | undefined {
    const [end, start] = [this.time(row, field), this.columns[startField]];
    const { index = -1, companions: { date } = {} } = this.columns[field] ?? {};
    const sharesDate = date !== undefined && [start?.index, start?.companions?.date].includes(date);
    if (!end || !sharesDate || !isClock(String(row.cells[index])) || end >= (this.time(row, startField) ?? ""))
      return end;
    this.findings.noteRow(row.line, "the end is earlier in the day than the start, so it is read as of the next day");
    return toIso(Date.parse(end) + MS_PER_DAY);
  }
}

export function endAfter(start: string, durationS: number): string {
  const durationMs = secondsToMs(durationS);
  if (!(durationMs > 0 && durationMs < 365 * MS_PER_DAY))
    throw new InputError("duration: must be above 0 and under a year");
  return toIso(Date.parse(start) + durationMs);
}

export function present<Value>(value: Value | undefined, field: string): Value {
  if (value === undefined) throw new InputError(`${field}: is empty`);
  return value;
}

export function withoutBlanks<Row extends object>(row: Row): Row {
  return Object.fromEntries(Object.entries(row).filter(([, value]) => value !== undefined)) as Row;
}
