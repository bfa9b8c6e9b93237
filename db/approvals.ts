import type { Database } from "better-sqlite3";
import { CAUTION_WORDS, type Approval, type Caution } from "../solver/model/approval.ts";
import { InputError } from "../solver/model/errors.ts";
import type { Interval } from "../solver/model/scenario.ts";
import { now } from "./rows.ts";
import type { ApprovalAction } from "./run.ts";
import { getRun } from "./runs.ts";

/** One line of the log. A line that ends an approval repeats that approval's run and hashes. */
export interface LogEntry extends Approval {
  id: number;
  action: ApprovalAction;
  runId: number;
  scenarioId: number;
  scenarioName: string;
  revisionNumber: number;
  campaignId: number;
  horizon: Interval;
  /** The run whose approval took this one's place. */
  successorRunId: number | null;
  /** It is an approval that nothing has ended. A period has one at most. */
  inForce: boolean;
}

interface Signature {
  person: string;
  note: string;
}

interface ApprovalOrder extends Signature {
  runId: number;
  /** The approval in force that the person agreed to replace. */
  supersedes?: number;
  confirmStale?: boolean;
  /** The cautions that the person confirmed. */
  confirmed?: Caution[];
}

const SELECT = `
  SELECT entry.id, action, person, at, entry.note, stale, confirmed, summary -> 'horizon' AS horizon,
    (SELECT campaign_id FROM campaign_members WHERE campaign_members.scenario_id = scenarios.id) AS campaignId,
    scenario_sha256 AS scenarioSha256, plan_sha256 AS planSha256,
    run_id AS runId, scenario_id AS scenarioId, scenarios.name AS scenarioName, number AS revisionNumber,
    (SELECT run_id FROM approvals WHERE id = entry.successor_id) AS successorRunId,
    action = 'approved' AND NOT EXISTS (SELECT 1 FROM approvals WHERE ends_id = entry.id) AS inForce
  FROM approvals AS entry
    JOIN runs ON runs.id = run_id
    JOIN revisions ON revisions.id = revision_id
    JOIN scenarios ON scenarios.id = scenario_id`;

type Row = Omit<LogEntry, "horizon" | "confirmed"> & Record<"horizon" | "confirmed", string>;

function entriesWhere(db: Database, condition: string, ...values: number[]): LogEntry[] {
  const select = db.prepare<number[], Row>(`${SELECT} WHERE ${condition} ORDER BY entry.id DESC`);
  return select.all(...values).map(({ confirmed, ...row }) => ({
    ...row,
    stale: Boolean(row.stale),
    inForce: Boolean(row.inForce),
    horizon: JSON.parse(row.horizon),
    ...(confirmed !== "[]" && { confirmed: JSON.parse(confirmed) }),
  }));
}

/** Newest first. */
export const listApprovals = (db: Database): LogEntry[] => entriesWhere(db, "TRUE");

export const approvalOfRun = (db: Database, runId: number): LogEntry | undefined =>
  entriesWhere(db, "inForce AND run_id = ?", runId)[0];

function endApproval(db: Database, id: number, { person, note }: Signature, successorId: number | null): void {
  db.prepare(
    `INSERT INTO approvals (run_id, action, ends_id, successor_id, person, at, note, scenario_sha256, plan_sha256, stale)
     SELECT run_id, ?, id, ?, ?, ?, ?, scenario_sha256, plan_sha256, stale FROM approvals WHERE id = ?`,
  ).run(successorId === null ? "withdrawn" : "superseded", successorId, person, now(), note, id);
}

/** Throws where the order cannot be carried out as the library stands. Returns the approval that it supersedes. */
export function checkApprovable(
  db: Database,
  { runId, supersedes, confirmStale }: ApprovalOrder,
): LogEntry | undefined {
  const { status, hasPlan, stale, scenarioId } = getRun(db, runId);
  const [inForce] = entriesWhere(db, "inForce AND scenario_id = ?", scenarioId) as (LogEntry | undefined)[];
  if (status === "queued" || status === "running") throw new InputError(`Run ${runId} has not ended yet.`);
  if (!hasPlan) throw new InputError(`Run ${runId} has no plan to approve.`);
  if (inForce?.runId === runId) throw new InputError(`Run ${runId} is already approved.`);
  if (stale && !confirmStale)
    throw new InputError(`Run ${runId} is stale: its scenario has changed since. Confirm that to approve it.`);
  if (inForce?.id === supersedes) return inForce;
  throw new InputError(
    inForce
      ? `Run ${inForce.runId} is the approved plan of this scenario. Confirm that run ${runId} supersedes it.`
      : "The approval to supersede is no longer in force.",
  );
}

/** `hashes` are those of the documents that the checker passed, and each of the `cautions` must be confirmed. Returns the runs whose standing changed. */
export function approve(
  db: Database,
  order: ApprovalOrder,
  hashes: Pick<Approval, "scenarioSha256" | "planSha256">,
  cautions: Caution[] = [],
): number[] {
  return db.transaction(() => {
    const superseded = checkApprovable(db, order);
    const { runId, person, note, confirmed } = order;
    const unknown = cautions.filter((caution) => !confirmed?.includes(caution));
    if (unknown.length > 0)
      throw new InputError(
        `${unknown.map((caution) => CAUTION_WORDS[caution]).join(" ")} Confirm that to approve run ${runId}.`,
      );
    const { changes, lastInsertRowid } = db
      .prepare(
        `INSERT INTO approvals (run_id, action, person, at, note, scenario_sha256, plan_sha256, stale, confirmed)
         SELECT runs.id, 'approved', @person, @at, @note, revisions.sha256, plans.sha256, @stale, @confirmed
         FROM runs JOIN revisions ON revisions.id = revision_id JOIN plans ON run_id = runs.id
         WHERE runs.id = @runId AND revisions.sha256 = @scenarioSha256 AND plans.sha256 = @planSha256`,
      )
      .run({
        ...hashes,
        runId,
        person,
        note,
        at: now(),
        confirmed: JSON.stringify(cautions),
        stale: Number(getRun(db, runId).stale),
      });
    if (changes === 0)
      throw new InputError(`The plan or the scenario of run ${runId} is not as it was saved, so it was not approved.`);
    if (!superseded) return [runId];
    endApproval(db, superseded.id, order, Number(lastInsertRowid));
    return [runId, superseded.runId];
  })();
}

export function withdraw(db: Database, runId: number, signature: Signature): void {
  const approval = approvalOfRun(db, runId);
  if (!approval) throw new InputError(`Run ${runId} has no approval in force.`);
  endApproval(db, approval.id, signature, null);
}

/** The entries of the log that another library, of any version, does not have. */
export function entriesMissingFrom(other: Database, db: Database): LogEntry[] {
  const known = new Set(other.prepare<[], string>("SELECT at || action || plan_sha256 FROM approvals").pluck().all());
  return listApprovals(db).filter(({ at, action, planSha256 }) => !known.has(at + action + planSha256));
}
