import type { Approval } from "../../model/approval.ts";
import type { Plan } from "../../model/plan.ts";
import type { Scenario } from "../../model/scenario.ts";
import { meaningOf } from "../../model/versions.ts";
import { withoutBounds } from "../../operations/analysis/quality.ts";
import { outcomesOf, type Outcome } from "../../operations/why-not/outcomes.ts";
import { activitiesOf, type Activities } from "../../rules/activities.ts";
import type { Verdict } from "../../rules/check.ts";
import { requireValid } from "../../rules/require-valid.ts";

/** A checked plan on its way out. Every export is made from one, so none can hold an invalid plan. */
export interface Release {
  /** As the rules see it. */
  scenario: Scenario;
  plan: Plan;
  verdict: Verdict;
  satellites: Activities[];
  /** Worked out once, if an export asks. */
  outcomes: () => Outcome[];
  status: "APPROVED" | "DRAFT";
  approval?: Approval;
  /** The plan file states bounds that may be false. `plan` is without them. */
  hasUnconfirmedBounds: boolean;
}

export function releaseOf(given: Scenario, stored: Plan, approval?: Approval, hasUnconfirmedBounds = false): Release {
  const plan = hasUnconfirmedBounds ? withoutBounds(stored) : stored;
  const scenario = meaningOf(given);
  const verdict = requireValid(scenario, plan);
  const status = approval ? "APPROVED" : "DRAFT";
  const satellites = activitiesOf(scenario, plan);
  let known: Outcome[] | undefined;
  const outcomes = (): Outcome[] => (known ??= outcomesOf(scenario, plan, satellites));
  return { scenario, plan, verdict, satellites, outcomes, status, approval, hasUnconfirmedBounds };
}
