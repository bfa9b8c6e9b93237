import { indexById } from "../model/collections.ts";
import type { History, PastAcquisition } from "../model/history.ts";
import type { Position } from "../model/order.ts";
import { WINDOW_ORBITS, type PeakWindow } from "../model/plan.ts";
import type { Opportunity, Request, Satellite, Scenario, User } from "../model/scenario.ts";
import { secondsToMs, toIso, type Span } from "../model/time.ts";
import { byStart, longestPauseMs } from "../rules/activities.ts";

/** An image that has been taken, whatever became of it. */
export interface PastImage extends Span {
  request: Request;
  opportunity: Omit<Opportunity, "id" | "request">;
  footprint?: Position[];
  /** The earlier history counts it already. */
  isCarried: boolean;
  isFailed: boolean;
  /** What is still on board of it at the cut. */
  leftMbit: number;
}

/** What has happened since an earlier history, or since the beginning. */
export interface FlownSince {
  before: History;
  /** In time order. */
  images: PastImage[];
  peakWindows: PeakWindow[];
  sends: (Span & { satellite: string; station: string })[];
}

/** The work and windows of one satellite that can still bear on anything from `atMs` on. */
function recentOf(
  satellite: Satellite,
  past: FlownSince,
  atMs: number,
): Required<Pick<History, "acquisitions" | "peakWindows">> {
  const { id, orbitPeriodS, setup } = satellite;
  const orbitMs = secondsToMs(orbitPeriodS);
  const turningSinceMs = setup.twoAxis ? atMs - longestPauseMs(satellite) : Infinity;
  const begun = <Row extends { satellite: string; start: string }>(rows: Row[]): Row[] =>
    rows
      .filter((row) => row.satellite === id && Date.parse(row.start) < atMs)
      .sort((a, b) => Date.parse(a.start) - Date.parse(b.start));
  const windows = begun([...(past.before.peakWindows ?? []), ...past.peakWindows]);
  const endMsOf = ({ kind, start }: PeakWindow): number => Date.parse(start) + WINDOW_ORBITS[kind] * orbitMs;
  const open = windows.find((window) => endMsOf(window) > atMs);
  const sinceMs = Math.min(atMs - orbitMs + 1, open ? Date.parse(open.start) : Infinity);
  const flown = begun<PastAcquisition>([
    ...(past.before.acquisitions ?? []),
    ...past.images
      .filter(({ isCarried, opportunity }) => !isCarried && opportunity.satellite === id)
      .map(({ request, opportunity: { start, end, side, lookAngleDeg, aimEnd } }) => ({
        request: request.id,
        satellite: id,
        start,
        end,
        mode: request.mode,
        side,
        lookAngleDeg,
        ...(setup.twoAxis && aimEnd && { aimEnd }),
      })),
  ]);
  const isLastOfKind = (index: number): boolean =>
    !windows.slice(index + 1).some(({ kind }) => kind === windows[index].kind);
  return {
    acquisitions: flown.filter(
      ({ start, end }, index) =>
        Date.parse(start) >= sinceMs || Date.parse(end) > turningSinceMs || index === flown.length - 1,
    ),
    peakWindows: windows
      .filter((window, index) => endMsOf(window) > atMs - orbitMs || isLastOfKind(index))
      .map(({ kind, start }) => ({ satellite: id, kind, start: toIso(Date.parse(start)) })),
  };
}

/** A failed image gives its share of the quota back. */
export function quotaUsedAfter(
  users: User[] | undefined,
  before: History["quotaUsed"],
  images: PastImage[],
): NonNullable<History["quotaUsed"]> {
  const used = new Map(before?.map((row) => [row.user, row]));
  const known = indexById(users);
  for (const {
    request: { user, sizeMbit },
    isCarried,
    isFailed,
  } of images) {
    if (user === undefined || !known.has(user) || isCarried !== isFailed) continue;
    const [sign, { images: count = 0, mbit = 0 } = {}] = [isFailed ? -1 : 1, used.get(user)];
    used.set(user, { user, images: Math.max(0, count + sign), mbit: Math.max(0, mbit + sign * sizeMbit) });
  }
  return [...used.values()];
}

export type HistoryAtCut = Required<Omit<History, "fallback" | "highestIds" | "orders" | "failed">>;

/** The history at a cut. Splits and variants are still to be pruned. */
export function historyAt(
  { satellites, users }: Pick<Scenario, "satellites" | "users">,
  past: FlownSince,
  atMs: number,
): HistoryAtCut {
  const { before, images } = past;
  const acquired = images.filter(({ isCarried, isFailed }) => !isCarried && !isFailed).map(({ request }) => request);
  const stationUse = new Map(before.stationUse?.map((use) => [use.station, use]));
  for (const { startMs, endMs, station, satellite } of [...past.sends].sort(byStart))
    if (startMs < atMs) stationUse.set(station, { station, satellite, end: toIso(Math.min(endMs, atMs)) });
  const variants = new Map(before.variants?.map((row) => [row.order, row]));
  for (const { order, variant } of acquired)
    if (order !== undefined && variant !== undefined) variants.set(order, { order, variant });

  const recent = satellites.map((satellite) => recentOf(satellite, past, atMs));
  return {
    acquisitions: recent.flatMap(({ acquisitions }) => acquisitions),
    peakWindows: recent.flatMap(({ peakWindows }) => peakWindows),
    onBoard: images
      .filter(({ isFailed, leftMbit }) => !isFailed && leftMbit > 0)
      .map(({ request, opportunity: { satellite }, leftMbit, endMs }) => ({
        request: request.id,
        satellite,
        leftMbit,
        acquired: toIso(endMs),
      })),
    stationUse: [...stationUse.values()],
    quotaUsed: quotaUsedAfter(users, before.quotaUsed, images),
    splitsUnderWay: [...new Set([...(before.splitsUnderWay ?? []), ...acquired.flatMap(({ group }) => group ?? [])])],
    variants: [...variants.values()],
  };
}
