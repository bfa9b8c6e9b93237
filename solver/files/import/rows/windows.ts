import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import { idSchema } from "../../../model/fields.ts";
import { contactSchema, type Interval, ROWS_OF_NEWEST } from "../../../model/scenario.ts";
import { overlaps, spanOf } from "../../../model/time.ts";
import type { Findings } from "../findings.ts";
import { suggests } from "../headings.ts";
import type { SourceRow } from "../sources/table.ts";
import type { ImportBatch, ImportContext, ImportOptions } from "../types.ts";
import { checked, endAfter, present, withoutBlanks, type Cells } from "./cells.ts";
import { passOf, sideOf } from "./demands.ts";
import { Ids, References, uniqueIds } from "./names.ts";
import { newSatellite } from "./satellites.ts";

const SCHEMAS = {
  contacts: contactSchema.extend({ id: idSchema.optional() }),
  opportunities: ROWS_OF_NEWEST.opportunities.extend({ id: idSchema.optional() }),
};

function intervalOf(cells: Cells, row: SourceRow, findings: Findings): Interval {
  const start = present(cells.time(row, "start"), "start");
  let end = cells.timeAfter(row, "end", "start");
  if (!end) {
    end = endAfter(start, present(cells.number(row, "duration"), "end"));
    findings.noteRow(row.line, "the end comes from the duration, in seconds unless its heading names another unit");
  }
  if (end <= start) throw new InputError("end: must be after the start");
  return { start, end };
}

export function readWindows(
  kind: "contacts" | "opportunities",
  cells: Cells,
  context: ImportContext,
  options: ImportOptions,
  findings: Findings,
): ImportBatch {
  const [satellites, stations, requests] = (["satellites", "stations", "requests"] as const).map(
    (table) => new References(table, context, options, findings, table !== "requests"),
  );
  const horizon = spanOf(context.horizon);
  const ids = new Ids([]);
  const claim = uniqueIds();
  const seen = new Set<string>();
  const windows: { satellite: string; station?: string }[] = [];
  const cancelledWindows: object[] = [];
  cells.eachRow((row) => {
    const [id, status] = [cells.text(row, "id"), cells.text(row, "status")];
    const isOff = suggests(status, "cancelled", "failed");
    if (isOff) findings.noteRow(row.line, `left out, as the status is ${quoted(status)}`);
    else if (status && !suggests(status, "live", "finished"))
      findings.noteRow(row.line, `the status is ${quoted(status)}, and the row is imported like the others`);
    if (isOff && id) return cancelledWindows.push({ id });
    const refer = (field: string, references: References): string =>
      present(
        cells.read(row, field, () => references.resolve(cells.text(row, field)!)),
        field,
      );
    // Both names are looked up before either can fail, so that one preview lists every stranger.
    const partnerField = kind === "contacts" ? "station" : "request";
    const partners = kind === "contacts" ? stations : requests;
    const partnerName = cells.text(row, partnerField);
    if (partnerName) partners.lookUp(partnerName);
    const window = {
      ...(id && { id: claim(ids.findOrAdd(id), row.line) }),
      satellite: refer("satellite", satellites),
      [partnerField]: refer(partnerField, partners),
      ...intervalOf(cells, row, findings),
      ...(kind === "opportunities" && {
        side: present(
          cells.read(row, "side", (cell) => sideOf(String(cell))),
          "side",
        ),
        lookAngleDeg: present(cells.number(row, "lookAngleDeg"), "lookAngleDeg"),
        ...withoutBlanks({
          incidenceDeg: cells.number(row, "incidenceDeg"),
          pass: cells.read(row, "pass", (cell) => passOf(String(cell))),
          azimuthDeg: cells.number(row, "azimuthDeg"),
          squintDeg: cells.number(row, "squintDeg"),
        }),
      }),
    };
    checked(SCHEMAS[kind], window);
    if (isOff) return cancelledWindows.push(window);
    if (!id && seen.size === seen.add(Object.values(window).join("\n")).size)
      return findings.noteRow(row.line, "skipped as a repeat of an earlier row");
    if (!overlaps(spanOf(window), horizon)) findings.noteRow(row.line, "outside the horizon, so kept but not planned");
    windows.push(window);
  });
  // A row that is skipped brings no stranger in.
  const usedOf = (field: "satellite" | "station", { added }: References): string[] => {
    const used = new Set(windows.map((window) => window[field]));
    return added.filter((id) => used.has(id));
  };
  return {
    [kind]: windows,
    ...(cancelledWindows.length > 0 && { cancelledWindows: cancelledWindows as ImportBatch["cancelledWindows"] }),
    satellites: usedOf("satellite", satellites).map((id) => newSatellite(id, context, findings)),
    stations: usedOf("station", stations).map((id) => ({ id })),
  };
}
