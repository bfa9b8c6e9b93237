import { parentPort, receiveMessageOnPort } from "node:worker_threads";
import { loadHighs } from "../exact/highs.ts";
import { Correspondent, type TeamNews } from "./news.ts";
import { Programme, type Task } from "./programme.ts";

export interface WorkerTask extends Task {
  /** Becomes 1 when the search is to end. A busy thread cannot read messages, so it polls this. */
  stop: Int32Array;
}

export interface WorkerReport extends TeamNews {
  iterations: number;
  isBuilding: boolean;
}

const REPORT_EVERY_MS = 100;

const port = parentPort!;

async function work(task: WorkerTask): Promise<void> {
  const programme = new Programme(task, { loadHighs, breathe: () => exchangeNews(0) });
  const correspondent = new Correspondent(programme.standing);
  let reportedAtMs = 0;
  let wasBuilding = false;

  /** Returns whether the search is to go on. */
  function exchangeNews(unlessWithinMs: number): boolean {
    const isDue = performance.now() - reportedAtMs >= REPORT_EVERY_MS || programme.isBuilding !== wasBuilding;
    if (isDue || performance.now() - reportedAtMs >= unlessWithinMs) {
      for (let mail; (mail = receiveMessageOnPort(port));) correspondent.receive(mail.message as TeamNews);
      const news = correspondent.compose();
      if (isDue || news.best || news.proofs.length > 0) report(news);
    }
    return Atomics.load(task.stop, 0) === 0;
  }

  function report(news: TeamNews): void {
    const { budget, isBuilding } = programme;
    port.postMessage({ ...news, iterations: budget.iterations, isBuilding } satisfies WorkerReport);
    [reportedAtMs, wasBuilding] = [performance.now(), isBuilding];
  }

  for await (const _ of programme.run()) {
    if (exchangeNews(REPORT_EVERY_MS)) continue;
    if (!programme.isBuilding) break;
    programme.budget.close();
  }
  report(correspondent.compose());
}

// The thread starts while the problem is still being compiled, and its first message is its task.
port.once("message", (task: WorkerTask) => {
  // A rejection ends the thread with an error, as a throw would.
  work(task).catch((error) =>
    queueMicrotask(() => {
      throw error;
    }),
  );
});
