import * as z from "zod";
import { approvalSchema, sha256Schema } from "../../model/approval.ts";
import { timeSchema } from "../../model/fields.ts";

export const PACKAGE_VERSION = 1;

export const SCENARIO_FILE = "scenario.json";
export const PLAN_FILE = "plan.json";
export const MANIFEST_FILE = "manifest.json";
/** In the format of `sha256sum`. It lists the manifest too. */
export const CHECKSUMS_FILE = "SHA256SUMS";

export const manifestSchema = z.object({
  format: z.literal("sarplan-package"),
  version: z.literal(PACKAGE_VERSION),
  status: z.enum(["APPROVED", "DRAFT"]),
  scenario: z.string(),
  programVersion: z.string(),
  exportedAt: timeSchema,
  approval: approvalSchema.nullable(),
  /** The SHA-256 of every other file but the checksum list, by its path in the package. */
  files: z.record(z.string(), sha256Schema),
});

export type Manifest = z.infer<typeof manifestSchema>;
