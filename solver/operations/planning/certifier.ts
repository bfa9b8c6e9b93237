import { atLeast } from "../../engine/bound/ledger.ts";
import type { Standing } from "../../engine/bound/standing.ts";
import { sumBy } from "../../model/collections.ts";
import { compareByPriority, type ValueByPriority } from "../../model/objective.ts";
import type { Pins } from "../../model/pins.ts";
import type { Plan } from "../../model/plan.ts";
import type { Progress } from "../../model/run.ts";
import type { Scenario } from "../../model/scenario.ts";
import { checkPlan } from "../../rules/check.ts";

export interface CheckedPlan {
  plan: Plan;
  valueByPriority: ValueByPriority;
}

type PlanBounds = Pick<Plan, "upperBound" | "priorityBound" | "priorityBounds" | "pins" | "pinnedUpperBound">;

/** Says what a run has reached and proven. It is the only way out for a plan, so that none leaves unchecked. */
export class Certifier {
  private readonly scenario: Scenario;
  private readonly standing: Standing;
  private readonly pins: Pins | undefined;
  private readonly floor: CheckedPlan | undefined;

  /** `floor` is the result wherever it is better than the best schedule. */
  constructor(scenario: Scenario, standing: Standing, pins?: Pins, floor?: CheckedPlan) {
    this.scenario = scenario;
    this.standing = standing;
    this.pins = pins;
    this.floor = floor;
    if (floor) standing.ledger.witness(floor.valueByPriority);
  }

  /** Whether no plan that honours the pins is better. */
  get isOptimal(): boolean {
    return this.standing.ledger.isOptimal("pinned", this.taken);
  }

  get progress(): Partial<Progress> {
    const {
      standing: { ledger },
      taken,
    } = this;
    const totals = { value: sumBy(Object.values(taken), Number), upperBound: ledger.total("pinned", taken) };
    return ledger.priorities.length > 1 ? { ...totals, priorityBounds: ledger.byPriority("free", taken) } : totals;
  }

  /** `draft` is the best schedule as a plan. */
  certify(draft: Plan): CheckedPlan {
    const { acquisitions, peakWindows, downlinks, ...header } = this.betterFloor?.plan ?? draft;
    const plan = { ...header, ...this.boundsAbove(header.value), acquisitions, peakWindows, downlinks };
    const { violations, valueByPriority } = checkPlan(this.scenario, plan);
    if (violations.length > 0)
      throw new Error(`A fault in Sarplan made an invalid plan, which was discarded: ${violations[0].message}`);
    return { plan, valueByPriority };
  }

  private get betterFloor(): CheckedPlan | undefined {
    const { floor, standing } = this;
    return floor && compareByPriority(floor.valueByPriority, standing.taken) > 0 ? floor : undefined;
  }

  private get taken(): ValueByPriority {
    return this.betterFloor?.valueByPriority ?? this.standing.taken;
  }

  private boundsAbove(value: number): PlanBounds {
    const {
      standing: { ledger },
      taken,
      pins,
    } = this;
    const total = (scope: "pinned" | "free"): number => atLeast(value, ledger.total(scope, taken));
    const priorityBounds = ledger.byPriority("free", taken);
    const [first] = priorityBounds;
    return {
      upperBound: total("free"),
      ...(priorityBounds.length > 1 && { priorityBound: { priority: first.priority, upperBound: first.upperBound } }),
      priorityBounds,
      ...(pins && { pins, pinnedUpperBound: total("pinned") }),
    };
  }
}
