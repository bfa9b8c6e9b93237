import { atLeast, type Problems } from "../engine/bound/ledger.ts";
import type { Standing } from "../engine/bound/standing.ts";
import { compileProblem } from "../engine/problem/compile.ts";
import { PlanWriter } from "../engine/schedule/to-plan.ts";
import { sumBy } from "../model/collections.ts";
import { compareByPriority, type ValueByPriority } from "../model/objective.ts";
import { hasPins, type Pins } from "../model/pins.ts";
import type { Plan } from "../model/plan.ts";
import type { Method, Progress, SolveOptions } from "../model/run.ts";
import type { Scenario } from "../model/scenario.ts";
import { activitiesOf } from "../rules/activities.ts";
import { checkPlan } from "../rules/check.ts";
import { unmetIn } from "../rules/continuity.ts";
import { withPromptDelivery } from "./delivery/prompt.ts";
import { checkPinsAgree } from "./pin-checks.ts";
import { explainerOf } from "./why-not/explainer.ts";
import { restOf } from "./rolling/rest.ts";

export interface CheckedPlan {
  plan: Plan;
  valueByPriority: ValueByPriority;
}

type PlanBounds = Pick<Plan, "upperBound" | "priorityBound" | "priorityBounds" | "pins" | "pinnedUpperBound">;

const MOST_REFILLS = 3;

/** The two edges of a run: the scenario compiled for it, and checked plans made from its standing. */
export class Planning {
  readonly problems: Problems;
  /** The start plan, where it is valid and honours the pins. No result is worse. */
  readonly floor: CheckedPlan | undefined;
  /** What is left of the start plan in this scenario, valid or not. */
  readonly start: { plan: Plan; adoptsDownlinks: boolean } | undefined;

  private readonly scenario: Scenario;
  private readonly method: Method;
  private readonly pins: Pins | undefined;
  private readonly writer: PlanWriter;

  /** `scenario` is as the rules see it. `waived` names what is due, but was found no room for. */
  constructor(scenario: Scenario, { method = "best", changeCost = 0, ...options }: SolveOptions, waived: Set<string>) {
    const pins = (this.pins = hasPins(options.pins) ? options.pins : undefined);
    let planned = compileProblem(scenario, { pins, clipToHorizon: true, waived });
    if (pins) checkPinsAgree(scenario, planned, pins);
    // Another plan might meet other dues than this one, so then the bounds insist on none.
    const forBounds = waived.size > 0 ? "all" : undefined;
    const pinned = planned.clipped || forBounds ? compileProblem(scenario, { pins, waived: forBounds }) : planned;
    // A pin may rule a due out.
    const free = pins ? compileProblem(scenario, { waived: "all" }) : pinned;
    this.scenario = scenario;
    this.method = method;
    if (options.startFrom) {
      const start = scenario.history ? restOf(options.startFrom, scenario) : options.startFrom;
      const { format, acquisitions, peakWindows, downlinks } = start;
      const { version, name } = scenario;
      const plan = { format, version, scenario: name, method, value: 0, acquisitions, peakWindows, downlinks };
      const { violations, value, valueByPriority } = checkPlan(scenario, { ...plan, pins });
      const broken = new Set(violations.map(({ rule }) => rule));
      this.start = { plan, adoptsDownlinks: !broken.has("antenna") && !broken.has("reference") };
      if (violations.every(({ rule }) => rule === "value")) this.floor = { plan: { ...plan, value }, valueByPriority };
      const kept = new Set(acquisitions.map(({ opportunity }) => opportunity));
      const { opportunity, value: values } = planned.nodes;
      const bonus = values.map((_, node) => (kept.has(scenario.opportunities[opportunity[node]]?.id) ? changeCost : 0));
      if (changeCost > 0) planned = { ...planned, bonus };
    }
    this.problems = { planned, pinned, free };
    this.writer = new PlanWriter(scenario, planned);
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

  /** The best plan with its images sent promptly. That can make room for more, which is then taken. */
  finalDraft(standing: Standing): Plan {
    const { scenario, writer } = this;
    for (let round = 1; ; round++) {
      const draft = this.draftOf(standing);
      const prompt = withPromptDelivery(scenario, this.problems.planned, draft);
      if (draft === this.floor?.plan) return prompt;
      const hopefuls = writer.hopefulsOf(standing.best);
      const explainer = hopefuls.length > 0 ? explainerOf(scenario, { ...prompt, pins: this.pins }) : undefined;
      if (!hopefuls.some((request) => explainer!.explain(request).reason === "fits")) return prompt;
      if (round > MOST_REFILLS || !standing.offer(writer.completePlan(prompt))) return draft;
    }
  }

  private draftOf(standing: Standing): Plan {
    return this.takenIn(standing) === standing.taken ? this.writer.write(standing.best, this.method) : this.floor!.plan;
  }

  /** The only way out for a plan, so that none leaves unchecked. */
  planOf(standing: Standing, draft: Plan = this.draftOf(standing)): CheckedPlan {
    const { acquisitions, peakWindows, downlinks, ...header } = draft;
    const rows = { acquisitions, peakWindows, downlinks };
    const { scenario } = this;
    const unmet = scenario.history ? unmetIn(scenario, activitiesOf(scenario, { ...header, ...rows })) : [];
    const plan = { ...header, ...(unmet.length > 0 && { unmet }), ...this.boundsOf(standing, header.value), ...rows };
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
