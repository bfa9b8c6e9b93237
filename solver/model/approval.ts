import * as z from "zod";
import { timeSchema } from "./fields.ts";

export const sha256Schema = z.string().regex(/^[0-9a-f]{64}$/, "must be a SHA-256 in lower-case hexadecimal");

/** What a person must know before approving a plan, and confirm. */
export const CAUTION_WORDS = {
  access:
    "Targets, orbits, stations or the horizon have changed since access was computed, so the plan may not be flyable.",
  "nothing-delivered": "The plan delivers no image to the ground.",
  unmet: "The plan misses the deadline of an image on board, or leaves a split that has begun unfinished.",
  footing: "The plan that this period continues from has been withdrawn or replaced, or was never approved.",
} as const;
export type Caution = keyof typeof CAUTION_WORDS;
export const cautionsSchema = z.array(z.enum(Object.keys(CAUTION_WORDS) as Caution[]));

/** One person's approval of exactly one scenario file and one plan file. */
export const approvalSchema = z.object({
  person: z.string().min(1),
  at: timeSchema,
  note: z.string(),
  scenarioSha256: sha256Schema,
  planSha256: sha256Schema,
  /** The scenario already had a newer revision, and the person confirmed that they knew. */
  stale: z.boolean(),
  /** What else the person confirmed that they knew. */
  confirmed: cautionsSchema.optional(),
});

export type Approval = z.infer<typeof approvalSchema>;
