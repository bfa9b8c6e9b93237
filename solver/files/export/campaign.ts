import type { AcquisitionChange, Changes, ChangesPart, PassChange } from "../../campaign/changes.ts";
import type { RequestRecord } from "../../model/campaign.ts";
import { toIso } from "../../model/time.ts";
import { csvText, type Columns } from "./csv.ts";

const isoOf = (timeMs: number | undefined): string | undefined => (timeMs === undefined ? undefined : toIso(timeMs));

const CHANGE_COLUMNS: Columns<AcquisitionChange> = {
  change: ({ kind }) => kind,
  request: ({ request }) => request.id,
  name: ({ request }) => request.name,
  priority: ({ request }) => request.priority,
  user: ({ request }) => request.user,
  satelliteBefore: ({ before }) => before?.satellite,
  startBefore: ({ before }) => isoOf(before?.startMs),
  satelliteAfter: ({ after }) => after?.satellite,
  startAfter: ({ after }) => isoOf(after?.startMs),
};

const PASS_COLUMNS: Columns<PassChange> = {
  station: ({ station }) => station,
  satellite: ({ satellite }) => satellite,
  change: ({ kind }) => kind,
  startBefore: ({ before }) => isoOf(before?.startMs),
  endBefore: ({ before }) => isoOf(before?.endMs),
  imagesBefore: ({ before }) => before?.images.length,
  startAfter: ({ after }) => isoOf(after?.startMs),
  endAfter: ({ after }) => isoOf(after?.endMs),
  imagesAfter: ({ after }) => after?.images.length,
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
const FATE_COLUMNS: Columns<RequestRecord> = Object.fromEntries(
  FATE_FIELDS.map((field) => [field, (fate: RequestRecord) => fate[field]]),
);

export const changesCsv = (changes: Changes, part: ChangesPart): string =>
  part === "passes" ? csvText(PASS_COLUMNS, changes.passes) : csvText(CHANGE_COLUMNS, changes.acquisitions);

export const fatesCsv = (fates: RequestRecord[]): string => csvText(FATE_COLUMNS, fates);
