import * as z from "zod";
import {
  aimSchema,
  azimuthSchema as azimuthDeg,
  idSchema as id,
  incidenceSchema as incidenceDeg,
  intervalSchema as interval,
  LOWEST_PRIORITY,
  PASSES,
  placeSchema,
  positionSchema,
  secondsSchema as seconds,
  SIDES,
  squintSchema,
  timeSchema as time,
  valueSchema,
} from "./fields.ts";
import { historySchema } from "./history.ts";
import { LIMITS } from "./limits.ts";
import { DEMANDS_SHAPE, type Order, ORDER_SHAPE_3, orderSchema, SQUINT_LIMITS_SHAPE } from "./order.ts";
import { acquisitionSchema, downlinkSchema, peakWindowSchema } from "./plan.ts";

/** The newest. */
export const SCENARIO_VERSION = 3;

const megabits = z.number().positive().max(1e12);
const kilometres = z.number().min(0.1).max(2000);
const { latDeg, lonDeg } = placeSchema.shape;
const windowProfile = z.object({ workloadS: seconds, spacingS: seconds });

const modeSchema = z.object({
  id,
  class: z.enum(["spotlight", "widefield"]),
  durationS: seconds.min(0.001).optional(),
  sizeMbit: megabits.optional(),
  minIncidenceDeg: incidenceDeg.optional(),
  maxIncidenceDeg: incidenceDeg.optional(),
});

