import type { Run } from "../../../electron/service/contract/runs.ts";
import type { Method, Relaxation, StopReason } from "../../../solver/model/run.ts";
import { formatCount, formatDuration } from "../../../solver/model/text/format.ts";
import { formatGap } from "../../../solver/operations/analysis/quality.ts";
import { usePreferences } from "../../stores/preferences.ts";

export const METHOD_WORDS: Record<Method, { name: string; about: string }> = {
  best: { name: "Best", about: "Improves a plan and proves how close it is to the best possible." },
  guided: { name: "Guided", about: "A quick plan that follows a first estimate of what fits." },
  scratch: { name: "From scratch", about: "The quickest plan: takes each request in turn, if it fits." },
};

export const RELAXATION_WORDS: Record<Relaxation, string> = {
  full: "The bound that Best uses, with prices on the limits.",
  memory: "A looser bound that keeps the memory limit.",
  profiles: "A looser bound that keeps the nominal profiles.",
  peak: "A looser bound that keeps the peak workload of each orbit.",
  combined: "A looser bound that joins the nominal profiles into one workload.",
};

const STOP_WORDS: Record<StopReason, string> = {
  finished: "Ran to its end",
  optimal: "Proven optimal",
  converged: "Converged",
  "time-limit": "Reached the time limit",
  iterations: "Used its iterations",
  stopped: "Stopped early",
};

/** `Best`, or `Bound (peak)`. */
export function methodName(run: Run): string {
  if (run.kind === "bound") return `Bound (${run.settings.relaxation ?? "full"})`;
  return METHOD_WORDS[run.settings.method ?? "best"].name;
}

/** `Run 12 · Best` or, in a campaign, `2026-03-21 00:00 · approved · run 12`. */
export function runName(run: Run): string {
  if (!run.isOfCampaign || run.kind === "bound") return `Run ${run.id} · ${methodName(run)}`;
  return `${usePreferences().formatTime(run.horizonStart, "minute")} · ${run.approval ?? "draft"} · run ${run.id}`;
}

export function pinCount(run: Run): number {
  return run.kind === "solve" ? Object.values(run.settings.pins ?? {}).flatMap((ids) => ids ?? []).length : 0;
}

/** Every setting that was given, but for the method and the seed. */
export function describeSettings(run: Run): string {
  const { timeLimitS, iterations, threads } = run.settings;
  return [
    run.kind === "bound" && run.settings.trains && `Z = ${run.settings.trains}`,
    timeLimitS && formatDuration(timeLimitS),
    iterations && formatCount(iterations, "iteration"),
    threads && formatCount(threads, "thread"),
    pinCount(run) && formatCount(pinCount(run), "pin"),
    run.kind === "solve" && run.settings.changeCost && `change cost ${run.settings.changeCost}`,
    run.startFromRunId && `from run ${run.startFromRunId}`,
  ]
    .filter(Boolean)
    .join(", ");
}

export function durationS({ outcome, startedAt, endedAt, status }: Run): number | undefined {
  // An interrupted run's end is only noticed at the next start.
  const timed = startedAt && endedAt && status !== "interrupted";
  return outcome.elapsedS ?? (timed ? (Date.parse(endedAt) - Date.parse(startedAt)) / 1000 : undefined);
}

/** The gap to the run's own bounds, briefly. */
export const gapOfRun = (run: Run): string => (run.hasUnconfirmedBounds ? "Unconfirmed" : formatGap(run.outcome, true));

export const endingOf = ({ outcome: { stopReason }, hasUnconfirmedBounds }: Run): string | undefined =>
  stopReason === "optimal" && hasUnconfirmedBounds
    ? "Ended at an unconfirmed bound"
    : stopReason && STOP_WORDS[stopReason];
