import type { Database } from "better-sqlite3";
import { InputError } from "../solver/model/errors.ts";
import type { Progress } from "../solver/model/run.ts";
import type { PackedDocument } from "./document.ts";
import { putPlan } from "./plans.ts";
import { found, now } from "./rows.ts";
import { UNCONFIRMED_VERSION, type Outcome, type Run, type RunOrder, type RunStatus } from "./run.ts";

type Row = Record<string, unknown> & { settings: string; outcome: string };

// Only `best` uses the exact solver. Its first release had none, and wrote no `priorityBounds` either.
const IS_UNCONFIRMED = `(
  program_version = '${UNCONFIRMED_VERSION}' AND kind = 'solve' AND coalesce(settings ->> 'method', 'best') = 'best'
  AND outcome -> 'priorityBounds' IS NOT NULL)`;

const SELECT = `
  SELECT runs.id, kind, settings, status, message, outcome, runs.note,
    revision_id AS revisionId, number AS revisionNumber, scenario_id AS scenarioId, scenarios.name AS scenarioName,
    summary ->> '$.horizon.start' AS horizonStart,
    start_from_run_id AS startFromRunId, program_version AS programVersion,
    queued_at AS queuedAt, started_at AS startedAt, ended_at AS endedAt,
    EXISTS (SELECT 1 FROM revisions AS later WHERE later.scenario_id = scenarios.id AND later.number > revisions.number)
      AS stale,
    EXISTS (SELECT 1 FROM plans WHERE run_id = runs.id) AS hasPlan,
    scenarios.id IN (
      SELECT scenario_id FROM periods UNION SELECT campaign_id FROM periods
      UNION SELECT scenario_id FROM derived_periods UNION SELECT campaign_id FROM derived_periods
    ) AS isOfCampaign, ${IS_UNCONFIRMED} AS hasUnconfirmedBounds,
    (SELECT action FROM approvals WHERE run_id = runs.id ORDER BY id DESC LIMIT 1) AS approval
  FROM runs JOIN revisions ON revisions.id = revision_id JOIN scenarios ON scenarios.id = scenario_id`;

const runOf = (row: Row): Run =>
  ({
    ...row,
    settings: JSON.parse(row.settings),
    outcome: JSON.parse(row.outcome),
    startFromRunId: row.startFromRunId ?? undefined,
    stale: row.stale === 1,
    hasPlan: row.hasPlan === 1,
    isOfCampaign: row.isOfCampaign === 1,
    hasUnconfirmedBounds: row.hasUnconfirmedBounds === 1,
  }) as Run;

export function getRun(db: Database, id: number): Run {
  return runOf(found(db.prepare<[number], Row>(`${SELECT} WHERE runs.id = ?`).get(id), `run ${id}`));
}

export function listRuns(db: Database, scenarioId?: number): Run[] {
  const select = db.prepare<[object], Row>(`${SELECT} WHERE @id IS NULL OR scenario_id = @id ORDER BY runs.id DESC`);
  return select.all({ id: scenarioId ?? null }).map(runOf);
}

export function runConvergence(db: Database, id: number): Progress[] {
  const select = db.prepare<[number], string>("SELECT convergence FROM runs WHERE id = ?").pluck();
  return JSON.parse(found(select.get(id), `run ${id}`));
}

/** Of those that are confirmed. */
export function tightestBound(db: Database, revisionId: number): { upperBound: number; runId: number } | null {
  const select = db.prepare<[number], { upperBound: number; runId: number }>(
    `SELECT outcome ->> 'upperBound' AS upperBound, id AS runId FROM runs
     WHERE revision_id = ? AND upperBound IS NOT NULL AND NOT ${IS_UNCONFIRMED} ORDER BY upperBound, id LIMIT 1`,
  );
  return select.get(revisionId) ?? null;
}

export function addRun(db: Database, order: RunOrder, programVersion: string): number {
  const { revisionId, kind, settings, startFromRunId = null } = order;
  const insert = db.prepare(
    `INSERT INTO runs (revision_id, kind, settings, start_from_run_id, program_version, status, queued_at)
     VALUES (?, ?, ?, ?, ?, 'queued', ?)`,
  );
  return Number(
    insert.run(revisionId, kind, JSON.stringify(settings), startFromRunId, programVersion, now()).lastInsertRowid,
  );
}

export function beginRun(db: Database, id: number): void {
  db.prepare("UPDATE runs SET status = 'running', started_at = ? WHERE id = ?").run(now(), id);
}

/** What a run has reached so far. */
export interface RunState {
  outcome: Outcome;
  convergence: Progress[];
  /** Left out where the stored plan still stands. */
  plan?: PackedDocument;
}

export function recordRun(db: Database, id: number, { outcome, convergence, plan }: RunState): void {
  db.transaction(() => {
    if (plan) putPlan(db, id, plan);
    const update = db.prepare("UPDATE runs SET outcome = ?, convergence = ? WHERE id = ?");
    update.run(JSON.stringify(outcome), JSON.stringify(convergence), id);
  })();
}

export function endRun(db: Database, id: number, status: RunStatus, message: string | null = null): void {
  db.prepare("UPDATE runs SET status = ?, message = ?, ended_at = ? WHERE id = ?").run(status, message, now(), id);
}

/** For runs that no process is working on any more. They keep what they had reached. */
export function interruptUnfinishedRuns(db: Database): void {
  db.prepare(
    `UPDATE runs SET status = 'interrupted', message = 'Sarplan closed before this run ended.'
     WHERE status IN ('queued', 'running')`,
  ).run();
}

export function annotateRun(db: Database, id: number, note: string): void {
  db.prepare("UPDATE runs SET note = ? WHERE id = ?").run(note, id);
}

export function deleteRun(db: Database, id: number): void {
  if (db.prepare("SELECT 1 FROM periods WHERE parent_run_id = ?").get(id))
    throw new InputError(`A later period continues from run ${id}, so it cannot be deleted.`);
  db.prepare("DELETE FROM runs WHERE id = ?").run(id);
}
