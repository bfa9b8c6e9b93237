import { InputError } from "../errors.ts";
import { quoted } from "../faults.ts";

const LONGEST_DURATION = 60;
const [MINUTE_S, HOUR_S, DAY_S] = [60, 3600, 86_400];
const UNITS_S: [RegExp, number][] = [
  [/^(w|wks?|weeks?)$/, 7 * DAY_S],
  [/^(d|days?)$/, DAY_S],
  [/^(h|hrs?|hours?)$/, HOUR_S],
  [/^(m|mins?|minutes?|['′])$/, MINUTE_S],
  [/^(s|secs?|seconds?|["″])$/, 1],
  [/^ms$/, 0.001],
];
const WORDS_S = new Map(Object.entries({ hourly: HOUR_S, daily: DAY_S, weekly: 7 * DAY_S, fortnightly: 14 * DAY_S }));
const CLOCK = /^(?:(\d+):)?(\d+):([0-5]\d(?:[.,]\d+)?)$/;
const PART = /(\d+(?:[.,]\d+)?) ?([a-z]+|['′"″])[ ,]*/g;

/** The seconds in one of a unit such as `min` or `days`. */
export const secondsIn = (unit: string): number | undefined =>
  UNITS_S.find(([pattern]) => pattern.test(unit.toLowerCase()))?.[1];

/** In seconds, from `00:09:30`, `9:30` (minutes and seconds), `9m30s`, `4 days`, `PT9M30S` or `daily`. A bare number is not one. */
export function parseDuration(text: string): number {
  let plain = text
    .slice(0, LONGEST_DURATION)
    .trim()
    .toLowerCase()
    .replace(/^every /, "");
  const numberOf = (part = "0"): number => Number(part.replace(",", "."));
  const known = WORDS_S.get(plain) ?? secondsIn(plain);
  if (known) return known;
  const clock = CLOCK.exec(plain);
  if (clock) return numberOf(clock[1]) * HOUR_S + numberOf(clock[2]) * MINUTE_S + numberOf(clock[3]);
  // Before the T of ISO 8601, an M is a month, which has no one length.
  if (/^p(\d+[wd])*(t|$)/.test(plain)) plain = plain.slice(1).replace("t", "");
  let totalS = plain === "" ? NaN : 0;
  const rest = plain.replace(
    PART,
    (_, amount: string, unit: string) => ((totalS += numberOf(amount) * (secondsIn(unit) ?? NaN)), ""),
  );
  if (rest !== "" || Number.isNaN(totalS))
    throw new InputError(`${quoted(text)} is not a duration such as 00:09:30, 90 min or 4 days`);
  return totalS;
}
