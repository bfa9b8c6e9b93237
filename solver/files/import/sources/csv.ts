import Papa from "papaparse";
import { InputError } from "../../../model/errors.ts";
import { tooMany } from "../../limits.ts";
import { cleanText } from "../../text/lines.ts";
import { HEADER_SEARCH_ROWS, SPARE_ROWS, knownHeader, type HeaderScorer, type SourceRow } from "./table.ts";

/** Stands for columns that are lined up with runs of spaces. */
const ALIGNED = "  ";
const SEPARATORS = ["\t", ";", ",", "|", ALIGNED];
const SEPARATOR_LINE = /^"?sep=(.)"?$/im;
const HEAD_LENGTH = 50_000;

function lineEndsIn(text: string, from: number, to: number): number {
  let count = 0;
  for (let at = text.indexOf("\n", from); at >= 0 && at < to; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Calls `visit` with each row that is not blank, until it returns false. */
function eachRow(source: string, separator: string, visit: (row: SourceRow) => boolean): void {
  let text = source;
  // The parser sees quotes only straight after a separator.
  if (separator !== ALIGNED && text.includes(`${separator} "`))
    text = text.replace(new RegExp(`(^|[${separator}]) *("[^"]*(?:""[^"]*){0,999}")`, "gm"), "$1$2");
  let [line, start] = [1, 0];
  Papa.parse<string[]>(text, {
    delimiter: separator === ALIGNED ? "\0" : separator,
    newline: "\n",
    fastMode: false,
    step({ data, errors, meta }, parser) {
      const cells = (
        separator === ALIGNED
          ? data
              .join("")
              .trim()
              .split(/\s{2,}|\t/)
          : data
      ).map(cleanText);
      const fault = errors.length > 0 ? "a quote is not closed, or text follows a closing quote" : undefined;
      if (cells.some(Boolean) && !visit({ line, cells, ...(fault && { fault }) })) parser.abort();
      line += lineEndsIn(text, start, meta.cursor);
      start = meta.cursor;
    },
  });
}

/** The separator that shows the most known headings or, failing that, splits the most rows alike. */
function separatorOf(head: string, scoreOf: HeaderScorer): string {
  const merits = SEPARATORS.map((separator) => {
    const rows: SourceRow[] = [];
    eachRow(head, separator, (row) => rows.push(row) < HEADER_SEARCH_ROWS);
    const widths = rows.map(({ cells }) => cells.length).filter((width) => width > 1);
    const alike = Math.max(0, ...widths.map((width) => widths.filter((other) => other === width).length));
    return knownHeader(rows, scoreOf).score * (HEADER_SEARCH_ROWS + 1) + alike;
  });
  return SEPARATORS[merits.indexOf(Math.max(...merits))];
}

/** The rows of separated text that are not blank. `text` comes from `linedText`. */
export function csvRows(
  text: string,
  scoreOf: HeaderScorer,
  mostRows: number,
): { rows: SourceRow[]; separator: string } {
  const declared = SEPARATOR_LINE.exec(text.slice(0, text.indexOf("\n")));
  if (declared && !SEPARATORS.includes(declared[1]))
    throw new InputError(`line 1: "${declared[1]}" is not a known separator`);
  const body = declared ? text.slice(text.indexOf("\n")) : text;
  const separator = declared?.[1] ?? separatorOf(body.slice(0, HEAD_LENGTH), scoreOf);
  if (lineEndsIn(body, 0, body.length) > mostRows + SPARE_ROWS) {
    // Counted before any row is kept, so that a refusal needs little memory.
    let count = 0;
    eachRow(body, separator, () => ++count <= mostRows + SPARE_ROWS);
    if (count > mostRows + SPARE_ROWS) throw tooMany("rows", mostRows);
  }
  const rows: SourceRow[] = [];
  eachRow(body, separator, (row) => rows.push(row) > 0);
  return { rows, separator };
}
