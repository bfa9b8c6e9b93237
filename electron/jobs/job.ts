import type { Failure } from "../service/failure.ts";

/** A job's second argument. Input, progress and result cross by structured clone. */
export interface Job<Progress = never> {
  /** Fires only where the caller gave a grace period. Otherwise a cancelled job is killed. */
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

export type ToJob = { name: string; input: unknown } | "stop";
export type FromJob = { progress: unknown } | { result: unknown } | { failure: Failure };

/** A process that runs one job: Electron's utility process, or a child process of the loopback host. */
export interface JobProcess {
  stderr: NodeJS.ReadableStream | null;
  send(message: ToJob): void;
  kill(): void;
  onMessage(listener: (message: FromJob) => void): void;
  /** `how` is the signal or the exit code. */
  onExit(listener: (how: string) => void): void;
}

export type SpawnJob = () => JobProcess;
