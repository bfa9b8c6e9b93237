import type { Fate } from "../../model/campaign.ts";
import { priorityOf } from "../../model/scenario.ts";
import { toIso } from "../../model/time.ts";
import { CHANGE_WORDS, type Difference } from "../../operations/analysis/differences.ts";
import { csvText, type Columns } from "./csv.ts";

const CHANGE_COLUMNS: Columns<Difference> = {
  change: ({ kind }) => CHANGE_WORDS[kind],
  request: ({ request }) => request.id,
  name: ({ request }) => request.name,
  priority: ({ request }) => priorityOf(request),
  user: ({ request }) => request.user,
  satelliteBefore: ({ before }) => before?.opportunity.satellite,
  startBefore: ({ before }) => before && toIso(before.startMs),
  satelliteAfter: ({ after }) => after?.opportunity.satellite,
  startAfter: ({ after }) => after && toIso(after.startMs),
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

export const changesCsv = (changes: Difference[]): string => csvText(CHANGE_COLUMNS, changes);
export const fatesCsv = (fates: Fate[]): string => csvText(FATE_COLUMNS, fates);
