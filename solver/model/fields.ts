import * as z from "zod";
import { isIsoTime } from "./time.ts";

export const idSchema = z.string().min(1).max(256);

export const timeSchema = z
  .string()
  .refine(isIsoTime, "must be a real date and time in ISO 8601 UTC, such as 2026-01-31T08:00:00Z")
  .meta({ format: "date-time" });

// The ceilings keep sums of milliseconds and megabits exact in a double.
export const secondsSchema = z.number().min(0).max(1e9);
export const valueSchema = z.number().positive().max(1e12);
export const incidenceSchema = z.number().min(0).max(90);
export const azimuthSchema = z.number().min(0).max(360);
export const intervalSchema = z.object({ start: timeSchema, end: timeSchema });
export const placeSchema = z.object({ latDeg: z.number().min(-90).max(90), lonDeg: z.number().min(-180).max(360) });

export const SIDES = ["left", "right"] as const;
export const PASSES = ["ascending", "descending"] as const;
export const LOWEST_PRIORITY = 9;

/** Longitude, latitude and perhaps a height, as in GeoJSON. */
export const positionSchema = z
  .array(z.number())
  .min(2)
  .refine(
    ([lonDeg, latDeg]) => lonDeg >= -180 && lonDeg <= 360 && Math.abs(latDeg) <= 90,
    "must be a longitude and then a latitude",
  );

/** From broadside, and positive forwards. */
export const squintSchema = z.number().min(-80).max(80);

/** A direction from a satellite, in an inertial frame. Its length does not matter. */
export const aimSchema = z.tuple([z.number(), z.number(), z.number()]).refine(([x, y, z]) => {
  const square = x * x + y * y + z * z;
  return square > 1e-100 && square < 1e100;
}, "must point somewhere, so it cannot be zero");
