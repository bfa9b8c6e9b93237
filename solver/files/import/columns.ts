import { InputError } from "../../model/errors.ts";
import { quoted } from "../../model/faults.ts";
import { zoneMentionIn, zoneNamed } from "../../model/text/zones.ts";
import { angleCompanions, isClock, timeCompanions, type Companions } from "./companions.ts";
import { GEOMETRY_TEXT, IMPLIED_S, IMPORT_FIELDS, fieldNamed, headingKey, type ImportField } from "./fields.ts";
import type { Findings } from "./findings.ts";
import { bracketedUnitOf, isLoose, matchesOf, suggests, wordsOf, type Match } from "./headings.ts";
import { valuesIn, type Table } from "./sources/table.ts";
import type { ImportOptions, FieldKind } from "./types.ts";
import { WANTED_UNITS, isZoneUnit, scaleOf } from "./units.ts";

export interface Column {
  index: number;
  unit: string;
  /** Takes a number in the heading's unit to the field's. Nothing for a period whose heading gives no unit. */
  scale?: number;
  how: "chosen" | "named" | "guessed";
  companions?: Companions;
}
export type Columns = Partial<Record<string, Column>>;

export interface Layout {
  columns: Columns;
  /** The column that gives each row's time zone. */
  zone?: number;
  /** Columns that hold a part of a field's value, with that field. */
  parts: Map<number, string>;
  /** Columns that the planner has left out, by name or by giving their field another. */
  waived: Set<number>;
}

const START_OF = { end: "start", windowEnd: "windowStart" };

/** Options by field, whose keys may be any of the field's headings. */
export function byField(kind: FieldKind, given: Record<string, string> = {}): Map<string, string> {
  const fields = IMPORT_FIELDS[kind];
  return new Map(
    Object.entries(given).map(([name, value]) => {
      const field = fieldNamed(kind, name);
      if (field) return [field.key, value];
      throw new InputError(`${quoted(name)} is not a field of ${kind}: ${fields.map(({ key }) => key).join(", ")}`);
    }),
  );
}

/** By its heading, or its number from 1. -1 where there is none. */
function columnCalled(choice: string, headings: string[]): number {
  if (/^\d+$/.test(choice)) return Number(choice) - 1 in headings ? Number(choice) - 1 : -1;
  return headings.findIndex((heading) => heading && headingKey(heading) === headingKey(choice));
}

/** Gives each field the column that the planner chose, or else the one that its heading suggests. */
class Mapper {
  readonly layout: Layout = { columns: {}, parts: new Map(), waived: new Set() };
  private readonly kind: FieldKind;
  private readonly table: Table;
  private readonly findings: Findings;
  /** The headings, with those of the columns that are spoken for left empty. */
  private readonly free: string[];
  private readonly matches: Match[][];

  constructor(kind: FieldKind, table: Table, findings: Findings) {
    this.kind = kind;
    this.table = table;
    this.findings = findings;
    this.free = [...table.headings];
    this.matches = table.headings.map((heading) => matchesOf(kind, heading));
  }

  private take(field: ImportField, index: number, how: Column["how"]): void {
    const heading = this.table.headings[index];
    const match = this.matches[index].find((own) => own.field === field);
    const unit = match?.unit ?? bracketedUnitOf(heading);
    let scale = scaleOf(field.quantity, unit);
    if (!scale && how !== "chosen" && ["duration", "windowLength"].includes(field.key)) return;
    if (!scale)
      this.findings.ask(
        "columns",
        `the column ${quoted(heading)} is in ${quoted(unit)}, and must be in ${WANTED_UNITS[field.quantity] ?? "degrees"}`,
      );
    if (field.quantity === "period" && !unit) scale = IMPLIED_S.get(match?.key ?? "");
    this.layout.columns[field.key] = { index, unit, scale, how };
    this.free[index] = "";
  }

  applyChoices({ columns, ignore = [] }: ImportOptions): Set<string> {
    const { headings } = this.table;
    for (const index of ignore.map((choice) => columnCalled(choice, headings)).filter((index) => index >= 0)) {
      this.layout.waived.add(index);
      this.free[index] = "";
    }
    const choices = byField(this.kind, columns);
    for (const [key, choice] of choices) {
      this.matches.forEach((own, index) => own.some(({ field }) => field.key === key) && this.layout.waived.add(index));
      const index = columnCalled(choice, headings);
      if (choice && index < 0) throw new InputError(`there is no column ${quoted(choice)}`);
      if (choice) this.take(fieldNamed(this.kind, key)!, index, "chosen");
    }
    return new Set(choices.keys());
  }

