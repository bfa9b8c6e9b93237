import type { Opportunity } from "../model/scenario.ts";
import { POLAR_RADIUS_KM, RAD_PER_DEG, type Site } from "./earth.ts";
import { STATE_SIZE, type Ephemeris, type State } from "./ephemeris.ts";

/** The moment in a pass when a target lies at a given squint. At broadside, that is when the satellite is closest to it. */
export interface Approach extends Required<
  Pick<Opportunity, "side" | "lookAngleDeg" | "incidenceDeg" | "pass" | "azimuthDeg">
> {
  timeS: number;
  groundKmPerS: number;
  /** Left out for a mode that only looks broadside. */
  squintDeg?: number;
}

/** Covers the tilt of the ellipsoid's normal, and what the orbit's radius and speed do between samples. */
const REACH_MARGIN_KM = 100;

/** No target that is farther from the satellite can be seen at this incidence or less. */
function reachKm(radiusKm: number, incidenceDeg: number): number {
  const incidence = incidenceDeg * RAD_PER_DEG;
  const slantKm = Math.sqrt(radiusKm ** 2 - (POLAR_RADIUS_KM * Math.sin(incidence)) ** 2);
  return slantKm - POLAR_RADIUS_KM * Math.cos(incidence) + REACH_MARGIN_KM;
}

function isReceding(states: Float64Array, at: number, site: Site): boolean {
  const rangeRate =
    (states[at] - site.x) * states[at + 3] +
    (states[at + 1] - site.y) * states[at + 4] +
    (states[at + 2] - site.z) * states[at + 5];
  return rangeRate >= 0;
}

function squintSine(states: Float64Array, at: number, site: Site): number {
  const [lookX, lookY, lookZ] = [site.x - states[at], site.y - states[at + 1], site.z - states[at + 2]];
  const [speedX, speedY, speedZ] = [states[at + 3], states[at + 4], states[at + 5]];
  const squares =
    (lookX * lookX + lookY * lookY + lookZ * lookZ) * (speedX * speedX + speedY * speedY + speedZ * speedZ);
  return (lookX * speedX + lookY * speedY + lookZ * speedZ) / Math.sqrt(squares);
}

const SECANT_STEPS = 12;
const SINE_TOLERANCE = 1e-7;

/** When the squint's sine, which falls through a pass, meets `sine` within one step of the ephemeris. */
function timeOfSquint(ephemeris: Ephemeris, step: number, site: Site, sine: number): number {
  let [earlyS, lateS] = [step * ephemeris.stepS, (step + 1) * ephemeris.stepS];
  let above = squintSine(ephemeris.samples, step * STATE_SIZE, site) - sine;
  let below = squintSine(ephemeris.samples, (step + 1) * STATE_SIZE, site) - sine;
  let timeS = earlyS;
  for (let tried = 0; tried < SECANT_STEPS; tried++) {
    timeS = earlyS + ((lateS - earlyS) * above) / (above - below);
    const off = squintSine(ephemeris.at(timeS), 0, site) - sine;
    if (Math.abs(off) < SINE_TOLERANCE) break;
    if (off > 0) [earlyS, above] = [timeS, off];
    else [lateS, below] = [timeS, off];
  }
  return timeS;
}

const angleDeg = (cosine: number): number => Math.acos(Math.min(1, cosine)) / RAD_PER_DEG;

