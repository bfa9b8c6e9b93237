import type { Database } from "better-sqlite3";
import { InputError } from "../solver/model/errors.ts";
import type { Revision } from "./revisions.ts";
import { now } from "./rows.ts";

/** A scenario's unsaved edits. */
export interface Draft {
  /** The revision that was being edited. */
  revisionId: number;
  /** The time of the last entry. */
  savedAt: string;
  entries: string[];
}

export function getDraft(db: Database, scenarioId: number): Draft | null {
  const rows = db
    .prepare<[number], { revisionId: number; savedAt: string; entry: string }>(
      "SELECT revision_id AS revisionId, saved_at AS savedAt, entry FROM drafts WHERE scenario_id = ? ORDER BY id",
    )
    .all(scenarioId);
  const last = rows.at(-1);
  return last ? { revisionId: last.revisionId, savedAt: last.savedAt, entries: rows.map(({ entry }) => entry) } : null;
}

export function countDraftEntries(db: Database, scenarioId: number): number {
  return db.prepare<[number], number>("SELECT count(*) FROM drafts WHERE scenario_id = ?").pluck().get(scenarioId)!;
}

export function appendDraft(db: Database, { id, scenarioId }: Revision, entry: string): void {
  if (db.prepare("SELECT 1 FROM drafts WHERE scenario_id = ? AND revision_id != ?").get(scenarioId, id))
    throw new InputError("This scenario has unsaved edits to another revision. Save or discard those first.");
  const insert = db.prepare("INSERT INTO drafts (scenario_id, revision_id, saved_at, entry) VALUES (?, ?, ?, ?)");
  insert.run(scenarioId, id, now(), entry);
}

export function deleteDraft(db: Database, scenarioId: number): void {
  db.prepare("DELETE FROM drafts WHERE scenario_id = ?").run(scenarioId);
}
