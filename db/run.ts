import type { Plan } from "../solver/model/plan.ts";
import type { BoundResult, BoundSettings, SolveResult, SolveSettings } from "../solver/model/run.ts";

/**
 * `stopped` is ended early by the user, `cancelled` is stopped before it began, and `interrupted` is cut short by the
 * end of the application. Any run that began may hold a plan.
 */
export type RunStatus = "queued" | "running" | "finished" | "stopped" | "cancelled" | "failed" | "interrupted";

export type ApprovalAction = "approved" | "superseded" | "withdrawn";

/** What a run has reached. A solve run gives its plan's figures, and a bound run those of its result. */
export type Outcome = Partial<
  Pick<Plan, "value" | "priorityBound" | "priorityBounds" | "pinnedUpperBound"> &
    Omit<SolveResult, "plan" | "convergence"> &
    Omit<BoundResult, "convergence"> & { images: number }
>;

/** The last version whose exact solver could report a bound below the best plan. */
export const UNCONFIRMED_VERSION = "1.0.0";

/** What to run. */
export type RunOrder = { revisionId: number; startFromRunId?: number } & (
  { kind: "solve"; settings: SolveSettings } | { kind: "bound"; settings: BoundSettings }
);

export type Run = RunOrder & {
  id: number;
  scenarioId: number;
  scenarioName: string;
  revisionNumber: number;
  horizonStart: string;
  /** Its scenario is one of several periods. */
  isOfCampaign: boolean;
  /** The scenario has a newer revision. */
  stale: boolean;
  status: RunStatus;
  /** What happened to a run that failed, was interrupted or had to be killed. */
  message: string | null;
  outcome: Outcome;
  hasPlan: boolean;
  /** The latest entry about this run in the approvals log. */
  approval: ApprovalAction | null;
  note: string;
  programVersion: string;
  /** Its bounds may come from the exact solver of a release in which that could prove a false one. Its plan is valid. */
  hasUnconfirmedBounds: boolean;
  queuedAt: string;
  startedAt: string | null;
  endedAt: string | null;
};