const satelliteSchema = z.object({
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

const stationSchema = z.object({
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
  value: valueSchema.optional(),
  priority: z.int().min(1).max(LOWEST_PRIORITY).optional(),
  user: id.optional(),
  group: id.optional(),
  deadline: time.optional(),
  stations: z.array(id).optional(),
  target: placeSchema.optional(),
  window: interval.optional(),
});

/** Marks a window that access computation made, and so may replace. Any other was imported or typed. */
const computed = z.boolean().optional();

const opportunitySchema = z.object({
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

/** Each state is seconds from `start`, and then the Earth-fixed position in km and velocity in km/s. */
const ephemerisSchema = z.object({
  segments: z.array(z.object({ start: time, states: z.array(z.array(z.number()).length(7)).min(2) })).min(1),
});

export const VERSION_2_SHAPES = {
  modes: z.object({ swathKm: kilometres, lengthKm: kilometres, maxDurationS: seconds.min(0.001) }).partial().shape,
  satellites: z.object({ sides: z.array(z.enum(SIDES)), modes: z.array(id), ephemeris: ephemerisSchema }).partial()
    .shape,
  stations: z.object({ turnaroundS: seconds, unavailable: z.array(interval) }).partial().shape,
  requests: z
    .object({
      ...DEMANDS_SHAPE,
      committed: z.boolean(),
      order: id,
      variant: id,
      /** Set where access computation made the request from its order. Counts from 0. */
      occurrence: z.int().min(0),
      /** For a part of an area: how long it is flown, and the corners of the cell that it has to cover. A candidate is for one pass, which it names. */
      strip: z.object({
        durationS: seconds.min(0.001),
        cell: z.array(positionSchema).length(4),
        satellite: id.optional(),
        start: time.optional(),
      }),
    })
    .partial().shape,
  opportunities: z.object({ incidenceDeg, pass: z.enum(PASSES), azimuthDeg, value: valueSchema }).partial().shape,
};

export const VERSION_2_FIELDS = Object.fromEntries(
  Object.entries(VERSION_2_SHAPES).map(([table, shape]) => [table, Object.keys(shape)]),
) as Record<keyof typeof VERSION_2_SHAPES, string[]>;

const VERSION_2_ROWS = {
  ...VERSION_1_ROWS,
  modes: modeSchema.extend(VERSION_2_SHAPES.modes),
  orders: orderSchema,
  satellites: satelliteSchema.extend(VERSION_2_SHAPES.satellites),
  stations: stationSchema.extend(VERSION_2_SHAPES.stations),
  requests: requestSchema.extend(VERSION_2_SHAPES.requests),
  opportunities: opportunitySchema.extend(VERSION_2_SHAPES.opportunities),
} as const;

const lookDeg = z.number().min(0).max(90);

/** A part of the ground whose cells each earn their value once, however many strips cover them. */
const regionSchema = z.object({
  id,
  cellValues: z.array(z.number().min(0).max(1e12)),
  priority: requestSchema.shape.priority,
  /** Its strips are all ascending, or all descending. */
  onePass: z.boolean().optional(),
  /** Set where access computation made it from an order. */
  order: id.optional(),
});

const watts = z.number().min(0).max(1e9);
const wattHours = z.number().min(0).max(1e9);
const batterySchema = z.object({
  capacityWh: wattHours.positive(),
  floorWh: wattHours.optional(),
  /** The rule lets an idle satellite run below zero, so a cut may find it there. */
  initialWh: z.number().min(-1e9).max(1e9).optional(),
  chargeW: watts,
  idleW: watts,
  imagingW: watts,
});

/** What a satellite has been told, and can no longer be told otherwise before `until`. */
const freezeSchema = z.object({
  satellite: id,
  until: time,
  acquisitions: z.array(acquisitionSchema),
  peakWindows: z.array(peakWindowSchema),
  downlinks: z.array(downlinkSchema),
});

export const VERSION_3_SHAPES = {
  modes: z
    .object({
      beamDeg: z.number().min(0.001).max(60),
      squintsDeg: z.array(squintSchema).min(1).max(LIMITS.squints),
      powerW: watts,
    })
    .partial().shape,
  satellites: z
    .object({
      minLookDeg: lookDeg,
      maxLookDeg: lookDeg,
      battery: batterySchema,
      eclipses: z.array(interval.extend({ computed })),
      commandLeadS: seconds,
      relayS: seconds,
    })
    .partial().shape,
  setup: z.object({ twoAxis: z.boolean(), slewDegPerS2: z.number().min(1e-6), leastS: seconds }).partial().shape,
  profile: z.object({ imagingS: seconds }).partial().shape,
  stations: z.object({ uplink: z.boolean() }).partial().shape,
  orders: ORDER_SHAPE_3,
  requests: z
    .object({
      ...SQUINT_LIMITS_SHAPE,
      covers: z.object({ region: id, cells: z.array(z.tuple([z.int().min(0), z.int().min(0)])) }),
    })
    .partial().shape,
  opportunities: z.object({ squintDeg: squintSchema, aimStart: aimSchema, aimEnd: aimSchema }).partial().shape,
};

const VERSION_3_ROWS = {
  ...VERSION_2_ROWS,
  modes: VERSION_2_ROWS.modes.extend(VERSION_3_SHAPES.modes),
  satellites: VERSION_2_ROWS.satellites.extend({
    ...VERSION_3_SHAPES.satellites,
    setup: satelliteSchema.shape.setup.extend(VERSION_3_SHAPES.setup),
    profile: satelliteSchema.shape.profile.extend(VERSION_3_SHAPES.profile),
  }),
  stations: VERSION_2_ROWS.stations.extend(VERSION_3_SHAPES.stations),
  orders: orderSchema.extend({ ...ORDER_SHAPE_3, mode: id.optional() }),
  requests: VERSION_2_ROWS.requests.extend(VERSION_3_SHAPES.requests),
  opportunities: VERSION_2_ROWS.opportunities.extend(VERSION_3_SHAPES.opportunities),
} as const;

function documentSchema<
  Version extends 1 | 2 | 3,
  Rows extends typeof VERSION_1_ROWS | typeof VERSION_2_ROWS | typeof VERSION_3_ROWS,
>(version: Version, rows: Rows) {
  const table = <Name extends keyof typeof VERSION_1_ROWS>(name: Name): z.ZodArray<Rows[Name]> =>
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

const VERSION_2_PARTS = {
  orders: z.array(orderSchema).max(LIMITS.orders).optional(),
  history: historySchema.optional(),
};

/** With an order as `meaningOf` gives it. */
export const ROWS_OF_NEWEST = { ...VERSION_3_ROWS, orders: orderSchema.extend(ORDER_SHAPE_3) };

export const SCENARIO_SCHEMAS = {
  1: documentSchema(1, VERSION_1_ROWS),
  2: documentSchema(2, VERSION_2_ROWS).extend(VERSION_2_PARTS),
  3: documentSchema(3, VERSION_3_ROWS).extend({
    ...VERSION_2_PARTS,
    orders: z.array(VERSION_3_ROWS.orders).max(LIMITS.orders).optional(),
    regions: z.array(regionSchema).max(LIMITS.requests).optional(),
    /** Where a campaign derived it: a digest of the past that it starts from. */
    pastDigest: z.string().optional(),
    freezes: z.array(freezeSchema).optional(),
  }),
};

/** Of any version. In an older one the newer fields may hold anything: see `meaningOf`. */
export type Scenario = Omit<z.infer<(typeof SCENARIO_SCHEMAS)[3]>, "version" | "orders"> & {
  version: 1 | 2 | 3;
  orders?: Order[];
};
export type Battery = z.infer<typeof batterySchema>;
export type Freeze = z.infer<typeof freezeSchema>;
export type CellRegion = z.infer<typeof regionSchema>;
export type Interval = z.infer<typeof interval>;
export type Mode = Scenario["modes"][number];
export type Satellite = Scenario["satellites"][number];
export type Station = Scenario["stations"][number];
export type User = z.infer<typeof userSchema>;
export type Request = Scenario["requests"][number];
export type Opportunity = Scenario["opportunities"][number];
export type Contact = z.infer<typeof contactSchema>;

export type TableName = keyof typeof VERSION_2_ROWS;
/** Each refers only to those before it. */
export const TABLE_NAMES: TableName[] = [
  "modes",
  "satellites",
  "stations",
  "users",
  "orders",
  "requests",
  "opportunities",
  "contacts",
];
const ROWS_OF_VERSION = new Map<unknown, Partial<Record<TableName, z.ZodType>>>([
  [2, VERSION_2_ROWS],
  [3, VERSION_3_ROWS],
]);

export const rowSchemasOf = (version: unknown): Partial<Record<TableName, z.ZodType>> =>
  ROWS_OF_VERSION.get(version) ?? VERSION_1_ROWS;
export const tableNamesOf = ({ version }: Pick<Scenario, "version">): TableName[] =>
  TABLE_NAMES.filter((table) => table in rowSchemasOf(version));

/** An opportunity's own value replaces its request's. */
export const valueOf = (request: Request, opportunity?: Opportunity): number =>
  opportunity?.value ?? request.value ?? 1;
/** What has been promised ranks above priority 1. */
export const priorityOf = (request: Request): number => (request.committed ? 0 : (request.priority ?? 1));

/** Access computation made it from an order, and will make it anew. */
export const isFromOrder = (request: Request): boolean =>
  request.order !== undefined && request.occurrence !== undefined;
