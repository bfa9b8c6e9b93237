import writeExcelFile, { type Cell as ExcelCell } from "write-excel-file/node";
import type { Cell, Sheet } from "./csv.ts";
import type { Release } from "./release.ts";
import {
  TIME_HEADINGS,
  acquisitionsSheet,
  activitiesSheet,
  downlinksSheet,
  passesSheet,
  requestsSheet,
} from "./tables.ts";

const SHEETS = {
  Requests: requestsSheet,
  Acquisitions: acquisitionsSheet,
  Downlinks: downlinksSheet,
  Passes: passesSheet,
  Activities: activitiesSheet,
};
const TIME_FORMAT = "yyyy-mm-dd hh:mm:ss.000";
/** Excel refuses a workbook with a longer text. */
const LONGEST_TEXT = 32_767;
const [ROWS_FITTED, WIDEST_CHARACTERS] = [500, 60];

/** The library numbers its formats from 100, and readers such as GDAL look for a file's own only from 164. */
const OWN_FORMAT_ID = {
  files: {
    transform: { "xl/styles.xml": { transform: (xml: string) => xml.replaceAll('numFmtId="100"', 'numFmtId="164"') } },
  },
};

function cellOf(cell: Cell, isTime: boolean): ExcelCell {
  if (cell === undefined) return null;
  if (isTime) return { type: Date, value: new Date(cell), format: TIME_FORMAT };
  if (typeof cell === "number") return { type: Number, value: cell };
  // Excel would read `_x0041_` as the letter A.
  const text = cell.slice(0, LONGEST_TEXT).replace(/_(?=x[\dA-Fa-f]{4}_)/g, "_x005F_");
  // The library looks texts up in a plain object, which has `constructor` already. It drops the added control character.
  return { type: String, value: text in Object.prototype ? `${text}\u0001` : text };
}

function widthOf({ rows }: Sheet, title: string, column: number): number {
  const lengths = rows.slice(0, ROWS_FITTED).map((cells) => String(cells[column] ?? "").length);
  return Math.min(WIDEST_CHARACTERS, 2 + Math.max(title.length, ...lengths));
}

/** The plan's tables, a sheet each. */
export const workbookOf = (release: Release): Promise<Uint8Array> =>
  workbookWith(Object.fromEntries(Object.entries(SHEETS).map(([name, sheetOf]) => [name, sheetOf(release)])));

/** Times are date cells in UTC, and text is never a formula. */
export function workbookWith(named: Record<string, Sheet>): Promise<Uint8Array> {
  const sheets = Object.entries(named).map(([name, sheet]) => {
    const areTimes = sheet.headings.map((heading) => TIME_HEADINGS.has(heading));
    const titles = sheet.headings.map((heading, column) => (areTimes[column] ? `${heading} (UTC)` : heading));
    return {
      sheet: name,
      stickyRowsCount: 1,
      columns: titles.map((title, column) => ({ width: widthOf(sheet, title, column) })),
      data: [
        titles.map((value): ExcelCell => ({ value, fontWeight: "bold" })),
        ...sheet.rows.map((cells) => cells.map((cell, column) => cellOf(cell, areTimes[column]))),
      ],
    };
  });
  return writeExcelFile(sheets, { features: [OWN_FORMAT_ID] }).toBuffer();
}
