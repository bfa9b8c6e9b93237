import Papa from "papaparse";
import { InputError } from "../../../solver/model/errors.ts";
import type { CellValue, Column, RowEdit } from "./column.ts";

/** A spreadsheet takes text that starts so for a formula, unless an apostrophe comes first. */
const FORMULA = /^'*[=+\-@]/;

/** Tab-separated text, as spreadsheets copy and paste it. */
export function cellsToText(cells: CellValue[][]): string {
  const guarded = (cell: CellValue): CellValue => (typeof cell === "string" && FORMULA.test(cell) ? `'${cell}` : cell);
  return Papa.unparse(
    cells.map((line) => line.map(guarded)),
    { delimiter: "\t", newline: "\n" },
  );
}

export function textToCells(text: string): string[][] {
  const body = text.replace(/\r?\n$/, "");
  const parsed = Papa.parse<string[]>(body, { delimiter: "\t" });
  // Spreadsheets leave a quote that is part of the text as it is.
  const lines = parsed.errors.length > 0 ? body.split(/\r?\n/).map((line) => line.split("\t")) : parsed.data;
  return lines.map((line) => line.map((cell) => (cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell)));
}

/** Lays lines of cells over rows. Lines beyond the last row ask for new rows. */
export function editsFromCells<Row>(cells: string[][], rows: Row[], columns: readonly Column<Row>[]): RowEdit<Row>[] {
  return cells.flatMap((line, index) => {
    if (line.slice(columns.length).some((cell) => cell !== ""))
      throw new InputError(
        `Line ${index + 1} has ${line.length} cells, but there are only ${columns.length} columns from the cursor on.`,
      );
    if (index >= rows.length && line.every((cell) => cell === "")) return [];
    const texts: Record<string, string> = {};
    columns.slice(0, line.length).forEach(({ key, editable }, at) => {
      if (editable) texts[key] = line[at];
    });
    return { row: rows[index], texts };
  });
}
