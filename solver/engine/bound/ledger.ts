import { sumBy } from "../../model/collections.ts";
import { valueLead, type ValueByPriority } from "../../model/objective.ts";
import type { PriorityBound } from "../../model/plan.ts";
import { trivialBound, type Problem } from "../problem/problem.ts";
import { Grain, valueAt } from "../problem/values.ts";

/** The plans that a proof is about. Each scope holds those before it. */
const SCOPES = ["planned", "pinned", "free"] as const;
export type Scope = (typeof SCOPES)[number];

/**
 * A scenario compiled for each scope: `free` has all valid plans, `pinned` those that honour the pins, and `planned`
 * those that also stay inside the horizon. Scopes that do not differ share one problem.
 */
export type Problems = Record<Scope, Problem>;

export function widestScopeOf(problems: Problems, problem: Problem): Scope {
  return SCOPES.filter((scope) => problems[scope] === problem).at(-1)!;
}

/** In every plan of `scope` that reaches `floors`, the values by priority, times `weights`, sum to `bound` at most. */
export interface Proof {
  scope: Scope;
  weights: ValueByPriority;
  floors?: ValueByPriority;
  bound: number;
  /** From the exact solver, which works to tolerances. Should a plan ever refute it, it is ignored. */
  isNumerical?: boolean;
}

/** What has been proven about a scenario, and the bounds that follow for any plan. */
export class Ledger {
  /** Those that the scenario has, the most urgent first. */
  readonly priorities: number[];
  readonly proofs = new Map<string, Proof>();
  private readonly grainOfTotal: Grain;
  private readonly grains: Record<number, Grain> = {};

  constructor(problems: Problems) {
    const { free } = problems;
    this.priorities = [...new Set(free.requests.priority)].sort((a, b) => a - b);
    this.grainOfTotal = new Grain(free, free.requests.value);
    for (const priority of this.priorities)
      this.grains[priority] = this.priorities.length > 1 ? new Grain(free, valueAt(free, priority)) : this.grainOfTotal;
    for (const problem of new Set(Object.values(problems))) {
      const scope = widestScopeOf(problems, problem);
      this.proofs.set(`${scope} ceiling`, { scope, weights: this.evenWeights(), bound: trivialBound(problem) });
      for (const priority of this.priorities) {
        const bound = trivialBound(problem, valueAt(problem, priority));
        this.proofs.set(`${scope} ceiling ${priority}`, { scope, weights: { [priority]: 1 }, bound });
      }
    }
  }

  evenWeights(weight = 1): ValueByPriority {
    return Object.fromEntries(this.priorities.map((priority) => [priority, weight]));
  }

  grainAt(priority: number): Grain {
    return this.grains[priority];
  }

  /** No plan of the scope is worth more in all. `taken` is what one of them has. */
  total(scope: Scope, taken: ValueByPriority): number {
    let least = Infinity;
    for (const { weights, floors, bound } of this.proofsFor(scope, taken)) {
      const lightest = Math.min(...this.priorities.map((priority) => weights[priority] ?? 0));
      if (!floors && lightest > 0) least = Math.min(least, bound / lightest);
    }
    return atLeast(sumBy(Object.values(taken), Number), this.grainOfTotal.roundDown(least));
  }

  /** No plan of the scope that is as good as `taken` at every more urgent priority has more at this one. */
  at(priority: number, scope: Scope, taken: ValueByPriority): number {
    const above = this.priorities.filter((other) => other < priority);
    let least = Infinity;
    for (const { weights, floors, bound } of this.proofsFor(scope, taken)) {
      const applies = Object.keys(floors ?? {}).every((other) => Number(other) < priority);
      if (!applies || !(weights[priority] > 0)) continue;
      const spent = sumBy(above, (other) => (weights[other] ?? 0) * (taken[other] ?? 0));
      // Where much is taken from much, the rounding of either can be all that is left.
      least = Math.min(least, (bound - spent * (1 - 1e-12)) / weights[priority]);
    }
    return atLeast(taken[priority] ?? 0, this.grains[priority].roundDown(least));
  }

  byPriority(scope: Scope, taken: ValueByPriority): PriorityBound[] {
    return this.priorities.map((priority) => ({
      priority,
      value: taken[priority] ?? 0,
      upperBound: this.at(priority, scope, taken),
    }));
  }

  isClosedAt(priority: number, scope: Scope, taken: ValueByPriority): boolean {
    return valueLead(this.at(priority, scope, taken), taken[priority] ?? 0) <= 0;
  }

  /** Whether no plan of the scope is better, priority by priority. */
  isOptimal(scope: Scope, taken: ValueByPriority): boolean {
    return this.priorities.every((priority) => this.isClosedAt(priority, scope, taken));
  }

  private proofsFor(scope: Scope, taken: ValueByPriority): Proof[] {
    return [...this.proofs.values()].filter(({ scope: own, weights, floors = {}, bound, isNumerical }) => {
      const reachesFloors = this.priorities.every((at) => valueLead(taken[at] ?? 0, floors[at] ?? 0) >= 0);
      const isRefuted = isNumerical && sumBy(this.priorities, (at) => (weights[at] ?? 0) * (taken[at] ?? 0)) > bound;
      return SCOPES.indexOf(own) >= SCOPES.indexOf(scope) && reachesFloors && !isRefuted;
    });
  }
}

/** The same values, summed in another order, can fall a rounding short of a plan's own sum. */
export function atLeast(reached: number, bound: number): number {
  return valueLead(bound, reached) === 0 ? Math.max(bound, reached) : bound;
}
