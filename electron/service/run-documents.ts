import type { Database } from "better-sqlite3";
import type { PackedDocument } from "../../db/document.ts";
import { planDocument } from "../../db/plans.ts";
import { revisionDocument } from "../../db/revisions.ts";
import { getRun } from "../../db/runs.ts";

/** A run's plan and the revision that it was made for, packed for a job. */
export interface RunDocuments {
  scenario: PackedDocument;
  plan: PackedDocument;
}

export function runDocuments(db: Database, runId: number): RunDocuments {
  return { scenario: revisionDocument(db, getRun(db, runId).revisionId), plan: planDocument(db, runId) };
}
