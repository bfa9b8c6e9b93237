import { compileProblem } from "../problem/compile.ts";
import type { Problem } from "../problem/problem.ts";
import { sumBy } from "../../model/collections.ts";
import { VALUE_TOLERANCE, type ValueByPriority } from "../../model/objective.ts";
import { hasPins, type Pins } from "../../model/pins.ts";
import type { Plan } from "../../model/plan.ts";
import { LOWEST_PRIORITY, type Scenario } from "../../model/scenario.ts";
import { trivialBoundOf, type Claim } from "./prover.ts";

type PlanBounds = Pick<Plan, "upperBound" | "priorityBound" | "pins" | "pinnedUpperBound">;

function priorityClaim(problem: Problem, priority: number): Claim {
  const { requests } = problem;
  return {
    problem,
    value: requests.value.map((value, request) => (requests.priority[request] === priority ? value : 0)),
  };
}

/** The bounds that a plan carries: on its value, on its most urgent priority, and under its pins. */
export class PlanClaims {
  readonly list: Claim[];

  private readonly pins: Pins | undefined;
  private readonly totalIndex: number;
  private readonly priorityIndex: number | undefined;
  /** What each priority would hold if all its requests were taken, the most urgent first. */
  private readonly ceilings: { priority: number; ceiling: number }[];

  /** `planned` is the scenario as compiled for planning: with the pins, and inside the horizon. */
  constructor(scenario: Scenario, planned: Problem, pins: Pins | undefined) {
    this.pins = hasPins(pins) ? pins : undefined;
    const pinned = planned.clipped ? compileProblem(scenario, { pins }) : planned;
    const free = this.pins ? compileProblem(scenario) : pinned;
    this.ceilings = Array.from({ length: LOWEST_PRIORITY }, (_, index) => index + 1)
      .filter((priority) => free.requests.priority.includes(priority))
      .map((priority) => ({ priority, ceiling: trivialBoundOf(priorityClaim(pinned, priority)) }));

    this.list = [{ problem: pinned, value: pinned.requests.value }];
    this.totalIndex = this.pins ? this.list.push({ problem: free, value: free.requests.value }) - 1 : 0;
    if (this.ceilings.length > 1)
      this.priorityIndex = this.list.push(priorityClaim(free, this.ceilings[0].priority)) - 1;
  }

  /** The bound that this run closes on: under its pins, where it has any. */
  boundOfRun(bounds: number[]): number {
    return Math.min(bounds[0], bounds[this.totalIndex]);
  }

  planFields(bounds: number[]): PlanBounds {
    const fields: PlanBounds = { upperBound: bounds[this.totalIndex] };
    if (this.priorityIndex !== undefined)
      fields.priorityBound = { priority: this.ceilings[0].priority, upperBound: bounds[this.priorityIndex] };
    return this.pins ? { ...fields, pins: this.pins, pinnedUpperBound: this.boundOfRun(bounds) } : fields;
  }

  /** The most total value is not yet the best plan: every priority above the last must be at its own bound too. */
  proveOptimal(bounds: number[], taken: ValueByPriority): boolean {
    const reaches = (value: number, bound: number): boolean => value >= bound - VALUE_TOLERANCE;
    const upperAreFull = this.ceilings.slice(0, -1).every(({ priority, ceiling }, rank) => {
      return reaches(taken[priority] ?? 0, Math.min(ceiling, rank === 0 ? bounds[this.priorityIndex!] : Infinity));
    });
    return (
      upperAreFull &&
      reaches(
        sumBy(Object.values(taken), (value) => value),
        this.boundOfRun(bounds),
      )
    );
  }
}
