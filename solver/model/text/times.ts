import { InputError } from "../errors.ts";
import { quoted } from "../faults.ts";
import { MS_PER_DAY, isCalendarDate } from "../time.ts";
import type { Zone } from "./zones.ts";

export const DATE_ORDERS = ["dmy", "mdy"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A date such as 03/04/2026, which the caller can settle by giving an order. */
export class AmbiguousDateError extends InputError {}

const LONGEST_TIME = 80;
const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const ZONE = String.raw`(?: ?(?<utc>z|utcg?|gmt|ut))?(?: ?(?<sign>[+-])(?<zoneHours>\d\d?)(?::?(?<zoneMinutes>[0-5]\d))?(?: utc)?)?`;
const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))?(?: ?(?<half>[ap])\.?m\.?)?`;
const DATE_AND_CLOCK = new RegExp(`^(?<date>.+?)(?:t|,? (?:at )?|[_/:-])${CLOCK}${ZONE}$`);
const COMPACT = new RegExp(
  String.raw`^(?<date>\d{8})[t _]?(?<hour>\d\d)(?<minute>\d\d)(?<second>\d\d(?:\.\d+)?)?${ZONE}$`,
);
const NUMERIC_DATE = /^(?<first>\d\d?)(?<mark>[-/.]) ?(?<second>\d\d?)\k<mark> ?(?<year>\d{4})$/;
const DAY_OF_YEAR = /^(\d{4})[-/: ](\d{3})$/;
const CALENDAR_DATES = [
  /^(?<year>\d{4})[-/. ](?<month>\d\d?|[a-z]{3,9})[-/. ](?<day>\d\d?)$/,
  /^(?<year>\d{4}) ?[年년] ?(?<month>\d\d?) ?[月월] ?(?<day>\d\d?) ?[日일]$/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[- /]?(?<month>[a-z]{3,9})\.?,?[- /]?(?<year>\d{4})$/,
  /^(?<month>[a-z]{3,9})\.?[- /](?<day>\d\d?)(?:st|nd|rd|th)?(?:,? |[-/,])(?<year>\d{4})$/,
];
/** Other ways to write a clock, or to place it, and the usual way. */
const RESPELLINGS: [RegExp, string][] = [
  [WEEKDAY, ""],
  [/ ?\((utc|gmt)\)$/, " $1"],
  [/(?<=[ t])(\d\d?) ?h ?(\d\d)(?!\d)/, "$1:$2"],
  [/(?<=\d[ t])(\d\d)\.(\d\d)\.(\d\d)(?![\d:])/, "$1:$2:$3"],
  [/(?<=[ t])(\d\d?)(?= ?[ap]\.?m\b)|(?<=\dt)(\d\d)(?=z?$)/, "$&:00"],
  [/ (uhr|hrs?|h)$/, ""],
  [/^([a-z]{3} \d\d?) (\d\d:\d\d:\d\d(?: utc| gmt)?) (\d{4})$/, "$1 $3 $2"],
  [/^(\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?(?: ?z| utc| gmt)?),? (?:on )?(.*\d{4}.*)$/, "$2 $1"],
  [/^(\d\d)(\d\d)(\d\d)z ?([a-z]{3}) ?(\d{4})$/, "$1 $4 $5 $2:$3z"],
];

type Parts = Partial<Record<string, string>>;

function partsOf(text: string): Parts {
  let plain = text.slice(0, LONGEST_TIME).trim().toLowerCase().replace(/\s+/g, " ");
  if (!/^\d{4}-\d\d-\d\d[t ]\d\d:\d\d:[\d.]+z?$/.test(plain))
    for (const [pattern, usual] of RESPELLINGS) plain = plain.replace(pattern, usual);
  return (DATE_AND_CLOCK.exec(plain) ?? COMPACT.exec(plain))?.groups ?? { date: plain };
}

export const hasClock = (text: string): boolean => partsOf(text).hour !== undefined;

/** The order of day and month that this time proves, as 27/10/2026 does. */
export function dateOrderOf(text: string): DateOrder | undefined {
  const { first, second, mark } = NUMERIC_DATE.exec(partsOf(text).date!)?.groups ?? {};
  if (Number(second) > 12) return "mdy";
  // Nobody writes the month first with dots.
  return Number(first) > 12 || mark === "." ? "dmy" : undefined;
}

function calendarMs(year: number, month: number, day: number): number {
  return year >= 1000 && isCalendarDate(year, month, day) ? Date.UTC(year, month - 1, day) : NaN;
}

/** NaN for a date that is not on the calendar. */
function midnightMs(date: string, text: string, order: DateOrder | undefined): number {
  for (const pattern of CALENDAR_DATES) {
    const { year, month, day } = pattern.exec(date)?.groups ?? {};
    if (year) return calendarMs(+year, +month || MONTHS.findIndex((name) => name.startsWith(month)) + 1, +day);
  }
  const ordinal = DAY_OF_YEAR.exec(date);
  if (ordinal) {
    const epochMs = calendarMs(+ordinal[1], 1, 1) + (+ordinal[2] - 1) * MS_PER_DAY;
    return new Date(epochMs).getUTCFullYear() === +ordinal[1] ? epochMs : NaN;
  }
  const { first, second, year } = NUMERIC_DATE.exec(date)?.groups ?? {};
  if (!year) {
    if (/^\d\d?[-/. ](\d\d?|[a-z]{3})[-/. ]\d\d$/.test(date))
      throw new InputError(`${quoted(text)} has a two-digit year, which is ambiguous: write all four digits`);
    throw new InputError(`${quoted(text)} is not a date and time such as 2026-01-31 08:00:00`);
  }
  order ??= dateOrderOf(text);
  if (!order && +first !== +second)
    throw new AmbiguousDateError(`${quoted(text)} is ambiguous: either the day or the month may come first`);
  return order === "mdy" ? calendarMs(+year, +first, +second) : calendarMs(+year, +second, +first);
}

/** NaN for a time that is not on the clock. */
function sinceMidnightMs(parts: Parts): number {
  const { half, sign, zoneHours = 0, zoneMinutes = 0 } = parts;
  const [hour, minute, second] = [parts.hour, parts.minute, parts.second?.replace(",", ".")].map(
    (part) => +(part ?? 0),
  );
  const endOfDay = hour === 24 && minute + second === 0;
  if (minute > 59 || second >= 60 || +zoneHours > 14 || (half ? hour > 12 : hour > 23 && !endOfDay)) return NaN;
  const hours = half ? (hour % 12) + (half === "p" ? 12 : 0) : hour;
  const offsetMinutes = (sign === "-" ? -1 : 1) * (+zoneHours * 60 + +zoneMinutes);
  return (hours * 60 + minute - offsetMinutes) * 60_000 + Math.round(second * 1000);
}

/** Reads a time as people and their tools write it, in epoch milliseconds. With no zone of its own, it is in that of `zoneOf`, or UTC. */
export function parseTime(text: string, order?: DateOrder, zoneOf?: () => Zone): number {
  const parts = partsOf(text);
  const epochMs = midnightMs(parts.date!, text, order) + sinceMidnightMs(parts);
  if (Number.isNaN(epochMs)) throw new InputError(`${quoted(text)} is not a real date and time`);
  return !zoneOf || parts.utc || parts.sign ? epochMs : zoneOf()(epochMs);
}
