import { footprinterOf } from "../../geometry/footprint.ts";
import { footprintsIn, isDone, noProgress, withDone } from "../../geometry/orders/progress.ts";
import { NEGLIGIBLE_SHARE, Region } from "../../geometry/orders/region.ts";
import { groupBy } from "../../model/collections.ts";
import type { OrderProgress } from "../../model/history.ts";
import { occurrencesOf, type Order } from "../../model/order.ts";
import { isFromOrder, type Request, type Scenario } from "../../model/scenario.ts";
import type { Take } from "../../rules/activities.ts";
import type { Results } from "./flown.ts";

interface Cut {
  atMs: number;
  /** The plan's acquisitions before it that gave an image. */
  acquired: Take[];
  results: Results;
  onBoard: Set<string>;
}

function advanced(order: Order, progress: OrderProgress, { atMs, onBoard }: Cut): OrderProgress {
  const { images } = progress;
  const open = new Set(
    occurrencesOf(order)
      .filter(({ endMs }) => endMs > atMs)
      .map(({ number }) => number),
  );
  const region = order.area && images.some(({ footprint }) => footprint) ? new Region(order.area) : undefined;
  // An image on board may yet be reported failed, so its occurrence is not closed.
  const complete = [...groupBy(images, ({ occurrence }) => occurrence)]
    .filter(
      ([number, own]) =>
        !own.some(({ request }) => onBoard.has(request)) &&
        (!region || region.shareOf(region.without(footprintsIn(progress, number))) <= NEGLIGIBLE_SHARE),
    )
    .map(([number]) => number);
  const next = { ...progress, done: withDone(progress, complete) };
  const safe = images
    .filter(({ request }) => !onBoard.has(request))
    .sort((a, b) => (a.incidenceDeg ?? 0) - (b.incidenceDeg ?? 0));
  const extremes = order.sameGeometryDeg === undefined ? [] : [safe[0], safe.at(-1)];
  const isOpen = (occurrence: number): boolean => open.has(occurrence) && !isDone(next, occurrence);
  const held = new Set(images.filter(({ request }) => onBoard.has(request)).map(({ occurrence }) => occurrence));
  return {
    ...next,
    images: images.filter(
      (image) => held.has(image.occurrence) || isOpen(image.occurrence) || extremes.includes(image),
    ),
  };
}

/** The orders that go on after a cut, and what is done of each. `requests` are those that go on. */
export function ordersAfter(
  scenario: Scenario,
  cut: Cut,
  requests: Request[],
): { orders: Order[]; progress: OrderProgress[] } {
  const footprintOf = footprinterOf(scenario);
  const earlier = new Map(scenario.history?.orders?.map((row) => [row.order, row]));
  const takesOf = groupBy(
    cut.acquired.filter(({ request }) => isFromOrder(request)),
    ({ request }) => request.order,
  );
  const carried = new Set(requests.filter(({ id }) => cut.onBoard.has(id)).map(({ order }) => order));
  const goingOn = (scenario.orders ?? []).flatMap((order) => {
    const before = earlier.get(order.id) ?? noProgress(order.id);
    const images = [
      ...before.images.filter(({ request }) => cut.results.get(request) !== "failed"),
      ...(takesOf.get(order.id) ?? []).map((take) => {
        const { side, pass, incidenceDeg } = take.opportunity;
        return {
          request: take.request.id,
          occurrence: take.request.occurrence!,
          side,
          pass,
          incidenceDeg,
          ...(take.request.strip && { footprint: footprintOf(take) }),
        };
      }),
    ];
    const progress = advanced(order, { ...before, images }, cut);
    const isWanted =
      !(order.deadline && Date.parse(order.deadline) <= cut.atMs) &&
      occurrencesOf(order).some(({ number, endMs }) => endMs > cut.atMs && !isDone(progress, number));
    return isWanted || carried.has(order.id) ? { order, progress } : [];
  });
  return {
    orders: goingOn.map(({ order }) => order),
    progress: goingOn.map(({ progress }) => progress).filter(({ done, images }) => done.length + images.length > 0),
  };
}
