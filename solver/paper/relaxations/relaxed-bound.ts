import { compileProblem } from "../../engine/problem/compile.ts";
import {
  DEFAULT_TIME_LIMIT_S,
  type BoundOptions,
  type BoundResult,
  type PaperRelaxation,
  type StopReason,
} from "../../model/run.ts";
import type { Scenario } from "../../model/scenario.ts";
import { nowMs } from "../../engine/threads/budget.ts";
import { RunLog, stopSignalOf } from "../../engine/threads/run-log.ts";
import { defaultThreads } from "../../engine/threads/workers.ts";
import { Subgradient } from "./subgradient.ts";
import { Team } from "./team.ts";

/** The warm start ends when it converges, or at this share of the time or iterations. */
const WARM_SHARE = 0.7;

/** One of the paper's four bounds. Whenever it ends, it returns the best finished iteration or the trivial bound. */
export async function relaxedBound(
  scenario: Scenario,
  relaxation: PaperRelaxation,
  options: BoundOptions,
): Promise<BoundResult> {
  const { trains = 1, iterations = Infinity, threads = defaultThreads(), signal } = options;
  const timeLimitS = options.timeLimitS ?? (options.iterations ? undefined : DEFAULT_TIME_LIMIT_S);
  const warmUntilMs = nowMs() + WARM_SHARE * 1000 * (timeLimitS ?? Infinity);
  const stopping = stopSignalOf({ signal, timeLimitS });
  const log = new RunLog(options.onProgress);
  const problem = compileProblem(scenario, { waived: "all" });
  const dual = new Subgradient(problem);
  const trivialBound = dual.upperBound;
  const note = (): void =>
    log.note({ iteration: dual.iterations, upperBound: dual.upperBound, simplifiedLowerBound: dual.lowerBound });
  note();

  const team = new Team(problem, { relaxation, trains }, threads);
  try {
    while (!dual.converged && dual.iterations < iterations && !stopping.aborted) {
      const shortOfTime = dual.settled && nowMs() > warmUntilMs;
      if (shortOfTime || dual.iterations + 1 > WARM_SHARE * iterations) dual.endWarmStart();
      dual.learn(await team.ask(dual.question, stopping));
      note();
    }
  } catch (error) {
    // An iteration that was cut short proves nothing, and is simply left out.
    if (!stopping.aborted) throw error;
  } finally {
    await team.dismiss();
  }
  const cutShortBy: StopReason = signal?.aborted ? "stopped" : stopping.aborted ? "time-limit" : "iterations";
  return {
    relaxation,
    ...(relaxation !== "memory" && { trains }),
    upperBound: dual.upperBound,
    trivialBound,
    simplifiedLowerBound: dual.lowerBound,
    labelling: dual.labelling,
    ...log.close(dual.converged ? "converged" : cutShortBy),
  };
}
