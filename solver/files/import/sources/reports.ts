import { InputError } from "../../../model/errors.ts";
import { groupBy } from "../../../model/collections.ts";
import { HEADER_SEARCH_ROWS, captionOf, textsOf, type SourceRow, type Table } from "./table.ts";

/** The windows under one header of an access report. */
export interface Section {
  line: number;
  title?: string;
  /** The one or two objects that STK names, either of which may be the satellite. */
  ends?: string[];
  satellite?: string;
  station?: string;
  rows: SourceRow[];
}

export interface AccessReport extends Table {
  sections: Section[];
}

const START_HEADING = /^start time \(/i;
const OBJECT_HEADING = /^((from|to) object|strand name)$/i;
const OBJECT_CELL = /^(from|to) (satellite|facility|place|target|sensor|receiver|transmitter|antenna)\b./i;
const SECTION_END = /^((min|max|mean|total) duration|(global )?statistics|number of events|no access)/i;
const NO_WINDOWS = /^(no (contacts?|access(es)?|events?) (detected|found)|number of events ?: ?0$)/i;
const GMAT_LABEL = /^(target|observer) ?: ?(.+)/i;
const LONGEST_TITLE = 500;

/** From `From Satellite A To Facility B`, or either half of it. */
const objectsIn = (text: string): string[] => text.replace(/^(from|to) /i, "").split(/ to /i);
const isHeader = ({ cells }: SourceRow): boolean => cells.some((cell) => START_HEADING.test(String(cell)));

/** Whether a header is that of an STK or GMAT report, which names the satellite and station outside the table. */
export function isReport(rows: SourceRow[]): boolean {
  const first = rows.findIndex(isHeader);
  if (first < 0) return rows.slice(0, HEADER_SEARCH_ROWS).some((row) => NO_WINDOWS.test(captionOf(row)));
  const headings = textsOf(rows[first]);
  const isBare = headings
    .filter(Boolean)
    .every((heading) => /^(access|start time|stop time|duration)\b/i.test(heading));
  const isLabelled =
    rows.slice(0, first).some((row) => /-To-|^target ?:/i.test(textsOf(row)[0])) ||
    rows.slice(0, first + 3).some((row) => textsOf(row).some((text) => OBJECT_CELL.test(text)));
  return isBare || isLabelled || /^access$/i.test(headings[0]) || headings.some((text) => OBJECT_HEADING.test(text));
}

/** Where STK names the two objects in each row, each pair of them gets a section. */
function byObjects(section: Section, headings: string[]): Section[] {
  const [first] = section.rows;
  const columns = headings.flatMap((heading, column) =>
    OBJECT_HEADING.test(heading) || OBJECT_CELL.test(String(first?.cells[column])) ? column : [],
  );
  const endsOf = ({ cells }: SourceRow): string[] => columns.flatMap((column) => objectsIn(String(cells[column])));
  if (!first || section.rows.some((row) => ![1, 2].includes(endsOf(row).length))) return [section];
  if (section.ends && endsOf(first).length === 1) return [section];
  return [...groupBy(section.rows, (row) => endsOf(row).join(" to "))].map(([title, rows]) => ({
    line: rows[0].line,
    title,
    ends: endsOf(rows[0]),
    rows,
  }));
}

/** Reads STK access reports, as CSV or text, and GMAT contact reports. */
export function reportIn(rows: SourceRow[]): AccessReport {
  const sections: Section[] = [];
  let headings: string[] | undefined;
  let open: Section | undefined;
  let labels: Omit<Section, "line" | "rows"> = {};
  for (const row of rows) {
    const text = captionOf(row);
    const label = GMAT_LABEL.exec(text);
    const looksLikeWindow = row.cells.filter((cell) => /\d:\d\d/.test(String(cell))).length > 1;
    const ends = text.length < LONGEST_TITLE && !looksLikeWindow ? text.split(/:(?: |$)/)[0].split(/-To-/i) : [];
    if (isHeader(row)) {
      headings ??= textsOf(row);
      if (textsOf(row).join().toLowerCase() !== headings.join().toLowerCase())
        throw new InputError(`line ${row.line}: this section has other columns than the first`);
      sections.push((open = { line: row.line, ...labels, rows: [] }));
      // GMAT names its "target", the spacecraft, once for all the observers.
      labels = { satellite: labels.satellite };
    } else if (OBJECT_CELL.test(text) && !looksLikeWindow) {
      open = undefined;
      // The two may stand on a line each.
      const named = [...(labels.ends?.length === 1 ? labels.ends : []), ...objectsIn(text)].slice(-2);
      labels = { title: named.join(" to "), ends: named };
    } else if (label || ends.length === 2 || SECTION_END.test(text)) {
      open = undefined;
      if (label) labels[/^t/i.test(label[1]) ? "satellite" : "station"] = label[2];
      else if (ends.length === 2) labels = { title: ends.join("-To-"), ends: [ends[0], ends[1]] };
    } else if (open) {
      // Whatever holds a time or starts with a number is taken for a window, so a damaged one is never passed over.
      if (/^\d|\d:\d\d/.test(text)) open.rows.push(row);
    } else if (looksLikeWindow)
      throw new InputError(`line ${row.line}: this window has no header above it, so it is not known whose it is`);
  }
  return {
    headings: headings ?? [],
    sections: sections.flatMap((section) => byObjects(section, headings!)),
    rows: sections.flatMap((section) => section.rows),
  };
}
