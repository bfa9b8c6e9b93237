import { Standing } from "../engine/bound/standing.ts";
import { Proving } from "../engine/steering/proving.ts";
import { PROVING } from "../engine/tuning.ts";
import { Greedy } from "../engine/search/greedy.ts";
import { prepareGuided, prepareScratch } from "../paper/guided/groundwork.ts";
import { hasPins } from "../model/pins.ts";
import { meaningOf } from "../model/versions.ts";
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
import { Scheduler } from "../engine/schedule/scheduler.ts";
import { loadPlan } from "../engine/schedule/from-plan.ts";
import { Schedule } from "../engine/schedule/schedule.ts";
import { seatRequired } from "../engine/search/seating.ts";
import { runTeam } from "../engine/team/team.ts";
import { Budget, nowMs } from "../engine/threads/budget.ts";
import { RunLog, allowanceOf, stopSignalOf } from "../engine/threads/run-log.ts";
import { defaultThreads, runSteps } from "../engine/threads/workers.ts";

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

/** Returns the iterations spent. */
async function proveQuickly(standing: Standing, signal: AbortSignal): Promise<number> {
  const budget = new Budget({ iterations: Number.MAX_SAFE_INTEGER });
  const proving = new Proving(standing, budget);
  await runSteps(proving.totals({ iterations: PROVING.quickIterations }), signal);
  await runSteps(proving.priorities({ iterations: PROVING.quickIterations }), signal);
  return budget.iterations;
}

interface Groundwork {
  planning: Planning;
  scheduler: Scheduler;
  almostFeasibleValue?: number;
}

/** The first plan, by the greedy heuristic. What is due and finds no room is waived, and the work starts again. */
async function layGroundwork(scenario: Scenario, options: SolveOptions, signal: AbortSignal): Promise<Groundwork> {
  const { method, seed = DEFAULT_SEED } = options;
  for (const waived = new Set<string>(); ;) {
    const planning = new Planning(scenario, options, waived);
    const problem = planning.problems.planned;
    const scheduler = new Scheduler(new Schedule(problem, fairChannels(problem)), new Random(seed));
    const { allowed, almostFeasibleValue } =
      method === "guided" ? await prepareGuided(scheduler, seed, signal) : prepareScratch(scheduler);
    if (planning.start) loadPlan(scheduler, scenario, planning.start.plan, planning.start.adoptsDownlinks);
    // No plan exists until the required requests are in, so a stop has to wait for that.
    const unmet = (await runSteps(seatRequired(scheduler, scenario)))!;
    if (unmet.length === 0) {
      // A stop during the guide's search would otherwise leave nothing of it.
      await runSteps(new Greedy(scheduler, allowed).run(), method === "guided" ? undefined : signal);
      return { planning, scheduler, almostFeasibleValue };
    }
    const ids = unmet.map((request) => scenario.requests[request].id);
    if (ids.every((id) => waived.has(id)))
      throw new Error(`A fault in Sarplan left no room for ${ids[0]}, which is on board.`);
    for (const id of ids) waived.add(id);
  }
}

/** Plans a validated scenario. The plan has passed the checker, and carries proven bounds. */
export async function solve(scenario: Scenario, options: SolveOptions = {}): Promise<SolveResult> {
  checkSettings(solveSettingsSchema, options);
  const { method = "best", seed = DEFAULT_SEED, threads = defaultThreads(), startFrom, changeCost } = options;
  if (startFrom && method !== "best")
    throw new InputError(`Only the method best can start from a plan, not ${method}.`);
  if (changeCost && !startFrom) throw new InputError("A change cost needs a plan to start from.");
  const log = new RunLog(options.onProgress);
  const allowance = allowanceOf(options, DEFAULT_TIME_LIMIT_S);
  const signal = stopSignalOf(options);
  const { planning, scheduler, almostFeasibleValue } = await layGroundwork(meaningOf(scenario), options, signal);
  const { problem } = scheduler;

  const standing = new Standing(planning.problems, scheduler.schedule.snapshot());
  const feed = planFeed(planning, options.onPlan);
  const onNews = (iteration: number): void => {
    log.note({ iteration, ...planning.progressOf(standing) });
    feed(standing);
  };
  onNews(0);
  const searches = method === "best" && problem.nodes.count > 0;
  const isFull =
    standing.ledger.priorities.length <= 1 &&
    !hasPins(options.pins) &&
    standing.isSolved &&
    planning.isOptimal(standing);
  if (searches && !signal.aborted && !isFull) await runTeam(standing, { seed, threads, allowance, signal, onNews });
  planning.complete(standing);
  const draft = planning.finalDraft(standing);
  if (!searches) log.note({ iteration: await proveQuickly(standing, signal) });

  let stopReason: StopReason = "iterations" in allowance ? "iterations" : "time-limit";
  if (!searches) stopReason = "finished";
  else if (standing.isSolved) stopReason = "converged";
  if (signal.aborted) stopReason = options.signal?.aborted ? "stopped" : "time-limit";
  if (method === "best" && planning.isOptimal(standing)) stopReason = "optimal";
  const checked = planning.planOf(standing, draft);
  log.note(planning.progressOf(standing));
  return { ...checked, almostFeasibleValue, ...log.close(stopReason) };
}
