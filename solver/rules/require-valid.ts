import { InputError } from "../model/errors.ts";
import type { Plan } from "../model/plan.ts";
import type { Scenario } from "../model/scenario.ts";
import { checkPlan, type Verdict } from "./check.ts";
import type { Violation } from "./violation.ts";

export class InvalidPlanError extends InputError {
  constructor(violations: Violation[]) {
    super(
      "The plan is not valid:",
      violations.map(({ rule, message }) => ({ path: [], place: rule, cause: message })),
    );
  }
}

/** The checker as a gate, for work that must not go on with an invalid plan. */
export function requireValid(scenario: Scenario, plan: Plan): Verdict {
  const verdict = checkPlan(scenario, plan);
  if (!verdict.valid) throw new InvalidPlanError(verdict.violations);
  return verdict;
}
