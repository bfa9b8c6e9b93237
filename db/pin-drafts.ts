import type { Database } from "better-sqlite3";
import type { Pins } from "../solver/model/pins.ts";

export function listPinDrafts(db: Database): { runId: number; pins: Pins }[] {
  const rows = db.prepare<[], { runId: number; pins: string }>("SELECT run_id AS runId, pins FROM pin_drafts").all();
  return rows.map(({ runId, pins }) => ({ runId, pins: JSON.parse(pins) }));
}

/** With no pins given, the draft goes. An empty set of pins is a draft too: it lifts those of the plan. */
export function putPinDraft(db: Database, runId: number, pins?: Pins): void {
  if (pins) db.prepare("REPLACE INTO pin_drafts (run_id, pins) VALUES (?, ?)").run(runId, JSON.stringify(pins));
  else db.prepare("DELETE FROM pin_drafts WHERE run_id = ?").run(runId);
}
