import type { z } from "zod";
import type { Place } from "../../../geometry/earth.ts";
import { InputError } from "../../../model/errors.ts";
import { quoted, shapeFaults } from "../../../model/faults.ts";
import { toIso } from "../../../model/time.ts";
import { parseAngle } from "../../../model/text/angles.ts";
import {
  ambiguousNumber,
  decimalMarkOf,
  numberWith,
  parseNumber,
  type DecimalMark,
} from "../../../model/text/numbers.ts";
import { dateOrderOf, parseTime, type DateOrder } from "../../../model/text/times.ts";
import { byField, type Columns } from "../columns.ts";
import { IMPORT_FIELDS, type Quantity } from "../fields.ts";
import type { Findings } from "../findings.ts";
import { isBlank, type Cell, type SourceRow, type Table } from "../sources/table.ts";
import type { ImportOptions, TableKind } from "../types.ts";

const HEMISPHERES: Partial<Record<Quantity, "NS" | "EW" | "">> = { latitude: "NS", longitude: "EW", degrees: "" };
/** The apostrophe that keeps a spreadsheet from running text as a formula. */
const FORMULA_GUARD = /^'(?=[=+\-@])/;

/** What people type for "nothing". As a group, it would tie unrelated requests into one split. */
const PLACEHOLDER = /^([-–—]+|n\/a|none|null|nan)$/i;
const MAY_HOLD_PLACEHOLDERS = new Set(["group", "user", "value", "priority", "deadline", "windowStart", "windowEnd"]);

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
  private readonly table: Table;
  private readonly columns: Columns;
  private readonly findings: Findings;
  private readonly quantities: Map<string, Quantity>;
  private readonly defaults: Map<string, string>;
  private readonly decimal?: DecimalMark;
  private readonly dateOrder?: DateOrder;
  /** Whether 4.200 could be four thousand two hundred. */
  private readonly pointIsInDoubt: boolean;

  constructor(kind: TableKind, table: Table, columns: Columns, options: ImportOptions, findings: Findings) {
    this.table = table;
    this.columns = columns;
    this.findings = findings;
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
    for (const [field, column] of Object.entries(this.columns)) {
      if (!quantities.includes(this.quantities.get(field)!)) continue;
      for (const { cells } of this.table.rows) {
        const cell = cells[column!.index];
        const proof = typeof cell === "string" && cell ? proofOf(cell) : undefined;
        if (proof) proofs.add(proof);
      }
    }
    return proofs;
  }

  defaultOf(field: string): string | undefined {
    return this.defaults.get(field) || undefined;
  }

  /** Whether the file, or a default, speaks of the field at all. */
  has(field: string): boolean {
    return field in this.columns || !!this.defaults.get(field);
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
    let own = row.cells[this.columns[field]?.index ?? -1];
    if (MAY_HOLD_PLACEHOLDERS.has(field) && PLACEHOLDER.test(String(own))) {
      this.findings.noteRow(row.line, `${field}: ${quoted(own)} is read as empty`);
      own = "";
    }
    const cell = isBlank(own) ? (row.inherited?.[field] ?? this.defaults.get(field)) : own;
    if (isBlank(cell)) return undefined;
    try {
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
    const hemispheres = HEMISPHERES[this.quantities.get(field)!];
    return this.read(row, field, (cell, isOwn) => {
      const scale = isOwn ? this.columns[field]!.scale : 1;
      if (typeof cell === "number") return cell * scale;
      if (hemispheres !== undefined) return parseAngle(cell, hemispheres) * (/[NSEW]$/i.test(cell) ? 1 : scale);
      if (!isOwn) return parseNumber(cell);
      if (this.pointIsInDoubt && Math.abs(numberWith(cell, "point") - numberWith(cell, "comma")) > 0)
        throw ambiguousNumber(cell);
      return parseNumber(cell, this.decimal) * scale;
    });
  }

  timeIn(row: SourceRow, text: string): string {
    const time = toIso(parseTime(text, this.dateOrder));
    if (!/\d:\d|\d{8}.?\d{4}/.test(text))
      this.findings.noteRow(row.line, "a date with no time of day is read as 00:00 UTC, its start");
    return time;
  }

  time(row: SourceRow, field: string): string | undefined {
    return this.read(row, field, (cell) => {
      if (typeof cell === "number") throw new InputError(`${cell} is a plain number: give the cell a date format`);
      return this.timeIn(row, cell);
    });
  }

  /** The position in the latitude and longitude columns. */
  place(row: SourceRow): Place | undefined {
    const [latDeg, lonDeg] = [this.number(row, "lat"), this.number(row, "lon")];
    if (latDeg === undefined && lonDeg === undefined) return undefined;
    return checkedPlace({ latDeg: present(latDeg, "lat"), lonDeg: present(lonDeg, "lon") });
  }
}

export function present<Value>(value: Value | undefined, field: string): Value {
  if (value === undefined) throw new InputError(`${field}: is empty`);
  return value;
}

export function checkedPlace(place: Place): Place {
  const { latDeg, lonDeg } = place;
  const hint = Math.abs(lonDeg) <= 90 && Math.abs(latDeg) <= 180 ? "; latitude and longitude may be swapped" : "";
  if (!(Math.abs(latDeg) <= 90)) throw new InputError(`lat: ${quoted(latDeg)} is not between -90 and 90${hint}`);
  if (!(lonDeg >= -180 && lonDeg <= 360)) throw new InputError(`lon: ${quoted(lonDeg)} is not between -180 and 360`);
  return place;
}

export function withoutBlanks<Row extends object>(row: Row): Row {
  return Object.fromEntries(Object.entries(row).filter(([, value]) => value !== undefined)) as Row;
}
