import { footprintsIn, isDone, noProgress, withDone } from "../geometry/orders/progress.ts";
import { NEGLIGIBLE_SHARE, Region } from "../geometry/orders/region.ts";
import { groupBy } from "../model/collections.ts";
import type { OrderProgress } from "../model/history.ts";
import { occurrencesOf, type Order } from "../model/order.ts";
import { isFromOrder } from "../model/scenario.ts";
import type { FlownSince, PastImage } from "./history.ts";

function advanced(order: Order, progress: OrderProgress, atMs: number, onBoard: Set<string>): OrderProgress {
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

/** Those of `orders` that go on after a cut, and what is done of each. */
export function ordersAfter(
  orders: Order[],
  past: FlownSince,
  atMs: number,
): { orders: Order[]; progress: OrderProgress[] } {
  const earlier = new Map(past.before.orders?.map((row) => [row.order, row]));
  const imagesBy = groupBy(past.images, ({ request }) => request.order);

  const goingOn = orders.flatMap((order) => {
    const before = earlier.get(order.id) ?? noProgress(order.id);
    const own = imagesBy.get(order.id) ?? [];
    const idsOf = (isChosen: (image: PastImage) => boolean): Set<string> =>
      new Set(own.filter(isChosen).map(({ request }) => request.id));
    const [undone, onBoard] = [
      idsOf((image) => image.isCarried && image.isFailed),
      idsOf((image) => !image.isFailed && image.leftMbit > 0),
    ];
    const images = [
      ...before.images.filter(({ request }) => !undone.has(request)),
      ...own
        .filter(({ request, isCarried, isFailed }) => isFromOrder(request) && !isCarried && !isFailed)
        .map(({ request, opportunity: { side, pass, incidenceDeg }, footprint }) => ({
          request: request.id,
          occurrence: request.occurrence!,
          side,
          pass,
          incidenceDeg,
          ...(request.strip && { footprint }),
        })),
    ];
    const progress = advanced(order, { ...before, images }, atMs, onBoard);
    const isWanted =
      !(order.deadline && Date.parse(order.deadline) <= atMs) &&
      occurrencesOf(order).some(({ number, endMs }) => endMs > atMs && !isDone(progress, number));
    return isWanted || onBoard.size > 0 ? { order, progress } : [];
  });
  return {
    orders: goingOn.map(({ order }) => order),
    progress: goingOn.map(({ progress }) => progress).filter(({ done, images }) => done.length + images.length > 0),
  };
}
