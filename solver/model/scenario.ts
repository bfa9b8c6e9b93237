import { z } from "zod";
import { idSchema as id, timeSchema as time } from "./fields.ts";
import { historySchema } from "./history.ts";
import { LIMITS } from "./limits.ts";

/** The newest. */
export const SCENARIO_VERSION = 2;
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

/** A computed window that the planner deleted, and that access computation must not bring back. */
const deletedWindowSchema = z.object({
  satellite: id,
  request: id.optional(),
  station: id.optional(),
  start: time,
  end: time,
});

const VERSION_1_ROWS = {
  modes: modeSchema,
  satellites: satelliteSchema,
  stations: stationSchema,
  users: userSchema,
  requests: requestSchema,
  opportunities: opportunitySchema,
  contacts: contactSchema,
} as const;

export const SIDES = ["left", "right"] as const;
export const PASSES = ["ascending", "descending"] as const;
const azimuthDeg = z.number().min(0).max(360);

export const VERSION_2_SHAPES = {
  satellites: z.object({ sides: z.array(z.enum(SIDES)), modes: z.array(id) }).partial().shape,
  stations: z.object({ turnaroundS: seconds, unavailable: z.array(interval) }).partial().shape,
  requests: z
    .object({
      side: z.enum(SIDES),
      pass: z.enum(PASSES),
      minIncidenceDeg: incidenceDeg,
      maxIncidenceDeg: incidenceDeg,
      minAzimuthDeg: azimuthDeg,
      maxAzimuthDeg: azimuthDeg,
      satellites: z.array(id),
      latencyS: seconds,
      committed: z.boolean(),
      order: id,
      variant: id,
    })
    .partial().shape,
  opportunities: z
    .object({ incidenceDeg, pass: z.enum(PASSES), azimuthDeg, value: z.number().positive().max(1e12) })
    .partial().shape,
};

export const VERSION_2_FIELDS = Object.fromEntries(
  Object.entries(VERSION_2_SHAPES).map(([table, shape]) => [table, Object.keys(shape)]),
) as Record<keyof typeof VERSION_2_SHAPES, string[]>;

const VERSION_2_ROWS = {
  ...VERSION_1_ROWS,
  satellites: satelliteSchema.extend(VERSION_2_SHAPES.satellites),
  stations: stationSchema.extend(VERSION_2_SHAPES.stations),
  requests: requestSchema.extend(VERSION_2_SHAPES.requests),
  opportunities: opportunitySchema.extend(VERSION_2_SHAPES.opportunities),
} as const;

function documentSchema<Version extends 1 | 2, Rows extends typeof VERSION_1_ROWS | typeof VERSION_2_ROWS>(
  version: Version,
  rows: Rows,
) {
  const table = <Name extends TableName>(name: Name): z.ZodArray<Rows[Name]> =>
    z.array<Rows[Name]>(rows[name]).max(LIMITS[name]);
  return z.object({
    format: z.literal("sarplan-scenario"),
    version: z.literal(version),
    name: z.string(),
    /** Whose data the scenario is built on. */
    credit: z.string().optional(),
    /** A digest of the geometry at the last access computation. It differs once the windows are out of date. */
    accessDigest: z.string().optional(),
    deletedWindows: z.array(deletedWindowSchema).optional(),
    horizon: interval,
    modes: table("modes"),
    satellites: table("satellites"),
    stations: table("stations"),
    users: table("users").optional(),
    requests: table("requests"),
    opportunities: table("opportunities"),
    contacts: table("contacts"),
  });
}

export const SCENARIO_SCHEMAS = {
  1: documentSchema(1, VERSION_1_ROWS),
  2: documentSchema(2, VERSION_2_ROWS).extend({ history: historySchema.optional() }),
};

/** Of either version. In version 1 the newer fields may hold anything: see `meaningOf`. */
export type Scenario = Omit<z.infer<(typeof SCENARIO_SCHEMAS)[2]>, "version"> & { version: 1 | 2 };
export type Interval = z.infer<typeof interval>;
export type Mode = z.infer<typeof modeSchema>;
export type Satellite = Scenario["satellites"][number];
export type Station = Scenario["stations"][number];
export type User = z.infer<typeof userSchema>;
export type Request = Scenario["requests"][number];
export type Opportunity = Scenario["opportunities"][number];
export type Contact = z.infer<typeof contactSchema>;

export type TableName = keyof typeof VERSION_1_ROWS;
export const TABLE_NAMES = Object.keys(VERSION_1_ROWS) as TableName[];
export const rowSchemasOf = (version: unknown): Record<TableName, z.ZodType> =>
  version === 2 ? VERSION_2_ROWS : VERSION_1_ROWS;

/** An opportunity's own value replaces its request's. */
export const valueOf = (request: Request, opportunity?: Opportunity): number =>
  opportunity?.value ?? request.value ?? 1;
/** What has been promised ranks above priority 1. */
export const priorityOf = (request: Request): number => (request.committed ? 0 : (request.priority ?? 1));
