import type { OrderProgress } from "../../model/history.ts";
import type { Occurrence, Order } from "../../model/order.ts";
import type { Mode, Opportunity, Request } from "../../model/scenario.ts";
import { toIso } from "../../model/time.ts";
import { meets, startMsOf, type Flight, type Sighting } from "../sky.ts";
import { tracksOf, type Track, type Variant } from "./tracks.ts";

/** A request with its opportunities. */
export interface Offer {
  request: Request;
  opportunities: Omit<Opportunity, "id">[];
}

/** An order on its way to becoming requests. */
export interface OrderDraft {
  order: Order;
  mode: Mode & Required<Pick<Mode, "durationS" | "sizeMbit">>;
  flights: Flight[];
  /** Those that are open in the horizon. */
  occurrences: Occurrence[];
  progress: OrderProgress;
  /** The variant that the past or a promise has settled. */
  settled?: string;
  /** Its requests from the last computation, and those of them that are on board, promised, or in a split under way. */
  earlier: Request[];
  held: Request[];
}

/** The request of one occurrence. `part` tells it from the others of that occurrence. */
export function requestOf(
  { order, mode }: OrderDraft,
  occurrence: Occurrence,
  variant: Variant,
  part = variant.variant,
): Request {
  const { id, area: _, repeat, sameGeometryDeg: _tolerance, allOrNothing: _whole, ...terms } = order;
  const narrowed = variant.minIncidenceDeg !== undefined && {
    minIncidenceDeg: Math.max(variant.minIncidenceDeg, order.minIncidenceDeg ?? 0),
    maxIncidenceDeg: Math.max(
      variant.minIncidenceDeg,
      order.minIncidenceDeg ?? 0,
      Math.min(variant.maxIncidenceDeg!, order.maxIncidenceDeg ?? 90),
    ),
  };
  return {
    id: [id, repeat && occurrence.number + 1, part].filter(Boolean).join("/"),
    ...terms,
    sizeMbit: mode.sizeMbit,
    ...(repeat && { window: { start: toIso(occurrence.startMs), end: toIso(occurrence.endMs) } }),
    ...variant,
    ...narrowed,
    order: id,
    occurrence: occurrence.number,
  };
}

/** The sightings that could serve some open occurrence. */
export function usable({ order, mode, occurrences }: OrderDraft, sightings: Sighting[]): Sighting[] {
  return sightings.filter(
    (sighting) =>
      meets(sighting, order) && occurrences.some((span) => startMsOf(sighting, 1000 * mode.durationS, span) >= 0),
  );
}

/** The tracks that can serve a series with the same geometry, the most useful first. Once one is settled, only that. */
export function tracksFor(draft: OrderDraft, sightings: Sighting[]): Track[] {
  const { order, mode, occurrences, progress, settled, held } = draft;
  const promised = held.find(({ committed, variant }) => committed && variant === settled);
  if (promised) {
    const { variant, side, pass, minIncidenceDeg, maxIncidenceDeg } = promised;
    return [
      {
        limits: { variant, side, pass, minIncidenceDeg, maxIncidenceDeg },
        sightings: sightings.filter((sighting) => meets(sighting, promised)),
      },
    ];
  }
  const served = ({ sightings: own }: Track): number =>
    occurrences.filter((span) => own.some((one) => startMsOf(one, 1000 * mode.durationS, span) >= 0)).length;
  const ranked = tracksOf(sightings, order.sameGeometryDeg!, progress.images)
    .map((track) => ({ ...track, served: served(track) }))
    .sort((a, b) => b.served - a.served || b.sightings.length - a.sightings.length);
  return settled === undefined
    ? ranked
    : ranked.slice(0, 1).map((track) => ({ ...track, limits: { ...track.limits, variant: settled } }));
}
