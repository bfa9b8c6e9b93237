import { groupBy, indexById, sumBy } from "../../model/collections.ts";
import { InputError, type Fault } from "../../model/errors.ts";
import { faultAt, quoted } from "../../model/faults.ts";
import { adviceOnLimit, LIMITS } from "../../model/limits.ts";
import { modesOf, occurrencesOf, type Occurrence, type Order } from "../../model/order.ts";
import { isFromOrder, type CellRegion, type Request } from "../../model/scenario.ts";
import { formatNumber } from "../../model/text/format.ts";
import { overlaps, spanOf } from "../../model/time.ts";
import { has } from "../../model/versions.ts";
import type { Geometry } from "../digest.ts";
import type { Place } from "../earth.ts";
import type { Flight } from "../sky.ts";
import { hasSwath } from "../swath.ts";
import { ANY_COURSE, fixedStripsOver, regionOf } from "./areas.ts";
import { candidatesOver } from "./candidates.ts";
import type { ExpandedRequest, OrderDraft } from "./draft.ts";
import { offersAt } from "./points.ts";
import { isDone, noProgress } from "./progress.ts";
import type { Region } from "./region.ts";
import { OVERLAP } from "./strips.ts";

const SAMPLED_POINTS = 100;

/** It is about all the orders, and not the one at which it showed. */
class OverLimit extends InputError {
  constructor(geometry: Geometry, table: "requests" | "opportunities" | "cells" | "runs") {
    super(
      `The orders come to more than the limit of ${formatNumber(LIMITS[table])} ${table === "runs" ? "runs of cells" : table}. ${adviceOnLimit(geometry, table)}`,
    );
  }
}

/** An area that one scene holds, whichever way it is flown, is taken as a point. */
function isOneScene(
  area: Region,
  { swathKm = 0, lengthKm = Infinity, durationS, class: kind }: OrderDraft["mode"],
): boolean {
  return (
    2 * area.reachKm <=
    Math.min(swathKm, kind === "spotlight" ? lengthKm : durationS * ANY_COURSE.groundKmPerS * (1 - OVERLAP))
  );
}

/** Any of an order's modes will do for a point, so each is a variant. */
function offersInAnyMode(draft: OrderDraft, target: Place): ExpandedRequest[] {
  if (draft.modes.length === 1) return offersAt(draft, target);
  const modes = draft.modes.filter(({ id }) => draft.settled?.startsWith(`${id}:`) ?? true);
  return (modes.length > 0 ? modes : draft.modes.slice(0, 1)).flatMap((mode) =>
    offersAt({ ...draft, mode, label: mode.id }, target),
  );
}

