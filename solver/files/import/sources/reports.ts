import { InputError } from "../../../model/errors.ts";
import { isBlank, textsOf, type SourceRow, type Table } from "./table.ts";

/** The windows under one header of an access report. */
export interface Section {
  line: number;
  title?: string;
  /** The two objects of an STK title, either of which may be the satellite. */
  ends?: [string, string];
  satellite?: string;
  station?: string;
  rows: SourceRow[];
}

export interface Report extends Table {
  sections: Section[];
}

const START_HEADING = /^start time \(/i;
const SECTION_END = /^((min|max|mean|total) duration|(global )?statistics|number of events|no access)/i;
const GMAT_LABEL = /^(target|observer) ?: ?(.+)/i;
const LONGEST_TITLE = 500;

const isHeader = ({ cells }: SourceRow): boolean => cells.some((cell) => START_HEADING.test(String(cell)));

/** Whether a header is that of an STK or GMAT report, which names the satellite and station outside the table. */
export function isReport(rows: SourceRow[]): boolean {
  const first = rows.findIndex(isHeader);
  if (first < 0) return false;
  const headings = textsOf(rows[first]);
  const isBare = headings
    .filter(Boolean)
    .every((heading) => /^(access|start time|stop time|duration)\b/i.test(heading));
  const isLabelled = rows.slice(0, first).some((row) => /-To-|^target ?:/i.test(textsOf(row)[0]));
  return isBare || isLabelled || /^access$/i.test(headings[0]);
}

/** Reads STK access reports, as CSV or text, and GMAT contact reports. */
export function reportIn(rows: SourceRow[]): Report {
  const sections: Section[] = [];
  let headings: string[] | undefined;
  let open: Section | undefined;
  let labels: Omit<Section, "line" | "rows"> = {};
  for (const row of rows) {
    const text = row.cells.filter((cell) => !isBlank(cell)).join(" ");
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
  return { headings: headings!, sections, rows: sections.flatMap((section) => section.rows) };
}
