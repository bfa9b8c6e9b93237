import type { Progress, RunRecord, StopReason } from "../../model/run.ts";
import { nowMs, type Allowance } from "./budget.ts";

const LEAST_INTERVAL_S = 0.1;
/** Points thin out as a run goes on, so that a run of days still has only a few hundred. */
const LEAST_INTERVAL_SHARE = 0.01;

/** An iteration budget replaces the clock in pacing a run. */
export function allowanceOf(settings: { iterations?: number; timeLimitS?: number }, defaultLimitS: number): Allowance {
  const { iterations, timeLimitS = defaultLimitS } = settings;
  return iterations ? { iterations } : { deadlineMs: nowMs() + 1000 * timeLimitS };
}

/** Fires when the caller stops the run, or when a time limit that the caller gave is up. */
export function stopSignalOf({ signal, timeLimitS }: { signal?: AbortSignal; timeLimitS?: number }): AbortSignal {
  const controller = new AbortController();
  if (signal?.aborted) controller.abort();
  signal?.addEventListener("abort", () => controller.abort(), { once: true });
  if (timeLimitS !== undefined) setTimeout(() => controller.abort(), 1000 * timeLimitS).unref();
  return controller.signal;
}

/** Records a run's convergence and passes it on, a few points a second. */
export class RunLog {
  private readonly startedMs = nowMs();
  private readonly convergence: Progress[] = [];
  private readonly onProgress: ((progress: Progress) => void) | undefined;
  private latest: Progress = { elapsedS: 0, iteration: 0 };

  constructor(onProgress?: (progress: Progress) => void) {
    this.onProgress = onProgress;
  }

  note(figures: Partial<Progress>): void {
    const elapsedS = (nowMs() - this.startedMs) / 1000;
    this.latest = { ...this.latest, ...figures, elapsedS };
    const sinceS = elapsedS - (this.convergence.at(-1)?.elapsedS ?? -Infinity);
    if (sinceS >= Math.max(LEAST_INTERVAL_S, Math.min(elapsedS * LEAST_INTERVAL_SHARE, 60))) this.publish();
  }

  close(stopReason: StopReason): RunRecord {
    this.note({});
    if (this.convergence.at(-1) !== this.latest) this.publish();
    return {
      stopReason,
      elapsedS: this.latest.elapsedS,
      iterations: this.latest.iteration,
      convergence: this.convergence,
    };
  }

  private publish(): void {
    this.convergence.push(this.latest);
    this.onProgress?.(this.latest);
  }
}
