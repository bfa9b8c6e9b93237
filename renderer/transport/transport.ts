import type { CallOptions, Reply, ServiceEvent } from "../../electron/service/contract/index.ts";

/** Connects to the service, and returns the function that makes a call. */
export type Transport = (
  onEvent: (event: ServiceEvent) => void,
) => (method: string, args: unknown, options: CallOptions<unknown>) => Promise<Reply>;
