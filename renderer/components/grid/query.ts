import type { CellValue, Column, Sort } from "./column.ts";

type Test<Row> = (row: Row) => boolean;
type CellText<Row> = (column: Column<Row>, row: Row) => string;

const TERM = /(?:([\p{L}.-]+)(<=|>=|[:=<>]))?(?:"([^"]*)"?|(\S*))/gu;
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
function numberIn<Row>(column: Column<Row>, row: Row): number {
  return Number(column.value(row) ?? (column.placeholder || NaN));
}

function columnTest<Row>(column: Column<Row>, operator: string, wanted: string, textOf: CellText<Row>): Test<Row> {
  const shown = (row: Row): string => folded(textOf(column, row) || (column.placeholder ?? ""));
  if (wanted === "") return operator === "=" ? (row) => textOf(column, row) === "" : () => true;
  if (operator === ":") return (row) => shown(row).includes(wanted);
  const compare = COMPARISONS[operator];
  if (column.kind === "number") return (row) => compare(numberIn(column, row), Number(wanted));
  return (row) => {
    const text = shown(row);
    return text !== "" && compare(text < wanted ? -1 : text > wanted ? 1 : 0, 0);
  };
}

function anyColumnTest<Row>(columns: readonly Column<Row>[], wanted: string, textOf: CellText<Row>): Test<Row> {
  // Formatting is the main cost, so numbers and times are read only where they could match.
  const numeric = /^[\d\s.,:+-]+$/.test(wanted);
  const searched = columns.filter(({ kind = "text", text }) => numeric || kind === "text" || text);
  return (row) =>
    searched.some(
      (column) =>
        folded(textOf(column, row)).includes(wanted) ||
        (column.kind === "number" && String(column.value(row) ?? "").includes(wanted)),
    );
}

/** The indexes of the rows that meet every term, such as `rome`, `mode:spot`, `user=civil` or `value>=3`. */
export function filterRows<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  filter: string,
  textOf: CellText<Row>,
): number[] {
  const tests = [...filter.matchAll(TERM)].flatMap(([term, name, operator, quoted, word]) => {
    if (term === "") return [];
    const column = name === undefined ? undefined : columnNamed(columns, name);
    if (column) return columnTest(column, operator, folded(quoted ?? word), textOf);
    return anyColumnTest(columns, folded(name === undefined ? (quoted ?? word) : term), textOf);
  });
  const indexes: number[] = [];
  rows.forEach((row, index) => {
    if (tests.every((test) => test(row))) indexes.push(index);
  });
  return indexes;
}

function sortKey<Row>(column: Column<Row>, row: Row): CellValue {
  const value = column.value(row);
  if (value === undefined || value === "") {
    const implied = column.kind === "number" ? numberIn(column, row) : NaN;
    return Number.isNaN(implied) ? undefined : implied;
  }
  if (typeof value === "number") return value;
  if (column.kind === "time") return Date.parse(value);
  // Padding puts R2 before R10, several times faster than a collator does.
  return folded(value).replace(/\d+/g, (digits) => digits.padStart(12, "0"));
}

/** Sorts `indexes` in place. Ties keep their order, and empty cells come last in both directions. */
export function sortRows<Row>(indexes: number[], rows: readonly Row[], column: Column<Row>, sort: Sort): number[] {
  const keys = new Array<CellValue>(rows.length);
  for (const index of indexes) keys[index] = sortKey(column, rows[index]);
  const direction = sort.descending ? -1 : 1;
  return indexes.sort((first, second) => {
    const a = keys[first];
    const b = keys[second];
    if (a === b) return 0;
    if (a === undefined || b === undefined) return a === undefined ? 1 : -1;
    return a < b ? -direction : direction;
  });
}
