import { Prover } from "../engine/bound/prover.ts";
import { Greedy } from "../engine/search/greedy.ts";
import { prepareGuided, prepareScratch } from "../paper/guided/groundwork.ts";
import { Random } from "../model/random.ts";
import {
  DEFAULT_SEED,
  DEFAULT_TIME_LIMIT_S,
  solveSettingsSchema,
  type SolveOptions,
  type SolveResult,
  type StopReason,
} from "../model/run.ts";
import type { Scenario } from "../model/scenario.ts";
import { InputError } from "../model/errors.ts";
import { checkSettings } from "../model/validate.ts";
import { Planning } from "./planning.ts";
import { fairChannels } from "../engine/schedule/channels.ts";
import { Editor } from "../engine/schedule/editor.ts";
import { loadPlan } from "../engine/schedule/from-plan.ts";
import { Schedule } from "../engine/schedule/schedule.ts";
import { seatRequired } from "../engine/search/pins.ts";
import { runTeam, type Standing } from "../engine/search/team.ts";
import { Budget, nowMs } from "../engine/threads/budget.ts";
import { RunLog, allowanceOf, stopSignalOf } from "../engine/threads/run-log.ts";
import { defaultThreads, runSteps } from "../engine/threads/workers.ts";

/** Enough for the heuristics' plans to say roughly how far from the best they can be. */
const QUICK_BOUND_ITERATIONS = 60;
/** Writing and checking a plan takes a core from the search, so it may use only a small share of the time. */
const PLAN_PAUSE_FACTOR = 20;
const LEAST_PLAN_PAUSE_MS = 250;

/** Passes each better plan on, unless one went just before. */
function planFeed(planning: Planning, onPlan: SolveOptions["onPlan"]): (standing: Standing) => void {
  let sent: Standing["best"] | undefined;
  let quietUntilMs = 0;
  return (standing) => {
    const startedMs = nowMs();
    if (!onPlan || standing.best === sent || startedMs < quietUntilMs) return;
    sent = standing.best;
    onPlan(planning.planOf(standing).plan);
    quietUntilMs = nowMs() + Math.max(LEAST_PLAN_PAUSE_MS, PLAN_PAUSE_FACTOR * (nowMs() - startedMs));
  };
}

async function proveQuickly(planning: Planning, standing: Standing, signal: AbortSignal): Promise<Standing> {
  const budget = new Budget({ iterations: QUICK_BOUND_ITERATIONS * planning.claims.list.length });
  const bounds = [...standing.bounds];
  for (const [index, claim] of planning.claims.list.entries()) {
    if (signal.aborted) break;
    const prover = new Prover(claim);
    await runSteps(prover.descend(budget, QUICK_BOUND_ITERATIONS, Infinity), signal);
    bounds[index] = prover.bound;
  }
  return { ...standing, bounds, iterations: budget.iterations };
}

/** Plans a validated scenario. The plan has passed the checker, and carries a proven bound. */
export async function solve(scenario: Scenario, options: SolveOptions = {}): Promise<SolveResult> {
  checkSettings(solveSettingsSchema, options);
  const { method = "best", seed = DEFAULT_SEED, threads = defaultThreads(), startFrom } = options;
  if (startFrom && method !== "best")
    throw new InputError(`Only the method best can start from a plan, not ${method}.`);
  const log = new RunLog(options.onProgress);
  const allowance = allowanceOf(options, DEFAULT_TIME_LIMIT_S);
  const signal = stopSignalOf(options);
  const planning = new Planning(scenario, method, options.pins, startFrom);
  const { problem } = planning;

  const editor = new Editor(new Schedule(problem, fairChannels(problem)), new Random(seed));
  const groundwork = method === "guided" ? await prepareGuided(editor, seed, signal) : prepareScratch(editor);
  if (startFrom) loadPlan(editor, scenario, startFrom, planning.floor !== undefined);
  // No plan exists until the required requests are in, so a stop has to wait for that.
  await runSteps(seatRequired(editor, scenario));
  // A stop during the guide's search would otherwise leave nothing of it.
  await runSteps(new Greedy(editor, groundwork.allowed).run(), method === "guided" ? undefined : signal);

  const feed = planFeed(planning, options.onPlan);
  const onStanding = (standing: Standing): void => {
    log.note(planning.progressOf(standing));
    feed(standing);
  };
  let standing = planning.standingOf(editor.schedule.snapshot());
  onStanding(standing);
  if (method !== "best") standing = await proveQuickly(planning, standing, signal);
  else if (!signal.aborted && !planning.isOptimal(standing) && problem.nodes.count > 0) {
    const isOptimal = (latest: Standing): boolean => planning.isOptimal(latest);
    const claims = planning.claims.list;
    standing = await runTeam({
      problem,
      claims,
      start: standing,
      seed,
      threads,
      allowance,
      signal,
      isOptimal,
      onStanding,
    });
  }

  let stopReason: StopReason = "iterations" in allowance ? "iterations" : "time-limit";
  if (method !== "best" || problem.nodes.count === 0) stopReason = "finished";
  if (signal.aborted) stopReason = options.signal?.aborted ? "stopped" : "time-limit";
  if (method === "best" && planning.isOptimal(standing)) stopReason = "optimal";
  const checked = planning.planOf(standing);
  log.note(planning.progressOf(standing));
  return { ...checked, almostFeasibleValue: groundwork.almostFeasibleValue, ...log.close(stopReason) };
}
