import { onScopeDispose } from "vue";

const handlers = new Set<() => unknown>();

/** Lets the calling component hand in what is being typed before the window or the tab closes. */
export function onLeaving(handler: () => unknown): void {
  handlers.add(handler);
  onScopeDispose(() => handlers.delete(handler));
}

/** `settled` resolves once all that was handed in is in the library. */
export function watchForLeaving(settled: () => Promise<void>): void {
  const handIn = (): void => handlers.forEach((handler) => handler());
  // The desktop window calls this and waits.
  Object.assign(window, { beforeClosing: () => (handIn(), settled()) });
  // A browser does not wait, but the write is done by the time that its question is answered.
  window.addEventListener("beforeunload", (event) => {
    if (handlers.size === 0 || "sarplan" in window) return;
    handIn();
    event.preventDefault();
  });
}
