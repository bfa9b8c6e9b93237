import type { Database } from "better-sqlite3";
import type { PackedDocument } from "./document.ts";
import type { PackedScenario } from "./revisions.ts";
import { getRun } from "./runs.ts";
import { addScenario, getScenario, updateScenario } from "./scenarios.ts";

/** How a scenario continues another. */
export interface Origin {
  kind: "continue" | "replan";
  parentRunId: number;
  parentScenarioId: number;
}

/** A period as the roll made it. `settled` holds what became of the requests that it settled. */
export interface PackedPeriod {
  scenario: PackedScenario;
  settled: PackedDocument["gzip"];
  kind: Origin["kind"];
}

/** By the id of the scenario that continues. */
export function originsOf(db: Database): Map<number, Origin> {
  const rows = db
    .prepare<[], Origin & { id: number }>(
      `SELECT periods.scenario_id AS id, periods.kind, parent_run_id AS parentRunId, revisions.scenario_id AS parentScenarioId
       FROM periods JOIN runs ON runs.id = parent_run_id JOIN revisions ON revisions.id = revision_id`,
    )
    .all();
  return new Map(rows.map(({ id, ...origin }) => [id, origin]));
}

/** The scenario's own origin, then its parent's, and so on. */
export function lineageOf(origins: Map<number, Origin>, scenarioId: number): (Origin & { scenarioId: number })[] {
  const lineage = [];
  for (let id = scenarioId, origin; (origin = origins.get(id)); id = origin.parentScenarioId)
    lineage.push({ ...origin, scenarioId: id });
  return lineage;
}

/** What each roll up to a period settled, oldest first. */
export function settledUpTo(db: Database, scenarioId: number): PackedPeriod["settled"][] {
  const select = db.prepare<[number], Uint8Array>("SELECT settled FROM periods WHERE scenario_id = ?").pluck();
  return lineageOf(originsOf(db), scenarioId)
    .reverse()
    .map((period) => select.get(period.scenarioId)!);
}

/** Adds the whole period or nothing, and returns its scenario's id. The same period of the same plan is not added twice. */
export function addPeriod(db: Database, parentRunId: number, { scenario, settled, kind }: PackedPeriod): number {
  return db.transaction(() => {
    const twin = db
      .prepare<[number, string], number>(
        "SELECT scenario_id FROM periods JOIN revisions USING (scenario_id) WHERE parent_run_id = ? AND number = 1 AND sha256 = ?",
      )
      .pluck()
      .get(parentRunId, scenario.sha256);
    if (twin !== undefined) return twin;
    const { campaignId, tags } = getScenario(db, getRun(db, parentRunId).scenarioId);
    const id = addScenario(
      db,
      scenario.summary.name,
      scenario,
      `${kind === "replan" ? "Replans" : "Continues"} run ${parentRunId}`,
    );
    updateScenario(db, id, { tags });
    const insert = db.prepare(
      "INSERT INTO periods (scenario_id, campaign_id, parent_run_id, kind, settled) VALUES (?, ?, ?, ?, ?)",
    );
    insert.run(id, campaignId, parentRunId, kind, settled);
    return id;
  })();
}
