import type { Origin } from "../../../db/periods.ts";
import type { Span } from "../../../solver/model/time.ts";

/** A stretch of time in which one approved plan is the one to fly. */
export interface TimeInForce extends Span {
  runId: number;
  entryId: number;
}

/** How the plan that a period continues from stands. It is a `draft` until another is in force before the cut, and then `unapproved`. */
export type ParentStatus = "approved" | "draft" | "unapproved" | "withdrawn" | "replaced";

export interface CampaignState {
  id: number;
  /** Those that continue another. */
  periods: (Origin & { scenarioId: number; footing: ParentStatus; hasLostFooting: boolean })[];
  /** In time order. */
  timetable: TimeInForce[];
}
