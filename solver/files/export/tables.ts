import type { Piece } from "../../operations/analysis/delivery.ts";
import { priorityOf, valueOf } from "../../model/scenario.ts";
import type { RequestOutcome } from "../../operations/why-not/outcomes.ts";
import { spanOf, toIso, type Span } from "../../model/time.ts";
import { byStart, dueMs, lengthMs, setupMs, type Activities } from "../../rules/activities.ts";
import type { Send, Take } from "../../rules/take.ts";
import { sheetOf, type Cell, type Columns, type Sheet } from "./csv.ts";
import { signedLonDeg } from "./geography.ts";
import type { Release } from "./release.ts";
import { acquisitionRows, downlinkRows, passesOf, type AcquisitionRow, type StationPass } from "./rows.ts";

interface Activity extends Span {
  satellite: string;
  kind: string;
  acquired?: Take;
  /** The set-up that the acquisition needs after the one before. */
  setupS?: number;
  sent?: Send;
}

const toKbit = (mbit: number): number => Math.round(mbit * 1000) / 1000;

const TIMES: Columns<Span> = {
  start: (span) => toIso(span.startMs),
  end: (span) => toIso(span.endMs),
  durationS: (span) => lengthMs(span) / 1000,
};

const ACQUISITION_COLUMNS: Columns<AcquisitionRow> = {
  request: ({ request }) => request.id,
  name: ({ request }) => request.name,
  satellite: ({ opportunity }) => opportunity.satellite,
  ...TIMES,
  mode: ({ request }) => request.mode,
  side: ({ opportunity }) => opportunity.side,
  lookAngleDeg: ({ opportunity }) => opportunity.lookAngleDeg,
  latDeg: ({ request }) => request.target?.latDeg,
  lonDeg: ({ request }) => request.target && signedLonDeg(request.target.lonDeg),
  value: ({ value }) => value,
  priority: ({ request }) => priorityOf(request),
  user: ({ request }) => request.user,
  group: ({ request }) => request.group,
  sizeMbit: ({ request }) => request.sizeMbit,
  deadline: (take) => (dueMs(take) < Infinity ? toIso(dueMs(take)) : undefined),
  delivered: ({ deliveredMs }) => (deliveredMs === undefined ? undefined : toIso(deliveredMs)),
  onBoardMbit: ({ onBoardMbit }) => toKbit(onBoardMbit),
  opportunity: ({ opportunity }) => opportunity.id,
  pass: ({ opportunity }) => opportunity.pass,
  incidenceDeg: ({ opportunity }) => opportunity.incidenceDeg,
  azimuthDeg: ({ opportunity }) => opportunity.azimuthDeg,
  order: ({ request }) => request.order,
  squintDeg: ({ opportunity }) => opportunity.squintDeg ?? 0,
};

const OUTCOME_COLUMNS: Columns<RequestOutcome> = {
  user: ({ request }) => request.user,
  request: ({ request }) => request.id,
  name: ({ request }) => request.name,
  order: ({ request }) => request.order,
  priority: ({ request }) => priorityOf(request),
  value: ({ request, take }) => take?.value ?? valueOf(request),
  outcome: ({ outcome }) => outcome,
  satellite: ({ take }) => take?.opportunity.satellite,
  start: ({ take }) => take && toIso(take.startMs),
  delivered: ({ deliveredMs }) => (deliveredMs === undefined ? undefined : toIso(deliveredMs)),
  rule: ({ leftOut }) => leftOut?.reason,
  reason: ({ reason }) => reason,
};

/** The columns that hold times. */
export const TIME_HEADINGS = new Set(["start", "end", "deadline", "delivered", "downlinkStart", "downlinkEnd"]);

