import type { Bridge } from "../../electron/service/contract/index.ts";
import type { Transport } from "./transport.ts";

export function ipcTransport(bridge: Bridge): Transport {
  return (onEvent) => {
    const progressListeners = new Map<number, (progress: unknown) => void>();
    let lastCallId = 0;
    bridge.onEvent(onEvent);
    bridge.onProgress((callId, progress) => progressListeners.get(callId)?.(progress));

    return async (method, args, { signal, onProgress }) => {
      const callId = ++lastCallId;
      const cancel = (): void => bridge.cancel(callId);
      if (onProgress) progressListeners.set(callId, onProgress);
      signal?.addEventListener("abort", cancel);
      try {
        return await bridge.call(callId, method, args);
      } finally {
        signal?.removeEventListener("abort", cancel);
        progressListeners.delete(callId);
      }
    };
  };
}
