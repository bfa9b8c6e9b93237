import Papa from "papaparse";

export type Cell = string | number | undefined;

/** A table's columns, in order: each one's heading and how a row fills it. */
export type Columns<Row> = Record<string, (row: Row) => Cell>;

export interface Sheet {
  headings: string[];
  rows: Cell[][];
}

/** Without it, Excel reads UTF-8 as Windows-1252. */
const BYTE_ORDER_MARK = "\ufeff";
const FORMULA_START = /^(\s*[=+\-@]|[\t\r])/;
/** Where a spreadsheet is set to part cells at semicolons or tabs, a cell starts there, inside our quotes or not. */
const INNER_FORMULA_START = /[;\t\r\n](?=[ "]*[=+\-@])/g;

export function sheetOf<Row>(columns: Columns<Row>, rows: Row[]): Sheet {
  const cellsOf = Object.values(columns);
  return { headings: Object.keys(columns), rows: rows.map((row) => cellsOf.map((cellOf) => cellOf(row))) };
}

/** Text that a spreadsheet would run as a formula gets an apostrophe before it. Numbers are left alone. */
export function csvOf({ headings, rows }: Sheet): string {
  const guarded = (cell: Cell): Cell => (typeof cell === "string" ? cell.replace(INNER_FORMULA_START, "$&'") : cell);
  const lines = [headings, ...rows].map((cells) => cells.map(guarded));
  return `${BYTE_ORDER_MARK}${Papa.unparse(lines, { escapeFormulae: FORMULA_START })}\r\n`;
}

export const csvText = <Row>(columns: Columns<Row>, rows: Row[]): string => csvOf(sheetOf(columns, rows));
