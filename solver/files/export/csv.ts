import Papa from "papaparse";

export type Cell = string | number | undefined;

/** A table's columns, in order: each one's heading and how a row fills it. */
export type Columns<Row> = Record<string, (row: Row) => Cell>;

/** Without it, Excel reads UTF-8 as Windows-1252. */
const BYTE_ORDER_MARK = "\ufeff";
const FORMULA_START = /^(\s*[=+\-@]|[\t\r])/;

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers are left alone. */
export function csvText<Row>(columns: Columns<Row>, rows: Row[]): string {
  const cellsOf = Object.values(columns);
  const lines = [Object.keys(columns), ...rows.map((row) => cellsOf.map((cellOf) => cellOf(row)))];
  return `${BYTE_ORDER_MARK}${Papa.unparse(lines, { escapeFormulae: FORMULA_START })}\r\n`;
}
