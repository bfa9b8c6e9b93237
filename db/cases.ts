import type { Database } from "better-sqlite3";
import type { CaseResult, Change } from "../solver/model/what-if.ts";
import { found } from "./rows.ts";
import { UNCONFIRMED_VERSION, type RunStatus } from "./run.ts";

export interface StoredCase {
  id: number;
  baseRunId: number;
  batch: number;
  kind: "case" | "sweep" | "limits";
  change: Change;
  status: RunStatus;
  message: string | null;
  result?: CaseResult & { programVersion: string };
  /** Its range rests on bounds such as those of `Run.hasUnconfirmedBounds`. */
  hasUnconfirmedBounds: boolean;
}

type Row = Omit<StoredCase, "change" | "result" | "hasUnconfirmedBounds"> & { change: string; result: string | null };

const SELECT = "SELECT id, base_run_id AS baseRunId, batch, kind, change, status, message, result FROM cases";
const UNFINISHED = "status IN ('queued', 'running')";

function caseOf({ change, result: text, ...row }: Row): StoredCase {
  // That version did not sign its results.
  const result = text === null ? undefined : { programVersion: UNCONFIRMED_VERSION, ...JSON.parse(text) };
  return {
    ...row,
    change: JSON.parse(change),
    result,
    hasUnconfirmedBounds: result?.programVersion === UNCONFIRMED_VERSION,
  };
}

/** The newest batch first, each in its own order. */
export function listCases(db: Database, baseRunId: number): StoredCase[] {
  return db
    .prepare<[number], Row>(`${SELECT} WHERE base_run_id = ? ORDER BY batch DESC, id`)
    .all(baseRunId)
    .map(caseOf);
}

export function getCase(db: Database, id: number): StoredCase {
  return caseOf(found(db.prepare<[number], Row>(`${SELECT} WHERE id = ?`).get(id), `case ${id}`));
}

export function caseRun(db: Database, id: number): Uint8Array | null {
  return db.prepare<[number], Uint8Array | null>("SELECT run FROM cases WHERE id = ?").pluck().get(id) ?? null;
}

/** The cases of the batch that has waited longest. */
export function nextBatch(db: Database): StoredCase[] {
  return db
    .prepare<[], Row>(`${SELECT} WHERE batch = (SELECT min(batch) FROM cases WHERE status = 'queued') ORDER BY id`)
    .all()
    .map(caseOf);
}

/** Returns the batch's number, which no other has had. */
export function addBatch(db: Database, baseRunId: number, kind: StoredCase["kind"], changes: Change[]): number {
  return db.transaction(() => {
    const batch =
      1 + (db.prepare<[], number>("SELECT seq FROM sqlite_sequence WHERE name = 'cases'").pluck().get() ?? 0);
    const insert = db.prepare(
      "INSERT INTO cases (base_run_id, batch, kind, change, status) VALUES (?, ?, ?, ?, 'queued')",
    );
    for (const change of changes) insert.run(baseRunId, batch, kind, JSON.stringify(change));
    return batch;
  })();
}

export function beginCase(db: Database, id: number): void {
  db.prepare("UPDATE cases SET status = 'running' WHERE id = ? AND status = 'queued'").run(id);
}

export function endCase(
  db: Database,
  id: number,
  status: RunStatus,
  result: NonNullable<StoredCase["result"]>,
  run: Uint8Array,
): void {
  db.prepare("UPDATE cases SET status = ?, result = ?, run = ? WHERE id = ?").run(
    status,
    JSON.stringify(result),
    run,
    id,
  );
}

/** Ends the cases that have no result: those of one batch, or all. */
export function abandonCases(
  db: Database,
  status: RunStatus,
  batch: number | null = null,
  message: string | null = null,
): void {
  db.prepare(`UPDATE cases SET status = ?, message = ? WHERE ${UNFINISHED} AND batch = coalesce(?, batch)`).run(
    status,
    message,
    batch,
  );
}

export function deleteBatch(db: Database, batch: number): void {
  db.prepare("DELETE FROM cases WHERE batch = ?").run(batch);
}
