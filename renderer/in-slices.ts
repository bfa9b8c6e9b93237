const SLICE_MS = 30;

/** Lets the page paint and take input. A timer would crawl while the window is hidden, and a message does not. */
export function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).finally(() => port1.close());
}

/** Runs long work in the page without freezing it. Short work runs with no pause. */
export async function inSlices<Result>(steps: Generator<void, Result>, signal?: AbortSignal): Promise<Result> {
  let pauseAtMs = performance.now() + SLICE_MS;
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() < pauseAtMs) continue;
    await nextTask();
    signal?.throwIfAborted();
    pauseAtMs = performance.now() + SLICE_MS;
  }
}
