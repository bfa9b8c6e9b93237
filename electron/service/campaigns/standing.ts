// A campaign in the library's own terms: which approved run is in force when, and what each period stands on.
import type { Database } from "better-sqlite3";
import { listApprovals } from "../../../db/approvals.ts";
import { hasFacts, membersOf } from "../../../db/facts.ts";
import { isDerived, lineageOf, originsOf } from "../../../db/periods.ts";
import { listRevisions } from "../../../db/revisions.ts";
import { getScenario } from "../../../db/scenarios.ts";
import { inForceAt, standingIn, timetableFrom } from "../../../solver/campaign/timetable.ts";
import { spanOf } from "../../../solver/model/time.ts";
import type { Context } from "../context.ts";
import type { CampaignState, ParentStatus } from "./state.ts";

/** Of the campaign that a scenario is a period of. One that stands alone is a campaign of one. */
export async function standingOf(
  { library, records }: Pick<Context, "library" | "records">,
  scenarioId: number,
): Promise<CampaignState> {
  const { campaignId: id } = getScenario(library.db, scenarioId);
  const outlines = records.isBegun(id) ? await records.outlines(id) : undefined;
  const { db } = library;
  const log = listApprovals(db).filter(({ campaignId }) => campaignId === id);
  const approved = new Map(
    log.filter(({ inForce }) => inForce).map((entry) => [entry.runId as number | undefined, entry]),
  );
  const timetable = outlines
    ? timetableFrom(standingIn(outlines).filter(({ runId }) => approved.has(runId))).map(
        ({ adoption: { runId }, ...span }) => ({ ...span, runId: runId!, entryId: approved.get(runId)!.id }),
      )
    : [...approved.values()].map(({ horizon, runId, id: entryId }) => ({ ...spanOf(horizon), runId, entryId }));

  const origins = originsOf(db);
  const periods = membersOf(db, id).flatMap(({ scenarioId: own }) => {
    const origin = origins.get(own);
    if (!origin) return [];
    const cutMs = Date.parse(listRevisions(db, own).at(-1)!.horizon.start);
    const action = log.find(({ runId }) => runId === origin.parentRunId)?.action;
    const before = inForceAt(timetable, cutMs - 1)?.runId;
    const flewAnother =
      before !== undefined &&
      before !== origin.parentRunId &&
      !lineageOf(origins, own).some(({ parentRunId }) => parentRunId === before);
    let footing: ParentStatus = action === "approved" ? "approved" : "draft";
    if (action === "superseded" || flewAnother) footing = "replaced";
    else if (action === "withdrawn") footing = "withdrawn";
    else if (!action && timetable[0]?.startMs < cutMs) footing = "unapproved";
    return { ...origin, scenarioId: own, footing, hasLostFooting: footing !== "approved" && footing !== "draft" };
  });
  return { id, periods, timetable };
}

/** A plan must fit the facts, unless its period was rolled from another plan or stands alone. */
export function mustFitFacts(db: Database, scenarioId: number): boolean {
  const { campaignId } = getScenario(db, scenarioId);
  const members = membersOf(db, campaignId);
  if (scenarioId !== campaignId) return isDerived(db, scenarioId);
  return hasFacts(db, campaignId) && !members.some(({ origin }) => origin === "rolled");
}
