import type { Order } from "../../model/order.ts";
import type { Mode, Request } from "../../model/scenario.ts";
import { secondsToMs, spanOf, type Span } from "../../model/time.ts";
import type { Place } from "../earth.ts";
import { ALL_TIME, meets, opportunityAt, sightingsOf, type Sighting } from "../sky.ts";
import { requestOf, tracksFor, usable, type ExpandedRequest, type OrderDraft } from "./draft.ts";

function pointOffer({ mode }: Pick<OrderDraft, "mode">, request: Request, sightings: Sighting[]): ExpandedRequest {
  const within = request.window ? spanOf(request.window) : ALL_TIME;
  const opportunities = sightings.flatMap(
    (one) => (meets(one, request) && opportunityAt(one, request.id, mode, secondsToMs(mode.durationS), within)) || [],
  );
  return { request, opportunities };
}

/** A series that keeps its geometry has one squint: the least that its mode has and its limits allow. */
export function oneSquintFor(
  { minSquintDeg = -90, maxSquintDeg = 90 }: Order,
  { squintsDeg }: Mode,
): number[] | undefined {
  return squintsDeg
    ?.filter((own) => own >= minSquintDeg && own <= maxSquintDeg)
    .sort((a, b) => Math.abs(a) - Math.abs(b))
    .slice(0, 1);
}

/** One request for each occurrence and, where the geometry must stay the same, for each track that can serve it. */
export function offersAt(draft: OrderDraft, target: Place): ExpandedRequest[] {
  const { order, mode, flights, occurrences, progress, held } = draft;
  const isTracked = order.sameGeometryDeg !== undefined && order.repeat !== undefined;
  const sightings = sightingsOf(
    flights,
    target,
    mode,
    ALL_TIME,
    isTracked ? oneSquintFor(order, mode) : mode.squintsDeg,
  );
  const tracks = isTracked ? tracksFor(draft, usable(draft, sightings)) : [];
  const promised = new Set(held.filter(({ committed }) => committed).map(({ id }) => id));

  const sightingsIn = ({ startMs, endMs }: Span): Sighting[] =>
    sightings.filter(({ timeMs }) => timeMs >= startMs && timeMs <= endMs);
  return occurrences.flatMap((occurrence) => {
    const during = occurrences.length > 1 ? sightingsIn(occurrence) : sightings;
    const taken = progress.images
      .filter((image) => image.occurrence === occurrence.number)
      .map(({ request }) => request);
    if (taken.length > 0)
      return held.filter(({ id }) => taken.includes(id)).map((request) => pointOffer(draft, request, sightings));
    const offerOf = (limits = {}): ExpandedRequest => {
      const request = { ...requestOf(draft, occurrence, limits), target };
      return pointOffer(draft, promised.has(request.id) ? { ...request, committed: true } : request, during);
    };
    if (tracks.length > 0 && (draft.settled !== undefined || progress.images.length > 0))
      return [offerOf(tracks[0].limits)];
    const offers = tracks.map(({ limits }) => offerOf(limits)).filter(({ opportunities }) => opportunities.length > 0);
    // With no track, it stands there to be explained. It has no opportunity, as each would belong to some track.
    return offers.length > 0 ? offers : [offerOf()];
  });
}
