import { readableOrbitOf } from "../geometry/orbit.ts";
import { tracksFor, usable, type OrderDraft } from "../geometry/orders/draft.ts";
import { oneSquintFor } from "../geometry/orders/points.ts";
import { isDone, noProgress } from "../geometry/orders/progress.ts";
import { Region } from "../geometry/orders/region.ts";
import { flightsOf, sightingsOf } from "../geometry/sky.ts";
import { occurrencesOf, type Order } from "../model/order.ts";
import type { Scenario } from "../model/scenario.ts";
import { MS_PER_DAY, overlaps, spanOf } from "../model/time.ts";
import { timeOf } from "./order-book.ts";

/** Further ahead than this, an orbit says too little about which track is best. */
const LOOK_AHEAD_MS = 35 * MS_PER_DAY;

/**
 * Holds each same-geometry series to the track that serves the most of its remaining occurrences. A period sees only a
 * day or two of them, and left to itself would settle on a track that may never come again.
 */
export function withBestTracks(scenario: Scenario): Scenario {
  const { orders = [], modes, satellites, history } = scenario;
  const horizon = spanOf(scenario.horizon);
  const isTracked = (order: Order): boolean =>
    order.sameGeometryDeg !== undefined && !!order.repeat && timeOf(order).endMs > horizon.endMs;
  const tracked = orders.filter(isTracked);
  if (tracked.length === 0) return scenario;

  const lastMs = tracked.reduce((last, order) => Math.max(last, timeOf(order).endMs), horizon.endMs);
  const ahead = { startMs: horizon.startMs, endMs: Math.min(lastMs, horizon.startMs + LOOK_AHEAD_MS) };
  const flights = satellites.flatMap((satellite) => {
    const orbit = readableOrbitOf(satellite);
    return orbit?.stateAt(ahead.startMs) && (satellite.ephemeris || orbit.stateAt(ahead.endMs))
      ? flightsOf(satellite, orbit, ahead)
      : [];
  });
  const progressOf = new Map(history?.orders?.map((row) => [row.order, row]));

  const narrowed = (order: Order): Order => {
    const mode = modes.find(({ id }) => id === order.mode)!;
    const progress = progressOf.get(order.id) ?? noProgress(order.id);
    const occurrences = occurrencesOf(order).filter((own) => !isDone(progress, own.number) && overlaps(own, ahead));
    const draft = { order, mode: mode as OrderDraft["mode"], occurrences, progress, held: [] };
    const place = order.target ?? new Region(order.area!).placeOf({ x: 0, y: 0 });
    const [best] = tracksFor(
      draft,
      usable(draft, sightingsOf(flights, place, mode, timeOf(order), order.target && oneSquintFor(order, mode))),
    );
    if (!best || best.sightings.length === 0) return order;
    const { side, pass, minIncidenceDeg, maxIncidenceDeg } = best.limits;
    const incidence = {
      minIncidenceDeg: Math.max(minIncidenceDeg!, order.minIncidenceDeg ?? 0),
      maxIncidenceDeg: Math.min(maxIncidenceDeg!, order.maxIncidenceDeg ?? 90),
    };
    // The strips of an area are seen at other incidences than its centre.
    return { ...order, side, pass, ...(order.target && incidence) };
  };
  return { ...scenario, orders: orders.map((order) => (isTracked(order) ? narrowed(order) : order)) };
}
