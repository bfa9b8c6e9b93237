import { InputError } from "../model/errors.ts";
import { shapeFaults } from "../model/faults.ts";
import { valueLead } from "../model/objective.ts";
import type { Plan, PriorityBound } from "../model/plan.ts";
import { DEFAULT_TIME_LIMIT_S, type SolveOptions, type SolveResult } from "../model/run.ts";
import type { Scenario } from "../model/scenario.ts";
import { changeSchema, type CaseResult, type Change, type Figures, type Range } from "../model/what-if.ts";
import { summarisePlan } from "../operations/analysis/summary.ts";
import { solve } from "../operations/solve.ts";
import { activitiesOf } from "../rules/activities.ts";
import { applyChange, checkedChange, directionOf } from "./apply.ts";

export interface WhatIfOptions extends Pick<SolveOptions, "timeLimitS" | "iterations" | "threads" | "seed" | "signal"> {
  /** A plan to start from. It is improved first, and its bounds are proven anew, as they may be about another scenario. */
  base?: Plan;
}

export interface Case {
  change: Change;
  result: CaseResult;
  run: SolveResult;
  scenario: Scenario;
}

function figuresOf(scenario: Scenario, plan: Plan): Figures {
  const { taken, latency, byStation } = summarisePlan(scenario, activitiesOf(scenario, plan));
  return { value: plan.value, upperBound: plan.upperBound!, images: taken.images, latency, stations: byStation };
}

type Bracket = Omit<PriorityBound, "priority">;

/** The best of each lies between its plan and its bound. `direction` rules out a loss, or a gain. */
function rangeOf(base: Bracket, own: Bracket, direction: number): Range {
  const [low, high] = [valueLead(own.value, base.upperBound), valueLead(own.upperBound, base.value)];
  return { low: direction > 0 ? Math.max(0, low) : low, high: direction < 0 ? Math.min(0, high) : high };
}

function gainsByPriority(base: Plan, own: Plan, direction: number): CaseResult["byPriority"] {
  const priorities = [...new Set([base, own].flatMap((plan) => plan.priorityBounds!.map(({ priority }) => priority)))];
  let isProven = true;
  return priorities
    .sort((a, b) => a - b)
    .map((priority) => {
      const [before, after] = [base, own].map(
        (plan) => plan.priorityBounds!.find((row) => row.priority === priority) ?? { value: 0, upperBound: 0 },
      );
      const gain = isProven ? rangeOf(before, after, direction) : undefined;
      isProven &&= [before, after].every(({ value, upperBound }) => valueLead(upperBound, value) === 0);
      // A gain for urgent work may cost the less urgent.
      if (gain?.low !== 0 || gain.high !== 0) direction = 0;
      return { priority, found: valueLead(after.value, before.value), gain };
    });
}

/** Plans each change in turn, from the base plan. All are checked before the first is planned. A stop ends after the case under way. */
export async function* whatIf(
  scenario: Scenario,
  changes: Change[],
  { base: given, ...options }: WhatIfOptions = {},
): AsyncGenerator<Case> {
  for (const change of changes) {
    const faults = shapeFaults(changeSchema, change);
    if (faults.length > 0) throw new InputError("A case is not valid:", faults);
    checkedChange(scenario, change);
  }
  // The base's bound is in every range, so it gets twice the time.
  const timeLimitS = options.iterations ? options.timeLimitS : 2 * (options.timeLimitS ?? DEFAULT_TIME_LIMIT_S);
  const { plan: base } = await solve(scenario, { ...options, timeLimitS, startFrom: given });
  yield* casesFrom(scenario, base, changes, options);
}

/** As `whatIf`, from a plan whose bounds the caller knows to be proven for this very scenario, and with no pins. */
export async function* casesFrom(
  scenario: Scenario,
  base: Plan,
  changes: Change[],
  options: Omit<WhatIfOptions, "base">,
): AsyncGenerator<Case> {
  const before = figuresOf(scenario, base);
  for (const change of changes) {
    if (options.signal?.aborted) return;
    const changed = applyChange(scenario, change);
    const run = await solve(changed, { ...options, startFrom: base });
    const after = figuresOf(changed, run.plan);
    // What could not be met before may become a duty, and cost value.
    const direction = (base.unmet ?? run.plan.unmet) ? 0 : directionOf(scenario, change);
    const result = {
      gain: rangeOf(before, after, direction),
      found: valueLead(after.value, before.value),
      byPriority: gainsByPriority(base, run.plan, direction),
      ...after,
      base: before,
    };
    yield { change, result, run, scenario: changed };
  }
}
