import type { Standing } from "../bound/standing.ts";
import { isStrip, stripsByRegion } from "../problem/cover.ts";
import { NONE } from "../problem/problem.ts";
import { loadDraft, type ScheduleDraft } from "../schedule/draft.ts";
import { takesOf, type Snapshot } from "../schedule/schedule.ts";
import type { Scheduler } from "../schedule/scheduler.ts";
import { coverGreedily } from "../schedule/strips.ts";
import type { Budget } from "../threads/budget.ts";
import { EXACT } from "../tuning.ts";
import type { Formulation } from "./formulation.ts";
import { maximise, type Highs, type MilpOutcome, type MilpSearch } from "./highs.ts";
import type { Term } from "./milp.ts";

export interface Shop {
  highs: Highs;
  standing: Standing;
  scheduler: Scheduler;
  budget: Budget;
  /** HiGHS blocks its thread, and calls this now and then to let it exchange news. False ends the search. */
  breathe: () => boolean;
}

interface Job extends Pick<MilpSearch, "onSolution">, Partial<Pick<MilpSearch, "goesOn">> {
  objective: Term[];
  /** A schedule that the programme allows. */
  start?: Snapshot;
  /** In the budget's unit. */
  allotted: number;
}

/** Runs programmes within a thread's budget, and turns their solutions into schedules. */
export class Workbench {
  readonly standing: Standing;
  readonly scheduler: Scheduler;
  readonly budget: Budget;
  private readonly shop: Shop;

  constructor(shop: Shop) {
    this.shop = shop;
    ({ standing: this.standing, scheduler: this.scheduler, budget: this.budget } = shop);
  }

  solve(formulation: Formulation, { start, allotted, goesOn, ...rest }: Job): MilpOutcome {
    const { budget, scheduler, shop } = this;
    const { opportunity } = scheduler.problem.nodes;
    const untilRemaining = budget.remaining() - allotted;
    budget.iterations++;
    return maximise(shop.highs, formulation.milp, {
      ...rest,
      start: start && formulation.valuesOf(new Set(takesOf(start).map((take) => opportunity[take]))),
      timeLimitS: budget.isTimed ? allotted / 1000 : Infinity,
      seed: scheduler.random.below(2 ** 30),
      goesOn: (bound) => {
        if (!budget.isTimed) budget.iterations += Math.min(EXACT.iterationsPerCall, Math.max(0, budget.remaining()));
        const isWanted = goesOn?.(bound) ?? true;
        return shop.breathe() && isWanted && budget.remaining() > untilRemaining;
      },
    });
  }

  /** Offers as much of a draft as the rules allow, filled up with what fits. Returns whether that was all of it. */
  realise(draft: ScheduleDraft): boolean {
    const { scheduler, standing } = this;
    const { schedule, problem } = scheduler;
    const { request } = problem.nodes;
    loadDraft(scheduler, draft);
    const isWhole = draft.takes.every((take) => schedule.takeOf[request[take]] !== NONE);
    const byWeight = (a: number, b: number): number =>
      schedule.tiers.weight[request[b]] - schedule.tiers.weight[request[a]];
    const open = [...takesOf(standing.best), ...request.keys()].filter(
      (node) => schedule.takeOf[request[node]] === NONE && !isStrip(problem, request[node]),
    );
    for (const node of open.sort(byWeight)) scheduler.add(node);
    for (const region of stripsByRegion(problem).keys()) coverGreedily(scheduler, region);
    // HiGHS may not pause again before the thread is ended.
    if (standing.offer(schedule.snapshot())) this.shop.breathe();
    return isWhole;
  }
}
