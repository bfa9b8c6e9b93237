import type { Place } from "../../../geometry/earth.ts";
import type { Position } from "../../../model/order.ts";
import { MOST_POSITIONS, MOST_VALUES, tally } from "../../limits.ts";
import { numberWith } from "../../../model/text/numbers.ts";
import { isUnit } from "../units.ts";
import { suggests } from "../headings.ts";
import type { Findings } from "../findings.ts";

/** A number is one that the file marks as such, so no decimal mark is in doubt. */
export type Cell = string | number;

/** Rings of `[longitude, latitude]`: the outline, then any holes. */
export type Polygon = Position[][];
export interface Shape {
  points: Place[];
  polygons: Polygon[];
  lines: Position[][];
}

export const emptyShape = (): Shape => ({ points: [], polygons: [], lines: [] });

export interface SourceRow {
  line: number;
  cells: Cell[];
  shape?: Shape;
  /** Why the row cannot be used, where its format already tells. */
  fault?: string;
  isHidden?: boolean;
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
  /** The titles, comments and footnotes around the rows, which may name a time zone. */
  captions?: string[];
}

/** How many known headings a row holds. */
export type HeaderScorer = (cells: string[]) => number;

export const MOST_COLUMNS = 1000;
export const HEADER_SEARCH_ROWS = 60;
/** Room for titles, headers and totals beyond a limit on rows. */
export const SPARE_ROWS = 100;
const TOTAL = /^(grand |sub)?(totals?|sum)\b:?$/i;
const RULE = /^[-=_+|:─━ ]+$/;
const FOOTNOTE = /^([*†‡©]+ ?\p{L}|[([]\d\d?[)\]] \p{L}|(sources?|(foot)?notes?|nb|remarks?|legend) ?\d*:)/iu;

export const isBlank = (cell: Cell | undefined): boolean => cell === "" || cell === undefined;
export const textsOf = (row: SourceRow): string[] => Array.from(row.cells, (cell) => String(cell ?? ""));
const filled = (row: SourceRow): Cell[] => row.cells.filter((cell) => !isBlank(cell));

export const captionOf = (row: SourceRow): string => filled(row).join(" ");
const isRule = (row: SourceRow): boolean =>
  row.cells.every((cell) => isBlank(cell) || RULE.test(String(cell))) && /[-=_─━]{3}/.test(row.cells.join(" "));

/** The cells of a column that are not blank, as texts. */
export function valuesIn({ rows }: Pick<Table, "rows">, column: number, most = Infinity): string[] {
  const values: string[] = [];
  for (const { cells } of rows) if (!isBlank(cells[column]) && values.push(String(cells[column])) >= most) break;
  return values;
}

