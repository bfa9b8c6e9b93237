import { compileProblem } from "./graph/compile.ts";
import { trivialBound } from "./graph/problem.ts";
import { windowsByDemand } from "./heuristics/demand-windows.ts";
import { Greedy } from "./heuristics/greedy.ts";
import { Random } from "./model/random.ts";
import { DEFAULT_SEED, type SolveOptions, type SolveResult } from "./model/run.ts";
import type { Scenario } from "./model/scenario.ts";
import { checkPlan } from "./rules/check.ts";
import { fairChannels } from "./schedule/channels.ts";
import { Editor } from "./schedule/editor.ts";
import { Schedule } from "./schedule/schedule.ts";
import { PlanWriter } from "./schedule/to-plan.ts";
import { breathe } from "./threads/workers.ts";

export async function solve(scenario: Scenario, options: SolveOptions = {}): Promise<SolveResult> {
  const startedMs = performance.now();
  const problem = compileProblem(scenario, { pins: options.pins, clipToHorizon: true });
  const editor = new Editor(new Schedule(problem, fairChannels(problem)), new Random(options.seed ?? DEFAULT_SEED));
  windowsByDemand(problem).forEach((windows, satellite) => editor.schedule.setWindows(satellite, windows));
  const steps = new Greedy(editor, new Uint8Array(problem.nodes.count).fill(1)).run();
  while (!steps.next().done && !options.signal?.aborted) await breathe();
  const plan = new PlanWriter(scenario, problem).write(editor.schedule.snapshot(), options.method ?? "best");
  plan.upperBound = trivialBound(compileProblem(scenario));
  const { violations, valueByPriority } = checkPlan(scenario, plan);
  if (violations.length > 0) throw new Error(`The solver made an invalid plan: ${violations[0].message}`);
  const progress = {
    elapsedS: (performance.now() - startedMs) / 1000,
    iteration: 1,
    value: plan.value,
    upperBound: plan.upperBound,
  };
  options.onProgress?.(progress);
  options.onPlan?.(plan);
  return {
    plan,
    valueByPriority,
    stopReason: "finished",
    elapsedS: progress.elapsedS,
    iterations: 1,
    convergence: [progress],
  };
}
