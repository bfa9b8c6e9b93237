import { isSameJson } from "../model/collections.ts";
import { parseAngle } from "../model/text/angles.ts";
import { parseDuration } from "../model/text/durations.ts";
import { parseNumber } from "../model/text/numbers.ts";
import { parseTime } from "../model/text/times.ts";
import { InputError, messageOf } from "../model/errors.ts";
import { quoted } from "../model/faults.ts";
import { toIso } from "../model/time.ts";
import type { Field } from "./fields.ts";

const FLAGS = new Map(Object.entries({ yes: true, true: true, 1: true, no: false, false: false, 0: false }));
const HEMISPHERES: Record<string, "NS" | "EW" | ""> = { "°N": "NS", "°E": "EW", "°": "" };
const NO_ENTRY = "none";

type Tree = Record<string, unknown>;

/** Reads one field of a row as a table shows it. */
export function cellReader({ key, kind }: Field): (row: object) => string | number | undefined {
  const path = key.split(".");
  return (row) => {
    let value: unknown = row;
    for (const step of path) value = (value as Tree | undefined)?.[step];
    if (value === undefined) return undefined;
    if (kind === "flag") return value ? "yes" : "no";
    if (kind === "numbers") return (value as number[]).join("; ");
    return Array.isArray(value) ? value.join(", ") || NO_ENTRY : (value as string | number);
  };
}

/** The value that typed text stands for. `knownId` finds the row that a reference means, whatever its case. */
export function parseCell(field: Field, typed: string, knownId?: (text: string) => string | undefined): unknown {
  const text = typed.trim();
  if (text === "") {
    if (field.whenEmpty === undefined) throw new InputError("must not be empty");
    return undefined;
  }
  const lower = text.toLowerCase();
  switch (field.kind) {
    case "number":
      if (field.unit === "s" && /[a-df-z:]/i.test(text)) return parseDuration(text);
      return field.unit! in HEMISPHERES ? parseAngle(text, HEMISPHERES[field.unit!]) : parseNumber(text);
    case "time":
      return toIso(parseTime(text));
    case "flag":
      if (!FLAGS.has(lower)) throw new InputError(`must be yes or no, not ${quoted(text)}`);
      return FLAGS.get(lower);
    case "numbers":
      return text.split(/\s*;\s*|,?\s+|,(?=[-−+]|0\b)/).map((entry) => parseAngle(entry, ""));
    case "list": {
      if (knownId?.(text)) return [knownId(text)];
      if (lower === field.whenEmpty) return undefined;
      const entries = lower === NO_ENTRY ? [] : text.split(/\s*[,;]\s*/).filter(Boolean);
      return [...new Set(entries.map((entry) => knownId?.(entry) ?? (field.choices ? entry.toLowerCase() : entry)))];
    }
    case "text": {
      if (!field.choices) return knownId?.(text) ?? text;
      if (lower === field.whenEmpty) return undefined;
      const choice =
        field.choices.find((own) => own.toLowerCase() === lower) ??
        field.choices.find((own) => own.toLowerCase().startsWith(lower));
      if (!choice) throw new InputError(`must be ${field.choices.join(" or ")}, not ${quoted(text)}`);
      return choice;
    }
  }
}

function isSame(field: Field, before: unknown, after: unknown): boolean {
  if (field.kind === "time" && before && after) return Date.parse(before as string) === Date.parse(after as string);
  return isSameJson(before, after);
}

/** The row itself where nothing changes. A part such as `target` goes with the last of its values. */
export function withCell<Row extends object>(row: Row, field: Field, value: unknown, path = field.key.split(".")): Row {
  const [key, ...rest] = path;
  const before = (row as Tree)[key];
  let after = value;
  if (rest.length > 0) {
    after = withCell(before ?? {}, field, value, rest);
    if (Object.keys(after as Tree).length === 0) after = undefined;
  }
  if (rest.length > 0 ? before === after : isSame(field, before, after)) return row;
  const next: Tree = { ...(row as Tree), [key]: after };
  if (after === undefined) delete next[key];
  return next as Row;
}

/** Writes typed texts into a row of a short list, and names the cell that it cannot read. */
export function withTexts<Row extends object>(row: Row, fields: Field[], texts: Record<string, string>): Row {
  for (const field of fields.filter(({ key }) => key in texts))
    try {
      row = withCell(row, field, parseCell(field, texts[field.key]));
    } catch (error) {
      throw new InputError(`${field.label}: ${messageOf(error)}.`);
    }
  return row;
}
