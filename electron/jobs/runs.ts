import { pack, unpack, type PackedDocument } from "../../db/document.ts";
import type { Outcome, RunOrder } from "../../db/run.ts";
import type { RunState } from "../../db/runs.ts";
import { bound } from "../../solver/operations/bound.ts";
import { jsonText } from "../../solver/files/files.ts";
import type { Plan } from "../../solver/model/plan.ts";
import type { Progress, SolveResult } from "../../solver/model/run.ts";
import type { Scenario } from "../../solver/model/scenario.ts";
import { requireValid } from "../../solver/rules/require-valid.ts";
import { solve } from "../../solver/operations/solve.ts";
import type { Job } from "./job.ts";

interface RunInput {
  order: RunOrder;
  scenario: PackedDocument;
  startFrom?: PackedDocument;
}

interface CheckedPlan {
  plan: PackedDocument;
  outcome: Outcome;
}

export type RunUpdate = { progress: Progress } | CheckedPlan;

/** The last gate before the library: no plan is stored that the checker has not passed. */
function checked(scenario: Scenario, plan: Plan): CheckedPlan {
  const { value, images, valueByPriority } = requireValid(scenario, plan);
  const { upperBound, priorityBound, priorityBounds, pinnedUpperBound } = plan;
  const bounds = { upperBound: upperBound ?? undefined, priorityBound, priorityBounds, pinnedUpperBound };
  return { plan: pack(jsonText(plan)), outcome: { value, images, valueByPriority, ...bounds } };
}

export function stateOf(scenario: Scenario, { plan, convergence, ...record }: SolveResult): RunState {
  const best = checked(scenario, plan);
  return { plan: best.plan, outcome: { ...record, ...best.outcome }, convergence };
}

export const runsJobs = {
  async "runs.run"(input: RunInput, job: Job<RunUpdate>): Promise<RunState> {
    const { order } = input;
    const scenario = unpack<Scenario>(input.scenario);
    const hooks = { signal: job.signal, onProgress: (progress: Progress) => job.onProgress({ progress }) };
    if (order.kind === "bound") {
      const { convergence, ...outcome } = await bound(scenario, { ...order.settings, ...hooks });
      return { outcome, convergence };
    }
    // The other methods start anew, and the run only records which plan it follows.
    const follows = (order.settings.method ?? "best") === "best" ? input.startFrom : undefined;
    const result = await solve(scenario, {
      ...order.settings,
      ...hooks,
      startFrom: follows && unpack<Plan>(follows),
      changeCost: follows && order.settings.changeCost,
      onPlan: (better) => job.onProgress(checked(scenario, better)),
    });
    return stateOf(scenario, result);
  },
};
