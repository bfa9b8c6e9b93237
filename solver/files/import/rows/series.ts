import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import type { Order } from "../../../model/order.ts";
import type { Interval } from "../../../model/scenario.ts";
import { secondsToMs, spanOf } from "../../../model/time.ts";
import { Doubt, type Findings } from "../findings.ts";
import type { SourceRow } from "../sources/table.ts";
import { present, withoutBlanks, type Cells } from "./cells.ts";

type Series = Pick<Order, "repeat" | "window" | "sameGeometryDeg" | "allOrNothing">;

const YES = /^(y|yes|true|x|✓)$/i;
const NO = /^(n|no|false|none|once|one[- ]?off|single|never|[-–—]+)$/i;
/** Where a file only says yes: the passes of one track differ by less, and neighbouring tracks by more. */
const SAME_TRACK_DEG = 1;

/** True for a yes, and nothing for a no. */
export const flagOf = (cells: Cells, row: SourceRow, field: string): true | undefined =>
  cells.read(row, field, (cell) => {
    if (YES.test(String(cell)) || String(cell) === "1") return true;
    if (!NO.test(String(cell)) && String(cell) !== "0") throw new InputError(`${quoted(cell)} is neither yes nor no`);
  });

const REPEAT_FIELDS = ["every", "count", "repeatStart", "repeatEnd", "repeatWindow"];

const everySOf = (cells: Cells, row: SourceRow): number | undefined =>
  cells.read(row, "every", (cell, isOwn) =>
    NO.test(String(cell)) || cell === 0 || cell === "0" ? undefined : cells.numberIn(cell, "every", isOwn),
  );

export const isSeries = (cells: Cells, row: SourceRow): boolean => everySOf(cells, row) !== undefined;

function repeatOf(
  cells: Cells,
  row: SourceRow,
  window: Interval | undefined,
  horizon: Interval,
  findings: Findings,
  old: Series["repeat"],
): Series {
  const everyS = cells.kept("every", everySOf(cells, row), old?.everyS);
  let count = cells.kept(
    "count",
    cells.number(row, "count"),
    everyS && !cells.has("repeatEnd") ? old?.count : undefined,
  );
  if (everyS === undefined && (count ?? 1) <= 1) {
    for (const field of ["repeatStart", "repeatEnd"].filter((own) => cells.text(row, own)))
      findings.noteRow(
        row.line,
        `${quoted(cells.headingOf(field) || field)} is not used, as the order does not repeat`,
      );
    return { repeat: undefined, window };
  }
  if (everyS === undefined && !cells.has("every"))
    throw new Doubt(
      "columns",
      `${quoted(cells.headingOf("count") || "count")} is read as a number of occurrences, but nothing says how often: give the field every, or leave the column out`,
    );
  const everyMs = secondsToMs(present(everyS, "every"));
  const given =
    cells.time(row, "repeatStart") ?? cells.time(row, "windowStart") ?? (cells.has("window") ? window : old)?.start;
  const start = given ?? window?.start ?? horizon.start;
  const until = cells.time(row, "repeatEnd") ?? (count === undefined ? window?.end : undefined);
  if (until) count = Math.min(count ?? Infinity, Math.ceil((Date.parse(until) - Date.parse(start)) / everyMs));
  if (count === undefined) throw new InputError("count: a series needs a number of occurrences, or an end");
  const repeat = withoutBlanks({
    start,
    everyS: everyS!,
    count,
    windowS: cells.kept("repeatWindow", cells.number(row, "repeatWindow"), old?.windowS),
  });
  if (!window) {
    if (!given) findings.noteRow(row.line, "the series has no start, so it starts with the horizon");
    return { repeat, window };
  }
  const { startMs, endMs } = spanOf(window);
  if (count > 1 && endMs <= Date.parse(start) + everyMs) {
    findings.noteRow(row.line, "the window holds only the first occurrence, so each of the others gets one as long");
    return { repeat: { ...repeat, windowS: repeat.windowS ?? (endMs - startMs) / 1000 }, window: undefined };
  }
  if (Date.parse(start) + (count - 1) * everyMs >= endMs)
    findings.noteRow(row.line, "the window ends before the last occurrences, which are not planned");
  return { repeat, window };
}

/** Only what the file speaks of, so that an order which is already there keeps the rest. */
export function seriesOf(
  cells: Cells,
  row: SourceRow,
  window: Interval | undefined,
  horizon: Interval,
  findings: Findings,
  old: Series["repeat"],
): Series {
  const series = REPEAT_FIELDS.some((field) => cells.has(field))
    ? repeatOf(cells, row, window, horizon, findings, old)
    : {};
  if (cells.has("sameGeometryDeg"))
    series.sameGeometryDeg = cells.read(row, "sameGeometryDeg", (cell, isOwn) => {
      if (NO.test(String(cell))) return undefined;
      if (!YES.test(String(cell))) return cells.numberIn(cell, "sameGeometryDeg", isOwn);
      findings.noteRow(row.line, `the same geometry is taken to mean incidences within ${SAME_TRACK_DEG}°`);
      return SAME_TRACK_DEG;
    });
  if (cells.has("allOrNothing")) series.allOrNothing = flagOf(cells, row, "allOrNothing");
  return series;
}
