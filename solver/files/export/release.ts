import type { Approval } from "../../model/approval.ts";
import type { Plan } from "../../model/plan.ts";
import type { Scenario } from "../../model/scenario.ts";
import { meaningOf } from "../../model/versions.ts";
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
  status: "APPROVED" | "DRAFT";
  approval?: Approval;
}

export function releaseOf(given: Scenario, plan: Plan, approval?: Approval): Release {
  const scenario = meaningOf(given);
  const verdict = requireValid(scenario, plan);
  const status = approval ? "APPROVED" : "DRAFT";
  return { scenario, plan, verdict, satellites: activitiesOf(scenario, plan), status, approval };
}
