import * as z from "zod";
import { idSchema as id, placeSchema } from "./fields.ts";

/** The limits that a case can scale, on every satellite. */
export const SCALED_FIELDS = [
  "memoryMbit",
  "downlinkMbps",
  "widefieldS",
  "spotlightCount",
  "peakWorkloadS",
  "setupS",
  "slewDegPerS",
  "capacityWh",
  "chargeW",
] as const;
export type ScaledField = (typeof SCALED_FIELDS)[number];

export const MOST_STEPS = 20;
/** For each limit and their base, so that ranking them takes about a minute. */
export const LIMITS_TIME_S = 5;
const factor = z.number().positive().max(1_000_000);
const ids = z.array(id).min(1);

/** What a case does to its scenario. */
export const changeSchema = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("scale"), field: z.enum(SCALED_FIELDS), factor }),
  z.strictObject({
    kind: z.literal("add-stations"),
    stations: z.array(placeSchema.extend({ id, minElevationDeg: z.number().min(0).max(90).optional() })).min(1),
  }),
  z.strictObject({ kind: z.literal("remove-stations"), ids }),
  /** Copies of a satellite, each in the widest gap of its plane. */
  z.strictObject({ kind: z.literal("add-satellites"), like: id, count: z.int().min(1).max(MOST_STEPS) }),
  z.strictObject({ kind: z.literal("remove-satellites"), ids }),
  /** With no factor the quotas go altogether. */
  z.strictObject({ kind: z.literal("lift-quotas"), ids, factor: factor.optional() }),
]);
export type Change = z.infer<typeof changeSchema>;

/** The true change lies from `low` to `high`. */
export interface Range {
  low: number;
  high: number;
}

/** From the end of an acquisition until the image is wholly on the ground. */
export interface Latency {
  medianS: number;
  /** Nine images in ten take no longer. */
  ninetiethS: number;
  longestS: number;
}

export interface StationUse {
  id: string;
  /** The contacts in which something is sent. */
  passes: number;
  sendingS: number;
  /** The time in the horizon for which any satellite is in view. */
  inViewS: number;
}

/** What one plan achieves. */
export interface Figures {
  value: number;
  upperBound: number;
  images: number;
  latency?: Latency;
  stations: StationUse[];
}

export interface CaseResult extends Figures {
  /** In the best total value. */
  gain: Range;
  /** What this case's plan has more than the base's. */
  found: number;
  /** A priority has a range only while both plans are proven optimal at all that are more urgent. */
  byPriority: { priority: number; found: number; gain?: Range }[];
  base: Figures;
}
