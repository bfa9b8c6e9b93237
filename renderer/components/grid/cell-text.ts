import { formatDate, formatNumber } from "../../../solver/model/text/format.ts";
import { toIso } from "../../../solver/model/time.ts";
import { usePreferences } from "../../stores/preferences.ts";
import type { Column } from "./column.ts";

const ISO_LENGTH = 24;
const MOST_DECIMALS = 6;
const DEFAULT_WIDTHS_PX = { text: 120, number: 72, time: 196 };
const HEADER_CHARACTER_PX = 5.7;
const HEADER_PADDING_PX = 32;
const CAPITAL_PX = 8.6;
const CELL_PADDING_PX = 18;
const [ROWS_FITTED, ROWS_SAMPLED] = [500, 5000];
const WIDEST_FIT_PX = 360;
/** Columns of ids, which differ only at their ends, and so are of no use cut short. */
const ID_KEY = /^(id|request|order|group|variant|opportunity|contact|station|satellite\w?)$/;

export function widthOf<Row>(column: Column<Row>, rows: readonly Row[]): number {
  const { widthPx, kind = "text", key, label, unit, fitsValues = ID_KEY.test(key), value } = column;
  const headerPx = Math.ceil((unit ? `${label} (${unit})` : label).length * HEADER_CHARACTER_PX) + HEADER_PADDING_PX;
  const leastPx = widthPx ?? Math.max(DEFAULT_WIDTHS_PX[kind], headerPx);
  if (!fitsValues) return leastPx;
  let longest = 0;
  // From the end, where new rows are, and in strides through a long table.
  for (let at = rows.length - 1, stride = 1; at >= 0; at -= stride) {
    longest = Math.max(longest, String(value(rows[at]) ?? "").length);
    if (at < rows.length - ROWS_FITTED) stride = Math.ceil(rows.length / ROWS_SAMPLED);
  }
  return Math.max(leastPx, Math.min(WIDEST_FIT_PX, Math.ceil(longest * CAPITAL_PX) + CELL_PADDING_PX));
}

let preferences: ReturnType<typeof usePreferences> | undefined;

/** A time in the planner's style that loses nothing, so that confirming it changes nothing. */
export function exactTime(time: string | number): string {
  const { timeStyle } = (preferences ??= usePreferences());
  // Filtering formats every row, and most times are stored in the form that only needs cutting.
  const iso =
    typeof time === "string" && time.length === ISO_LENGTH && time.endsWith("Z")
      ? time
      : toIso(new Date(time).getTime());
  const date = timeStyle === "calendar" ? iso.slice(0, 10) : formatDate(Date.parse(iso), timeStyle);
  return `${date} ${iso.slice(11, iso.endsWith(".000Z") ? 19 : 23)}`;
}

export function textToEdit<Row>(column: Column<Row>, row: Row): string {
  const value = column.value(row);
  if (value === undefined) return "";
  return column.kind === "time" ? exactTime(value) : String(value);
}

export function textToShow<Row>(column: Column<Row>, row: Row): string {
  if (column.text) return column.text(row);
  const value = column.kind === "number" && column.value(row);
  return typeof value === "number" ? formatNumber(value, MOST_DECIMALS) : textToEdit(column, row);
}
