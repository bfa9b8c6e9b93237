import type { Database } from "better-sqlite3";
import type { Interval, TableName } from "../solver/model/scenario.ts";
import type { PackedDocument } from "./document.ts";
import { found, now } from "./rows.ts";

/** What listings show of a scenario, kept beside its document. */
export interface RevisionSummary {
  /** The name inside the document, which a later rename leaves as it is. */
  name: string;
  horizon: Interval;
  counts: Record<TableName, number>;
  /** Its windows are out of date. Unknown for a revision that a version 1 library held. */
  accessStale?: boolean;
}

export interface Revision extends RevisionSummary {
  id: number;
  scenarioId: number;
  /** Counts from 1 within the scenario. */
  number: number;
  savedAt: string;
  note: string;
  sha256: string;
}

export interface PackedScenario extends PackedDocument {
  summary: RevisionSummary;
}

type Row = Omit<Revision, keyof RevisionSummary> & { summary: string };

const SELECT =
  "SELECT id, scenario_id AS scenarioId, number, saved_at AS savedAt, note, sha256, summary FROM revisions";
const revisionOf = ({ summary, ...row }: Row): Revision => ({ ...row, ...JSON.parse(summary) });

export function getRevision(db: Database, id: number): Revision {
  return revisionOf(found(db.prepare<[number], Row>(`${SELECT} WHERE id = ?`).get(id), `revision ${id}`));
}

export function listRevisions(db: Database, scenarioId: number): Revision[] {
  return db.prepare<[number], Row>(`${SELECT} WHERE scenario_id = ? ORDER BY id DESC`).all(scenarioId).map(revisionOf);
}

export function revisionDocument(db: Database, id: number): PackedDocument {
  const select = db.prepare<[number], PackedDocument>("SELECT sha256, document AS gzip FROM revisions WHERE id = ?");
  return found(select.get(id), `revision ${id}`);
}

export function addRevision(db: Database, scenarioId: number, packed: PackedScenario, note: string): void {
  db.prepare(
    `INSERT INTO revisions (scenario_id, number, saved_at, note, summary, sha256, document)
     SELECT @scenarioId, coalesce(max(number), 0) + 1, @savedAt, @note, @summary, @sha256, @gzip
     FROM revisions WHERE scenario_id = @scenarioId`,
  ).run({ ...packed, scenarioId, note, savedAt: now(), summary: JSON.stringify(packed.summary) });
}