function holdsData({ cells }: SourceRow): boolean {
  return cells.some(
    (cell) =>
      typeof cell === "number" ||
      /\d:\d\d|\d{4}-\d\d-\d\d|\d\.\d{8}/.test(cell) ||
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

/** Tells the rows of prose below a table, or between its parts, from rows that lack cells. */
function remarksIn(rows: SourceRow[]): Set<SourceRow> {
  const isLone = (row: SourceRow): boolean => filled(row).length === 1 && /\p{L}.* |:$/u.test(captionOf(row));
  const isRemark = (row: SourceRow): boolean => isLone(row) || (FOOTNOTE.test(String(row.cells[0])) && !holdsData(row));
  const lastData = rows.findLastIndex((row) => !isRemark(row));
  if (!rows.some((row) => !isRemark(row) && filled(row).length > 1)) return new Set();
  const startsWithCodes = rows.every((row) => isRemark(row) || !String(row.cells[0]).includes(" "));
  return new Set(
    rows.filter((row, index) => (index > lastData || (startsWithCodes && !isBlank(row.cells[0]))) && isRemark(row)),
  );
}

/** The headings with the units or parts that a second row gives. Nothing where that row is data. */
function withSecondRow(headings: string[], row: SourceRow): string[] | undefined {
  // A heading that is merged downwards stands in both rows.
  const texts = textsOf(row).map((text, column) => (text === headings[column] ? "" : text));
  const given = texts.filter(Boolean);
  const isSpanned = texts.some((text, column) => text && !headings[column]);
  if (
    given.length < (texts[0] ? 2 : 1) ||
    !given.every((text) => isUnit(text) || (isSpanned && suggests(text, "subheading")))
  )
    return undefined;
  return Array.from({ length: Math.max(headings.length, Math.min(MOST_COLUMNS, texts.length)) }, (_, column) => {
    const part = texts[column]?.replace(/^[([]|[)\]]$|^-$/g, "").replace(/^d$/i, (own) => (isSpanned ? "deg" : own));
    if (!part || headings[column]?.endsWith(`(${part})`)) return headings[column] ?? "";
    const parent = headings.slice(0, column + 1).findLast(Boolean) ?? "";
    const named = part.replace(/^['′]$/, "min").replace(/^["″]$/, "sec");
    return headings[column] && !/^(date|time)$/i.test(part) ? `${parent} (${part})` : `${parent} ${named}`;
  });
}

/** Finds the table among titles, rules, units, comments, totals and footnotes. `all` has no blank rows. */
export function tableIn(all: SourceRow[], scoreOf: HeaderScorer, findings: Findings): Table {
  const rows = all.filter((row) => !isRule(row));
  const known = knownHeader(rows, scoreOf).index;
  const { start, hasHeader } = known >= 0 ? { start: known + 1, hasHeader: true } : unknownLayout(rows);
  const captions: string[] = [];
  const skip = (row: SourceRow, what: string): false => {
    findings.noteRow(row.line, `skipped as ${what}`);
    captions.push(captionOf(row));
    return false;
  };
  for (const row of rows.slice(0, hasHeader ? start - 1 : start)) skip(row, "a title");
  let headings = hasHeader ? textsOf(rows[start - 1]) : [];
  const headerText = headings.join("\n");
  const body = rows.slice(start);
  const remarks = remarksIn(body);
  const last = body.findLast((row) => !remarks.has(row));
  const data = body.filter((row, index) => {
    const cells = filled(row);
    const joined = index === 0 && hasHeader && withSecondRow(headings, row);
    if (joined) {
      headings = joined;
      return false;
    }
    const isComment = cells.length === 1 ? /^#(\s|$)/.test(String(cells[0])) : /^#\s+\p{L}/u.test(String(row.cells[0]));
    if (isComment) return skip(row, "a comment");
    if (remarks.has(row)) return skip(row, "a remark");
    if (row === last && TOTAL.test(String(cells[0]))) return skip(row, "a row of totals");
    if (row.cells[0] === headings[0] && textsOf(row).join("\n") === headerText) return skip(row, "a repeated header");
    if (row.isHidden) findings.noteRow(row.line, "hidden or filtered out in the workbook, and read like the others");
    return true;
  });
  if (!hasHeader) headings = Array(Math.min(MOST_COLUMNS, data[0]?.cells.length ?? 0)).fill("");
  return { headings: headings.slice(0, MOST_COLUMNS), rows: data, captions };
}

/** Collects features, whose properties differ from one to the next, as one table. */
export class FeatureTable implements Table {
  readonly headings: string[] = [];
  readonly rows: SourceRow[] = [];
  private readonly columnOf = new Map<string, number>();
  readonly countPositions = tally("positions", MOST_POSITIONS);
  private readonly countCells = tally("cells", MOST_VALUES);

  set(row: SourceRow, heading: string, cell: Cell): void {
    if (!this.columnOf.has(heading) && this.headings.length < MOST_COLUMNS)
      this.columnOf.set(heading, this.headings.push(heading) - 1);
    const column = this.columnOf.get(heading);
    if (column === undefined || isBlank(cell)) return;
    // The empty cells before this one take memory too.
    this.countCells(Math.max(1, column - row.cells.length));
    row.cells[column] = cell;
  }
}
