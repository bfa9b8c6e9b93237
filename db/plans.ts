import type { Database } from "better-sqlite3";
import type { PackedDocument } from "./document.ts";
import { found } from "./rows.ts";

export function planDocument(db: Database, runId: number): PackedDocument {
  const select = db.prepare<[number], PackedDocument>("SELECT sha256, document AS gzip FROM plans WHERE run_id = ?");
  return found(select.get(runId), `plan for run ${runId}`);
}

export function putPlan(db: Database, runId: number, { sha256, gzip }: PackedDocument): void {
  db.prepare("REPLACE INTO plans (run_id, sha256, document) VALUES (?, ?, ?)").run(runId, sha256, gzip);
}
