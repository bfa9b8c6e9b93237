import { PlanClaims } from "../engine/bound/claims.ts";
import { trivialBoundOf } from "../engine/bound/prover.ts";
import { compileProblem } from "../engine/problem/compile.ts";
import type { Problem } from "../engine/problem/problem.ts";
import { sumBy } from "../model/collections.ts";
import { compareByPriority, type ValueByPriority } from "../model/objective.ts";
import { hasPins, type Pins } from "../model/pins.ts";
import type { Plan } from "../model/plan.ts";
import type { Method, Progress } from "../model/run.ts";
import type { Scenario } from "../model/scenario.ts";
import { checkPlan } from "../rules/check.ts";
import type { Snapshot } from "../engine/schedule/schedule.ts";
import { NONE } from "../engine/schedule/sequence.ts";
import { PlanWriter } from "../engine/schedule/to-plan.ts";
import { checkPinsAgree } from "../engine/search/pins.ts";
import type { Standing } from "../engine/search/team.ts";

export interface CheckedPlan {
  plan: Plan;
  valueByPriority: ValueByPriority;
}

/** The two edges of a run: the scenario compiled for it, and checked plans made from its standing. */
export class Planning {
  readonly problem: Problem;
  readonly claims: PlanClaims;
  /** The start plan, where it is valid and honours the pins. No result is worse. */
  readonly floor: CheckedPlan | undefined;

  private readonly scenario: Scenario;
  private readonly method: Method;
  private readonly writer: PlanWriter;

  constructor(scenario: Scenario, method: Method, pins: Pins | undefined, startFrom: Plan | undefined) {
    this.scenario = scenario;
    this.method = method;
    this.problem = compileProblem(scenario, { pins, clipToHorizon: true });
    if (hasPins(pins)) checkPinsAgree(scenario, this.problem, pins);
    this.claims = new PlanClaims(scenario, this.problem, pins);
    this.writer = new PlanWriter(scenario, this.problem);
    if (!startFrom) return;
    const { format, version, acquisitions, peakWindows, downlinks } = startFrom;
    const plan = { format, version, scenario: scenario.name, method, value: 0, acquisitions, peakWindows, downlinks };
    const { violations, value, valueByPriority } = checkPlan(scenario, { ...plan, pins });
    if (violations.every(({ rule }) => rule === "value")) this.floor = { plan: { ...plan, value }, valueByPriority };
  }

  standingOf(best: Snapshot): Standing {
    return { best, bounds: this.claims.list.map(trivialBoundOf), iterations: 0 };
  }

  isOptimal({ best, bounds }: Standing): boolean {
    return this.claims.proveOptimal(bounds, this.valueByPriority(best));
  }

  progressOf({ best, bounds, iterations }: Standing): Partial<Progress> {
    const value = sumBy(Object.values(this.valueByPriority(best)), (own) => own);
    return { iteration: iterations, value, upperBound: this.claims.boundOfRun(bounds) };
  }

  /** The only way out for a plan, so that none leaves unchecked. */
  planOf({ best, bounds }: Standing): CheckedPlan {
    const keepsFloor = this.valueByPriority(best) === this.floor?.valueByPriority;
    const { acquisitions, peakWindows, downlinks, ...header } = keepsFloor
      ? this.floor!.plan
      : this.writer.write(best, this.method);
    const plan = { ...header, ...this.claims.planFields(bounds), acquisitions, peakWindows, downlinks };
    const { violations, valueByPriority } = checkPlan(this.scenario, plan);
    if (violations.length > 0)
      throw new Error(`A fault in Sarplan made an invalid plan, which was discarded: ${violations[0].message}`);
    return { plan, valueByPriority };
  }

  /** Of the snapshot or the floor, whichever is better. */
  private valueByPriority({ takeOf }: Snapshot): ValueByPriority {
    const { priority, value } = this.problem.requests;
    const totals: ValueByPriority = {};
    takeOf.forEach((take, request) => {
      if (take !== NONE) totals[priority[request]] = (totals[priority[request]] ?? 0) + value[request];
    });
    return this.floor && compareByPriority(this.floor.valueByPriority, totals) > 0
      ? this.floor.valueByPriority
      : totals;
  }
}
