import * as z from "zod";
import { idSchema as id, timeSchema as time } from "./fields.ts";
import { pinsSchema } from "./pins.ts";

/** The newest. A plan has its scenario's version. */
export const PLAN_VERSION = 3;

export const acquisitionSchema = z.object({
  opportunity: id,
  // These repeat the opportunity for the reader. The scenario is the authority.
  request: id.optional(),
  satellite: id.optional(),
  start: time.optional(),
  end: time.optional(),
});
export const peakWindowSchema = z.object({ satellite: id, kind: z.enum(["peak", "triplet"]), start: time });
export const downlinkSchema = z.object({ request: id, contact: id, start: time, end: time });
const priorityBoundSchema = z.object({ priority: z.int(), value: z.number(), upperBound: z.number() });
const unmetSchema = z.object({ request: id, rule: z.enum(["deadline", "split"]) });

export const planSchema = z.object({
  format: z.literal("sarplan-plan"),
  version: z.literal([1, 2, PLAN_VERSION]),
  scenario: z.string(),
  method: z.string(),
  value: z.number(),
  /** No valid plan of the scenario is worth more. */
  upperBound: z.number().nullish(),
  /** No valid plan takes more value at `priority`, the scenario's most urgent. Given where priorities differ. */
  priorityBound: z.object({ priority: z.int(), upperBound: z.number() }).optional(),
  /** No valid plan that is at least as good at every more urgent priority has more than `upperBound` at this one. */
  priorityBounds: z.array(priorityBoundSchema).optional(),
  pins: pinsSchema.optional(),
  /** No valid plan that honours `pins` is worth more. A plan that breaks them may be. */
  pinnedUpperBound: z.number().optional(),
  /** Version 2: the obligations that a later change made impossible. */
  unmet: z.array(unmetSchema).optional(),
  acquisitions: z.array(acquisitionSchema),
  peakWindows: z.array(peakWindowSchema).default([]),
  downlinks: z.array(downlinkSchema).default([]),
});

export type Acquisition = z.infer<typeof acquisitionSchema>;
export type PeakWindow = z.infer<typeof peakWindowSchema>;
export type Downlink = z.infer<typeof downlinkSchema>;
export type PriorityBound = z.infer<typeof priorityBoundSchema>;
export type Unmet = z.infer<typeof unmetSchema>;
export type Plan = z.infer<typeof planSchema>;

export const WINDOW_ORBITS = { peak: 1, triplet: 3 } as const;
