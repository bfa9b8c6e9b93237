import { DEFAULT_TIME_LIMIT_S, type BoundOptions, type BoundResult, type StopReason } from "../../model/run.ts";
import type { Scenario } from "../../model/scenario.ts";
import { Lagrangean } from "../bound/lagrangean.ts";
import { Ledger } from "../bound/ledger.ts";
import { compileProblem } from "../problem/compile.ts";
import { Budget } from "../threads/budget.ts";
import { RunLog, allowanceOf, stopSignalOf } from "../threads/run-log.ts";
import { runSteps } from "../threads/workers.ts";
import { PROVING } from "../tuning.ts";
import { Prover } from "./prover.ts";

/** The Lagrangean bound on the full model. */
export async function fullBound(scenario: Scenario, options: BoundOptions = {}): Promise<BoundResult> {
  const log = new RunLog(options.onProgress);
  const budget = new Budget(allowanceOf(options, DEFAULT_TIME_LIMIT_S));
  const signal = stopSignalOf(options);
  // With no plan at hand, nothing shows that the obligations can be met.
  const problem = compileProblem(scenario, { waived: "all" });
  const ledger = new Ledger({ planned: problem, pinned: problem, free: problem });
  const prover = new Prover(new Lagrangean(problem), "free", { kind: "total" });
  const boundNow = (): number => {
    if (prover.proof) ledger.enter("total", prover.proof);
    return ledger.total("free", {});
  };
  const trivialBound = boundNow();
  const note = (): void => log.note({ iteration: budget.iterations, upperBound: boundNow() });

  let stopReason: StopReason | undefined;
  note();
  for (let descent = 0; !stopReason; descent++) {
    const before = boundNow();
    const iterations = descent === 0 ? PROVING.first.iterations : PROVING.totals.iterations * 2 ** (descent - 1);
    await runSteps(prover.descend(budget, { iterations }), signal, note);
    if (options.signal?.aborted) stopReason = "stopped";
    else if (signal.aborted) stopReason = "time-limit";
    else if (budget.remaining() <= 0) stopReason = options.iterations ? "iterations" : "time-limit";
    else if (descent > 1 && boundNow() >= before * (1 - PROVING.leastGainOfBound)) stopReason = "converged";
  }
  return { relaxation: "full", upperBound: boundNow(), trivialBound, ...log.close(stopReason) };
}
