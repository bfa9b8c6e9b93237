import { indexById } from "../model/collections.ts";
import type { Position } from "../model/order.ts";
import type { Mode, Opportunity, Request, Satellite, Scenario } from "../model/scenario.ts";
import { spanOf } from "../model/time.ts";
import { approachAt, type Approach } from "./approaches.ts";
import { MEAN_RADIUS_KM, orbitRadiusKm, RAD_PER_DEG, roundedPlace, siteAt, type Place } from "./earth.ts";
import type { Orbit } from "./orbit-type.ts";
import { readableOrbitOf } from "./orbit.ts";
import { Crossing, hasSwath, outlineOfSwath, signedLookDeg, sweepS } from "./swath.ts";
import { cross, dot, unit } from "./vectors.ts";

type Sweep = Pick<Approach, "side" | "azimuthDeg" | "groundKmPerS">;

/** A strip of this length strays some 300 m from a straight line. */
export const LONGEST_STRAIGHT_S = 40;

/** The way that the beam moves over the ground: square to the line of sight. Clockwise from north. */
export const headingDegOf = ({ side, azimuthDeg }: Pick<Sweep, "side" | "azimuthDeg">): number =>
  (azimuthDeg + (side === "right" ? 90 : 270)) % 360;

export function destination({ latDeg, lonDeg }: Place, bearingDeg: number, km: number): Position {
  const [lat, bearing, arc] = [latDeg * RAD_PER_DEG, bearingDeg * RAD_PER_DEG, km / MEAN_RADIUS_KM];
  const sinLat = Math.sin(lat) * Math.cos(arc) + Math.cos(lat) * Math.sin(arc) * Math.cos(bearing);
  const east = Math.atan2(Math.sin(bearing) * Math.sin(arc) * Math.cos(lat), Math.cos(arc) - Math.sin(lat) * sinLat);
  const place = roundedPlace(Math.asin(sinLat) / RAD_PER_DEG, lonDeg + east / RAD_PER_DEG);
  return [place.lonDeg, place.latDeg];
}

/** The four corners, clockwise, of an image in a mode that has a swath. */
export function cornersOf(centre: Place, mode: Mode, sweep: Sweep, durationS: number): Position[] {
  const lengthKm = mode.class === "spotlight" ? (mode.lengthKm ?? mode.swathKm!) : durationS * sweep.groundKmPerS;
  const cornerDeg = Math.atan2(mode.swathKm!, lengthKm) / RAD_PER_DEG;
  const reachKm = Math.hypot(mode.swathKm!, lengthKm) / 2;
  return [-cornerDeg, cornerDeg, 180 - cornerDeg, 180 + cornerDeg].map((offDeg) =>
    destination(centre, headingDegOf(sweep) + offDeg, reachKm),
  );
}

/** The way that a satellite flies, as seen on the ground at a place. */
function trackBearingDeg(state: number[], place: Place): number {
  const { upX, upY, upZ } = siteAt(place);
  const east = unit([-upY, upX, 0]);
  const velocity = state.slice(3);
  return Math.atan2(dot(velocity, east), dot(velocity, cross([upX, upY, upZ], east))) / RAD_PER_DEG;
}

/** Without an orbit, the speed is that of a circular one, and without an azimuth too the track runs north. */
function sweepOf(
  opportunity: Opportunity,
  mode: Mode,
  target: Place,
  satellite: Satellite,
  orbit: Orbit | undefined,
): Sweep {
  const { startMs, endMs } = spanOf(opportunity);
  const state = orbit?.stateAt((startMs + endMs) / 2);
  const seen = state && approachAt(0, state, siteAt(target));
  const { side, azimuthDeg } = opportunity;
  const offTrackRad =
    Math.asin(
      Math.min(
        1,
        (orbitRadiusKm(satellite.orbitPeriodS) / MEAN_RADIUS_KM) * Math.sin(opportunity.lookAngleDeg * RAD_PER_DEG),
      ),
    ) -
    opportunity.lookAngleDeg * RAD_PER_DEG;
  // An imported opportunity may be at a time when the target is not even in view.
  const isInView = seen && seen.incidenceDeg < 90;
  const groundKmPerS = isInView
    ? seen.groundKmPerS
    : (2 * Math.PI * MEAN_RADIUS_KM * Math.cos(offTrackRad)) / satellite.orbitPeriodS;
  // A squinted strip still runs along the track, and only a spotlight's scene faces its look.
  if (isInView && opportunity.squintDeg && mode.class !== "spotlight")
    return { side: "right", azimuthDeg: trackBearingDeg(state!, target) + 270, groundKmPerS };
  if (typeof azimuthDeg === "number") return { side, azimuthDeg, groundKmPerS };
  return isInView ? seen : { side: "right", azimuthDeg: 270, groundKmPerS };
}

/** Gives the outline of an acquisition, clockwise, where its request has a target and its mode a swath. `scenario` is as the rules see it. */
export function footprinterOf(
  scenario: Scenario,
): (take: { request: Request; opportunity: Opportunity }) => Position[] | undefined {
  const [modes, satellites] = [indexById(scenario.modes), indexById(scenario.satellites)];
  const orbits = new Map<Satellite, Orbit | undefined>();
  return ({ request: { mode: modeId, target, strip }, opportunity }) => {
    const [mode, satellite] = [modes.get(modeId)!, satellites.get(opportunity.satellite)!];
    if (!target || !hasSwath(mode)) return undefined;
    if (!orbits.has(satellite)) orbits.set(satellite, readableOrbitOf(satellite));
    const { startMs, endMs } = spanOf(opportunity);
    const [orbit, middleMs, durationS] = [orbits.get(satellite), (startMs + endMs) / 2, (endMs - startMs) / 1000];
    const [sweep, state] = [sweepOf(opportunity, mode, target, satellite, orbit), orbit?.stateAt(middleMs)];
    const crossing = new Crossing(state ?? [orbitRadiusKm(satellite.orbitPeriodS), 0, 0], target);
    const lookDeg = signedLookDeg(opportunity);
    const swathKm = mode.beamDeg ? crossing.widthKmOf(mode, lookDeg) : mode.swathKm!;
    const halfS = sweepS(mode, durationS, swathKm, sweep.groundKmPerS) / 2;
    const stateAt = (timeS: number): number[] | undefined => orbit?.stateAt(middleMs + 1000 * timeS) ?? undefined;
    const isCurved =
      strip && (strip.satellite !== undefined || (opportunity.computed && 2 * halfS > LONGEST_STRAIGHT_S));
    if (!isCurved || !state || !stateAt(-halfS) || !stateAt(halfS))
      return cornersOf(target, { ...mode, swathKm }, sweep, durationS);
    return outlineOfSwath((timeS) => stateAt(timeS) ?? state, [-halfS, halfS], crossing.edgesDegOf(mode, lookDeg));
  };
}
