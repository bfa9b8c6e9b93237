import type { Problems } from "../../engine/bound/ledger.ts";
import { compileProblem } from "../../engine/problem/compile.ts";
import { InputError } from "../../model/errors.ts";
import type { Pins } from "../../model/pins.ts";
import type { Plan } from "../../model/plan.ts";
import type { Scenario } from "../../model/scenario.ts";
import { breachOfFreezes } from "./flyable-freezes.ts";
import { checkPinsAgree } from "./pin-checks.ts";

/** A scenario compiled for a run, and for each kind of plan that its bounds speak of. `waived` names the obligations for which no room was found. */
export function problemsOf(scenario: Scenario, pins: Pins | undefined, waived: Set<string>): Problems {
  const breach = breachOfFreezes(scenario);
  if (breach) throw new InputError(`What is frozen breaks a rule: ${breach.message}. Derive the period again.`);
  const planned = compileProblem(scenario, { pins, clipToHorizon: true, waived });
  if (pins) checkPinsAgree(scenario, planned, pins);
  // Another plan might meet other obligations than this one, so then the bounds insist on none.
  const forBounds = waived.size > 0 ? "all" : undefined;
  const pinned = planned.clipped || forBounds ? compileProblem(scenario, { pins, waived: forBounds }) : planned;
  // A pin may rule out an obligation.
  const free = pins ? compileProblem(scenario, { waived: "all" }) : pinned;
  return { planned, pinned, free };
}

/** The search then counts `changeCost` on top of the value of each acquisition of `plan`. The bounds do not. */
export function withChangeCost(problems: Problems, scenario: Scenario, plan: Plan, changeCost: number): Problems {
  const kept = new Set(plan.acquisitions.map(({ opportunity }) => opportunity));
  const { opportunity, value } = problems.planned.nodes;
  const bonus = value.map((_, node) => (kept.has(scenario.opportunities[opportunity[node]]?.id) ? changeCost : 0));
  return { ...problems, planned: { ...problems.planned, bonus } };
}
