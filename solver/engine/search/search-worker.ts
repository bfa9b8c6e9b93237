import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import type { Snapshot } from "../schedule/schedule.ts";
import { Search, type SearchTask } from "./search.ts";

export interface WorkerTask extends SearchTask {
  /** Becomes 1 when the search is to end. A busy thread cannot read messages, so it polls this. */
  stop: Int32Array;
}

export interface WorkerReport {
  iterations: number;
  /** One for each claim. */
  bounds: number[];
  /** Only where it has changed since the last report. */
  best?: Snapshot;
}

const REPORT_EVERY_MS = 100;

const port = parentPort!;
const task = workerData as WorkerTask;
const search = new Search(task);
let reported = task.start;
let reportedAtMs = 0;

function report(): void {
  const { best, budget, provers } = search;
  const bounds = provers.map((prover) => prover.bound);
  port.postMessage({
    iterations: budget.iterations,
    bounds,
    best: best === reported ? undefined : best,
  } satisfies WorkerReport);
  reported = best;
  reportedAtMs = performance.now();
}

for (const steps = search.run(); Atomics.load(task.stop, 0) === 0 && !steps.next().done;) {
  if (performance.now() - reportedAtMs < REPORT_EVERY_MS) continue;
  for (let mail; (mail = receiveMessageOnPort(port));) search.offer(mail.message as Snapshot);
  report();
}
report();
