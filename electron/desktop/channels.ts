/** The IPC channels between the preload script and the main process. */
export const CHANNELS = { call: "call", cancel: "cancel", progress: "progress", event: "event" } as const;
