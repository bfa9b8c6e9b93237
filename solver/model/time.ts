export const MS_PER_DAY = 86_400_000;

const ISO_TIME =
  /^(\d{4})-(\d\d)-(\d\d)T([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function isCalendarDate(year: number, month: number, day: number): boolean {
  const leapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day >= 1 && day <= DAYS_IN_MONTH[month - 1] + (month === 2 && leapYear ? 1 : 0);
}

/** Stricter than `Date.parse`, which rolls 30 February over and reads a time with no zone as local. */
export function isIsoTime(text: string): boolean {
  const match = ISO_TIME.exec(text);
  return match !== null && isCalendarDate(Number(match[1]), Number(match[2]), Number(match[3]));
}

export function toIso(epochMs: number): string {
  return new Date(epochMs).toISOString();
}

export function secondsToMs(seconds: number): number {
  return Math.round(seconds * 1000);
}

/** A half-open interval in milliseconds. */
export interface Span {
  startMs: number;
  endMs: number;
}

export function spanOf(interval: { start: string; end: string }): Span {
  return { startMs: Date.parse(interval.start), endMs: Date.parse(interval.end) };
}

export function overlaps(a: Span, b: Span): boolean {
  return a.startMs < b.endMs && b.startMs < a.endMs;
}

/** The time that both hold. It ends no later than it starts where there is none. */
export function sharedSpan(a: Span, b: Span): Span {
  return { startMs: Math.max(a.startMs, b.startMs), endMs: Math.min(a.endMs, b.endMs) };
}
