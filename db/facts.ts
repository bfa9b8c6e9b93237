// The facts of campaigns, as JSON texts. What they mean is for solver/campaign to say.
import type { Database } from "better-sqlite3";

export interface StoredFact {
  outline: string;
  fact: string;
}

/** How far the facts have taken in a period's revisions and approvals. */
export interface Recorded {
  scenarioId: number;
  revisionId: number;
  approvalId: number;
}

/** Oldest first. */
export function factTexts(db: Database, campaignId: number, column: keyof StoredFact = "fact"): string[] {
  return db
    .prepare<[number], string>(`SELECT ${column} FROM facts WHERE campaign_id = ? ORDER BY id`)
    .pluck()
    .all(campaignId);
}

export const hasFacts = (db: Database, campaignId: number): boolean =>
  !!db.prepare("SELECT 1 FROM facts WHERE campaign_id = ?").get(campaignId);

/** Adds all or nothing. */
export function addFacts(db: Database, campaignId: number, facts: StoredFact[], recorded: Recorded[] = []): void {
  const insert = db.prepare("INSERT INTO facts (campaign_id, outline, fact) VALUES (?, ?, ?)");
  const mark = db.prepare(
    "REPLACE INTO recorded (scenario_id, revision_id, approval_id) VALUES (@scenarioId, @revisionId, @approvalId)",
  );
  db.transaction(() => {
    for (const { outline, fact } of facts) insert.run(campaignId, outline, fact);
    for (const row of recorded) mark.run(row);
  })();
}

export interface Member extends Partial<Omit<Recorded, "scenarioId">> {
  scenarioId: number;
  origin: "first" | "rolled" | "derived";
  latestRevisionId: number;
}

/** The periods of a campaign, in the order that they were made. */
export function membersOf(db: Database, campaignId: number): Member[] {
  const rows = db
    .prepare<[number], Member>(
      `SELECT scenario_id AS scenarioId, revision_id AS revisionId, approval_id AS approvalId,
        (SELECT max(id) FROM revisions WHERE revisions.scenario_id = campaign_members.scenario_id) AS latestRevisionId,
        CASE WHEN scenario_id IN (SELECT scenario_id FROM derived_periods) THEN 'derived'
          WHEN scenario_id = campaign_id THEN 'first' ELSE 'rolled' END AS origin
      FROM campaign_members LEFT JOIN recorded USING (scenario_id) WHERE campaign_id = ? ORDER BY scenario_id`,
    )
    .all(campaignId);
  return rows.map((row) => ({
    ...row,
    revisionId: row.revisionId ?? undefined,
    approvalId: row.approvalId ?? undefined,
  }));
}
