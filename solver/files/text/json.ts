import { InputError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { TABLE_NAMES } from "../../model/scenario.ts";
import { MOST_VALUES, tooDeep, tooMany } from "../limits.ts";
import { jsonSyntaxFault } from "./json-syntax.ts";

const MOST_CONTAINERS = 4_000_000;
const MOST_LISTS = 100;
const LONGEST_KEY = 100;
const [QUOTE, BACKSLASH, COMMA, LINE_FEED, RETURN] = Buffer.from('"\\,\n\r');
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from("[]{}");
const ROW_LIMITS = new Map<string, number>([
  ...TABLE_NAMES.map((table) => [table, LIMITS[table]] as const),
  ["features", LIMITS.requests],
]);

/**
 * Refuses a document beyond the limits before the parser spends memory on it. Returns the lines on which the rows
 * of a top-level list start, by the list's key, which is empty where the document is itself the list.
 */
function survey(bytes: Buffer): Map<string, number[]> {
  const rowLines = new Map<string, number[]>();
  let [line, depth, values, containers, textStart, textEnd] = [1, 0, 0, 0, 0, 0];
  let list = { key: "", depth: -1, limit: 0, lines: [] as number[] };
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (textStart = ++at; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
      textEnd = at;
    } else if (byte === COMMA) {
      if (++values > MOST_VALUES) throw tooMany("values", MOST_VALUES);
    } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (depth === list.depth && list.lines.push(line) > list.limit) throw tooMany(list.key || "rows", list.limit);
      if (++depth > LIMITS.nestingDepth) throw tooDeep(line);
      if (++containers > MOST_CONTAINERS) throw tooMany("objects and lists", MOST_CONTAINERS);
      if (byte === OPEN_LIST && depth <= 2 && list.depth < 0) {
        const key = bytes.toString("latin1", textStart, Math.min(textEnd, textStart + LONGEST_KEY));
        list = { key, depth, limit: key ? (ROW_LIMITS.get(key) ?? Infinity) : LIMITS.opportunities, lines: [] };
        if (!key || ROW_LIMITS.has(key) || rowLines.size < MOST_LISTS) rowLines.set(key, list.lines);
      }
    } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      if (depth-- === list.depth) list.depth = -1;
      // The parser stops at a stray bracket, and must not meet deep nesting that it would hide from the count.
      if (depth < 0) break;
    } else if (byte === LINE_FEED || (byte === RETURN && bytes[at + 1] !== LINE_FEED)) line++;
  }
  return rowLines;
}

export function parseJson(utf8: Buffer): { data: unknown; rowLines: Map<string, number[]> } {
  const rowLines = survey(utf8);
  const text = utf8.toString();
  try {
    return { data: JSON.parse(text), rowLines };
  } catch {
    throw new InputError(/\S/.test(text) ? jsonSyntaxFault(text) : "the file is empty");
  }
}

function memberText(value: unknown): string {
  if (!Array.isArray(value) || !value.some((row) => typeof row === "object")) return JSON.stringify(value);
  return `[\n${value.map((row) => `    ${JSON.stringify(row)}`).join(",\n")}\n  ]`;
}

/** One key a line and one table row a line, so that files stay small and compare well. Approvals hash these bytes. */
export function jsonText(document: object): string {
  if (Array.isArray(document)) return `[\n${document.map((row) => `  ${JSON.stringify(row)}`).join(",\n")}\n]\n`;
  const members = Object.entries(document).filter(([, value]) => value !== undefined);
  return `{\n${members.map(([key, value]) => `  ${JSON.stringify(key)}: ${memberText(value)}`).join(",\n")}\n}\n`;
}
