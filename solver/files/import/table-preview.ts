import { formatCount, formatNumber } from "../../model/text/format.ts";
import type { Layout } from "./columns.ts";
import { GEOMETRY_TEXT } from "./fields.ts";
import { textsOf, valuesIn, type SourceRow, type Table } from "./sources/table.ts";
import type { LineFault, TablePreview } from "./types.ts";

const SAMPLE_ROWS = 200;
const SAMPLE_CELL_LENGTH = 200;

function extraOf({ shape, inherited }: SourceRow): string | undefined {
  if (inherited) return `${inherited.satellite ?? "–"}, ${inherited.station ?? "–"}`;
  if (shape?.polygons.length) return formatCount(shape.polygons.length, "polygon");
  if (shape?.lines.length) return formatCount(shape.lines.length, "line");
  if (shape?.points.length !== 1) return shape && formatCount(shape.points.length, "point");
  const { latDeg, lonDeg } = shape.points[0];
  return `${formatNumber(latDeg, 4)}° N, ${formatNumber(lonDeg, 4)}° E`;
}

export function previewOf(
  table: Table,
  { columns, parts }: Layout,
  suspects: number[],
  faults: LineFault[],
): TablePreview {
  const { headings, rows } = table;
  const faultyLines = new Set(faults.map(({ line }) => line));
  const shown = rows
    .filter(({ line }, index) => index < SAMPLE_ROWS || faultyLines.has(line))
    .slice(0, SAMPLE_ROWS + faultyLines.size);
  const clipped = (texts: string[]): string[] =>
    texts.slice(0, headings.length).map((text) => text.slice(0, SAMPLE_CELL_LENGTH));
  return {
    headings: clipped(headings),
    rows: shown.map((row) => ({ line: row.line, cells: clipped(textsOf(row)), extra: extraOf(row) })),
    extraHeading: rows[0].inherited ? "Satellite and station" : rows.some(({ shape }) => shape) ? "Place" : undefined,
    rowCount: rows.length,
    columns: Object.fromEntries(Object.entries(columns).map(([field, column]) => [field, column!.index])),
    parts: Object.fromEntries(parts),
    suspects,
    hasAreas:
      rows.some(({ shape }) => shape?.polygons.length) ||
      valuesIn(table, columns.position?.index ?? -1).some((text) => GEOMETRY_TEXT.test(text) && /polygon/i.test(text)),
  };
}
