import { alpha5ToNumber } from "satellite.js";
import { OMM_KEYS, standardOmm } from "../../../geometry/omm.ts";
import type { Elements } from "../../../geometry/orbit.ts";
import { standardTle, standardTleLine } from "../../../geometry/tle.ts";
import { InputError, messageOf } from "../../../model/errors.ts";
import { tooMany } from "../../limits.ts";
import { cleanText, linesOf } from "../../text/lines.ts";
import { dateOrderOf } from "../../../model/text/times.ts";
import { walkXml } from "../../text/xml.ts";
import { headingKey } from "../fields.ts";
import type { Findings } from "../findings.ts";
import type { ImportOptions } from "../types.ts";
import { isObject } from "./geojson.ts";
import { textsOf, type Table } from "./table.ts";

export const MOST_ELEMENT_SETS = 200_000;
export const TLE_LINE = /^[^\S\n]*([12])[^\S\n]+([A-Z]?\d{1,5})[A-Z]?[^\S\n][^\n]{0,30}\d\.\d{4}/m;
/** The first line of a TLE that has a cell before or after it. */
export const TLE_IN_ROW =
  /(\S[,;\t|] ?|")1 +[A-Z]?\d{1,5}[A-Z] [^\n]{0,30}\d\.\d{4}|\d[,;\t|] ?"?2 +[A-Z]?\d{1,5} +\d{1,3}\.\d{4} /;
export const KVN_LINE = /^[^\S\n]*(CCSDS_OMM_VERS|MEAN_MOTION)[^\S\n]*=/im;

/** One element set of a file. Its faults show only when it is read, so that one bad set spares the others. */
export interface ElementSet {
  line: number;
  name?: string;
  number?: number;
  read: () => Elements;
}

/** A fault of one line of an element set. */
export class LineError extends InputError {
  line?: number;
}

export const lineError = (line: number, cause: string): LineError => Object.assign(new LineError(cause), { line });

interface OmmRecord {
  line: number;
  values: Record<string, unknown>;
  fault?: string;
}

const OMM_KEY_OF = new Map(OMM_KEYS.map((key) => [headingKey(key), key]));
const ommKeyOf = (name: string): string | undefined =>
  name.length < 50 ? OMM_KEY_OF.get(headingKey(name)) : undefined;
export const ommHeaderScore = (cells: string[]): number => cells.filter(ommKeyOf).length;

export function catalogueNumber(field: unknown): number | undefined {
  return (
    (typeof field === "string" || typeof field === "number" ? alpha5ToNumber(String(field).trim()) : 0) || undefined
  );
}

function add<Item>(items: Item[], item: Item): Item {
  if (items.push(item) > MOST_ELEMENT_SETS) throw tooMany("element sets", MOST_ELEMENT_SETS);
  return item;
}

type Line = { line: number; text: string };

function tleOf(...lines: [first?: Line, second?: Line]): Elements {
  const standard = ([1, 2] as const).map((number) => {
    const given = lines[number - 1];
    if (!given) throw new InputError(`TLE line ${number} is missing`);
    try {
      return standardTleLine(given.text, number);
    } catch (error) {
      throw lineError(given.line, messageOf(error));
    }
  });
  return { tle: standardTle(standard as [string, string]) };
}

/** Two-line element sets, each with or without a name line. */
export function tleSets(text: string, findings: Findings): ElementSet[] {
  const sets: ElementSet[] = [];
  let title: Line | undefined;
  let first: Line | undefined;
  const finish = (second?: Line): void => {
    const [own, { line, text }] = [first, (first ?? second)!];
    const number = catalogueNumber(/^. +([A-Z]?\d+)/.exec(text)?.[1]);
    add(sets, { line, name: title?.text.replace(/^0 +/, ""), number, read: () => tleOf(own, second) });
    title = first = undefined;
  };
  for (const current of linesOf(text)) {
    const lineNumber = /^([12]) +[A-Z]?\d{1,5}[A-Z]?( |$)/.exec(current.text)?.[1];
    if (lineNumber === "2") finish(current);
    else {
      if (first) finish();
      if (lineNumber === "1") first = current;
      else if (!current.text.startsWith("#")) {
        if (title) findings.noteRow(title.line, "skipped, as no elements follow");
        title = current;
      }
    }
  }
  if (first) finish();
  if (title) findings.noteRow(title.line, "skipped, as no elements follow");
  return sets;
}

const NAME_HEADING = /^(tle(line)?0|line0|(object|sat|satellite|spacecraft)?name|sat|satellite|spacecraft|id)$/;
/** Within one cell, the lines of a TLE are parted by semicolons, or by what were line ends. */
const BEFORE_TLE_LINE = /[; ](?=1 +[A-Z]?\d{1,5}[UCS] |2 +[A-Z]?\d{1,5} +\d{1,3}\.\d{4} )/;

/** The element sets of a table that holds the lines of a TLE in each row, in any columns. */
export function tleSetsIn({ headings, rows }: Table): ElementSet[] {
  const named = headings.flatMap((heading, column) =>
    NAME_HEADING.test(headingKey(heading.replace(/.*\./, ""))) ? column : [],
  );
  // An id is the name only where nothing else is.
  named.sort((a, b) => Number(/id$/i.test(headings[a])) - Number(/id$/i.test(headings[b])));
  const sets = rows.map((row): ElementSet => {
    const { line } = row;
    const texts = textsOf(row);
    const pieces = texts.map((text) => text.split(BEFORE_TLE_LINE));
    const [first, second] = ["1", "2"].map((number) =>
      pieces.flat().find((text) => TLE_LINE.exec(text)?.[1] === number),
    );
    const title =
      named.map((column) => texts[column]).find(Boolean) ??
      pieces.find((own) => own.length > 2)?.[0] ??
      (headings.some(Boolean) || TLE_LINE.test(texts[0]) ? undefined : texts[0]);
    return {
      line,
      name: title?.replace(/^0 +/, ""),
      number: catalogueNumber(TLE_LINE.exec(first ?? second ?? "")?.[2]),
      read: () => tleOf(...([first, second].map((text) => (text ? { line, text } : undefined)) as [Line?, Line?])),
    };
  });
  return sets.some(({ number }) => number !== undefined) ? sets : [];
}

export function ommSets(records: OmmRecord[], options: Pick<ImportOptions, "dateOrder">): ElementSet[] {
  const textOf = (value: unknown): string => (typeof value === "string" ? value : "");
  const orders = new Set(records.flatMap(({ values }) => dateOrderOf(textOf(values.EPOCH)) ?? []));
  const dateOrder = options.dateOrder ?? (orders.size === 1 ? [...orders][0] : undefined);
  return records.map(({ line, values, fault }) => ({
    line,
    name: textOf(values.OBJECT_NAME) || textOf(values.OBJECT_ID) || undefined,
    number: catalogueNumber(values.NORAD_CAT_ID),
    read() {
      if (fault) throw new InputError(fault);
      return { omm: standardOmm(values, dateOrder) };
    },
  }));
}

function recordOf(line: number, pairs: [string, unknown][]): OmmRecord {
  const values: OmmRecord["values"] = {};
  for (const [name, value] of pairs) {
    const key = ommKeyOf(name);
    if (key) values[key] = typeof value === "string" ? cleanText(value) : value;
  }
  return { line, values };
}

export function jsonRecords(items: unknown[], lines: number[] = []): OmmRecord[] {
  const records: OmmRecord[] = [];
  for (const item of items)
    add(records, recordOf(lines[records.length] ?? 1, isObject(item) ? Object.entries(item) : []));
  return records;
}

export function tableRecords({ headings, rows }: Table): OmmRecord[] {
  return rows.map((row) => ({
    ...recordOf(
      row.line,
      textsOf(row).map((cell, column) => [headings[column] ?? "", cell]),
    ),
    fault: row.fault,
  }));
}

export function xmlRecords(utf8: Uint8Array): OmmRecord[] {
  const records: OmmRecord[] = [];
  walkXml(utf8, {
    open({ name, line }) {
      if (name === "segment") add(records, { line, values: {} });
    },
    close({ name, text }) {
      if (records.length > 0 && OMM_KEYS.includes(name)) records.at(-1)!.values[name] ??= cleanText(text);
    },
  });
  return records;
}

/** `KEY = value` lines. A new message starts at its version line, or where a key comes again. */
export function kvnRecords(text: string): OmmRecord[] {
  const records: OmmRecord[] = [];
  let record: OmmRecord | undefined;
  for (const { line, text: content } of linesOf(text)) {
    const [, name = "", value] = /^(\w+) *=(.*)/.exec(content) ?? [];
    const key = ommKeyOf(name);
    if (/^CCSDS_OMM_VERS$/i.test(name) || (key && (!record || key in record.values)))
      record = add(records, { line, values: {} });
    if (key) record!.values[key] = value.trim();
  }
  return records;
}
