import { z } from "zod";
import { idSchema as id, timeSchema as time } from "./fields.ts";
import { LIMITS } from "./limits.ts";

export const SCENARIO_VERSION = 1;
export const LOWEST_PRIORITY = 9;

// The ceilings keep sums of milliseconds and megabits exact in a double.
const seconds = z.number().min(0).max(1e9);
const megabits = z.number().positive().max(1e12);
const latDeg = z.number().min(-90).max(90);
const lonDeg = z.number().min(-180).max(360);
const incidenceDeg = z.number().min(0).max(90);
const interval = z.object({ start: time, end: time });
const windowProfile = z.object({ workloadS: seconds, spacingS: seconds });

const modeSchema = z.object({
  id,
  class: z.enum(["spotlight", "widefield"]),
  durationS: seconds.min(0.001).optional(),
  sizeMbit: megabits.optional(),
  minIncidenceDeg: incidenceDeg.optional(),
  maxIncidenceDeg: incidenceDeg.optional(),
});

export const satelliteSchema = z.object({
  id,
  orbitPeriodS: seconds.min(1),
  memoryMbit: z.number().min(0).max(1e15),
  downlinkMbps: z.number().min(0.001).max(1e9),
  downlinkWhileImaging: z.boolean().optional(),
  setup: z.object({ baseS: seconds, modeChangeS: seconds, sideChangeS: seconds, slewDegPerS: z.number().min(0.0001) }),
  profile: z.object({
    widefieldS: seconds,
    spotlightCount: z.int().min(0).max(1e9),
    spotlightEquivalentS: seconds,
    peak: windowProfile.optional(),
    triplet: windowProfile.optional(),
  }),
  unavailable: z.array(interval).optional(),
  tle: z.tuple([z.string(), z.string()]).optional(),
  omm: z.record(z.string(), z.union([z.string(), z.number(), z.null()])).optional(),
});

export const stationSchema = z.object({
  id,
  latDeg: latDeg.optional(),
  lonDeg: lonDeg.optional(),
  minElevationDeg: z.number().min(-90).max(90).optional(),
});

const userSchema = z.object({
  id,
  maxImages: z.int().min(0).optional(),
  maxMbit: z.number().min(0).optional(),
});

export const requestSchema = z.object({
  id,
  mode: id,
  sizeMbit: megabits,
  name: z.string().optional(),
  value: z.number().positive().max(1e12).optional(),
  priority: z.int().min(1).max(LOWEST_PRIORITY).optional(),
  user: id.optional(),
  group: id.optional(),
  deadline: time.optional(),
  stations: z.array(id).optional(),
  target: z.object({ latDeg, lonDeg }).optional(),
  window: interval.optional(),
});

/** Marks a window that access computation made, and so may replace. Any other was imported or typed. */
const computed = z.boolean().optional();

export const opportunitySchema = z.object({
  id,
  request: id,
  satellite: id,
  start: time,
  end: time,
  side: z.enum(["left", "right"]),
  lookAngleDeg: z.number().min(-90).max(90),
  computed,
});

export const contactSchema = z.object({ id, satellite: id, station: id, start: time, end: time, computed });

export const scenarioSchema = z.object({
  format: z.literal("sarplan-scenario"),
  version: z.literal(SCENARIO_VERSION),
  name: z.string(),
  /** Whose data the scenario is built on. */
  credit: z.string().optional(),
  /** A digest of the geometry at the last access computation. It differs once the windows are out of date. */
  accessDigest: z.string().optional(),
  horizon: interval,
  modes: z.array(modeSchema).max(LIMITS.modes),
  satellites: z.array(satelliteSchema).max(LIMITS.satellites),
  stations: z.array(stationSchema).max(LIMITS.stations),
  users: z.array(userSchema).max(LIMITS.users).optional(),
  requests: z.array(requestSchema).max(LIMITS.requests),
  opportunities: z.array(opportunitySchema).max(LIMITS.opportunities),
  contacts: z.array(contactSchema).max(LIMITS.contacts),
});

export type Interval = z.infer<typeof interval>;
export type Mode = z.infer<typeof modeSchema>;
export type Satellite = z.infer<typeof satelliteSchema>;
export type Station = z.infer<typeof stationSchema>;
export type User = z.infer<typeof userSchema>;
export type Request = z.infer<typeof requestSchema>;
export type Opportunity = z.infer<typeof opportunitySchema>;
export type Contact = z.infer<typeof contactSchema>;
export type Scenario = z.infer<typeof scenarioSchema>;

export const ROW_SCHEMAS = {
  modes: modeSchema,
  satellites: satelliteSchema,
  stations: stationSchema,
  users: userSchema,
  requests: requestSchema,
  opportunities: opportunitySchema,
  contacts: contactSchema,
} as const;

export type TableName = keyof typeof ROW_SCHEMAS;
export const TABLE_NAMES = Object.keys(ROW_SCHEMAS) as TableName[];

export const valueOf = (request: Request): number => request.value ?? 1;
export const priorityOf = (request: Request): number => request.priority ?? 1;
