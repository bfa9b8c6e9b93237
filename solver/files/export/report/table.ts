import { markup, type Content, type Markup } from "../markup.ts";

export type Column<Row> = [heading: string, kind: "text" | "number", cellOf: (row: Row) => Content];

/** Times, figures and most ids are no longer, and stay on one line. Longer text wraps. */
const UNBROKEN_CHARACTERS = 23;

/** `title` is part of the head, so it is repeated on every printed sheet. */
export function table<Row>(rows: Row[], columns: Column<Row>[], title?: string): Markup {
  const cell = (row: Row, [, kind, cellOf]: Column<Row>): Markup => {
    const content = cellOf(row);
    const long = kind === "text" && typeof content === "string" && content.length > UNBROKEN_CHARACTERS;
    return markup`<td class="${long ? "long" : kind}">${content}</td>`;
  };
  const headings = columns.map(([heading, kind]) => markup`<th scope="col" class="${kind}">${heading}</th>`);
  const lines = rows.map((row) => markup`<tr>${columns.map((column) => cell(row, column))}</tr>\n`);
  return markup`<table class="data"><thead>
${title && markup`<tr><th class="long title" colspan="${columns.length}">${title}</th></tr>`}<tr>${headings}</tr></thead>
<tbody>${rows.length > 0 ? lines : markup`<tr><td class="muted" colspan="${columns.length}">None</td></tr>`}</tbody></table>`;
}

export function bar(part: number, whole: number): Markup {
  return markup`<span class="bar"><i style="width:${(whole > 0 ? (100 * part) / whole : 0).toFixed(1)}%"></i></span>`;
}
