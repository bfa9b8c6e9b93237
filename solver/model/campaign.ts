import * as z from "zod";
import { timeSchema } from "./fields.ts";
import { flownSchema, outageSchema } from "./history.ts";
import { requestSchema } from "./scenario.ts";

export const rollOptionsSchema = z.object({
  /** The cut: the next scenario starts here. */
  at: timeSchema,
  /** By default the old end. */
  until: timeSchema.optional(),
  flown: flownSchema.optional(),
  /** Marks what the plan takes after the cut as committed. */
  commit: z.boolean().optional(),
  /** Forgets the quota used so far. */
  newQuotaPeriod: z.boolean().optional(),
});
export type RollOptions = z.infer<typeof rollOptionsSchema>;

/** A roll, with what has come up since the plan was made. */
export const periodOrderSchema = rollOptionsSchema.extend({
  outages: z.array(outageSchema).optional(),
  /** Urgent requests. They get ids and sizes as new rows do. */
  requests: z.array(requestSchema.pick({ name: true, mode: true, target: true, deadline: true })).optional(),
});
export type PeriodOrder = z.infer<typeof periodOrderSchema>;

export const STATUSES = ["open", "planned", "acquired", "delivered", "failed", "expired"] as const;

/** Where a request stands in a campaign. The times of one that is planned are those of the plan. */
export interface RequestRecord {
  request: string;
  name?: string;
  order?: string;
  user?: string;
  priority: number;
  status: (typeof STATUSES)[number];
  satellite?: string;
  acquired?: string;
  delivered?: string;
  /** How often its acquisition has failed. */
  failures?: number;
}

/** The files that a campaign takes, in the order that it takes them. */
export const CAMPAIGN_FILE_KINDS = ["orbits", "orders", "outages", "flown", "charges"] as const;
export type CampaignFileKind = (typeof CAMPAIGN_FILE_KINDS)[number];
