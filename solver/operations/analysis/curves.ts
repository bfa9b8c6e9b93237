import { firstAtLeast } from "../../model/collections.ts";
import { secondsToMs, type Span } from "../../model/time.ts";
import { imagesOf, lengthMs, withPast, workloadMs, type Activities } from "../../rules/activities.ts";
import { chargeOver } from "../../rules/battery.ts";
import { nominalTakes } from "../../rules/profiles.ts";
import type { Take } from "../../rules/take.ts";
import { piecesOf } from "./delivery.ts";

/** Straight lines between points in time order. A jump is two points at one time. It is 0 before the first point. */
export interface Curve {
  timesMs: number[];
  levels: number[];
}

export const RESOURCES = ["memory", "widefield", "spotlight", "workload"] as const;
export type Resource = (typeof RESOURCES)[number];

/** A change of level, or of the rate at which the level changes. */
interface Change {
  atMs: number;
  by?: number;
  perMs?: number;
}

function curveOf(changes: Change[]): Curve {
  const curve: Curve = { timesMs: [], levels: [] };
  let level = 0;
  let perMs = 0;
  const mark = (atMs: number): void => {
    curve.timesMs.push(atMs);
    curve.levels.push(Math.max(0, level));
  };
  // Falls come before rises at one instant, as intervals are half-open.
  for (const change of changes.sort((a, b) => a.atMs - b.atMs || (a.by ?? 0) - (b.by ?? 0))) {
    level += perMs * (change.atMs - (curve.timesMs.at(-1) ?? change.atMs));
    if (change.atMs !== curve.timesMs.at(-1)) mark(change.atMs);
    perMs += change.perMs ?? 0;
    level += change.by ?? 0;
    if (change.by) mark(change.atMs);
  }
  return curve;
}

function memoryCurve(activities: Activities): Curve {
  const { satellite } = activities;
  const changes: Change[] = [];
  for (const take of imagesOf(activities)) {
    changes.push({ atMs: take.startMs, by: take.request.sizeMbit });
    for (const piece of piecesOf(satellite, take)) {
      const perMs = piece.mbit / lengthMs(piece);
      changes.push({ atMs: piece.startMs, perMs: -perMs }, { atMs: piece.endMs, perMs });
    }
  }
  return curveOf(changes);
}

/**
 * One satellite's use of each limited resource, with the limit. Memory is in Mbit. The others total the acquisitions
 * that started in the orbit up to each moment: widefield seconds and spotlight images outside peak windows, and the
 * workload, in seconds, of all. They start from what the history carries.
 */
export function resourceCurves(activities: Activities): Record<Resource, Curve & { limit?: number }> {
  const work = withPast(activities);
  const { satellite, takes } = work;
  const { profile } = satellite;
  const orbitMs = secondsToMs(satellite.orbitPeriodS);
  const overLastOrbit = (counted: Take[], amountOf: (take: Take) => number): Curve =>
    curveOf(
      counted.flatMap((take) => [
        { atMs: take.startMs, by: amountOf(take) },
        { atMs: take.startMs + orbitMs, by: -amountOf(take) },
      ]),
    );
  const nominal = nominalTakes(work);
  const widefield = nominal.filter((take) => !take.spotlight);
  const spotlight = nominal.filter((take) => take.spotlight);
  return {
    memory: { ...memoryCurve(activities), limit: satellite.memoryMbit },
    widefield: { ...overLastOrbit(widefield, (take) => lengthMs(take) / 1000), limit: profile.widefieldS },
    spotlight: { ...overLastOrbit(spotlight, () => 1), limit: profile.spotlightCount },
    workload: { ...overLastOrbit(takes, (take) => workloadMs(satellite, take) / 1000), limit: profile.peak?.workloadS },
  };
}

/** The charge in Wh, with the floor as its limit. Nothing for a satellite with no battery. */
export function chargeCurve(
  { satellite, pastTakes, takes }: Activities,
  horizon: Span,
): (Curve & { limit: number }) | undefined {
  if (!satellite.battery) return undefined;
  const points = chargeOver(satellite, horizon, [...pastTakes, ...takes]);
  return {
    timesMs: points.map(({ atMs }) => atMs),
    levels: points.map(({ chargeWh }) => chargeWh),
    limit: satellite.battery.floorWh ?? 0,
  };
}

/** The level at a whole millisecond, after any jump there. */
export function levelAt({ timesMs, levels }: Curve, atMs: number): number {
  const next = firstAtLeast(timesMs, Math.floor(atMs) + 1);
  if (next === 0 || next === timesMs.length) return levels[next - 1] ?? 0;
  const share = (atMs - timesMs[next - 1]) / (timesMs[next] - timesMs[next - 1]);
  return levels[next - 1] + share * (levels[next] - levels[next - 1]);
}

/** The curve across `range` as points to draw. Each of `columns` equal slices keeps its extremes and its ends only. */
export function sampleCurve(curve: Curve, range: Span, columns: number): { x: number; y: number }[] {
  const { timesMs, levels } = curve;
  const points = [{ x: range.startMs, y: levelAt(curve, range.startMs) }];
  const columnMs = lengthMs(range) / columns;
  const end = firstAtLeast(timesMs, range.endMs);
  for (let first = firstAtLeast(timesMs, Math.floor(range.startMs) + 1); first < end;) {
    const columnEndMs = range.startMs + (Math.floor((timesMs[first] - range.startMs) / columnMs) + 1) * columnMs;
    const next = firstAtLeast(timesMs, columnEndMs, first + 1, end);
    let [lowest, highest] = [first, first];
    for (let index = first; index < next; index++) {
      if (levels[index] < levels[lowest]) lowest = index;
      if (levels[index] > levels[highest]) highest = index;
    }
    for (const index of new Set([first, Math.min(lowest, highest), Math.max(lowest, highest), next - 1]))
      points.push({ x: timesMs[index], y: levels[index] });
    first = next;
  }
  points.push({ x: range.endMs, y: levelAt(curve, Math.max(range.startMs, range.endMs - 1)) });
  return points;
}
