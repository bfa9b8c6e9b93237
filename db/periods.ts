import type { Database } from "better-sqlite3";
import { InputError } from "../solver/model/errors.ts";
import { pack, type PackedDocument } from "./document.ts";
import type { PackedScenario } from "./revisions.ts";
import { deleteRun, getRun, listRuns } from "./runs.ts";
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
  return lineageOf(originsOf(db), scenarioId)
    .reverse()
    .map((period) => settledOf(db, period.scenarioId));
}

function link(
  db: Database,
  id: number,
  campaignId: number,
  parentRunId: number,
  { kind, settled }: Omit<PackedPeriod, "scenario">,
): void {
  db.prepare("INSERT INTO periods (scenario_id, campaign_id, parent_run_id, kind, settled) VALUES (?, ?, ?, ?, ?)").run(
    id,
    campaignId,
    parentRunId,
    kind,
    settled,
  );
}

/** What the roll that made a period settled. */
export const settledOf = (db: Database, scenarioId: number): PackedPeriod["settled"] =>
  db.prepare<[number], Uint8Array>("SELECT settled FROM periods WHERE scenario_id = ?").pluck().get(scenarioId)!;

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
    link(db, id, campaignId, parentRunId, { kind, settled });
    return id;
  })();
}

export const isDerived = (db: Database, scenarioId: number): boolean =>
  !!db.prepare("SELECT 1 FROM derived_periods WHERE scenario_id = ?").get(scenarioId);

export function markDerived(db: Database, scenarioId: number, campaignId: number, kind: Origin["kind"]): void {
  db.prepare("INSERT INTO derived_periods (scenario_id, campaign_id, kind) VALUES (?, ?, ?)").run(
    scenarioId,
    campaignId,
    kind,
  );
}

/** A period as the facts gave it. `parentRunId` is the approved run that is flown up to its start. */
export interface DerivedPeriod {
  scenario: PackedScenario;
  kind: Origin["kind"];
  parentRunId?: number;
}

/** Returns its scenario's id. The same period, unedited, is not added twice. */
export function addDerivedPeriod(
  db: Database,
  campaignId: number,
  { scenario, kind, parentRunId }: DerivedPeriod,
): number {
  return db.transaction(() => {
    const twin = db
      .prepare<[number, string], number>(
        `SELECT scenario_id FROM derived_periods JOIN revisions USING (scenario_id) WHERE campaign_id = ?
        GROUP BY scenario_id HAVING count(*) = 1 AND sha256 = ?`,
      )
      .pluck()
      .get(campaignId, scenario.sha256);
    if (twin !== undefined) return twin;
    const id = addScenario(db, scenario.summary.name, scenario, "Derived from the campaign");
    updateScenario(db, id, { tags: getScenario(db, campaignId).tags });
    markDerived(db, id, campaignId, kind);
    if (parentRunId !== undefined) link(db, id, campaignId, parentRunId, { kind, settled: pack("[]").gzip });
    return id;
  })();
}

/** Takes a trial out of its campaign, and deletes its runs. Returns their ids. */
export function discardPeriod(db: Database, scenarioId: number): number[] {
  return db.transaction(() => {
    const { campaignId, wasApproved } = getScenario(db, scenarioId);
    if (campaignId === scenarioId)
      throw new InputError("The first period of a campaign cannot be discarded. Archive it.");
    if (wasApproved) throw new InputError("A plan of this period is in the approvals log, so the period stays.");
    const runIds = listRuns(db, scenarioId).map(({ id }) => id);
    for (const id of runIds) deleteRun(db, id);
    for (const table of ["periods", "derived_periods", "drafts"])
      db.prepare(`DELETE FROM ${table} WHERE scenario_id = ?`).run(scenarioId);
    db.prepare("INSERT INTO discarded_periods (scenario_id) VALUES (?)").run(scenarioId);
    return runIds;
  })();
}
