import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { loadHighs } from "../exact/highs.ts";
import { Correspondent, type News } from "./news.ts";
import { Programme, type Task } from "./programme.ts";

export interface WorkerTask extends Task {
  /** Becomes 1 when the search is to end. A busy thread cannot read messages, so it polls this. */
  stop: Int32Array;
}

export interface WorkerReport extends News {
  iterations: number;
}

const REPORT_EVERY_MS = 100;

const port = parentPort!;
const task = workerData as WorkerTask;
const programme = new Programme(task, { loadHighs, breathe: () => exchangeNews(0) });
const correspondent = new Correspondent(programme.standing);
let reportedAtMs = 0;

/** Returns whether the search is to go on. */
function exchangeNews(unlessWithinMs: number): boolean {
  if (performance.now() - reportedAtMs >= unlessWithinMs) {
    for (let mail; (mail = receiveMessageOnPort(port));) correspondent.receive(mail.message as News);
    const news = correspondent.compose();
    const isDue = performance.now() - reportedAtMs >= REPORT_EVERY_MS;
    if (isDue || news.best || news.proofs.length > 0) report(news);
  }
  return Atomics.load(task.stop, 0) === 0;
}

function report(news: News): void {
  port.postMessage({ ...news, iterations: programme.budget.iterations } satisfies WorkerReport);
  reportedAtMs = performance.now();
}

async function work(): Promise<void> {
  for await (const _ of programme.run()) if (!exchangeNews(REPORT_EVERY_MS)) break;
  report(correspondent.compose());
}

// A bundle cannot await at its top level. A rejection ends the thread with an error, as a throw would.
work().catch((error) =>
  queueMicrotask(() => {
    throw error;
  }),
);
