import { groupBy, indexById } from "../../model/collections.ts";
import { InputError, type Fault } from "../../model/errors.ts";
import { faultAt, quoted } from "../../model/faults.ts";
import { LIMITS } from "../../model/limits.ts";
import { occurrencesOf, type Order } from "../../model/order.ts";
import { isFromOrder, type Request } from "../../model/scenario.ts";
import { formatNumber } from "../../model/text/format.ts";
import { overlaps, spanOf } from "../../model/time.ts";
import type { Geometry } from "../digest.ts";
import type { Flight } from "../sky.ts";
import { offersOver } from "./areas.ts";
import type { Offer, OrderDraft } from "./draft.ts";
import { offersAt } from "./points.ts";
import { isDone, noProgress } from "./progress.ts";

/** The requests that the orders come to in the horizon, given what is done of them, each with its opportunities. */
export function expandOrders(geometry: Geometry, flights: Flight[], onProgress?: (fraction: number) => void): Offer[] {
  const { orders = [], history, requests } = geometry;
  const horizon = spanOf(geometry.horizon);
  const modes = indexById(geometry.modes);
  const earlierOf = groupBy(requests.filter(isFromOrder), ({ order }) => order);
  const progressOf = new Map(history?.orders?.map((row) => [row.order, row]));
  const flownVariants = new Map(history?.variants?.map(({ order, variant }) => [order, variant]));
  const onBoard = new Set(history?.onBoard?.map(({ request }) => request));
  const underWay = new Set<string | undefined>(history?.splitsUnderWay);
  const ids = new Set(requests.filter((request) => !isFromOrder(request)).map(({ id }) => id));

  function offersOf(order: Order): Offer[] {
    const mode = modes.get(order.mode)!;
    const { durationS, sizeMbit } = mode;
    if (!durationS || !sizeMbit)
      throw new InputError(
        `an order needs a mode with a duration and a size, and ${mode.id} has no ${durationS ? "sizeMbit" : "durationS"}`,
      );
    const earlier = earlierOf.get(order.id) ?? [];
    const held = earlier.filter(({ id, committed, group }) => onBoard.has(id) || committed || underWay.has(group));
    const progress = progressOf.get(order.id) ?? noProgress(order.id);
    const occurrences = occurrencesOf(order).filter(
      (own) => !isDone(progress, own.number) && (!order.repeat || overlaps(own, horizon)),
    );
    const settled = flownVariants.get(order.id) ?? held.find(({ variant }) => variant)?.variant;
    const draft: OrderDraft = {
      order,
      mode: { ...mode, durationS, sizeMbit },
      flights,
      occurrences,
      progress,
      settled,
      earlier,
      held,
    };
    return order.area ? offersOver(draft) : offersAt(draft, order.target!);
  }

  const offers: Offer[] = [];
  const faults: Fault[] = [];
  orders.forEach((order, row) => {
    try {
      for (const offer of offersOf(order)) {
        if (ids.size === ids.add(offer.request.id).size)
          throw new InputError(`its request ${quoted(offer.request.id)} would have the id of another: rename one`);
        offers.push(offer);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(faultAt(geometry, ["orders", row], error.message));
    }
    if (ids.size > LIMITS.requests)
      throw new InputError(
        `The orders come to more than the limit of ${formatNumber(LIMITS.requests)} requests. Shorten the horizon.`,
      );
    onProgress?.((row + 1) / orders.length);
  });
  if (faults.length > 0) throw new InputError("Access cannot be computed:", faults);

  // An image on board, or the rest of a split under way, outlives its occurrence and its order.
  const made = indexById(offers.map(({ request }) => request));
  const isOwed = ({ id, group }: Request): boolean => !made.has(id) && (onBoard.has(id) || underWay.has(group));
  return [
    ...offers,
    ...[...earlierOf.values()]
      .flat()
      .filter(isOwed)
      .map((request) => ({ request, opportunities: [] })),
  ];
}
