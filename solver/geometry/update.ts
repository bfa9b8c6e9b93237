import { isSameJson } from "../model/collections.ts";
import { isFromOrder, type Scenario } from "../model/scenario.ts";
import { meaningOf, ordersOf } from "../model/versions.ts";
import { accessDigest, aimDigest, hashOfLarge, isAccessStale } from "./digest.ts";
import type { NewWindow } from "./merge.ts";
import { computeAccess } from "./windows.ts";

/** A contact that the old horizon cut off ends just there, or within rounding of it. */
const CUT_OFF_MS = 1;

/**
 * Computes only the windows that `next` lacks beside `earlier`: those of a later stretch of the horizon, and of requests
 * that are new or aim elsewhere. The others stay, so that a plan of `earlier` still names them. Where an orbit, a mode or
 * a station has changed, or the earlier windows were out of date, all are computed again.
 */
export function updateAccess(earlier: Scenario, next: Scenario): { scenario: Scenario; notes: string[] } {
  const ofFleet = (scenario: Scenario): string =>
    accessDigest({ ...scenario, horizon: next.horizon, requests: [], orders: [] });
  if (isAccessStale(earlier) || ofFleet(earlier) !== ofFleet(next)) return computeAccess(next);

  const aims = new Map(meaningOf(earlier).requests.map((request) => [request.id, aimDigest(request)]));
  const changed = new Set(
    meaningOf(next)
      .requests.filter((row) => aims.get(row.id) !== aimDigest(row))
      .map(({ id }) => id),
  );
  const knownUntilMs = Date.parse(earlier.horizon.end);
  const isLonger = Date.parse(next.horizon.end) > knownUntilMs;
  // A longer horizon opens more occurrences, and brings other passes to cut strips for.
  const orderHashes = new Set(
    !isLonger && isSameJson(earlier.modes, next.modes) ? ordersOf(earlier).map(hashOfLarge) : [],
  );
  const keptOrders = new Set<string | undefined>(
    next.orders?.filter((order) => orderHashes.has(hashOfLarge(order))).map(({ id }) => id),
  );
  const known = new Set(
    next.requests
      .filter((row) => !changed.has(row.id) && (!isFromOrder(row) || keptOrders.has(row.order)))
      .map(({ id }) => id),
  );
  const holds = (window: NewWindow): boolean => {
    if ("request" in window && !known.has(window.request)) return false;
    return !isLonger || Date.parse(window.end) <= knownUntilMs - ("station" in window ? CUT_OFF_MS : 0);
  };
  return computeAccess(next, { holds, keptOrders });
}
