import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";

export const defaultThreads = (): number => availableParallelism();

/**
 * Before Node 24, a thread that idles or ends waits for V8's background compilers, and they may be waiting for it to
 * collect garbage (nodejs/node#54918). Short runs with WebAssembly hung in this way, so there threads compile for themselves.
 */
const MAY_DEADLOCK = parseInt(process.versions.node) < 24;
const NO_BACKGROUND_COMPILERS = "--no-concurrent-recompilation --no-concurrent-sparkplug";

/**
 * Starts `NAME.ts` beside the calling module or, in a build, its bundle `NAME.cjs` beside the calling bundle.
 * The build bundles every `solver/**\/*-worker.ts`.
 */
export function startWorker(callerUrl: string, name: `${string}-worker`, workerData?: unknown): Worker {
  if (MAY_DEADLOCK) setFlagsFromString(NO_BACKGROUND_COMPILERS);
  return new Worker(new URL(`${name}.${callerUrl.endsWith(".ts") ? "ts" : "cjs"}`, callerUrl), { workerData });
}

/** Lets signals and messages through. Long work on the calling thread awaits it every 100 ms or so. */
export const breathe = (): Promise<void> => setImmediate();

export const BREATH_EVERY_MS = 50;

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
