import type { Opportunity } from "../model/scenario.ts";
import { POLAR_RADIUS_KM, RAD_PER_DEG, type Site } from "./earth.ts";
import { STATE_SIZE, type Ephemeris, type State } from "./ephemeris.ts";

/** A zero-Doppler crossing: the moment when a satellite is closest to a target. */
export interface Approach extends Required<
  Pick<Opportunity, "side" | "lookAngleDeg" | "incidenceDeg" | "pass" | "azimuthDeg">
> {
  timeS: number;
  groundKmPerS: number;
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
}

/** The closest approaches whose incidence lies within the limits, in the steps that reach into the aim's time. */
export function approachesTo(
  { site, fromS, toS, minIncidenceDeg, maxIncidenceDeg }: Aim,
  ephemeris: Ephemeris,
): Approach[] {
  const { samples, stepS } = ephemeris;
  const endStep = Math.min(ephemeris.steps, Math.ceil(toS / stepS));
  const inReachKm = reachKm(ephemeris.topRadiusKm, maxIncidenceDeg);
  const strideKm = ephemeris.topSpeedKmPerS * stepS;
  const approaches: Approach[] = [];
  for (let step = Math.floor(fromS / stepS); step < endStep;) {
    const at = step * STATE_SIZE;
    const rangeKm = Math.sqrt(
      (samples[at] - site.x) ** 2 + (samples[at + 1] - site.y) ** 2 + (samples[at + 2] - site.z) ** 2,
    );
    const stepsOutOfReach = Math.floor((rangeKm - inReachKm) / strideKm);
    if (stepsOutOfReach < 1 && !isReceding(samples, at, site) && isReceding(samples, at + STATE_SIZE, site)) {
      const timeS = ephemeris.crossing(step * stepS, (step + 1) * stepS, (state) => isReceding(state, 0, site));
      const approach = approachAt(timeS, ephemeris.at(timeS), site);
      if (approach.incidenceDeg >= minIncidenceDeg && approach.incidenceDeg <= maxIncidenceDeg)
        approaches.push(approach);
    }
    step += Math.max(1, stepsOutOfReach);
  }
  return approaches;
}