export function approachAt(timeS: number, state: State | number[], site: Site): Approach {
  const [x, y, z, speedX, speedY, speedZ] = state;
  const [lookX, lookY, lookZ] = [site.x - x, site.y - y, site.z - z];
  const rangeKm = Math.hypot(lookX, lookY, lookZ);
  // Position × velocity points to the left of the track.
  const leftward =
    lookX * (y * speedZ - z * speedY) + lookY * (z * speedX - x * speedZ) + lookZ * (x * speedY - y * speedX);
  // Both lack the same factor, the cosine of the latitude.
  const eastward = lookX * site.upY - lookY * site.upX;
  const northward = site.upZ * (lookX * site.upX + lookY * site.upY) - lookZ * (site.upX ** 2 + site.upY ** 2);
  const climbKmPerS = (x * speedX + y * speedY + z * speedZ) / Math.hypot(x, y, z);
  return {
    timeS,
    // The beam runs round a smaller circle than the satellite, by the site's share of its position.
    groundKmPerS:
      (Math.hypot(speedX, speedY, speedZ) * (site.x * x + site.y * y + site.z * z)) / (x * x + y * y + z * z),
    azimuthDeg: (Math.atan2(eastward, northward) / RAD_PER_DEG + 360) % 360,
    pass: speedZ > (climbKmPerS * z) / Math.hypot(x, y, z) ? "ascending" : "descending",
    incidenceDeg: angleDeg(-(lookX * site.upX + lookY * site.upY + lookZ * site.upZ) / rangeKm),
    lookAngleDeg: angleDeg(-(lookX * x + lookY * y + lookZ * z) / rangeKm / Math.hypot(x, y, z)),
    side: leftward > 0 ? "left" : "right",
  };
}

/** What a request asks of an approach. */
export interface Aim {
  site: Site;
  fromS: number;
  toS: number;
  minIncidenceDeg: number;
  maxIncidenceDeg: number;
  squintsDeg?: number[];
}

/** The approaches whose incidence lies within the limits, in the steps that reach into the aim's time. */
export function approachesTo(
  { site, fromS, toS, minIncidenceDeg, maxIncidenceDeg, squintsDeg }: Aim,
  ephemeris: Ephemeris,
): Approach[] {
  const { samples, stepS } = ephemeris;
  const endStep = Math.min(ephemeris.steps, Math.ceil(toS / stepS));
  const inReachKm = reachKm(ephemeris.topRadiusKm, maxIncidenceDeg);
  const strideKm = ephemeris.topSpeedKmPerS * stepS;
  const approaches: Approach[] = [];
  const squints =
    squintsDeg?.filter(Boolean).map((squintDeg) => ({ squintDeg, sine: Math.sin(squintDeg * RAD_PER_DEG) })) ?? [];
  const looksBroadside = squintsDeg?.includes(0) ?? true;
  const offer = (timeS: number, squintDeg: number): void => {
    const approach = approachAt(timeS, ephemeris.at(timeS), site);
    if (squintsDeg) approach.squintDeg = squintDeg;
    if (approach.incidenceDeg >= minIncidenceDeg && approach.incidenceDeg <= maxIncidenceDeg) approaches.push(approach);
  };
  for (let step = Math.floor(fromS / stepS); step < endStep;) {
    const at = step * STATE_SIZE;
    const rangeKm = Math.sqrt(
      (samples[at] - site.x) ** 2 + (samples[at + 1] - site.y) ** 2 + (samples[at + 2] - site.z) ** 2,
    );
    const stepsOutOfReach = Math.floor((rangeKm - inReachKm) / strideKm);
    if (
      stepsOutOfReach < 1 &&
      looksBroadside &&
      !isReceding(samples, at, site) &&
      isReceding(samples, at + STATE_SIZE, site)
    )
      offer(
        ephemeris.crossing(step * stepS, (step + 1) * stepS, (state) => isReceding(state, 0, site)),
        0,
      );
    if (stepsOutOfReach < 1 && squints.length > 0) {
      const [before, after] = [squintSine(samples, at, site), squintSine(samples, at + STATE_SIZE, site)];
      for (const { squintDeg, sine } of squints)
        if (before > sine && after <= sine) offer(timeOfSquint(ephemeris, step, site, sine), squintDeg);
    }
    step += Math.max(1, stepsOutOfReach);
  }
  return squints.length > 0 ? approaches.sort((a, b) => a.timeS - b.timeS) : approaches;
}
