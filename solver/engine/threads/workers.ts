import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";

export const defaultThreads = (): number => availableParallelism();

/**
 * Starts `NAME.ts` beside the calling module or, in a build, its bundle `NAME.cjs` beside the calling bundle.
 * The build bundles every `solver/**\/*-worker.ts`.
 */
export function startWorker(callerUrl: string, name: `${string}-worker`, workerData: unknown): Worker {
  return new Worker(new URL(`${name}.${callerUrl.endsWith(".ts") ? "ts" : "cjs"}`, callerUrl), { workerData });
}

/** Lets signals and messages through. Long work on the calling thread awaits it every 100 ms or so. */
export const breathe = (): Promise<void> => setImmediate();

const BREATH_EVERY_MS = 50;

/** Drives work that pauses often, on this thread. Returns its result, or nothing if `signal` stops it. */
export async function runSteps<Result>(
  steps: Iterator<unknown, Result>,
  signal?: AbortSignal,
  afterStep?: () => void,
): Promise<Result | undefined> {
  let lastBreathMs = performance.now();
  while (!signal?.aborted) {
    const step = steps.next();
    if (step.done) return step.value;
    afterStep?.();
    if (performance.now() - lastBreathMs < BREATH_EVERY_MS) continue;
    await breathe();
    lastBreathMs = performance.now();
  }
  return undefined;
}
