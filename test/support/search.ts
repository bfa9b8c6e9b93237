import { Lagrangean } from "../../solver/engine/bound/lagrangean.ts";
import { Standing } from "../../solver/engine/bound/standing.ts";
import { loadHighs } from "../../solver/engine/exact/highs.ts";
import { compileProblem } from "../../solver/engine/problem/compile.ts";
import { fairChannels } from "../../solver/engine/schedule/channels.ts";
import { Schedule } from "../../solver/engine/schedule/schedule.ts";
import { Scheduler } from "../../solver/engine/schedule/scheduler.ts";
import { PlanWriter } from "../../solver/engine/schedule/to-plan.ts";
import { Search } from "../../solver/engine/search/search.ts";
import { Prover } from "../../solver/engine/steering/prover.ts";
import { Proving } from "../../solver/engine/steering/proving.ts";
import { Budget } from "../../solver/engine/threads/budget.ts";
import { Random } from "../../solver/model/random.ts";

export const seeds = (count, first = 1) => Array.from({ length: count }, (_, index) => first + index);

/** Runs work that pauses often to its end. */
export function drain(steps) {
  while (!steps.next().done);
}

export function schedulerOf(scenario, seed = 1) {
  const problem = compileProblem(scenario, { clipToHorizon: true });
  return new Scheduler(new Schedule(problem, fairChannels(problem)), new Random(seed));
}

/** The parts of one thread of `best`, starting from an empty schedule, with no end to its budget. */
export function engineOf(scenario, seed = 1) {
  const scheduler = schedulerOf(scenario, seed);
  const { problem } = scheduler;
  const standing = new Standing({ planned: problem, pinned: problem, free: problem }, scheduler.schedule.snapshot());
  const budget = new Budget({ iterations: 1e9 });
  const proving = new Proving(standing, budget);
  const search = new Search(scheduler, standing, proving, budget);
  const plan = () => new PlanWriter(scenario, problem).write(standing.best, "test");
  return { problem, scheduler, standing, budget, proving, search, plan };
}

let highs;
export const sharedHighs = () => (highs ??= loadHighs());

/** The Lagrangean bound on the total value, not rounded. `weaken` may take rows out first. */
export function lagrangeanBound(problem, iterations, weaken = () => {}) {
  const lagrangean = new Lagrangean(problem);
  weaken(lagrangean);
  const prover = new Prover(lagrangean, "free", { kind: "total" });
  drain(prover.descend(new Budget({ iterations: 1e9 }), { iterations }));
  return prover.proof.bound / Object.values(prover.proof.weights)[0];
}