  private cellsFit(index: number, match: Match): boolean {
    const { key, looksLike, quantity } = match.field;
    // "Windows" may head the length of each, or the windows themselves.
    if (quantity === "period" && /^\[\{|\d{4}-\d\d-\d\d/.test(valuesIn(this.table, index, 1)[0] ?? "")) return false;
    if (looksLike) return valuesIn(this.table, index, 1).some((text) => looksLike.test(text));
    if (!isLoose(match) || key === "name") return true;
    const values = valuesIn(this.table, index);
    return key === "id" ? new Set(values).size === this.table.rows.length : /\d/.test(values[0] ?? "");
  }

  followHeadings(settled: Set<string>): void {
    const fields = IMPORT_FIELDS[this.kind].filter(({ key }) => !settled.has(key));
    // `LAT_S` beside `LAT_M` is seconds, and not degrees south.
    const reserved = (["lat", "lon"] as const).flatMap((axis) =>
      Object.values(angleCompanions(this.table, this.free, axis)),
    );
    // A column called Location is a position if it can be, and else a name.
    for (const field of [
      ...fields.filter(({ looksLike }) => looksLike),
      ...fields.filter(({ looksLike }) => !looksLike),
    ]) {
      const candidates = this.matches
        .flatMap((own, index) => own.filter((match) => match.field === field).map((match) => ({ ...match, index })))
        .filter(
          (match) => this.free[match.index] && !reserved.includes(match.index) && this.cellsFit(match.index, match),
        )
        .map((match) => ({
          ...match,
          rank:
            match.rank +
            (field.quantity === "time" && isZoneUnit(match.unit) && !/^(utc|gmt|z)/i.test(match.unit) ? 0.5 : 0),
        }))
        .sort((a, b) => a.rank - b.rank);
      const [best, next] = candidates;
      const hasRival = next && next.rank === best.rank;
      if (!best || (hasRival && isLoose(best) && field.key === "id")) continue;
      if (hasRival && !(isLoose(best) && field.key === "name"))
        this.findings.ask("columns", `columns ${best.index + 1} and ${next.index + 1} could both hold ${field.key}`);
      this.take(field, best.index, isLoose(best) ? "guessed" : "named");
    }
    const position = fields.find(
      ({ key }) => key === "position" && !this.layout.columns.position && !this.layout.columns.lat,
    );
    const geometries = this.free.findIndex(
      (heading, index) => heading && GEOMETRY_TEXT.test(valuesIn(this.table, index, 1)[0] ?? ""),
    );
    if (position && geometries >= 0) this.take(position, geometries, "guessed");
  }

  findCompanions(): void {
    const { table, free, layout } = this;
    for (const { key, quantity } of IMPORT_FIELDS[this.kind]) {
      const column = layout.columns[key];
      if (!column) continue;
      if (key === "lat" || key === "lon") column.companions = angleCompanions(table, free, key, column.index);
      if (quantity === "time") column.companions = timeCompanions(table, free, column.index);
      const start = layout.columns[START_OF[key as "end"]];
      if (start && column.companions?.date === undefined && valuesIn(table, column.index, 1).some(isClock))
        column.companions = { date: start.companions?.date ?? start.index };
      for (const index of Object.values(column.companions ?? {})) {
        if (index === undefined || index === start?.index) continue;
        if (!layout.parts.has(index)) layout.parts.set(index, key);
        // One date may serve both ends of a window.
        if (index !== column.companions!.date) free[index] = "";
      }
    }
    const [lat, lon] = [layout.columns.lat, layout.columns.lon].map(
      (column) => column && `${column.companions?.minutes !== undefined} ${column.companions?.seconds !== undefined}`,
    );
    if (lat && lon && lat !== lon)
      this.findings.ask(
        "columns",
        "only one of the latitude and the longitude has a column of minutes or seconds: head those of the other likewise, such as Lon min",
      );
    const zone = free.findIndex((heading, index) => {
      const [words, first = ""] = [wordsOf(heading), ...valuesIn(table, index, 1)];
      return (
        suggests(heading, "zone") ||
        (/^(zone|offset)$/.test(words) && (!!zoneMentionIn(first) || (/^\D/.test(first) && !!zoneNamed(first))))
      );
    });
    const timed = IMPORT_FIELDS[this.kind].find(
      ({ key, quantity }) => layout.columns[key] && (quantity === "time" || key === "window"),
    );
    if (zone >= 0 && timed) layout.parts.set((layout.zone = zone), timed.key);
  }
}

/** Those with a heading, and in a table that has a header, those with cells under no heading. */
export function unusedColumns(table: Table, { columns, parts }: Layout): number[] {
  const used = new Set([...Object.values(columns).map((column) => column!.index), ...parts.keys()]);
  const hasHeader = table.headings.some(Boolean);
  return [...table.headings.keys()].filter(
    (index) => !used.has(index) && (table.headings[index] || (hasHeader && valuesIn(table, index, 1).length > 0)),
  );
}

export function mapColumns(kind: FieldKind, table: Table, options: ImportOptions, findings: Findings): Layout {
  const mapper = new Mapper(kind, table, findings);
  mapper.followHeadings(mapper.applyChoices(options));
  mapper.findCompanions();
  return mapper.layout;
}
