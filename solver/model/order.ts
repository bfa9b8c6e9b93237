import * as z from "zod";
import {
  azimuthSchema,
  idSchema as id,
  incidenceSchema,
  intervalSchema,
  LOWEST_PRIORITY,
  PASSES,
  placeSchema,
  positionSchema,
  secondsSchema,
  SIDES,
  timeSchema as time,
  valueSchema,
} from "./fields.ts";
import { LIMITS } from "./limits.ts";
import { secondsToMs, spanOf, type Span } from "./time.ts";

/** What version 2 lets an order or a request demand. */
export const DEMANDS_SHAPE = z
  .object({
    side: z.enum(SIDES),
    pass: z.enum(PASSES),
    minIncidenceDeg: incidenceSchema,
    maxIncidenceDeg: incidenceSchema,
    minAzimuthDeg: azimuthSchema,
    maxAzimuthDeg: azimuthSchema,
    satellites: z.array(id),
    latencyS: secondsSchema,
  })
  .partial().shape;

const polygon = z.array(z.array(positionSchema).min(3)).min(1);
const line = z.array(positionSchema).min(2);
const areaSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("Polygon"), coordinates: polygon }),
  z.object({ type: z.literal("MultiPolygon"), coordinates: z.array(polygon).min(1) }),
  z.object({ type: z.literal("LineString"), coordinates: line }),
  z.object({ type: z.literal("MultiLineString"), coordinates: z.array(line).min(1) }),
]);

/** What a customer asks for. Access computation turns it into requests, one for each image. */
export const orderSchema = z.object({
  // Its requests add to its id.
  id: id.max(200),
  mode: id,
  name: z.string().optional(),
  /** That of one whole occurrence. */
  value: valueSchema.optional(),
  priority: z.int().min(1).max(LOWEST_PRIORITY).optional(),
  user: id.optional(),
  stations: z.array(id).optional(),
  deadline: time.optional(),
  window: intervalSchema.optional(),
  ...DEMANDS_SHAPE,
  target: placeSchema.optional(),
  area: areaSchema.optional(),
  repeat: z
    .object({
      start: time,
      everyS: secondsSchema.min(1),
      count: z.int().min(1).max(LIMITS.occurrences),
      windowS: secondsSchema.min(1).optional(),
    })
    .optional(),
  sameGeometryDeg: incidenceSchema.optional(),
  allOrNothing: z.boolean().optional(),
});

export const SQUINT_LIMITS_SHAPE = z
  .object({ minSquintDeg: z.number().min(-90).max(90), maxSquintDeg: z.number().min(-90).max(90) })
  .partial().shape;

export const ORDER_SHAPE_3 = z
  .object({
    ...SQUINT_LIMITS_SHAPE,
    /** In place of `mode`: any of them will do. */
    modes: z.array(id).min(1),
    /** The strips of one occurrence may be ascending and descending. */
    mixPasses: z.boolean(),
  })
  .partial().shape;

/** With `mode` as `meaningOf` fills it in. */
export type Order = z.infer<typeof orderSchema> & z.infer<z.ZodObject<typeof ORDER_SHAPE_3>>;

export const modesOf = ({ mode, modes }: Order): string[] => modes ?? [mode];

export type Area = z.infer<typeof areaSchema>;
export type Position = number[];

/** `number` counts from 0. The span is endless where nothing limits it. */
export interface Occurrence extends Span {
  number: number;
}

export function occurrencesOf({ repeat, window }: Order): Occurrence[] {
  const within = window ? spanOf(window) : { startMs: -Infinity, endMs: Infinity };
  if (!repeat) return [{ number: 0, ...within }];
  const { start, everyS, count, windowS = everyS } = repeat;
  const firstMs = Date.parse(start);
  return Array.from({ length: count }, (_, number) => {
    const startMs = firstMs + secondsToMs(number * everyS);
    return {
      number,
      startMs: Math.max(startMs, within.startMs),
      endMs: Math.min(startMs + secondsToMs(windowS), within.endMs),
    };
  }).filter(({ startMs, endMs }) => startMs < endMs);
}

/** The rings of its polygons, or its lines. */
export function outlinesOf(area: Area): Position[][] {
  if (area.type === "LineString") return [area.coordinates];
  return area.type === "MultiPolygon" ? area.coordinates.flat() : area.coordinates;
}
