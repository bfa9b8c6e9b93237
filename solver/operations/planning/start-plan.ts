import type { Pins } from "../../model/pins.ts";
import type { Plan } from "../../model/plan.ts";
import type { Method } from "../../model/run.ts";
import type { Scenario } from "../../model/scenario.ts";
import { checkPlan } from "../../rules/check.ts";
import type { CheckedPlan } from "./certifier.ts";
import { restOf } from "./rest.ts";

/** What is left, in a run's scenario, of the plan that it starts from. */
export interface StartPlan {
  /** It may break rules. */
  plan: Plan;
  /** No two of its downlinks collide, so the search may begin with them. */
  adoptsDownlinks: boolean;
  /** Given where it is valid and honours the pins. No result is then worse. */
  floor?: CheckedPlan;
}

/** Only the rows of `given` are read. What it claims, such as its bounds, may be about another scenario. */
export function startPlanOf(scenario: Scenario, given: Plan, method: Method, pins: Pins | undefined): StartPlan {
  const { format, acquisitions, peakWindows, downlinks } = scenario.history ? restOf(given, scenario) : given;
  const { version, name } = scenario;
  const plan = { format, version, scenario: name, method, value: 0, acquisitions, peakWindows, downlinks };
  const { violations, value, valueByPriority } = checkPlan(scenario, { ...plan, pins });
  const broken = new Set(violations.map(({ rule }) => rule));
  const isValid = violations.every(({ rule }) => rule === "value");
  return {
    plan,
    adoptsDownlinks: !broken.has("antenna") && !broken.has("reference"),
    floor: isValid ? { plan: { ...plan, value }, valueByPriority } : undefined,
  };
}