const DOWNLINK_COLUMNS: Columns<Piece> = {
  request: ({ take }) => take.request.id,
  name: ({ take }) => take.request.name,
  satellite: ({ contact }) => contact.satellite,
  station: ({ contact }) => contact.station,
  ...TIMES,
  mbit: ({ mbit }) => toKbit(mbit),
  piece: ({ take, startMs }) => take.sends.findIndex((send) => send.startMs === startMs) + 1,
  pieces: ({ take }) => take.sends.length,
  contact: ({ contact }) => contact.id,
};

const ACTIVITY_COLUMNS: Columns<Activity> = {
  satellite: ({ satellite }) => satellite,
  activity: ({ kind }) => kind,
  ...TIMES,
  request: ({ acquired, sent }) => (acquired ?? sent?.take)?.request.id,
  name: ({ acquired, sent }) => (acquired ?? sent?.take)?.request.name,
  mode: ({ acquired }) => acquired?.request.mode,
  side: ({ acquired }) => acquired?.opportunity.side,
  lookAngleDeg: ({ acquired }) => acquired?.opportunity.lookAngleDeg,
  setupS: ({ setupS }) => setupS,
  station: ({ sent }) => sent?.contact.station,
  contact: ({ sent }) => sent?.contact.id,
  squintDeg: ({ acquired }) => acquired && (acquired.opportunity.squintDeg ?? 0),
};

const PASS_COLUMNS: Columns<StationPass> = {
  station: ({ contact }) => contact.station,
  satellite: ({ contact }) => contact.satellite,
  ...TIMES,
  downlinkStart: ({ downlinks }) => toIso(downlinks[0].startMs),
  downlinkEnd: ({ downlinks }) => toIso(downlinks.at(-1)!.endMs),
  downlinkS: ({ downlinkS }) => downlinkS,
  mbit: ({ mbit }) => toKbit(mbit),
  images: ({ requests }) => requests.length,
  contact: ({ contact }) => contact.id,
};

/** The map formats describe an acquisition with the same fields as its table. */
export function acquisitionFields(row: AcquisitionRow): Record<string, Cell> {
  return Object.fromEntries(Object.entries(ACQUISITION_COLUMNS).map(([field, cellOf]) => [field, cellOf(row)]));
}

function activitiesInOrder({ satellite, takes, pastTakes, sends, windows }: Activities): Activity[] {
  const activity = (kind: string, { startMs, endMs }: Span, details?: Partial<Activity>): Activity => ({
    satellite: satellite.id,
    kind,
    startMs,
    endMs,
    ...details,
  });
  return [
    ...(satellite.unavailable ?? []).map((period) => activity("unavailable", spanOf(period))),
    ...windows.map((window) => activity(window.kind, window)),
    ...takes.map((take, index) => {
      const before = takes[index - 1] ?? pastTakes.at(-1);
      const setupS = before && setupMs(satellite, before, take) / 1000;
      return activity("acquisition", take, { acquired: take, setupS });
    }),
    ...sends.map((send) => activity("downlink", send, { sent: send })),
  ].sort(byStart);
}

/** The mark is a column, so it stays with rows that are copied elsewhere and the first line stays the header. */
function marked<Row>({ status }: Release, columns: Columns<Row>, rows: Row[]): Sheet {
  return sheetOf({ status: () => status, ...columns }, rows);
}

export const requestsSheet = (release: Release): Sheet => marked(release, OUTCOME_COLUMNS, release.outcomes());

export const acquisitionsSheet = (release: Release): Sheet =>
  marked(release, ACQUISITION_COLUMNS, acquisitionRows(release.satellites));

export const downlinksSheet = (release: Release): Sheet =>
  marked(release, DOWNLINK_COLUMNS, downlinkRows(release.satellites));

export const activitiesSheet = (release: Release, satellites: Activities[] = release.satellites): Sheet =>
  marked(release, ACTIVITY_COLUMNS, satellites.flatMap(activitiesInOrder));

export const passesSheet = (release: Release, passes: StationPass[] = passesOf(release.satellites)): Sheet =>
  marked(release, PASS_COLUMNS, passes);
