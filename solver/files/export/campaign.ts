import type { Fate } from "../../model/campaign.ts";
import { priorityOf } from "../../model/scenario.ts";
import { toIso } from "../../model/time.ts";
import { CHANGE_WORDS, type Difference } from "../../operations/analysis/differences.ts";
import { csvText, type Columns } from "./csv.ts";

const isoOf = (timeMs: number | undefined): string | undefined => (timeMs === undefined ? undefined : toIso(timeMs));

/** A changed pass is a row too, with no request. */
const CHANGE_COLUMNS: Columns<{ acquisition?: AcquisitionChange; pass?: PassChange }> = {
  change: ({ acquisition, pass }) => acquisition?.kind ?? `pass ${pass!.kind}`,
  request: ({ acquisition }) => acquisition?.request.id,
  name: ({ acquisition }) => acquisition?.request.name,
  priority: ({ acquisition }) => acquisition?.request.priority,
  user: ({ acquisition }) => acquisition?.request.user,
  satelliteBefore: ({ acquisition, pass }) => acquisition?.before?.satellite ?? (pass?.before && pass.satellite),
  startBefore: ({ acquisition, pass }) => isoOf((acquisition ?? pass)!.before?.startMs),
  satelliteAfter: ({ acquisition, pass }) => acquisition?.after?.satellite ?? (pass?.after && pass.satellite),
  startAfter: ({ acquisition, pass }) => isoOf((acquisition ?? pass)!.after?.startMs),
  station: ({ pass }) => pass?.station,
  endBefore: ({ pass }) => isoOf(pass?.before?.endMs),
  endAfter: ({ pass }) => isoOf(pass?.after?.endMs),
  imagesBefore: ({ pass }) => pass?.before?.images.length,
  imagesAfter: ({ pass }) => pass?.after?.images.length,
};

const FATE_FIELDS = [
  "request",
  "name",
  "status",
  "user",
  "priority",
  "satellite",
  "acquired",
  "delivered",
  "failures",
  "order",
] as const;
const FATE_COLUMNS: Columns<Fate> = Object.fromEntries(
  FATE_FIELDS.map((field) => [field, (fate: Fate) => fate[field]]),
);

export function changesCsv({ acquisitions, passes }: Pick<Changes, "acquisitions" | "passes">): string {
  return csvText(CHANGE_COLUMNS, [...acquisitions.map((acquisition) => ({ acquisition })), ...passes.map((pass) => ({ pass }))]);
}
export const fatesCsv = (fates: Fate[]): string => csvText(FATE_COLUMNS, fates);
