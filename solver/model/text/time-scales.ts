/** How far TAI is ahead of UTC from each date on. A new leap second needs a new row. */
const LEAPS: [from: string, aheadS: number][] = [
  ["1999-01-01", 32],
  ["2006-01-01", 33],
  ["2009-01-01", 34],
  ["2012-07-01", 35],
  ["2015-07-01", 36],
  ["2017-01-01", 37],
];
/** TDB stays within 2 ms of TT. */
const AHEAD_OF_TAI_MS = new Map(Object.entries({ TAI: 0, GPS: -19_000, TT: 32_184, TDB: 32_184 }));

export const TIME_SCALES = ["UTC", ...AHEAD_OF_TAI_MS.keys()];

/** The UTC of a clock reading in one of `TIME_SCALES`. Nothing for a reading in another scale from before 1999. */
export function utcMsOf(readingMs: number, scale: string): number | undefined {
  if (scale === "UTC") return readingMs;
  const taiMs = readingMs - AHEAD_OF_TAI_MS.get(scale)!;
  const leap = LEAPS.findLast(([from, aheadS]) => taiMs - 1000 * aheadS >= Date.parse(from));
  return leap && taiMs - 1000 * leap[1];
}
