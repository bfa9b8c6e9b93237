import { markup, type Content, type Markup } from "../markup.ts";

/** `text` may wrap, as users' names can be long. A `number` is set flush right. */
export type Column<Row> = [heading: string, kind: "text" | "number" | "plain", cellOf: (row: Row) => Content];

export function table<Row>(rows: Row[], columns: Column<Row>[]): Markup {
  if (rows.length === 0) return markup`<p class="muted">None.</p>`;
  const headings = columns.map(([heading, kind]) => markup`<th scope="col" class="${kind}">${heading}</th>`);
  const cells = (row: Row): Markup[] =>
    columns.map(([, kind, cellOf]) => markup`<td class="${kind}">${cellOf(row)}</td>`);
  return markup`<table class="data"><thead><tr>${headings}</tr></thead>
<tbody>${rows.map((row) => markup`<tr>${cells(row)}</tr>\n`)}</tbody></table>`;
}

export function bar(part: number, whole: number): Markup {
  return markup`<span class="bar"><i style="width:${(whole > 0 ? (100 * part) / whole : 0).toFixed(1)}%"></i></span>`;
}
