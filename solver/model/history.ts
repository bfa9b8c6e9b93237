import * as z from "zod";
import {
  aimSchema,
  idSchema as id,
  incidenceSchema,
  PASSES,
  positionSchema,
  SIDES,
  timeSchema as time,
} from "./fields.ts";
import { acquisitionSchema, downlinkSchema, peakWindowSchema } from "./plan.ts";

/** All that a scenario needs to know of the time before its horizon. It does not grow with a campaign. */
export const historySchema = z.object({
  /** The recent ones, which still count towards the profiles, and each satellite's last, which gives its pointing. */
  acquisitions: z
    .array(
      z.object({
        request: id.optional(),
        satellite: id,
        start: time,
        end: time,
        mode: id,
        side: z.enum(SIDES),
        lookAngleDeg: z.number().min(-90).max(90),
        /** Without it, a two-axis satellite is taken to point the other way. */
        aimEnd: aimSchema.optional(),
      }),
    )
    .optional(),
  peakWindows: z.array(peakWindowSchema).optional(),
  /** `acquired` is when the acquisition ended. */
  onBoard: z
    .array(z.object({ request: id, satellite: id, leftMbit: z.number().positive().max(1e12), acquired: time }))
    .optional(),
  /** When each station last received, and from whom. */
  stationUse: z.array(z.object({ station: id, satellite: id, end: time })).optional(),
  quotaUsed: z.array(z.object({ user: id, images: z.int().min(0), mbit: z.number().min(0) })).optional(),
  /** The groups of which a part has been acquired. */
  splitsUnderWay: z.array(id).optional(),
  variants: z.array(z.object({ order: id, variant: id })).optional(),
  /** What is done of each order that goes on. */
  orders: z
    .array(
      z.object({
        order: id,
        /** Runs of occurrences that are complete, as the first and the last. */
        done: z.array(z.tuple([z.int(), z.int()])),
        /** Those that still matter: they are on board, fix the order's geometry, or are part of an open area. */
        images: z.array(
          z.object({
            request: id,
            occurrence: z.int().min(0),
            side: z.enum(SIDES),
            pass: z.enum(PASSES).optional(),
            incidenceDeg: incidenceSchema.optional(),
            footprint: z.array(positionSchema).min(3).optional(),
          }),
        ),
      }),
    )
    .optional(),
  /** The requests that the last roll opened again. */
  failed: z.array(id).optional(),
  /** The highest numbers that ids such as R12, D345 and C6 have had, by their letter. */
  highestIds: z.record(z.string(), z.int().min(0)).optional(),
  /** How the last plan met its obligations. The planner falls back on it where it finds no other way. */
  fallback: z
    .object({
      acquisitions: z.array(acquisitionSchema),
      peakWindows: z.array(peakWindowSchema),
      downlinks: z.array(downlinkSchema),
    })
    .optional(),
});

export type History = z.infer<typeof historySchema>;
export type PastAcquisition = NonNullable<History["acquisitions"]>[number];
export type ImageOnBoard = NonNullable<History["onBoard"]>[number];

export type OrderProgress = NonNullable<History["orders"]>[number];

const FLOWN_RESULTS = ["failed", "lost"] as const;
/** What did not go as planned. `failed`: there is no image. `lost`: it did not arrive, and is still on board. */
export const flownSchema = z.array(z.object({ request: id, result: z.enum(FLOWN_RESULTS) }));
export type Flown = z.infer<typeof flownSchema>;

/** A row of a flown report. `start` says which of the request's images it is about, and by default that is the latest. */
export const reportRowSchema = z.object({
  request: id,
  result: z.enum(["ok", ...FLOWN_RESULTS]),
  start: time.optional(),
});

export type ReportRow = z.infer<typeof reportRowSchema>;

export const outageSchema = z.object({ of: z.enum(["satellites", "stations"]), id, start: time, end: time });

export type Outage = z.infer<typeof outageSchema>;

/** The fields of a history's rows that hold the id of a row of the scenario. */
export const HISTORY_REFERENCES = [
  { list: "acquisitions", field: "satellite", to: "satellites" },
  { list: "acquisitions", field: "mode", to: "modes" },
  { list: "peakWindows", field: "satellite", to: "satellites" },
  { list: "onBoard", field: "request", to: "requests" },
  { list: "onBoard", field: "satellite", to: "satellites" },
  { list: "stationUse", field: "station", to: "stations" },
  { list: "stationUse", field: "satellite", to: "satellites" },
] as const;

export const chargeReadingSchema = z.object({ satellite: id, time, chargeWh: z.number().min(-1e9).max(1e9) });

export type ChargeReading = z.infer<typeof chargeReadingSchema>;
