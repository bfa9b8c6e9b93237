import { compileProblem } from "../problem/compile.ts";
import { DEFAULT_TIME_LIMIT_S, type BoundOptions, type BoundResult, type StopReason } from "../../model/run.ts";
import type { Scenario } from "../../model/scenario.ts";
import { Budget } from "../threads/budget.ts";
import { RunLog, allowanceOf, stopSignalOf } from "../threads/run-log.ts";
import { runSteps } from "../threads/workers.ts";
import { Prover } from "./prover.ts";

const FIRST_DESCENT_ITERATIONS = 300;
/** A descent twice as long as the last that gains less than this share ends the run. */
const CONVERGED_GAIN = 1e-5;

/** The Lagrangean bound on the full model. */
export async function fullBound(scenario: Scenario, options: BoundOptions = {}): Promise<BoundResult> {
  const log = new RunLog(options.onProgress);
  const budget = new Budget(allowanceOf(options, DEFAULT_TIME_LIMIT_S));
  const signal = stopSignalOf(options);
  const problem = compileProblem(scenario);
  const prover = new Prover({ problem, value: problem.requests.value });
  const trivialBound = prover.bound;
  const note = (): void => log.note({ iteration: budget.iterations, upperBound: prover.bound });

  let stopReason: StopReason | undefined;
  note();
  for (let iterations = FIRST_DESCENT_ITERATIONS; !stopReason; iterations *= 2) {
    const before = prover.bound;
    await runSteps(prover.descend(budget, iterations, Infinity), signal, note);
    if (options.signal?.aborted) stopReason = "stopped";
    else if (signal.aborted) stopReason = "time-limit";
    else if (budget.remaining() <= 0) stopReason = options.iterations ? "iterations" : "time-limit";
    else if (iterations > FIRST_DESCENT_ITERATIONS && prover.bound >= before * (1 - CONVERGED_GAIN))
      stopReason = "converged";
  }
  return { relaxation: "full", upperBound: prover.bound, trivialBound, ...log.close(stopReason) };
}
