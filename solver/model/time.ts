export const MS_PER_HOUR = 3_600_000;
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

const twoDigitsAt = (text: string, at: number): number => 10 * text.charCodeAt(at) + text.charCodeAt(at + 1) - 11 * 48;
const dayStartsMs = new Map<number, number>();

/** `Date.parse` for a time that is known to be valid. It is several times faster on the form that `toIso` writes. */
export function msOf(time: string): number {
  if (time.length !== 24 || time[23] !== "Z" || time[19] !== ".") return Date.parse(time);
  const day =
    1e6 * twoDigitsAt(time, 0) + 1e4 * twoDigitsAt(time, 2) + 100 * twoDigitsAt(time, 5) + twoDigitsAt(time, 8);
  let dayStartMs = dayStartsMs.get(day);
  if (dayStartMs === undefined) dayStartsMs.set(day, (dayStartMs = Date.parse(time.slice(0, 10))));
  const seconds = 3600 * twoDigitsAt(time, 11) + 60 * twoDigitsAt(time, 14) + twoDigitsAt(time, 17);
  return dayStartMs + 1000 * seconds + 10 * twoDigitsAt(time, 20) + time.charCodeAt(22) - 48;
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
