import { MS_PER_DAY, type Span } from "../../../solver/model/time.ts";

export const DEFAULT_LEAD_MINUTES = 60;
const MS_PER_MINUTE = 60_000;
const LOOK_AHEAD_MS = 1.5 * MS_PER_DAY;

interface Habits {
  kind: "continue" | "replan";
  leadMinutes: number;
  /** A day of each plan is flown, and a day and a half planned. */
  looksAhead: boolean;
}

/** The horizon to offer for the period after `plan`. Its days count from `dayStartMs`, which for a replan lies before its start. */
export function nextHorizon(
  plan: Span & { dayStartMs: number },
  nowMs: number,
  { kind, leadMinutes, looksAhead }: Habits,
): Span {
  const soonestMs = Math.ceil(nowMs / MS_PER_MINUTE + leadMinutes) * MS_PER_MINUTE;
  const isInside = plan.startMs <= soonestMs && soonestMs < plan.endMs;
  if (kind === "replan")
    return { startMs: isInside ? soonestMs : Math.round((plan.startMs + plan.endMs) / 2), endMs: plan.endMs };
  if (looksAhead) {
    const days = Math.floor((plan.startMs - plan.dayStartMs) / MS_PER_DAY) + 1;
    const dayEndMs = Math.min(plan.endMs, plan.dayStartMs + days * MS_PER_DAY);
    const startMs = isInside ? Math.max(soonestMs, dayEndMs) : dayEndMs;
    return { startMs, endMs: startMs + LOOK_AHEAD_MS };
  }
  const startMs = isInside ? soonestMs : plan.endMs;
  return { startMs, endMs: startMs + Math.max(MS_PER_DAY, plan.endMs - plan.startMs) };
}