/** The requests that the orders come to in the horizon, given what is done of them, each with its opportunities, and their regions. */
export function expandOrders(
  geometry: Geometry,
  flights: Flight[],
  onProgress?: (fraction: number) => void,
): { offers: ExpandedRequest[]; regions: CellRegion[] } {
  const { orders = [], history, requests } = geometry;
  const horizon = spanOf(geometry.horizon);
  const modes = indexById(geometry.modes);
  const earlierOf = groupBy(requests.filter(isFromOrder), ({ order }) => order);
  const progressOf = new Map(history?.orders?.map((row) => [row.order, row]));
  const flownVariants = new Map(history?.variants?.map(({ order, variant }) => [order, variant]));
  const onBoard = new Set(history?.onBoard?.map(({ request }) => request));
  const underWay = new Set<string | undefined>(history?.splitsUnderWay);
  const ids = new Set(requests.filter((request) => !isFromOrder(request)).map(({ id }) => id));

  const regions: CellRegion[] = [];
  const openOf = (order: Order): Occurrence[] =>
    occurrencesOf(order).filter((own) => !order.repeat || overlaps(own, horizon));
  const regionCount = sumBy(orders, (order) => (order.area ? openOf(order).length : 0));
  let [opportunityCount, runCount, cellCount] = [0, 0, 0];

  function modeOf(id: string): OrderDraft["mode"] {
    const mode = modes.get(id)!;
    const { durationS, sizeMbit } = mode;
    if (durationS && sizeMbit) return { ...mode, durationS, sizeMbit };
    throw new InputError(
      `an order needs a mode with a duration and a size, and ${id} has no ${durationS ? "sizeMbit" : "durationS"}`,
    );
  }

  function countRequests(count: number): void {
    if (ids.size + count > LIMITS.requests) throw new OverLimit(geometry, "requests");
  }

  function offersOf(order: Order): ExpandedRequest[] {
    const own = modesOf(order).map(modeOf);
    const earlier = earlierOf.get(order.id) ?? [];
    const held = earlier.filter(({ id, committed, group }) => onBoard.has(id) || committed || underWay.has(group));
    const progress = progressOf.get(order.id) ?? noProgress(order.id);
    const occurrences = openOf(order).filter(({ number }) => !isDone(progress, number));
    const settled = flownVariants.get(order.id) ?? held.find(({ variant }) => variant)?.variant;
    const draft: OrderDraft = {
      order,
      mode: own[0],
      modes: own,
      flights,
      occurrences,
      progress,
      settled,
      earlier,
      held,
      continues: !!history,
      regionCount,
      countRequests,
    };
    if (!order.area) return offersInAnyMode(draft, order.target!);

    const narrow = own.find((mode) => !hasSwath(mode));
    if (narrow) throw new InputError(`an area needs a mode with a swath, and ${narrow.id} has no swathKm`);
    const area = regionOf(
      order.area,
      own.reduce((widest, mode) => ((mode.swathKm ?? Infinity) > (widest.swathKm ?? Infinity) ? mode : widest)),
    );
    if (own.every((mode) => isOneScene(area, mode))) return offersInAnyMode(draft, area.placeOf({ x: 0, y: 0 }));
    // A split needs its parts beforehand, and one geometry a track.
    if (!has(geometry, "regions") || order.allOrNothing || (order.repeat && order.sameGeometryDeg !== undefined))
      return fixedStripsOver(draft, area);
    const made = candidatesOver(draft, area);
    for (const region of made.regions) regions.push(region);
    cellCount += sumBy(made.regions, ({ cellValues }) => cellValues.length);
    runCount += sumBy(made.offers, ({ request }) => request.covers?.cells.length ?? 0);
    if (cellCount > LIMITS.cells) throw new OverLimit(geometry, "cells");
    if (runCount > LIMITS.runs) throw new OverLimit(geometry, "runs");
    return made.offers;
  }

  /** A sample of the points tells at once of a book that is far too large. */
  function refuseFarTooMany(): void {
    const points = orders.filter(({ target }) => target);
    const stride = Math.floor(points.length / SAMPLED_POINTS);
    if (stride < 2) return;
    const counts = points
      .filter((_, row) => row % stride === 0)
      .map((order) => {
        try {
          return sumBy(offersOf(order), ({ opportunities }) => opportunities.length);
        } catch (error) {
          if (error instanceof InputError) return 0;
          throw error;
        }
      });
    // The largest few are left out, so that one long series cannot stand for thousands.
    const typical = counts.sort((a, b) => a - b).slice(0, Math.floor(0.9 * counts.length));
    if (stride * sumBy(typical, Number) > LIMITS.opportunities) throw new OverLimit(geometry, "opportunities");
  }

  refuseFarTooMany();
  const offers: ExpandedRequest[] = [];
  const faults: Fault[] = [];
  orders.forEach((order, row) => {
    try {
      for (const offer of offersOf(order)) {
        if (ids.size === ids.add(offer.request.id).size)
          throw new InputError(`its request ${quoted(offer.request.id)} would have the id of another: rename one`);
        offers.push(offer);
        if ((opportunityCount += offer.opportunities.length) > LIMITS.opportunities)
          throw new OverLimit(geometry, "opportunities");
      }
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof OverLimit) throw error;
      faults.push(faultAt(geometry, ["orders", row], error.message));
    }
    countRequests(0);
    onProgress?.((row + 1) / orders.length);
  });
  if (faults.length > 0) throw new InputError("Access cannot be computed:", faults);

  // An image on board, or the rest of a split under way, outlives its occurrence and its order.
  const made = indexById(offers.map(({ request }) => request));
  const isOwed = ({ id, group }: Request): boolean => !made.has(id) && (onBoard.has(id) || underWay.has(group));
  const owed = [...earlierOf.values()].flat().filter(isOwed);

  return { offers: [...offers, ...owed.map((request) => ({ request, opportunities: [] }))], regions };
}
