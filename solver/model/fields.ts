import { z } from "zod";
import { isIsoTime } from "./time.ts";

export const idSchema = z.string().min(1).max(256);

export const timeSchema = z
  .string()
  .refine(isIsoTime, "must be a real date and time in ISO 8601 UTC, such as 2026-01-31T08:00:00Z")
  .meta({ format: "date-time" });
