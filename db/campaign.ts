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

/** How the plan that a period continues from stands. `draft`: it was never approved, and no other was. */
export type Footing = "approved" | "draft" | "withdrawn" | "replaced";

export interface Campaign {
  id: number;
  /** Those that continue another. */
  periods: (Origin & { scenarioId: number; footing: Footing })[];
  /** In time order. */
  timetable: Reign[];
}

/** Of the approvals that cover a time, the latest holds, but never against a plan that descends from its own. */
function timetableOf(inForce: LogEntry[], origins: Map<number, Origin>): Reign[] {
  const entryIdOf = new Map(inForce.map(({ runId, id }) => [runId, id]));
  const ranked = inForce
    .map((entry) => {
      const lineage = lineageOf(origins, entry.scenarioId);
      const rank = lineage.reduce(
        (latest, { parentRunId }) => Math.max(latest, entryIdOf.get(parentRunId) ?? 0),
        entry.id,
      );
      return { ...spanOf(entry.horizon), runId: entry.runId, entryId: entry.id, rank, depth: lineage.length };
    })
    .sort((a, b) => b.rank - a.rank || b.depth - a.depth);
  const edgesMs = [...new Set(ranked.flatMap(({ startMs, endMs }) => [startMs, endMs]))].sort((a, b) => a - b);
  const timetable: Reign[] = [];
  edgesMs.slice(1).forEach((endMs, index) => {
    const startMs = edgesMs[index];
    const holder = ranked.find((plan) => plan.startMs <= startMs && endMs <= plan.endMs);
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
    return { ...origin, scenarioId: own, footing };
  });
  return { id, periods, timetable };
}

export function hasLostFooting(db: Database, scenarioId: number): boolean {
  const footing = campaignOf(db, scenarioId).periods.find((period) => period.scenarioId === scenarioId)?.footing;
  return footing === "withdrawn" || footing === "replaced";
}
