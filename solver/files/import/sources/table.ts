import type { Place } from "../../../geometry/earth.ts";
import { MOST_VALUES, tooMany } from "../../limits.ts";
import { numberWith } from "../../../model/text/numbers.ts";
import { isUnit } from "../columns.ts";
import type { Findings } from "../findings.ts";

/** A number is one that the file marks as such, so no decimal mark is in doubt. */
export type Cell = string | number;

/** Rings of `[longitude, latitude]`: the outline, then any holes. */
export type Polygon = number[][][];
export interface Shape {
  points: Place[];
  polygons: Polygon[];
}

export interface SourceRow {
  line: number;
  cells: Cell[];
  shape?: Shape;
  /** Why the row cannot be used, where its format already tells. */
  fault?: string;
  /** Values by field that the row takes from its part of the file. */
  inherited?: Partial<Record<string, string>>;
}

/** What every format but the orbit ones is read into. */
export interface Table {
  /** Empty texts where the file has no header. */
  headings: string[];
  rows: SourceRow[];
  /** Semicolons between cells go with decimal commas, which puts a number such as 4.200 in doubt. */
  usesSemicolons?: boolean;
}

/** How many known headings a row holds. */
export type HeaderScorer = (cells: string[]) => number;

export const MOST_COLUMNS = 1000;
export const HEADER_SEARCH_ROWS = 60;
/** Room for titles, headers and totals beyond a limit on rows. */
export const SPARE_ROWS = 100;
const TOTAL = /^(grand |sub)?(totals?|sum)\b:?$/i;

export const isBlank = (cell: Cell | undefined): boolean => cell === "" || cell === undefined;
export const textsOf = (row: SourceRow): string[] => Array.from(row.cells, (cell) => String(cell ?? ""));
const filled = (row: SourceRow): Cell[] => row.cells.filter((cell) => !isBlank(cell));

function holdsData({ cells }: SourceRow): boolean {
  return cells.some(
    (cell) =>
      typeof cell === "number" ||
      /\d:\d\d|\d{4}-\d\d-\d\d/.test(cell) ||
      !Number.isNaN(numberWith(cell, "point")) ||
      !Number.isNaN(numberWith(cell, "comma")),
  );
}

/** The likeliest header among the first rows. One known heading may be chance, and a row with numbers is data. */
export function knownHeader(rows: SourceRow[], scoreOf: HeaderScorer): { index: number; score: number } {
  const scores = rows.slice(0, HEADER_SEARCH_ROWS).map((row) => {
    const score = row.cells.length > MOST_COLUMNS ? 0 : scoreOf(textsOf(row));
    return score >= (holdsData(row) ? 3 : 2) ? score : 0;
  });
  const score = Math.max(0, ...scores);
  return { index: score > 0 ? scores.indexOf(score) : -1, score };
}

/** Where the data starts in a file with unknown headings or none, and whether the row before is a header. */
function unknownLayout(rows: SourceRow[]): { start: number; hasHeader: boolean } {
  const head = rows.slice(0, HEADER_SEARCH_ROWS);
  const widest = Math.max(...head.map((row) => filled(row).length));
  const isWide = (row: SourceRow): boolean => 2 * filled(row).length > widest;
  const firstData = head.findIndex((row) => holdsData(row) && (filled(row).length > 1 || widest === 1));
  const start = firstData >= 0 ? firstData : head.findIndex(isWide) + 1;
  const header = head.slice(0, start).findIndex(isWide);
  return header >= 0 ? { start: header + 1, hasHeader: true } : { start, hasHeader: false };
}

/** Finds the table among titles, units, comments and totals. `rows` has no blank ones. */
export function tableIn(rows: SourceRow[], scoreOf: HeaderScorer, findings: Findings): Table {
  const known = knownHeader(rows, scoreOf).index;
  const { start, hasHeader } = known >= 0 ? { start: known + 1, hasHeader: true } : unknownLayout(rows);
  const skip = (row: SourceRow, what: string): false => {
    findings.noteRow(row.line, `skipped as ${what}`);
    return false;
  };
  for (const row of rows.slice(0, hasHeader ? start - 1 : start)) skip(row, "a title");
  let headings = hasHeader ? textsOf(rows[start - 1]) : [];
  const headerText = headings.join("\n");
  const data = rows.slice(start).filter((row, index, all) => {
    const cells = filled(row);
    if (
      index === 0 &&
      hasHeader &&
      (cells.length > 1 || isBlank(row.cells[0])) &&
      cells.every((cell) => isUnit(String(cell)))
    ) {
      const units = textsOf(row).map((unit) => unit.replace(/^[([]|[)\]]$|^-$/g, ""));
      headings = headings.map((heading, column) => (units[column] ? `${heading} (${units[column]})` : heading));
      return false;
    }
    if (cells.length === 1 && /^#(\s|$)/.test(String(cells[0]))) return skip(row, "a comment");
    if (index === all.length - 1 && TOTAL.test(String(cells[0]))) return skip(row, "a row of totals");
    return row.cells[0] === headings[0] && textsOf(row).join("\n") === headerText
      ? skip(row, "a repeated header")
      : true;
  });
  if (!hasHeader) headings = Array(Math.min(MOST_COLUMNS, data[0]?.cells.length ?? 0)).fill("");
  return { headings: headings.slice(0, MOST_COLUMNS), rows: data };
}

/** Collects features, whose properties differ from one to the next, as one table. */
export class FeatureTable implements Table {
  readonly headings: string[] = [];
  readonly rows: SourceRow[] = [];
  private readonly columnOf = new Map<string, number>();
  private cellCount = 0;

  set(row: SourceRow, heading: string, cell: Cell): void {
    if (!this.columnOf.has(heading) && this.headings.length < MOST_COLUMNS)
      this.columnOf.set(heading, this.headings.push(heading) - 1);
    const column = this.columnOf.get(heading);
    if (column === undefined || isBlank(cell)) return;
    // The empty cells before this one take memory too.
    this.cellCount += Math.max(1, column - row.cells.length);
    if (this.cellCount > MOST_VALUES) throw tooMany("cells", MOST_VALUES);
    row.cells[column] = cell;
  }
}
