import type { Interval, Satellite } from "../model/scenario.ts";
import { MS_PER_DAY, overlaps, type Span, spanOf, toIso } from "../model/time.ts";
import { earthFixed, EQUATORIAL_RADIUS_KM, J2000_MS, RAD_PER_DEG, siderealRadAt } from "./earth.ts";
import type { Flight } from "./sky.ts";
import { dot } from "./vectors.ts";

/** A graze of the shadow that is shorter than this may be missed. */
const STEP_S = 8;

/** The direction of the Sun from the Earth, Earth-fixed. The Astronomical Almanac's short series, good to 0.01°. */
function sunAt(epochMs: number): number[] {
  const days = (epochMs - J2000_MS) / MS_PER_DAY;
  const anomaly = (357.528 + 0.9856003 * days) * RAD_PER_DEG;
  const longitude =
    (280.46 + 0.9856474 * days + 1.915 * Math.sin(anomaly) + 0.02 * Math.sin(2 * anomaly)) * RAD_PER_DEG;
  const obliquity = (23.439 - 4e-7 * days) * RAD_PER_DEG;
  const sine = Math.sin(longitude);
  return earthFixed(
    [Math.cos(longitude), Math.cos(obliquity) * sine, Math.sin(obliquity) * sine, 0, 0, 0],
    siderealRadAt(epochMs),
  );
}

/** The times that a satellite spends in the Earth's shadow, taken as a cylinder. */
export function eclipsesOf({ ephemeris }: Flight): Interval[] {
  const { startMs, endMs } = ephemeris.span;
  const isDark = (ms: number): boolean => {
    const [x, y, z] = ephemeris.at((ms - startMs) / 1000);
    const sunwardKm = dot([x, y, z], sunAt(ms));
    return sunwardKm < 0 && x * x + y * y + z * z - sunwardKm ** 2 < EQUATORIAL_RADIUS_KM ** 2;
  };
  const edgesMs = isDark(startMs) ? [startMs] : [];
  for (let fromMs = startMs; fromMs < endMs; fromMs += 1000 * STEP_S) {
    let [earlyMs, lateMs] = [fromMs, Math.min(endMs, fromMs + 1000 * STEP_S)];
    const wasDark = edgesMs.length % 2 === 1;
    if (isDark(lateMs) === wasDark) continue;
    while (lateMs - earlyMs > 1) {
      const middleMs = Math.floor((earlyMs + lateMs) / 2);
      if (isDark(middleMs) === wasDark) earlyMs = middleMs;
      else lateMs = middleMs;
    }
    edgesMs.push(lateMs);
  }
  return edgesMs.flatMap((ms, at) =>
    at % 2 === 0 && ms < endMs ? { start: toIso(ms), end: toIso(edgesMs[at + 1] ?? endMs) } : [],
  );
}

/** Whether a satellite needs eclipses for a span, and has none there that were imported. */
export const needsEclipses = ({ battery, eclipses = [] }: Satellite, span: Span): boolean =>
  !!battery && !eclipses.some((row) => !row.computed && overlaps(spanOf(row), span));

export const withEclipses = (satellite: Satellite, computed: Interval[]): Satellite => ({
  ...satellite,
  eclipses: [
    ...(satellite.eclipses ?? []).filter((row) => !row.computed),
    ...computed.map((row) => ({ ...row, computed: true })),
  ],
});
