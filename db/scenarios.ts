import type { Database } from "better-sqlite3";
import { addRevision, getRevision, type PackedScenario, type Revision } from "./revisions.ts";
import { found } from "./rows.ts";

/** A scenario as the library lists it. */
export interface ScenarioEntry {
  id: number;
  name: string;
  tags: string[];
  archived: boolean;
  latest: Revision;
  runCount: number;
  /** It has unsaved edits. */
  hasDraft: boolean;
  /** The id of the first period of its campaign, which is its own where it continues no other. */
  campaignId: number;
  /** A plan of it is approved, or once was. */
  wasApproved: boolean;
}

type Row = { name: string; tags: string } & Record<
  "id" | "archived" | "latestId" | "runCount" | "hasDraft" | "campaignId" | "wasApproved",
  number
>;

const SELECT = `
  SELECT id, name, tags, archived,
    campaign_id AS campaignId,
    EXISTS (
      SELECT 1 FROM revisions JOIN runs ON revision_id = revisions.id JOIN approvals ON run_id = runs.id
      WHERE revisions.scenario_id = scenarios.id
    ) AS wasApproved,
    (SELECT max(id) FROM revisions WHERE scenario_id = scenarios.id) AS latestId,
    (SELECT count(*) FROM runs JOIN revisions ON revisions.id = revision_id WHERE scenario_id = scenarios.id) AS runCount,
    EXISTS (SELECT 1 FROM drafts WHERE scenario_id = scenarios.id) AS hasDraft
  FROM scenarios JOIN campaign_members ON campaign_members.scenario_id = id`;

function entryOf(db: Database, { latestId, ...row }: Row): ScenarioEntry {
  const latest = getRevision(db, latestId);
  return {
    ...row,
    latest,
    tags: JSON.parse(row.tags),
    archived: row.archived === 1,
    hasDraft: row.hasDraft === 1,
    wasApproved: row.wasApproved === 1,
  };
}

export function listScenarios(db: Database): ScenarioEntry[] {
  const rows = db.prepare<[], Row>(`${SELECT} ORDER BY latestId DESC`).all();
  return rows.map((row) => entryOf(db, row));
}

export function getScenario(db: Database, id: number): ScenarioEntry {
  return entryOf(db, found(db.prepare<[number], Row>(`${SELECT} WHERE id = ?`).get(id), `scenario ${id}`));
}

/** Adds a scenario with its first revision, and returns its id. */
export function addScenario(db: Database, name: string, packed: PackedScenario, note: string): number {
  return db.transaction(() => {
    const id = Number(db.prepare("INSERT INTO scenarios (name) VALUES (?)").run(name).lastInsertRowid);
    addRevision(db, id, packed, note);
    return id;
  })();
}

export function updateScenario(
  db: Database,
  id: number,
  changes: Partial<Pick<ScenarioEntry, "name" | "tags" | "archived">>,
): void {
  const { name, tags, archived } = { ...getScenario(db, id), ...changes };
  const update = db.prepare("UPDATE scenarios SET name = ?, tags = ?, archived = ? WHERE id = ?");
  update.run(name, JSON.stringify(tags), Number(archived), id);
}
