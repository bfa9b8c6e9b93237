import { sumBy } from "../model/collections.ts";
import { commandedIn } from "../model/freezes.ts";
import type { ValueByPriority } from "../model/objective.ts";
import type { Plan, Unmet } from "../model/plan.ts";
import { priorityOf, type Scenario } from "../model/scenario.ts";
import { spanOf } from "../model/time.ts";
import { has, meaningOf, unmetOf } from "../model/versions.ts";
import { activitiesOf, byStart } from "./activities.ts";
import { checkBattery } from "./battery.ts";
import { checkAdmissible, checkStations, checkUnmet, checkVariants, unmetIn } from "./continuity.ts";
import { checkFreezes, frozenRequestsOf } from "./freeze.ts";
import { checkMemory } from "./memory.ts";
import { checkProfiles } from "./profiles.ts";
import { checkPins, checkQuotas, checkSplits } from "./requests.ts";
import { checkAntennas, checkDelivery, checkInstrument } from "./timeline.ts";
import type { Report, Violation } from "./violation.ts";

export interface Verdict {
  valid: boolean;
  value: number;
  images: number;
  valueByPriority: ValueByPriority;
  violations: Violation[];
  /** The obligations that the plan leaves unmet, if any. Such a plan may be worth more than a bound on those that meet them. */
  unmet?: Unmet[];
}

/** Checks a plan against every rule, from scratch. It uses nothing of the solvers, and shares with them only how the model is read. */
export function checkPlan(given: Scenario, plan: Plan): Verdict {
  const scenario = meaningOf(given);
  const violations: Violation[] = [];
  const report: Report = (violation) => void violations.push(violation);
  const satellites = activitiesOf(scenario, plan, report);
  const commanded = commandedIn(scenario);
  const frozen = frozenRequestsOf(commanded);
  for (const activities of satellites) {
    checkInstrument(activities, report);
    checkProfiles(activities, spanOf(scenario.horizon), report);
    checkDelivery(activities, frozen, report);
    checkBattery(activities, spanOf(scenario.horizon), report);
    checkMemory(activities, report);
  }
  const takes = satellites.flatMap((activities) => activities.takes).sort(byStart);
  const sends = satellites.flatMap((activities) => activities.sends);
  checkAntennas(sends, report);
  checkQuotas(scenario, takes, report);
  checkSplits(scenario, takes, report);
  for (const activities of satellites) checkAdmissible(scenario, activities, report);
  checkStations(scenario, sends, report);
  checkVariants(scenario, takes, report);
  checkFreezes(commanded, satellites, report);
  const unmet = unmetIn(scenario, satellites);
  checkUnmet(unmet, has(scenario, "history") ? unmetOf(plan) : [], report);
  if (plan.pins) checkPins(plan.pins, takes, report);

  const value = sumBy(takes, (take) => take.value);
  const valueByPriority: ValueByPriority = {};
  for (const { request, value: own } of takes)
    valueByPriority[priorityOf(request)] = (valueByPriority[priorityOf(request)] ?? 0) + own;
  // A file may round its figures, and a long sum of large values depends on its order.
  const rounding = 1e-6 + 1e-12 * value;
  if (!(Math.abs(plan.value - value) < rounding))
    report({
      rule: "value",
      message: `the plan says ${plan.value}, but it is worth ${Number(value.toFixed(7))}`,
      requests: [],
    });
  const claims: [bound: number | null | undefined, reached: number][] = [
    [plan.upperBound, value],
    [plan.pinnedUpperBound, value],
    [plan.priorityBound?.upperBound, valueByPriority[plan.priorityBound?.priority ?? 0] ?? 0],
  ];
  // These are claims about the plan as it was written, and say nothing of one whose acquisitions have been edited.
  const byPriority = plan.priorityBounds ?? [];
  if (byPriority.every(({ priority, value: stated }) => Math.abs(stated - (valueByPriority[priority] ?? 0)) < rounding))
    for (const { value: stated, upperBound } of byPriority) claims.push([upperBound, stated]);
  for (const [bound, reached] of claims)
    if ((bound ?? Infinity) < reached - rounding)
      report({ rule: "bound", message: `the bound ${bound} is below the plan's own ${reached}`, requests: [] });

  return {
    valid: violations.length === 0,
    value,
    images: takes.length,
    valueByPriority,
    violations,
    ...(unmet.length > 0 && { unmet }),
  };
}
