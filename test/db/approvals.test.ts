import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { approvalOfRun, approve, listApprovals, withdraw } from "../../db/approvals.ts";
import { pack } from "../../db/document.ts";
import { Library } from "../../db/library.ts";
import { addRevision } from "../../db/revisions.ts";
import { addRun, annotateRun, deleteRun, endRun, getRun, recordRun } from "../../db/runs.ts";
import { addScenario } from "../../db/scenarios.ts";
import { scratchFolder } from "../support/service.ts";

const revision = (text) => ({ ...pack(text), summary: {} });
const SIGNED = { person: "Planner", note: "" };

/** Runs 1 and 2 are of one scenario, and run 3 of another. */
function libraryWithRuns() {
  const library = new Library(scratchFolder());
  onTestFinished(() => library.close());
  const { db } = library;
  for (const name of ["first", "second"]) addScenario(db, name, revision("scenario"), "");
  for (const revisionId of [1, 1, 2]) {
    const id = addRun(db, { revisionId, kind: "solve", settings: {} }, "1");
    recordRun(db, id, { outcome: {}, convergence: [], plan: pack(`plan ${id}`) });
    endRun(db, id, "finished");
  }
  const sign = (runId, fields = {}, planText = `plan ${runId}`) =>
    approve(
      db,
      { runId, ...SIGNED, ...fields },
      { scenarioSha256: pack("scenario").sha256, planSha256: pack(planText).sha256 },
    );
  return { db, file: library.file, sign };
}

test("approving, superseding and withdrawing only ever add to the log", () => {
  const { db, sign } = libraryWithRuns();
  sign(1, { note: "first" });
  sign(3);
  expect(() => sign(1)).toThrow("already approved");
  expect(() => sign(2)).toThrow("Run 1 is the approved plan");
  expect(sign(2, { supersedes: approvalOfRun(db, 1).id })).toEqual([2, 1]);
  withdraw(db, 2, { person: "Chief", note: "outage" });
  expect(() => withdraw(db, 2, SIGNED)).toThrow("no approval in force");
  expect(() => sign(1, { supersedes: 3 })).toThrow("no longer in force");
  expect([1, 2, 3].map((id) => getRun(db, id).approval)).toEqual(["superseded", "withdrawn", "approved"]);
  sign(1);

  expect(listApprovals(db).reverse()).toMatchObject([
    { action: "approved", runId: 1, note: "first", inForce: false, planSha256: pack("plan 1").sha256 },
    { action: "approved", runId: 3, inForce: true },
    { action: "approved", runId: 2, inForce: false },
    { action: "superseded", runId: 1, successorRunId: 2, planSha256: pack("plan 1").sha256 },
    { action: "withdrawn", runId: 2, person: "Chief", note: "outage" },
    { action: "approved", runId: 1, inForce: true },
  ]);
});

test("a stale run needs a confirmation, which the log records", () => {
  const { db, sign } = libraryWithRuns();
  addRevision(db, 1, revision("edited"), "");
  expect(() => sign(1)).toThrow("stale");
  sign(1, { confirmStale: true });
  sign(3, { confirmStale: true });
  expect([1, 3].map((runId) => approvalOfRun(db, runId).stale)).toEqual([true, false]);
});

test("a run that has not ended, has no plan, or has another plan than was checked is refused", () => {
  const { db, sign } = libraryWithRuns();
  const id = addRun(db, { revisionId: 1, kind: "solve", settings: {} }, "1");
  expect(() => sign(id)).toThrow("not ended");
  endRun(db, id, "failed");
  expect(() => sign(id)).toThrow("no plan");
  expect(() => sign(1, {}, "another plan")).toThrow("not as it was saved");
  expect(listApprovals(db)).toEqual([]);
});

test("the database itself guards a plan once approved, its revision and the log, from any connection", () => {
  const { db, file, sign } = libraryWithRuns();
  sign(1);
  withdraw(db, 1, SIGNED);
  const other = new Sqlite(file);
  onTestFinished(() => other.close());
  other.pragma("foreign_keys = OFF");
  for (const statement of [
    "UPDATE plans SET document = x'00' WHERE run_id = 1",
    "UPDATE OR REPLACE plans SET run_id = 1 WHERE run_id = 2",
    "REPLACE INTO plans SELECT 1, sha256, document FROM plans WHERE run_id = 2",
    "DELETE FROM plans",
    "UPDATE runs SET revision_id = 2 WHERE id = 1",
    "UPDATE runs SET outcome = '{\"value\":9}' WHERE id = 1",
    "UPDATE runs SET rowid = 9 WHERE id = 1",
    "UPDATE OR REPLACE runs SET id = 1 WHERE id = 2",
    "REPLACE INTO runs SELECT * FROM runs WHERE id = 1",
    "DELETE FROM runs WHERE id = 1",
    "UPDATE revisions SET document = x'00' WHERE id = 1",
    "REPLACE INTO revisions SELECT * FROM revisions WHERE id = 1",
    "DELETE FROM revisions WHERE id = 1",
    "UPDATE approvals SET person = 'Other'",
    "REPLACE INTO approvals SELECT * FROM approvals",
    "DELETE FROM approvals WHERE action = 'withdrawn'",
  ])
    expect.soft(() => other.exec(statement), statement).toThrow(/cannot be changed or deleted|can only be added to/);

  annotateRun(db, 1, "A note is no part of the plan.");
  deleteRun(db, 2);
  expect(db.prepare("SELECT run_id FROM plans").pluck().all()).toEqual([1, 3]);
});
