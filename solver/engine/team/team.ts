import type { Worker } from "node:worker_threads";
import type { Standing } from "../bound/standing.ts";
import { compareTiers } from "../schedule/tiers.ts";
import { nowMs, type Allowance } from "../threads/budget.ts";
import { BREATH_EVERY_MS, breathe, defaultThreads, startWorker } from "../threads/workers.ts";
import { ROUNDS } from "../tuning.ts";
import { takeIn } from "./news.ts";
import { Programme } from "./programme.ts";
import type { WorkerReport, WorkerTask } from "./search-worker.ts";

/** How long a thread has to hand in its last report before it is ended, even inside the exact solver. */
const GRACE_MS = 300;
/** Neither a round that is winding up, nor a thread that the runtime fails to end, holds up the plan for longer. */
const ABANDON_MS = 3000;
/** Each thread holds a copy of the problem and of its prices. This many nodes in all fit in about 1.5 GB. */
const MOST_NODES_IN_ALL_THREADS = 2_000_000;

function usefulThreads(nodes: number, allowance: Allowance): number {
  const roomFor = Math.max(1, Math.floor(MOST_NODES_IN_ALL_THREADS / nodes));
  if ("iterations" in allowance) return roomFor;
  // Starting a thread, and compiling the engine anew for it, would take much of a short run.
  const isShort =
    allowance.deadlineMs - nowMs() < Math.min(ROUNDS.leastMsForThreads, ROUNDS.leastMsPerNodeForThreads * nodes);
  // Each thread begins with the same work, so one more than there are cores only slows the others.
  return isShort ? 0 : Math.min(roomFor, defaultThreads());
}

interface TeamTask {
  seed: number;
  signal: AbortSignal;
  /** Called after each report, with the first thread's count. */
  onNews: (iterations: number) => void;
}

/**
 * Runs one programme on each thread. Against the clock the threads share their plans and proofs. On an iteration budget
 * they share nothing, each runs to its own end, and ties go to the lower thread, so that the result does not depend on timing.
 */
export class Team {
  private readonly allowance: Allowance;
  private readonly workers: Worker[];
  private readonly endings: Promise<unknown>;

  /** The threads start at once, so that they are ready when the problem is. The caller must `dismiss` them. */
  constructor(threads: number, mostNodes: number, allowance: Allowance) {
    const count = Math.min(threads, usefulThreads(mostNodes, allowance));
    this.allowance = allowance;
    this.workers = Array.from({ length: count }, () => startWorker(import.meta.url, "search-worker"));
    this.endings = Promise.all(
      this.workers.map((worker) => new Promise((resolve, reject) => worker.once("exit", resolve).on("error", reject))),
    );
    // It is `run` that reports a thread's failure.
    this.endings.catch(() => {});
  }

  /** Keeps the best schedule and every proof in `standing`. */
  run(standing: Standing, task: TeamTask): Promise<void> {
    return this.workers.length > 0 ? this.runOnWorkers(standing, task) : this.runHere(standing, task);
  }

  private async runHere(standing: Standing, { seed, signal, onNews }: TeamTask): Promise<void> {
    const { problems, best: start } = standing;
    const task = { problems, start, seed, allowance: this.allowance, thread: 0, threads: 1 };
    const programme = new Programme(task, { breathe: () => true }, standing);
    let breathedAtMs = nowMs();
    for await (const _ of programme.run()) {
      if (signal.aborted && !programme.isBuilding) break;
      if (signal.aborted) programme.budget.close();
      if (nowMs() - breathedAtMs < BREATH_EVERY_MS) continue;
      onNews(programme.budget.iterations);
      await breathe();
      breathedAtMs = nowMs();
    }
    onNews(programme.budget.iterations);
  }

  private async runOnWorkers(standing: Standing, { seed, signal, onNews }: TeamTask): Promise<void> {
    const { workers, allowance } = this;
    const { problems, best: start } = standing;
    const repeatable = "iterations" in allowance;
    const stop = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const threads = workers.length;
    const isBuilding = workers.map(() => false);
    const timers: NodeJS.Timeout[] = [];

    let bestThread = -1;
    let firstIterations = 0;
    const receive = (thread: number, { iterations, isBuilding: builds, ...news }: WorkerReport): void => {
      if (thread === 0) firstIterations = iterations;
      isBuilding[thread] = builds;
      const lead = news.best ? compareTiers(news.best.tierTotals, standing.best.tierTotals) : -1;
      if (lead > 0 || (lead === 0 && repeatable && thread < bestThread)) {
        standing.adopt(news.best!);
        bestThread = thread;
      }
      takeIn(standing, news);
      if (!repeatable) {
        workers.forEach((worker, other) => other !== thread && worker.postMessage(news));
        // The first thread may still owe the bound on the total.
        if (standing.isSolved && standing.ledger.isOptimal("free", standing.taken)) this.end((other) => other > 0);
      }
      onNews(firstIterations);
    };

    let requestStop = (): void => {};
    const cutShort = new Promise<void>((abandon, fail) => {
      requestStop = () => {
        Atomics.store(stop, 0, 1);
        const endIdle = (): void => this.end((thread) => !isBuilding[thread]);
        timers.push(setTimeout(endIdle, GRACE_MS), setTimeout(abandon, ABANDON_MS));
      };
      workers.forEach((worker, thread) => {
        worker.on("message", (report: WorkerReport) => {
          try {
            receive(thread, report);
          } catch (error) {
            fail(error);
          }
        });
        const task: WorkerTask = { problems, start, allowance, stop, thread, threads, seed: seed * threads + thread };
        worker.postMessage(task);
      });
    });
    signal.addEventListener("abort", requestStop);
    if (!repeatable) timers.push(setTimeout(requestStop, allowance.deadlineMs - nowMs()));
    try {
      await Promise.race([this.endings, cutShort]);
    } finally {
      signal.removeEventListener("abort", requestStop);
      timers.forEach(clearTimeout);
      this.dismiss();
    }
  }

  dismiss(): void {
    for (const worker of this.workers) worker.removeAllListeners("message");
    this.end(() => true);
  }

  private end(isChosen: (thread: number) => boolean): void {
    this.workers.forEach((worker, thread) => isChosen(thread) && void worker.terminate());
  }
}
