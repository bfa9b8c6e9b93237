import { sumBy } from "../../model/collections.ts";
import { valueLead, type ValueByPriority } from "../../model/objective.ts";
import type { PriorityBound } from "../../model/plan.ts";
import type { Problem } from "../problem/problem.ts";
import { Grain, trivialBound, valueAt } from "../problem/values.ts";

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
  /** From the exact solver, which is not ours and works to tolerances. */
  isNumerical?: boolean;
}

/** What has been proven about a scenario, and the bounds that follow for any plan. */
export class Ledger {
  /** Those that the scenario has, the most urgent first. */
  readonly priorities: number[];
  private readonly entries = new Map<string, Proof>();
  /** What the plans seen so far are worth, but for those that another matches at every priority. */
  private witnesses: ValueByPriority[] = [];
  private isExactSolverRefuted = false;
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
      this.entries.set(`${scope} ceiling`, { scope, weights: this.evenWeights(), bound: trivialBound(problem) });
      for (const priority of this.priorities) {
        const bound = trivialBound(problem, valueAt(problem, priority));
        this.entries.set(`${scope} ceiling ${priority}`, { scope, weights: { [priority]: 1 }, bound });
      }
    }
  }

  get proofs(): ReadonlyMap<string, Proof> {
    return this.entries;
  }

  /** False once a plan has beaten one of its bounds. None of them counts from then on. */
  get trustsExactSolver(): boolean {
    return !this.isExactSolverRefuted;
  }

  /** Replaces any proof with the same id. */
  enter(id: string, proof: Proof): void {
    this.entries.set(id, proof);
    this.isExactSolverRefuted ||= this.witnesses.some((taken) => this.refutes(taken, proof));
  }

  /** Holds the exact solver's bounds, past and future, against a plan that honours the pins and meets the obligations. */
  witness(taken: ValueByPriority): void {
    if (this.witnesses.some((seen) => this.reaches(seen, taken))) return;
    this.witnesses = [...this.witnesses.filter((seen) => !this.reaches(taken, seen)), taken];
    for (const proof of this.entries.values()) this.isExactSolverRefuted ||= this.refutes(taken, proof);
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

  private reaches(taken: ValueByPriority, floors: ValueByPriority = {}): boolean {
    return this.priorities.every((at) => valueLead(taken[at] ?? 0, floors[at] ?? 0) >= 0);
  }

  private refutes(taken: ValueByPriority, { weights, floors, bound, isNumerical }: Proof): boolean {
    if (!isNumerical || !this.reaches(taken, floors)) return false;
    return sumBy(this.priorities, (at) => (weights[at] ?? 0) * (taken[at] ?? 0)) > bound;
  }

  private proofsFor(scope: Scope, taken: ValueByPriority): Proof[] {
    return [...this.entries.values()].filter(
      (proof) =>
        SCOPES.indexOf(proof.scope) >= SCOPES.indexOf(scope) &&
        this.reaches(taken, proof.floors) &&
        (!proof.isNumerical || (this.trustsExactSolver && !this.refutes(taken, proof))),
    );
  }
}

/** The same values, summed in another order, can fall a rounding short of a plan's own sum. */
export function atLeast(reached: number, bound: number): number {
  return valueLead(bound, reached) === 0 ? Math.max(bound, reached) : bound;
}
