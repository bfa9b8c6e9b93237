import { once, setMaxListeners } from "node:events";
import type { Worker } from "node:worker_threads";
import type { Problem } from "../../engine/problem/problem.ts";
import { startWorker } from "../../engine/threads/workers.ts";
import type { Answer, Question, SubproblemSettings } from "./subproblem.ts";

export interface Assignment {
  problem: Problem;
  satellites: number[];
  settings: SubproblemSettings;
}

/** Worker threads that solve the satellites' subproblems side by side. */
export class Team {
  private readonly workers: Worker[];
  private readonly satelliteCount: number;

  constructor(problem: Problem, settings: SubproblemSettings, threads: number) {
    this.satelliteCount = problem.satellites.length;
    const count = Math.min(threads, this.satelliteCount);
    this.workers = Array.from({ length: count }, (_, index) => {
      const satellites = [...problem.satellites.keys()].filter((satellite) => satellite % count === index);
      const assignment: Assignment = { problem, satellites, settings };
      return startWorker(import.meta.url, "subproblem-worker", assignment);
    });
  }

  /** One answer per satellite, in their order whatever the number of threads. It rejects as soon as `signal` fires. */
  async ask(question: Question, signal: AbortSignal): Promise<Answer[]> {
    const { workers } = this;
    setMaxListeners(workers.length, signal);
    const replies = await Promise.all(
      workers.map(async (worker) => {
        worker.postMessage(question);
        const [answers] = await once(worker, "message", { signal });
        return answers as Answer[];
      }),
    );
    return Array.from(
      { length: this.satelliteCount },
      (_, satellite) => replies[satellite % workers.length][Math.floor(satellite / workers.length)],
    );
  }

  /** Ends the workers, even half way through a labelling. */
  async dismiss(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }
}
