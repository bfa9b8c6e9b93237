import type { OrderProgress } from "../../model/history.ts";
import type { Occurrence, Order } from "../../model/order.ts";
import type { Mode, Opportunity, Request, Satellite } from "../../model/scenario.ts";
import { toIso } from "../../model/time.ts";
import { meets, startMsOf, type Flight, type Sighting } from "../sky.ts";
import { tracksOf, type Track, type Variant } from "./tracks.ts";

/** A request with its opportunities. */
export interface ExpandedRequest {
  request: Request;
  opportunities: Omit<Opportunity, "id">[];
}

/** An order on its way to becoming requests. */
export interface OrderDraft {
  order: Order;
  mode: Mode & Required<Pick<Mode, "durationS" | "sizeMbit">>;
  /** All that it allows, with `mode` first. */
  modes: OrderDraft["mode"][];
  flights: Flight[];
  /** Those that are open in the horizon. */
  occurrences: Occurrence[];
  progress: OrderProgress;
  /** Sets its requests apart from those of the order's other modes. */
  label?: string;
  /** The variant that the past or a promise has settled. */
  settled?: string;
  /** Its requests from the last computation, and those of them that are on board, promised, or in a split under way. */
  earlier: Request[];
  held: Request[];
  /** The scenario follows a plan, which may hold some of the earlier requests. */
  continues: boolean;
  /** In the whole scenario. */
  regionCount: number;
  /** Throws once so many more requests would pass the limit. */
  countRequests: (count: number) => void;
}

/** Of a strip, where the mode sets no limit. */
export const LONGEST_S = 120;

/** The longest strip that a mode allows and a satellite can fly. */
export function longestStripS(mode: OrderDraft["mode"], { profile, memoryMbit }: Satellite): number {
  const mostS = Math.min(profile.imagingS ?? Infinity, (mode.durationS * memoryMbit) / mode.sizeMbit);
  if (mode.class === "spotlight") return Math.min(mode.durationS, mostS);
  // A peak window can hold what no nominal orbit can.
  const orbitS =
    profile.widefieldS >= mode.durationS ? profile.widefieldS : Math.min(mode.durationS, profile.peak?.workloadS ?? 0);
  return Math.min(Math.max(mode.durationS, mode.maxDurationS ?? LONGEST_S), orbitS, mostS);
}

/** The request of one occurrence. `part` tells it from the others of that occurrence. */
export function requestOf(
  { order, mode, label }: OrderDraft,
  occurrence: Occurrence,
  limits: Variant,
  given?: string,
): Request {
  const isLabelled = label === undefined || limits.variant?.startsWith(`${label}:`);
  const variant = isLabelled ? limits : { ...limits, variant: `${label}:${limits.variant ?? "any"}` };
  const part = given ?? variant.variant;
  const {
    id,
    area: _,
    repeat,
    sameGeometryDeg: _tolerance,
    allOrNothing: _whole,
    modes: _modes,
    mixPasses: _mix,
    ...terms
  } = order;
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
    mode: mode.id,
    sizeMbit: mode.sizeMbit,
    ...(repeat && { window: { start: toIso(occurrence.startMs), end: toIso(occurrence.endMs) } }),
    ...variant,
    ...narrowed,
    order: id,
    occurrence: occurrence.number,
  };
}

const MOST_TRACKS = 40;

type Series = Pick<OrderDraft, "order" | "mode" | "occurrences" | "progress" | "settled" | "held">;

/** The sightings that could serve some open occurrence. */
export function usable({ order, mode, occurrences }: Series, sightings: Sighting[]): Sighting[] {
  return sightings.filter(
    (sighting) =>
      meets(sighting, { ...order, mode: mode.id }) &&
      occurrences.some((span) => startMsOf(sighting, 1000 * mode.durationS, span) >= 0),
  );
}

/** The tracks that can serve a series with the same geometry, the most useful first. Once one is settled, only that. */
export function tracksFor(draft: Series, sightings: Sighting[]): Track[] {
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
  // Many satellites give hundreds of tracks, and the fullest few are all that a plan could want.
  const ranked = tracksOf(sightings, order.sameGeometryDeg!, progress.images)
    .sort((a, b) => b.sightings.length - a.sightings.length)
    .slice(0, MOST_TRACKS)
    .map((track) => ({ ...track, served: served(track) }))
    .sort((a, b) => b.served - a.served || b.sightings.length - a.sightings.length);
  return settled === undefined
    ? ranked
    : ranked.slice(0, 1).map((track) => ({ ...track, limits: { ...track.limits, variant: settled } }));
}
