import { compileProblem } from "../graph/compile.ts";
import {
  DEFAULT_TIME_LIMIT_S,
  type BoundOptions,
  type BoundResult,
  type PaperRelaxation,
  type Progress,
  type StopReason,
} from "../model/run.ts";
import type { Scenario } from "../model/scenario.ts";
import { defaultThreads } from "../threads/workers.ts";
import { Subgradient } from "./subgradient.ts";
import { Team } from "./team.ts";

/** The warm start ends when it converges, or at this share of the time or iterations. */
const WARM_SHARE = 0.7;
/** Points of the convergence lie at least this share of the elapsed time apart, so a run of any length has few. */
const POINT_SPACING = 0.02;

/** One of the paper's four bounds. Whenever it ends, it returns the best finished iteration or the trivial bound. */
export async function relaxedBound(
  scenario: Scenario,
  relaxation: PaperRelaxation,
  { trains = 1, iterations = Infinity, threads = defaultThreads(), signal, onProgress, ...budget }: BoundOptions,
): Promise<BoundResult> {
  const startedMs = performance.now();
  const elapsedS = (): number => (performance.now() - startedMs) / 1000;
  const timeLimitS = budget.timeLimitS ?? (iterations === Infinity ? DEFAULT_TIME_LIMIT_S : Infinity);
  const problem = compileProblem(scenario);
  const dual = new Subgradient(problem);
  const trivialBound = dual.upperBound;
  const convergence: Progress[] = [];
  const report = (): void => {
    const { iterations: iteration, upperBound, lowerBound } = dual;
    convergence.push({ elapsedS: elapsedS(), iteration, upperBound, simplifiedLowerBound: lowerBound });
    onProgress?.(convergence.at(-1)!);
  };
  report();

  const team = new Team(problem, { relaxation, trains }, threads);
  let stopReason: StopReason | undefined;
  let interrupt: (() => void) | undefined;
  const stop = (reason: StopReason): void => {
    stopReason ??= reason;
    interrupt?.();
  };
  const cancel = (): void => stop("stopped");
  const timer = Number.isFinite(timeLimitS)
    ? setTimeout(stop, Math.max(0, timeLimitS - elapsedS()) * 1000, "time-limit")
    : undefined;
  signal?.addEventListener("abort", cancel);
  if (signal?.aborted) cancel();
  try {
    while (!stopReason) {
      const shortOfTime = dual.settled && elapsedS() > WARM_SHARE * timeLimitS;
      if (shortOfTime || dual.iterations + 1 > WARM_SHARE * iterations) dual.endWarmStart();
      await new Promise<void>((resolve, reject) => {
        interrupt = resolve;
        team
          .ask(dual.question)
          .then((answers) => stopReason ?? dual.learn(answers))
          .then(() => resolve(), reject);
      });
      if (dual.converged) stop("converged");
      if (dual.iterations >= iterations) stop("iterations");
      if (stopReason || elapsedS() > convergence.at(-1)!.elapsedS * (1 + POINT_SPACING)) report();
    }
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", cancel);
    await team.dismiss();
  }
  return {
    relaxation,
    ...(relaxation !== "memory" && { trains }),
    upperBound: dual.upperBound,
    trivialBound,
    simplifiedLowerBound: dual.lowerBound,
    stopReason,
    elapsedS: elapsedS(),
    iterations: dual.iterations,
    labelling: dual.labelling,
    convergence,
  };
}
