import type { ValueByPriority } from "../../model/objective.ts";
import type { Ledger } from "../bound/ledger.ts";
import { optionsOf, type Problem } from "../problem/problem.ts";
import { largest, scaleFree, valueAt } from "../problem/values.ts";
import { EXACT } from "../tuning.ts";
import type { Formulation } from "./formulation.ts";

/** The value at one priority, in a unit that suits HiGHS whatever the scenario's is. */
export interface Objective {
  /** By node. */
  amount: Float64Array;
  /** The value of an amount of 1. */
  unit: number;
  /** What a plan may be worth beyond its amounts, through their rounding. */
  drift: number;
  /** Whether every plan's amounts sum to a whole number. */
  isWhole: boolean;
}

export function objectiveAt(problem: Problem, ledger: Ledger, priority: number): Objective {
  const { nodes, requests } = problem;
  const valueOfRequest = valueAt(problem, priority);
  const { step, countsSplitsWhole } = ledger.grainAt(priority);
  const unit = step || largest(valueOfRequest) / EXACT.largestCoefficient || 1;
  const amount = scaleFree(
    nodes.value.map((value, node) => (requests.priority[nodes.request[node]] === priority ? value : 0)),
    unit,
  );
  // A split goes in as one whole number, on one of its parts, so that HiGHS sees the grain.
  for (const parts of step > 0 && countsSplitsWhole ? problem.groups : []) {
    const total = parts.reduce((sum, part) => sum + valueOfRequest[part] / unit, 0);
    for (const part of parts)
      for (const node of optionsOf(requests, part)) amount[node] = part === parts[0] ? total : 0;
  }
  if (step > 0) amount.set(amount.map(Math.round));
  const drift = 1e-10 * valueOfRequest.reduce((sum, own) => sum + own, 0);
  return { amount, unit, drift, isWhole: step > 0 };
}

/** Adds "at least as good as `floors`" at each of their priorities, with room for rounding. */
export function addFloors(formulation: Formulation, objectives: Map<number, Objective>, floors: ValueByPriority): void {
  for (const [priority, floor] of Object.entries(floors)) {
    const { amount, unit, drift, isWhole } = objectives.get(Number(priority))!;
    const terms = formulation.termsOf(amount);
    const least = (floor - drift) / unit;
    // HiGHS drops coefficients below 1e-9.
    formulation.milp.between(isWhole ? Math.ceil(least - 1e-6) : least - 1e-6 - 1e-9 * terms.length, terms, Infinity);
  }
}
