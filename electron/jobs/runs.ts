import { pack, unpack, type PackedDocument } from "../../db/document.ts";
import type { Outcome, RunOrder } from "../../db/run.ts";
import type { RunState } from "../../db/runs.ts";
import { bound } from "../../solver/operations/bound.ts";
import { jsonText } from "../../solver/files/files.ts";
import type { Plan } from "../../solver/model/plan.ts";
import type { Progress } from "../../solver/model/run.ts";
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

export const runsJobs = {
  async "runs.run"(input: RunInput, job: Job<RunUpdate>): Promise<RunState> {
    const { order } = input;
    const scenario = unpack<Scenario>(input.scenario);
    const hooks = { signal: job.signal, onProgress: (progress: Progress) => job.onProgress({ progress }) };
    if (order.kind === "bound") {
      const { convergence, ...outcome } = await bound(scenario, { ...order.settings, ...hooks });
      return { outcome, convergence };
    }
    const { plan, convergence, ...record } = await solve(scenario, {
      ...order.settings,
      ...hooks,
      startFrom: input.startFrom && unpack<Plan>(input.startFrom),
      onPlan: (better) => job.onProgress(checked(scenario, better)),
    });
    const best = checked(scenario, plan);
    return { plan: best.plan, outcome: { ...record, ...best.outcome }, convergence };
  },
};
