import type { Problems } from "../engine/bound/ledger.ts";
import { Standing } from "../engine/bound/standing.ts";
import { fairChannels } from "../engine/schedule/channels.ts";
import { loadPlan } from "../engine/schedule/from-plan.ts";
import { Schedule } from "../engine/schedule/schedule.ts";
import { Scheduler } from "../engine/schedule/scheduler.ts";
import { PlanWriter } from "../engine/schedule/to-plan.ts";
import { Greedy } from "../engine/search/greedy.ts";
import { seatRequired } from "../engine/search/seating.ts";
import { Proving } from "../engine/steering/proving.ts";
import { Team } from "../engine/team/team.ts";
import { Budget, nowMs, type Allowance } from "../engine/threads/budget.ts";
import { allowanceOf, RunLog, stopSignalOf } from "../engine/threads/run-log.ts";
import { defaultThreads, runSteps } from "../engine/threads/workers.ts";
import { GREEDY, PROVING } from "../engine/tuning.ts";
import { InputError } from "../model/errors.ts";
import { hasPins } from "../model/pins.ts";
import type { Plan } from "../model/plan.ts";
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
import { checkSettings } from "../model/validate.ts";
import { meaningOf } from "../model/versions.ts";
import { prepareGuided, prepareScratch } from "../paper/guided/groundwork.ts";
import { Certifier } from "./planning/certifier.ts";
import { finishedDraft } from "./planning/finishing.ts";
import { problemsOf, withChangeCost } from "./planning/problems.ts";
import { startPlanOf, type StartPlan } from "./planning/start-plan.ts";

/** Writing and checking a plan takes a core from the search, so it may use only a small share of the time. */
const PLAN_PAUSE_FACTOR = 20;
const LEAST_PLAN_PAUSE_MS = 250;

/** Passes each better plan on, unless one went just before. */
function planFeed(standing: Standing, planOf: () => Plan, onPlan: SolveOptions["onPlan"]): () => void {
  let sent: Standing["best"] | undefined;
  let quietUntilMs = 0;
  return () => {
    const startedMs = nowMs();
    if (!onPlan || standing.best === sent || startedMs < quietUntilMs) return;
    sent = standing.best;
    onPlan(planOf());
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

interface Limits {
  allowance: Allowance;
  signal: AbortSignal;
}

interface Groundwork {
  problems: Problems;
  scheduler: Scheduler;
  almostFeasibleValue?: number;
}

/** The first plan, by the greedy heuristic. An obligation that finds no room is waived, and the work starts again. */
async function layGroundwork(
  scenario: Scenario,
  options: SolveOptions,
  start: StartPlan | undefined,
  { allowance, signal }: Limits,
): Promise<Groundwork> {
  const { method = "best", seed = DEFAULT_SEED, pins, changeCost } = options;
  const backtracksUntilMs =
    method === "best" && "deadlineMs" in allowance
      ? nowMs() + GREEDY.shareOfBest * (allowance.deadlineMs - nowMs())
      : Infinity;
  for (const waived = new Set<string>(); ;) {
    let problems = problemsOf(scenario, pins, waived);
    if (start && changeCost) problems = withChangeCost(problems, scenario, start.plan, changeCost);
    const problem = problems.planned;
    const scheduler = new Scheduler(new Schedule(problem, fairChannels(problem)), new Random(seed));
    const { allowed, almostFeasibleValue } =
      method === "guided" ? await prepareGuided(scheduler, seed, signal) : prepareScratch(scheduler);
    if (start) loadPlan(scheduler, scenario, start.plan, start.adoptsDownlinks);
    // No plan exists until the required requests are in, so a stop has to wait for that.
    const unmet = (await runSteps(seatRequired(scheduler, scenario)))!;
    if (unmet.length === 0) {
      // A stop during the guide's search would otherwise leave nothing of it.
      await runSteps(new Greedy(scheduler, allowed).run(backtracksUntilMs), method === "guided" ? undefined : signal);
      return { problems, scheduler, almostFeasibleValue };
    }
    const ids = unmet.map((request) => scenario.requests[request].id);
    if (ids.every((id) => waived.has(id)))
      throw new Error(`A fault in Sarplan left no room for ${ids[0]}, which is on board.`);
    for (const id of ids) waived.add(id);
  }
}

/** Plans a validated scenario. The plan has passed the checker, and carries proven bounds. */
export async function solve(given: Scenario, options: SolveOptions = {}): Promise<SolveResult> {
  checkSettings(solveSettingsSchema, options);
  const { method = "best", threads = defaultThreads(), startFrom, changeCost } = options;
  if (startFrom && method !== "best")
    throw new InputError(`Only the method best can start from a plan, not ${method}.`);
  if (changeCost && !startFrom) throw new InputError("A change cost needs a plan to start from.");
  const limits = { allowance: allowanceOf(options, DEFAULT_TIME_LIMIT_S), signal: stopSignalOf(options) };
  const team = method === "best" ? new Team(threads, given.opportunities.length, limits.allowance) : undefined;
  try {
    return await solveWith(team, meaningOf(given), options, limits);
  } finally {
    team?.dismiss();
  }
}

async function solveWith(
  team: Team | undefined,
  scenario: Scenario,
  options: SolveOptions,
  limits: Limits,
): Promise<SolveResult> {
  const { method = "best", seed = DEFAULT_SEED, startFrom } = options;
  const { allowance, signal } = limits;
  const log = new RunLog(options.onProgress);
  const pins = hasPins(options.pins) ? options.pins : undefined;
  const start = startFrom && startPlanOf(scenario, startFrom, method, pins);
  const { problems, scheduler, almostFeasibleValue } = await layGroundwork(
    scenario,
    { ...options, pins },
    start,
    limits,
  );
  const { problem } = scheduler;
  const standing = new Standing(problems, scheduler.schedule.snapshot());
  const writer = new PlanWriter(scenario, problem);
  const certifier = new Certifier(scenario, standing, pins, start?.floor);
  const feed = planFeed(standing, () => certifier.certify(writer.write(standing.best, method)).plan, options.onPlan);
  let iterations = 0;
  const onNews = (iteration: number): void => {
    iterations = iteration;
    log.note({ iteration, ...certifier.progress });
    feed();
  };
  onNews(0);
  const searches = team !== undefined && problem.nodes.count > 0;
  const isFull = standing.ledger.priorities.length <= 1 && !pins && standing.isSolved && certifier.isOptimal;
  if (searches && !signal.aborted && !isFull) await team.run(standing, { seed, signal, onNews });
  if (searches && iterations < GREEDY.leastIterationsOfBest && !standing.isSolved && !options.signal?.aborted) {
    // However short the time, the plan is no worse than one from scratch.
    await runSteps(new Greedy(scheduler, new Uint8Array(problem.nodes.count).fill(1)).run());
    standing.offer(scheduler.schedule.snapshot());
  }
  const draft = finishedDraft(scenario, writer, standing, method, pins);
  if (!searches) log.note({ iteration: await proveQuickly(standing, signal) });

  let stopReason: StopReason = "iterations" in allowance ? "iterations" : "time-limit";
  if (!searches) stopReason = "finished";
  else if (standing.isSolved) stopReason = "converged";
  if (signal.aborted) stopReason = options.signal?.aborted ? "stopped" : "time-limit";
  if (method === "best" && certifier.isOptimal) stopReason = "optimal";
  const checked = certifier.certify(draft);
  log.note(certifier.progress);
  return { ...checked, almostFeasibleValue, ...log.close(stopReason) };
}
