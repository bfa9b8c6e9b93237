import { mergeSpans, subtractSpans } from "../model/airtime.ts";
import { firstAtLeast } from "../model/collections.ts";
import type { Interval, Satellite } from "../model/scenario.ts";
import { sharedSpan, spanOf, toIso, type Span } from "../model/time.ts";
import { EARTH_RAD_PER_S, GRAVITY_KM3_PER_S2 } from "./earth.ts";
import type { Orbit } from "./orbit-type.ts";

export type EphemerisTable = NonNullable<Satellite["ephemeris"]>;
type Segment = EphemerisTable["segments"][number];

/** Four states with their velocities give a polynomial of degree seven. */
const STATES_USED = 4;
const LEAST_STEP_SHARE = 0.4;
const GAPS_NAMED = 3;

const spanOfSegment = ({ start, states }: Segment): Span => ({
  startMs: Date.parse(start) + Math.round(1000 * states[0][0]),
  endMs: Date.parse(start) + Math.round(1000 * states.at(-1)![0]),
});

/** Hermite interpolation of one axis, by divided differences. Returns the position and the velocity. */
function interpolate(states: number[][], axis: number, atS: number): [number, number] {
  const timesS = states.flatMap(([timeS]) => [timeS, timeS]);
  const terms = states.flatMap((state) => [state[1 + axis], state[1 + axis]]);
  for (let degree = 1; degree < terms.length; degree++)
    for (let at = terms.length - 1; at >= degree; at--)
      terms[at] =
        degree === 1 && at % 2 === 1
          ? states[at >> 1][4 + axis]
          : (terms[at] - terms[at - 1]) / (timesS[at] - timesS[at - degree]);
  let [position, velocity] = [0, 0];
  for (let at = terms.length - 1; at >= 0; at--) {
    velocity = velocity * (atS - timesS[at]) + position;
    position = position * (atS - timesS[at]) + terms[at];
  }
  return [position, velocity];
}

/**
 * The two states around a time, and their neighbours. A neighbour much closer than those two are to each other is
 * passed over: the polynomial would magnify the rounding in so short a step into kilometres.
 */
function statesAround(states: number[][], timesS: number[], atS: number): number[][] {
  const next = Math.max(1, Math.min(firstAtLeast(timesS, atS), states.length - 1));
  const leastStepS = (timesS[next] - timesS[next - 1]) * LEAST_STEP_SHARE;
  const chosen = [next - 1, next];
  for (let round = 0; round < STATES_USED - 2; round++) {
    const before = firstAtLeast(timesS, timesS[chosen[0]] - leastStepS) - 1;
    if (before >= 0 && chosen.length < STATES_USED) chosen.unshift(before);
    const after = firstAtLeast(timesS, timesS[chosen.at(-1)!] + leastStepS);
    if (after < states.length && chosen.length < STATES_USED) chosen.push(after);
  }
  return chosen.map((index) => states[index]);
}

/** The position and velocity at a time between a segment's states. */
export function stateAmong(states: number[][], atS: number, timesS = states.map(([timeS]) => timeS)): number[] {
  const near = statesAround(states, timesS, atS);
  const axes = [0, 1, 2].map((axis) => interpolate(near, axis, atS));
  return [...axes.map(([position]) => position), ...axes.map(([, velocity]) => velocity)];
}

/** An orbit that is given as a table of states, and is known only where the table reaches. */
export class TabulatedOrbit implements Orbit {
  readonly epochMs: number;
  readonly periodS: number;
  private readonly segments: (Span & Segment & { timesS?: number[] })[];

  constructor({ segments }: EphemerisTable) {
    this.segments = segments.map((segment) => ({ ...segment, ...spanOfSegment(segment) }));
    this.epochMs = this.segments[0].startMs;
    const [, x, y, z, speedX, speedY, speedZ] = segments[0].states[0];
    const speedKmPerS = Math.hypot(speedX - EARTH_RAD_PER_S * y, speedY + EARTH_RAD_PER_S * x, speedZ);
    const axisKm = 1 / (2 / Math.hypot(x, y, z) - speedKmPerS ** 2 / GRAVITY_KM3_PER_S2);
    this.periodS = 2 * Math.PI * Math.sqrt(axisKm ** 3 / GRAVITY_KM3_PER_S2);
  }

  stateAt(epochMs: number): number[] | undefined {
    // Where segments overlap, the later one is the newer prediction.
    const segment = this.segments.findLast(({ startMs, endMs }) => startMs - 1 <= epochMs && epochMs <= endMs + 1);
    if (!segment) return undefined;
    const atS = (epochMs - Date.parse(segment.start)) / 1000;
    return stateAmong(segment.states, atS, (segment.timesS ??= segment.states.map(([timeS]) => timeS)));
  }

  reach(span: Span): Span[] {
    return mergeSpans(this.segments)
      .map((own) => sharedSpan(own, span))
      .filter(({ startMs, endMs }) => startMs < endMs);
  }

  ageWarning(horizon: Interval): string | undefined {
    const gaps = subtractSpans(spanOf(horizon), mergeSpans(this.segments));
    const named = gaps.slice(0, GAPS_NAMED).map(({ startMs, endMs }) => `${toIso(startMs)} to ${toIso(endMs)}`);
    if (gaps.length > GAPS_NAMED) named.push(`${gaps.length - GAPS_NAMED} more`);
    return gaps.length > 0
      ? `the ephemeris does not cover ${named.join(", ")}, so no access is computed in ${gaps.length > 1 ? "those gaps" : "that gap"}`
      : undefined;
  }
}

/** Drops the states that no time from `fromMs` on needs. The last few always stay. */
export function ephemerisFrom({ segments }: EphemerisTable, fromMs: number): EphemerisTable {
  const ahead = segments.filter(
    (segment, index) => spanOfSegment(segment).endMs > fromMs || index === segments.length - 1,
  );
  return {
    segments: ahead.map(({ start, states }) => {
      const next = firstAtLeast(
        states.map(([timeS]) => timeS),
        (fromMs - Date.parse(start)) / 1000,
      );
      return { start, states: states.slice(Math.max(0, next - STATES_USED)) };
    }),
  };
}
