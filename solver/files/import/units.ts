import { secondsIn } from "../../model/text/durations.ts";
import { zoneMentionIn, zoneNamed } from "../../model/text/zones.ts";
import type { Quantity } from "./fields.ts";

const DEGREES = { deg: 1, dd: 1, dms: 1, wgs84: 1, rad: 180 / Math.PI, radians: 180 / Math.PI };
const CLOCK_PATTERN = /^(h+:)?m+:s+$/i;
const UNITS: Partial<Record<Quantity, Record<string, number>>> = {
  latitude: { ...DEGREES, n: 1, degn: 1, s: -1, degs: -1 },
  longitude: { ...DEGREES, e: 1, dege: 1, w: -1, degw: -1 },
  degrees: DEGREES,
  range: { deg: 1 },
  // Case alone tells bits from bytes in Mb and MB.
  megabits: { mbit: 1, mbits: 1, megabits: 1, Mb: 1, gbit: 1000, gbits: 1000, Gb: 1000, MB: 8, GB: 8000 },
  seconds: {},
  period: {},
  time: { utc: 1, utcg: 1, utcgregorian: 1, gmt: 1, z: 1, zulu: 1, iso: 1, iso8601: 1, isoyd: 1, "iso-yd": 1 },
};

export const WANTED_UNITS: Partial<Record<Quantity, string>> = {
  time: "UTC",
  megabits: "Mbit, Gbit, MB or GB",
  seconds: "s, min, h or days",
  period: "s, min, h or days",
};

const NO_UNIT = /^(|-|optional|required)$/i;
const DATE_PATTERN = /^(?=.*(yy|hh))[-/:ymdhstz]+(,?utc)?$/i;
/** "Degrees north", "decimal degrees" and "°W" become degn, deg and degw. */
const plainUnit = (unit: string): string =>
  unit
    .toLowerCase()
    .replace(/^(decimal |dec\.? )?(degrees?|degs|°)|^decimal$/, "deg")
    .replace(/orth|outh|ast|est|[\s._]/g, "");

export const hasUnits = (quantity: Quantity): boolean => quantity in UNITS;

/** Whether the unit of a column of times is a zone, be it one that Sarplan can place or not. */
export const isZoneUnit = (unit: string): boolean =>
  /^local$/i.test(unit) ||
  !!zoneMentionIn(unit) ||
  !!zoneMentionIn(unit.toUpperCase()) ||
  (/^[-+]|^\D/.test(unit) && !!zoneNamed(unit));

/** Takes a number in `unit` to the quantity's own. Nothing where the unit is not one of the quantity's. */
export function scaleOf(quantity: Quantity, unit: string): number | undefined {
  const units = UNITS[quantity];
  if (!units || NO_UNIT.test(unit)) return 1;
  if (quantity === "time" && (DATE_PATTERN.test(plainUnit(unit)) || isZoneUnit(unit))) return 1;
  if (quantity === "seconds" || quantity === "period") return CLOCK_PATTERN.test(unit) ? 1 : secondsIn(unit.trim());
  const spelling = [unit.trim(), plainUnit(unit)].find((key) => Object.hasOwn(units, key));
  return spelling === undefined ? undefined : units[spelling];
}

/** Whether a cell holds only a unit, as those in a row under the header do. */
export function isUnit(text: string): boolean {
  return (
    /^([([].*[)\]]|-|units?|%|k?m)$/i.test(text) ||
    (text.length <= 20 && Object.keys(UNITS).some((quantity) => scaleOf(quantity as Quantity, text)))
  );
}
