import { indexById } from "../../model/collections.ts";
import type { History } from "../../model/history.ts";
import type { Scenario } from "../../model/scenario.ts";
import { secondsToMs, toIso } from "../../model/time.ts";
import { byStart, withPast, type Activities, type Take } from "../../rules/activities.ts";
import { leftMbitAt, type Results } from "./flown.ts";

/** The work and windows of one satellite that can still bear on anything from `atMs` on. */
function recentOf(activities: Activities, atMs: number): Required<Pick<History, "acquisitions" | "peakWindows">> {
  const { satellite, takes, windows } = withPast(activities);
  const orbitAgoMs = atMs - secondsToMs(satellite.orbitPeriodS);
  const begun = windows.filter(({ startMs }) => startMs < atMs);
  const sinceMs = Math.min(orbitAgoMs + 1, begun.find(({ endMs }) => endMs > atMs)?.startMs ?? Infinity);
  const flown = takes.filter(({ startMs }) => startMs < atMs);
  const isLastOfKind = (index: number): boolean =>
    !begun.slice(index + 1).some(({ kind }) => kind === begun[index].kind);
  return {
    acquisitions: flown
      .filter(({ startMs }, index) => startMs >= sinceMs || index === flown.length - 1)
      .map(({ request: { id, mode }, opportunity: { start, end, side, lookAngleDeg } }) => ({
        request: id,
        satellite: satellite.id,
        start,
        end,
        mode,
        side,
        lookAngleDeg,
      })),
    peakWindows: begun
      .filter(({ endMs }, index) => endMs > orbitAgoMs || isLastOfKind(index))
      .map(({ kind, startMs }) => ({ satellite: satellite.id, kind, start: toIso(startMs) })),
  };
}

function quotaUsedAfter(
  { history, users }: Scenario,
  fleet: Activities[],
  acquired: Take[],
  results: Results,
  sizeOf: (id: string) => number,
): NonNullable<History["quotaUsed"]> {
  const used = new Map(history?.quotaUsed?.map((row) => [row.user, { ...row }]));
  const known = indexById(users);
  const count = ({ request: { id, user } }: Take, sign: number): void => {
    if (user === undefined || !known.has(user)) return;
    const { images = 0, mbit = 0 } = used.get(user) ?? {};
    used.set(user, { user, images: Math.max(0, images + sign), mbit: Math.max(0, mbit + sign * sizeOf(id)) });
  };
  for (const image of fleet.flatMap(({ carried }) => carried))
    if (results.get(image.request.id) === "failed") count(image, -1);
  for (const take of acquired) count(take, 1);
  return [...used.values()];
}

/** The history at `atMs`. Splits and variants are still to be pruned. */
export function historyAt(
  scenario: Scenario,
  fleet: Activities[],
  atMs: number,
  results: Results,
): Required<Omit<History, "fallback" | "highestIds" | "orders">> {
  const requests = indexById(scenario.requests);
  const sizeOf = (id: string): number => requests.get(id)!.sizeMbit;
  const hasImage = ({ startMs, request }: Take): boolean => startMs < atMs && results.get(request.id) !== "failed";
  const acquired = fleet.flatMap(({ takes }) => takes.filter(hasImage)).sort(byStart);

  const onBoard = fleet.flatMap((activities) =>
    [
      ...activities.carried.filter(({ request }) => results.get(request.id) !== "failed"),
      ...activities.takes.filter(hasImage),
    ].flatMap((image) => {
      const { id } = image.request;
      const leftMbit = results.get(id) === "lost" ? sizeOf(id) : leftMbitAt(activities, image, atMs);
      return leftMbit > 0
        ? { request: id, satellite: activities.satellite.id, leftMbit, acquired: toIso(image.endMs) }
        : [];
    }),
  );
  const stationUse = new Map(scenario.history?.stationUse?.map((use) => [use.station, use]));
  for (const { startMs, endMs, contact } of fleet.flatMap(({ sends }) => sends).sort(byStart)) {
    const { station, satellite } = contact;
    if (startMs < atMs) stationUse.set(station, { station, satellite, end: toIso(Math.min(endMs, atMs)) });
  }
  const variants = new Map(scenario.history?.variants?.map((row) => [row.order, row]));
  for (const {
    request: { order, variant },
  } of acquired)
    if (order !== undefined && variant !== undefined) variants.set(order, { order, variant });

  const recent = fleet.map((activities) => recentOf(activities, atMs));
  return {
    acquisitions: recent.flatMap(({ acquisitions }) => acquisitions),
    peakWindows: recent.flatMap(({ peakWindows }) => peakWindows),
    onBoard,
    stationUse: [...stationUse.values()],
    quotaUsed: quotaUsedAfter(scenario, fleet, acquired, results, sizeOf),
    splitsUnderWay: [
      ...new Set([
        ...(scenario.history?.splitsUnderWay ?? []),
        ...acquired.flatMap(({ request }) => request.group ?? []),
      ]),
    ],
    variants: [...variants.values()],
    failed: [...results].filter(([, result]) => result === "failed").map(([request]) => request),
  };
}
