import { formatValue } from "../../../solver/model/text/format.ts";

export type CellValue = string | number | undefined;

export interface Column<Row> {
  key: string;
  label: string;
  /** Shown in the header, such as `Mbit` or `UTC`. */
  unit?: string;
  help?: string;
  /** Numbers align right. A time's value is ISO text or epoch milliseconds, and shows in the user's time style. */
  kind?: "text" | "number" | "time";
  widthPx?: number;
  /** Widens to show its values whole. Columns of ids do so unasked. */
  fitsValues?: boolean;
  /** Takes a share of any spare width. For read-only grids. */
  stretches?: boolean;
  /** What is sorted, compared and copied. */
  value: (row: Row) => CellValue;
  /** What is shown, where that is not the value itself. */
  text?: (row: Row) => string;
  /** What an empty cell means, shown dimmed. */
  placeholder?: string;
  editable?: boolean;
  /** The values to suggest while editing. */
  choices?: () => readonly string[];
}

export interface Sort {
  key: string;
  descending?: boolean;
}

/** Text typed or pasted into one row, by column key. An edit with no row asks for a new one. */
export interface RowEdit<Row> {
  row?: Row;
  texts: Record<string, string>;
}

export interface CellNote {
  severity: "fault" | "warning";
  message: string;
}

/** For a column of what requests are worth. A strip's share has many decimals, which say nothing. */
export const shownAsValue = <Row>(value: (row: Row) => number | undefined): Pick<Column<Row>, "value" | "text"> => ({
  value,
  text: (row: Row): string => (value(row) === undefined ? "" : formatValue(value(row))),
});
