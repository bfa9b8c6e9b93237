import type { Claim } from "../bound/prover.ts";
import type { Problem } from "../problem/problem.ts";
import type { Snapshot } from "../schedule/schedule.ts";
import { compareTiers } from "../schedule/tiers.ts";
import { nowMs, type Allowance } from "../threads/budget.ts";
import { startWorker } from "../threads/workers.ts";
import type { WorkerReport, WorkerTask } from "./search-worker.ts";

/** How long a thread has to hand in its last report before it is ended. */
const GRACE_MS = 400;
/** Each thread holds a copy of the problem and of its dual. This many nodes in all fit in about 1.5 GB. */
const MOST_NODES_IN_ALL_THREADS = 2_000_000;

export interface Standing {
  best: Snapshot;
  /** One for each claim. */
  bounds: number[];
  iterations: number;
}

interface TeamTask {
  problem: Problem;
  claims: Claim[];
  start: Standing;
  seed: number;
  threads: number;
  allowance: Allowance;
  signal: AbortSignal;
  isOptimal: (standing: Standing) => boolean;
  onStanding: (standing: Standing) => void;
}

/**
 * Runs one search on each thread, and keeps the best schedule and the lowest bounds. The first thread proves.
 * Against the clock the threads share their best schedule. On an iteration budget they do not, and ties go to the
 * lower thread, so that the result does not depend on timing.
 */
export async function runTeam(task: TeamTask): Promise<Standing> {
  const { problem, claims, start, allowance, signal } = task;
  const repeatable = "iterations" in allowance;
  const stop = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const threads = Math.max(1, Math.min(task.threads, Math.floor(MOST_NODES_IN_ALL_THREADS / problem.nodes.count)));
  const workers = Array.from({ length: threads }, (_, thread) => {
    const own = { claims: thread === 0 ? claims : [], seed: task.seed * threads + thread };
    return startWorker(import.meta.url, "search-worker", {
      problem,
      start: start.best,
      allowance,
      stop,
      ...own,
    } satisfies WorkerTask);
  });

  const timers: NodeJS.Timeout[] = [];
  const endAll = (): void => workers.forEach((worker) => void worker.terminate());
  const requestStop = (): void => {
    Atomics.store(stop, 0, 1);
    timers.push(setTimeout(endAll, GRACE_MS));
  };
  signal.addEventListener("abort", requestStop);
  if (!repeatable) timers.push(setTimeout(requestStop, allowance.deadlineMs - nowMs()));

  const standing = { ...start };
  let bestThread = -1;
  const receive = (thread: number, { best, bounds, iterations }: WorkerReport): void => {
    if (thread === 0) Object.assign(standing, { bounds, iterations });
    const lead = best ? compareTiers(best.tierTotals, standing.best.tierTotals) : -1;
    if (best && (lead > 0 || (lead === 0 && repeatable && thread < bestThread))) {
      [standing.best, bestThread] = [best, thread];
      if (!repeatable) workers.forEach((worker, other) => other !== thread && worker.postMessage(best));
    }
    task.onStanding(standing);
    if ((!repeatable || bestThread <= 0) && task.isOptimal(standing)) endAll();
  };

  try {
    await Promise.all(
      workers.map(
        (worker, thread) =>
          new Promise((resolve, reject) => {
            worker.once("exit", resolve).once("error", reject);
            worker.on("message", (report: WorkerReport) => {
              try {
                receive(thread, report);
              } catch (error) {
                reject(error);
              }
            });
          }),
      ),
    );
    return standing;
  } finally {
    signal.removeEventListener("abort", requestStop);
    timers.forEach(clearTimeout);
    endAll();
  }
}
