// What the periods and the approvals log say together: which plan is in force when, and what each period stands on.
import type { Database } from "better-sqlite3";
import { spanOf, type Span } from "../solver/model/time.ts";
import { listApprovals, type LogEntry } from "./approvals.ts";
import { lineageOf, originsOf, type Origin } from "./periods.ts";
import { getScenario } from "./scenarios.ts";

/** A stretch of time in which one approved plan is the one to fly. */
export interface Reign extends Span {
  runId: number;
  entryId: number;
}

/** How the plan that a period continues from stands. It is a `draft` until another is in force before the cut, and then `unapproved`. */
export type Footing = "approved" | "draft" | "unapproved" | "withdrawn" | "replaced";

export interface Campaign {
  id: number;
  /** Those that continue another. */
  periods: (Origin & { scenarioId: number; footing: Footing; hasLostFooting: boolean })[];
  /** In time order. */
  timetable: Reign[];
}

/** Of the approvals that cover a time, the latest holds, but never against a plan that descends from its own. */
function timetableOf(inForce: LogEntry[], origins: Map<number, Origin>): Reign[] {
  const plans = inForce
    .map(({ id, runId, scenarioId, horizon }) => {
      const ancestors = new Set(lineageOf(origins, scenarioId).map(({ parentRunId }) => parentRunId));
      return { ...spanOf(horizon), runId, entryId: id, ancestors };
    })
    .sort((a, b) => b.entryId - a.entryId);
  const edgesMs = [...new Set(plans.flatMap(({ startMs, endMs }) => [startMs, endMs]))].sort((a, b) => a - b);
  const timetable: Reign[] = [];
  edgesMs.slice(1).forEach((endMs, index) => {
    const startMs = edgesMs[index];
    const covering = plans.filter((plan) => plan.startMs <= startMs && endMs <= plan.endMs);
    const holder = covering.find(({ runId }) => !covering.some(({ ancestors }) => ancestors.has(runId)));
    const last = timetable.at(-1);
    if (!holder) return;
    if (last?.entryId === holder.entryId && last.endMs === startMs) last.endMs = endMs;
    else timetable.push({ startMs, endMs, runId: holder.runId, entryId: holder.entryId });
  });
  return timetable;
}

/** The campaign that a scenario is a period of. One that stands alone is a campaign of one. */
export function campaignOf(db: Database, scenarioId: number): Campaign {
  const { campaignId: id } = getScenario(db, scenarioId);
  const origins = originsOf(db);
  const log = listApprovals(db).filter(({ campaignId }) => campaignId === id);
  const timetable = timetableOf(
    log.filter(({ inForce }) => inForce),
    origins,
  );
  const starts = db
    .prepare<[number], { scenarioId: number; start: string }>(
      `SELECT scenario_id AS scenarioId, summary ->> '$.horizon.start' AS start
       FROM periods JOIN revisions USING (scenario_id) WHERE campaign_id = ? AND number = 1 ORDER BY scenario_id`,
    )
    .all(id);

  const periods = starts.map(({ scenarioId: own, start }) => {
    const origin = origins.get(own)!;
    const cutMs = Date.parse(start);
    const action = log.find(({ runId }) => runId === origin.parentRunId)?.action;
    const before = timetable.find(({ startMs, endMs }) => startMs < cutMs && cutMs <= endMs)?.runId;
    const flewAnother =
      before !== undefined && !lineageOf(origins, own).some(({ parentRunId }) => parentRunId === before);
    let footing: Footing = action === "approved" ? "approved" : "draft";
    if (action === "superseded" || flewAnother) footing = "replaced";
    else if (action === "withdrawn") footing = "withdrawn";
    else if (!action && timetable[0]?.startMs < cutMs) footing = "unapproved";
    return { ...origin, scenarioId: own, footing, hasLostFooting: footing !== "approved" && footing !== "draft" };
  });
  return { id, periods, timetable };
}

export function hasLostFooting(db: Database, scenarioId: number): boolean {
  return campaignOf(db, scenarioId).periods.some((period) => period.scenarioId === scenarioId && period.hasLostFooting);
}
