import { z } from "zod";
import { timeSchema } from "./fields.ts";

export const sha256Schema = z.string().regex(/^[0-9a-f]{64}$/, "must be a SHA-256 in lower-case hexadecimal");

/** One person's approval of exactly one scenario file and one plan file. */
export const approvalSchema = z.object({
  person: z.string().min(1),
  at: timeSchema,
  note: z.string(),
  scenarioSha256: sha256Schema,
  planSha256: sha256Schema,
  /** The scenario already had a newer revision, and the person confirmed that they knew. */
  stale: z.boolean(),
});

export type Approval = z.infer<typeof approvalSchema>;
