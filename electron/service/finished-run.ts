import type { Database } from "better-sqlite3";
import manifest from "../../package.json" with { type: "json" };
import type { RunOrder } from "../../db/run.ts";
import { addRun, beginRun, endRun, recordRun, type RunState } from "../../db/runs.ts";

/** Stores a run that a job has made outside the queue, and returns its id. */
export function addFinishedRun(
  db: Database,
  order: RunOrder,
  state: RunState,
  programVersion: string = manifest.version,
): number {
  const id = addRun(db, order, programVersion);
  beginRun(db, id);
  recordRun(db, id, state);
  endRun(db, id, "finished");
  return id;
}
