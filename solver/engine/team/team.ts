import type { Standing } from "../bound/standing.ts";
import { compareTiers } from "../schedule/tiers.ts";
import { nowMs, type Allowance } from "../threads/budget.ts";
import { startWorker } from "../threads/workers.ts";
import { takeIn } from "./news.ts";
import type { WorkerReport, WorkerTask } from "./search-worker.ts";

/** How long a thread has to hand in its last report before it is ended, even inside the exact solver. */
const GRACE_MS = 300;
/** A thread that the runtime fails to end must not hold up the plan for longer than this. */
const ABANDON_MS = 3000;
/** Each thread holds a copy of the problem and of its prices. This many nodes in all fit in about 1.5 GB. */
const MOST_NODES_IN_ALL_THREADS = 2_000_000;

interface TeamTask {
  seed: number;
  threads: number;
  allowance: Allowance;
  signal: AbortSignal;
  /** Called after each report, with the first thread's count. */
  onNews: (iterations: number) => void;
}

/**
 * Runs one programme on each thread, and keeps the best schedule and every proof in `standing`. Against the clock the
 * threads share both. On an iteration budget they share nothing, each runs to its own end, and ties go to the lower
 * thread, so that the result does not depend on timing.
 */
export async function runTeam(standing: Standing, task: TeamTask): Promise<void> {
  const { allowance, signal } = task;
  const { problems, best: start } = standing;
  const repeatable = "iterations" in allowance;
  const stop = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const roomFor = Math.floor(MOST_NODES_IN_ALL_THREADS / problems.planned.nodes.count);
  const threads = Math.max(1, Math.min(task.threads, roomFor));
  const workers = Array.from({ length: threads }, (_, thread) => {
    const own: WorkerTask = { problems, start, allowance, stop, thread, threads, seed: task.seed * threads + thread };
    return startWorker(import.meta.url, "search-worker", own);
  });

  const timers: NodeJS.Timeout[] = [];
  const endFrom = (thread: number): void => workers.slice(thread).forEach((worker) => void worker.terminate());
  let abandon = (): void => {};
  const abandoned = new Promise<void>((resolve) => (abandon = resolve));
  const requestStop = (): void => {
    Atomics.store(stop, 0, 1);
    timers.push(setTimeout(endFrom, GRACE_MS, 0), setTimeout(abandon, ABANDON_MS));
  };
  signal.addEventListener("abort", requestStop);
  if (!repeatable) timers.push(setTimeout(requestStop, allowance.deadlineMs - nowMs()));

  let bestThread = -1;
  let firstIterations = 0;
  const receive = (thread: number, { iterations, ...news }: WorkerReport): void => {
    if (thread === 0) firstIterations = iterations;
    const lead = news.best ? compareTiers(news.best.tierTotals, standing.best.tierTotals) : -1;
    if (lead > 0 || (lead === 0 && repeatable && thread < bestThread)) {
      standing.adopt(news.best!);
      bestThread = thread;
    }
    takeIn(standing, news);
    if (!repeatable) {
      workers.forEach((worker, other) => other !== thread && worker.postMessage(news));
      // The first thread may still owe the bound on the total.
      if (standing.isSolved && standing.ledger.isOptimal("free", standing.taken)) endFrom(1);
    }
    task.onNews(firstIterations);
  };

  const endings = workers.map(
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
  );
  try {
    await Promise.race([Promise.all(endings), abandoned]);
  } finally {
    signal.removeEventListener("abort", requestStop);
    timers.forEach(clearTimeout);
    for (const worker of workers) worker.removeAllListeners("message");
    endFrom(0);
  }
}
