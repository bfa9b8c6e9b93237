import { InputError } from "../../../solver/model/errors.ts";
import { quoted } from "../../../solver/model/faults.ts";
import { parseNumber } from "../../../solver/model/text/numbers.ts";
import type { Column, Sort } from "./column.ts";
import { timeTest } from "./time-filter.ts";

type Test<Row> = (row: Row) => boolean;
type CellText<Row> = (column: Column<Row>, row: Row) => string;

/** A date and a time of day are one value, though a space parts them. */
const TERM = /(?:(\p{L}[\p{L}.-]*)(?:(:)| ?(<=|>=|!=|[=<>]) ?))?(?:"([^"]*)"?|(\d{4}-[\d-]+ \d\d?:\S*|\S*))/gu;
const ISO_TIME = /^\d{4}-\d\d-\d\dt\d\d:\d\d/;
const COMPARISONS: Record<string, (a: number, b: number) => boolean> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "=": (a, b) => a === b,
};

/** Lower case with no accents, so that "sao" finds "São". */
export function folded(text: string): string {
  return (/[^ -~]/.test(text) ? text.normalize("NFD").replace(/\p{M}/gu, "") : text).toLowerCase();
}

function columnNamed<Row>(columns: readonly Column<Row>[], name: string): Column<Row> | undefined {
  const bare = (text: string): string => folded(text).replace(/\P{L}/gu, "");
  return (
    columns.find(({ label, key }) => [bare(label), bare(key)].includes(bare(name))) ??
    columns.find(({ label }) => bare(label).startsWith(bare(name)))
  );
}

/** An empty cell counts as what its placeholder says that it means. */
const impliedNumber = ({ placeholder }: { placeholder?: string }): number => Number(placeholder || NaN);

function columnTest<Row>(column: Column<Row>, operator: string, wanted: string, textOf: CellText<Row>): Test<Row> {
  const shown = (row: Row): string => folded(textOf(column, row) || (column.placeholder ?? ""));
  if (operator === "!=") {
    const isEqual = columnTest(column, "=", wanted, textOf);
    return (row) => !isEqual(row);
  }
  if (wanted === "") return operator === "=" ? (row) => textOf(column, row) === "" : () => true;
  if (column.kind === "time" && (operator !== ":" || ISO_TIME.test(wanted))) {
    const fits = timeTest(operator, wanted);
    return (row) => fits(new Date(column.value(row) ?? NaN).getTime());
  }
  if (operator === ":") return (row) => shown(row).includes(wanted);
  const compare = COMPARISONS[operator];
  if (column.kind === "number") {
    const number = parseNumber(wanted, "point");
    return (row) => compare(Number(column.value(row) ?? impliedNumber(column)), number);
  }
  return (row) => {
    const text = shown(row);
    return text !== "" && compare(text < wanted ? -1 : text > wanted ? 1 : 0, 0);
  };
}

function anyColumnTest<Row>(columns: readonly Column<Row>[], wanted: string, textOf: CellText<Row>): Test<Row> {
  // Formatting is the main cost, so numbers and times are read only where they could match.
  const couldMatch = { text: true, number: /^[\d.,+-]+$/.test(wanted), time: /^[\d\s.:-]+$/.test(wanted) };
  const tests = columns.flatMap((column): Test<Row>[] => {
    const { kind = "text", text, value } = column;
    if (kind === "time" && ISO_TIME.test(wanted)) return [columnTest(column, "=", wanted, textOf)];
    if (!text && !couldMatch[kind]) return [];
    if (!text && kind === "number" && !wanted.includes(","))
      return [(row) => String(value(row) ?? "").includes(wanted)];
    return [(row) => folded(textOf(column, row)).includes(wanted)];
  });
  return (row) => tests.some((test) => test(row));
}

/** The indexes of the rows that meet every term, such as `rome`, `mode:spot`, `user=civil` or `value>=3`. Throws for a term that it does not understand. */
export function filterRows<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  filter: string,
  textOf: CellText<Row>,
): number[] {
  const tests = [...filter.matchAll(TERM)].flatMap(([term, name, colon, operator = colon, phrase, word]) => {
    if (term === "") return [];
    const column = name === undefined ? undefined : columnNamed(columns, name);
    if (column) return columnTest(column, operator, folded(phrase ?? word), textOf);
    // A colon may be part of a name.
    if (name !== undefined && !colon) throw new InputError(`there is no column ${quoted(name)}`);
    if (name === undefined && /^[<>=]/.test(term)) throw new InputError(`${quoted(term)} needs a column before it`);
    return anyColumnTest(columns, folded(name === undefined ? (phrase ?? word) : term), textOf);
  });
  const indexes: number[] = [];
  rows.forEach((row, index) => {
    if (tests.every((test) => test(row))) indexes.push(index);
  });
  return indexes;
}

/** Each text's place in alphabetical order, with R2 before R10. Padding is several times faster than a collator. */
function ranksOf(texts: Set<string>): Map<string, number> {
  const padded = (text: string): string => folded(text).replace(/\d+/g, (digits) => digits.padStart(12, "0"));
  const sorted = Array.from(texts, (text) => ({ text, key: padded(text) }));
  sorted.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0));
  const ranks = new Map<string, number>();
  sorted.forEach(({ text }, rank) => ranks.set(text, rank));
  return ranks;
}

/** Ties keep their order, and empty cells come last in both directions. */
export function sortRows<Row>(indexes: number[], rows: readonly Row[], column: Column<Row>, sort: Sort): number[] {
  const values = indexes.map((index) => column.value(rows[index]) ?? "");
  const ranks = ranksOf(new Set(column.kind === "time" ? [] : values.filter((value) => typeof value === "string")));
  const keys = new Float64Array(rows.length);
  values.forEach((value, at) => {
    let key: number;
    if (typeof value === "number") key = value;
    else if (value === "") key = column.kind === "number" ? impliedNumber(column) : NaN;
    else key = column.kind === "time" ? Date.parse(value) : ranks.get(value)!;
    keys[indexes[at]] = Number.isNaN(key) ? Infinity : sort.descending ? -key : key;
  });
  return [...indexes].sort((a, b) => keys[a] - keys[b] || a - b);
}
