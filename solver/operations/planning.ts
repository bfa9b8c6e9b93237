import { atLeast, type Problems } from "../engine/bound/ledger.ts";
import type { Standing } from "../engine/bound/standing.ts";
import { compileProblem } from "../engine/problem/compile.ts";
import { PlanWriter } from "../engine/schedule/to-plan.ts";
import { checkPinsAgree } from "../engine/search/pins.ts";
import { sumBy } from "../model/collections.ts";
import { compareByPriority, type ValueByPriority } from "../model/objective.ts";
import { hasPins, type Pins } from "../model/pins.ts";
import type { Plan } from "../model/plan.ts";
import type { Method, Progress } from "../model/run.ts";
import type { Scenario } from "../model/scenario.ts";
import { checkPlan } from "../rules/check.ts";

export interface CheckedPlan {
  plan: Plan;
  valueByPriority: ValueByPriority;
}

type PlanBounds = Pick<Plan, "upperBound" | "priorityBound" | "priorityBounds" | "pins" | "pinnedUpperBound">;

/** The two edges of a run: the scenario compiled for it, and checked plans made from its standing. */
export class Planning {
  readonly problems: Problems;
  /** The start plan, where it is valid and honours the pins. No result is worse. */
  readonly floor: CheckedPlan | undefined;

  private readonly scenario: Scenario;
  private readonly method: Method;
  private readonly pins: Pins | undefined;
  private readonly writer: PlanWriter;

  constructor(scenario: Scenario, method: Method, wanted: Pins | undefined, startFrom: Plan | undefined) {
    const pins = (this.pins = hasPins(wanted) ? wanted : undefined);
    const planned = compileProblem(scenario, { pins, clipToHorizon: true });
    if (pins) checkPinsAgree(scenario, planned, pins);
    const pinned = planned.clipped ? compileProblem(scenario, { pins }) : planned;
    this.problems = { planned, pinned, free: pins ? compileProblem(scenario) : pinned };
    this.scenario = scenario;
    this.method = method;
    this.writer = new PlanWriter(scenario, planned);
    if (!startFrom) return;
    const { format, version, acquisitions, peakWindows, downlinks } = startFrom;
    const plan = { format, version, scenario: scenario.name, method, value: 0, acquisitions, peakWindows, downlinks };
    const { violations, value, valueByPriority } = checkPlan(scenario, { ...plan, pins });
    if (violations.every(({ rule }) => rule === "value")) this.floor = { plan: { ...plan, value }, valueByPriority };
  }

  /** Whether no plan that honours the pins is better. */
  isOptimal(standing: Standing): boolean {
    return standing.ledger.isOptimal("pinned", this.takenIn(standing));
  }

  progressOf(standing: Standing): Partial<Progress> {
    const { ledger } = standing;
    const taken = this.takenIn(standing);
    const totals = { value: sumBy(Object.values(taken), Number), upperBound: ledger.total("pinned", taken) };
    return ledger.priorities.length > 1 ? { ...totals, priorityBounds: ledger.byPriority("free", taken) } : totals;
  }

  /** Adds to the best schedule whatever nothing blocks. */
  complete(standing: Standing): void {
    standing.adopt(this.writer.complete(standing.best));
  }

  /** The only way out for a plan, so that none leaves unchecked. */
  planOf(standing: Standing): CheckedPlan {
    const keepsFloor = this.takenIn(standing) !== standing.taken;
    const { acquisitions, peakWindows, downlinks, ...header } = keepsFloor
      ? this.floor!.plan
      : this.writer.write(standing.best, this.method);
    const plan = { ...header, ...this.boundsOf(standing, header.value), acquisitions, peakWindows, downlinks };
    const { violations, valueByPriority } = checkPlan(this.scenario, plan);
    if (violations.length > 0)
      throw new Error(`A fault in Sarplan made an invalid plan, which was discarded: ${violations[0].message}`);
    return { plan, valueByPriority };
  }

  private boundsOf(standing: Standing, value: number): PlanBounds {
    const { ledger } = standing;
    const taken = this.takenIn(standing);
    const total = (scope: "pinned" | "free"): number => atLeast(value, ledger.total(scope, taken));
    const priorityBounds = ledger.byPriority("free", taken);
    const [first] = priorityBounds;
    return {
      upperBound: total("free"),
      ...(priorityBounds.length > 1 && { priorityBound: { priority: first.priority, upperBound: first.upperBound } }),
      priorityBounds,
      ...(this.pins && { pins: this.pins, pinnedUpperBound: total("pinned") }),
    };
  }

  /** Of the best schedule or the floor, whichever is better. */
  private takenIn({ taken }: Standing): ValueByPriority {
    return this.floor && compareByPriority(this.floor.valueByPriority, taken) > 0 ? this.floor.valueByPriority : taken;
  }
}
