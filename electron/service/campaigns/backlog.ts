// What has happened in the library that a campaign's facts do not hold yet. A campaign of release 2 is all backlog.
import type { Database } from "better-sqlite3";
import { listApprovals } from "../../../db/approvals.ts";
import type { PackedDocument } from "../../../db/document.ts";
import { hasFacts, membersOf, type Recorded } from "../../../db/facts.ts";
import { originsOf, settledOf } from "../../../db/periods.ts";
import { listRevisions, revisionDocument, type Revision } from "../../../db/revisions.ts";
import { getRun } from "../../../db/runs.ts";
import { groupBy } from "../../../solver/model/collections.ts";
import type { LibraryEvent } from "../../jobs/campaign-input.ts";
import { runDocuments } from "../run-documents.ts";

export interface Backlog {
  /** In time order. */
  events: LibraryEvent[];
  recorded: Recorded[];
}

/** Events of one millisecond go in this order. */
const KINDS: LibraryEvent["kind"][] = ["begin", "rolled", "edit", "approval", "withdrawal"];

/**
 * A trial changes nothing, so the edits of a derived period count only once a plan of it is approved. `approving` is
 * a period for which that is about to happen.
 */
export function backlogOf(db: Database, campaignId: number, approving?: number): Backlog {
  const members = membersOf(db, campaignId);
  const origins = originsOf(db);
  const logOf = groupBy(listApprovals(db).reverse(), ({ scenarioId }) => scenarioId);
  const children = groupBy(origins.values(), ({ parentScenarioId }) => parentScenarioId);
  const isLone = members.length === 1 && !hasFacts(db, campaignId);
  const { events, recorded }: Backlog = { events: [], recorded: [] };

  for (const { scenarioId, origin, revisionId, approvalId = 0, latestRevisionId } of members) {
    const log = logOf.get(scenarioId) ?? [];
    const isFollowed = origin === "rolled" && (children.has(scenarioId) || scenarioId === members.at(-1)!.scenarioId);
    const counts = origin === "first" || log.length > 0 || isFollowed || scenarioId === approving;
    // Of a scenario that stood alone, only the approval in force is part of the record.
    const entries = log.filter(({ id, inForce }) => id > approvalId && (inForce || !isLone));
    if (!counts || (revisionId === latestRevisionId && entries.length === 0)) continue;

    const flownRunIds = [
      ...entries.map(({ runId }) => runId),
      ...(children.get(scenarioId) ?? []).map(({ parentRunId }) => parentRunId),
    ];
    const firstFlownId = (): number =>
      Math.min(latestRevisionId, ...flownRunIds.map((id) => getRun(db, id).revisionId));
    const sinceId = revisionId ?? (origin === "first" ? firstFlownId() : 0);
    const [base, ...later] = listRevisions(db, scenarioId)
      .filter(({ id }) => id >= sinceId)
      .reverse();
    const documentOf = ({ id }: Revision): PackedDocument => revisionDocument(db, id);

    if (revisionId === undefined && origin === "first")
      events.push({ kind: "begin", time: "", scenario: documentOf(base) });
    if (revisionId === undefined && origin === "rolled") {
      const parent = runDocuments(db, origins.get(scenarioId)!.parentRunId);
      events.push({
        kind: "rolled",
        time: base.savedAt,
        scenario: documentOf(base),
        settled: settledOf(db, scenarioId),
        parent,
      });
    }
    later.forEach((revision, index) =>
      events.push({
        kind: "edit",
        time: revision.savedAt,
        before: documentOf(later[index - 1] ?? base),
        after: documentOf(revision),
      }),
    );
    const isRolled =
      origin === "rolled" || (origin === "first" && !members.some((other) => other.origin === "derived"));
    for (const { action, at: time, runId } of entries)
      events.push(
        action === "approved"
          ? { kind: "approval", time, runId, isRolled, ...runDocuments(db, runId) }
          : { kind: "withdrawal", time, runId },
      );
    recorded.push({ scenarioId, revisionId: latestRevisionId, approvalId: log.at(-1)?.id ?? 0 });
  }
  events.sort(
    (a, b) => Number(a.time > b.time) - Number(a.time < b.time) || KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind),
  );
  return { events, recorded };
}
