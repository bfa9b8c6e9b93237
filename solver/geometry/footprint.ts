import { indexById } from "../model/collections.ts";
import type { Position } from "../model/order.ts";
import type { Mode, Opportunity, Request, Satellite, Scenario } from "../model/scenario.ts";
import { spanOf } from "../model/time.ts";
import { approachAt, type Approach } from "./approaches.ts";
import { MEAN_RADIUS_KM, RAD_PER_DEG, orbitRadiusKm, roundedPlace, siteAt, type Place } from "./earth.ts";
import { readableOrbitOf, type Orbit } from "./orbit.ts";

type Sweep = Pick<Approach, "side" | "azimuthDeg" | "groundKmPerS">;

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

/** Without an orbit, the speed is that of a circular one, and without an azimuth too the track runs north. */
function sweepOf(opportunity: Opportunity, target: Place, satellite: Satellite, orbit: Orbit | undefined): Sweep {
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
  if (typeof azimuthDeg === "number") return { side, azimuthDeg, groundKmPerS };
  return isInView ? seen : { side: "right", azimuthDeg: 270, groundKmPerS };
}

/** Gives the corners of an acquisition, where its request has a target and its mode a swath. `scenario` is as the rules see it. */
export function footprinterOf(
  scenario: Scenario,
): (take: { request: Request; opportunity: Opportunity }) => Position[] | undefined {
  const [modes, satellites] = [indexById(scenario.modes), indexById(scenario.satellites)];
  const orbits = new Map<Satellite, Orbit | undefined>();
  return ({ request: { mode: modeId, target }, opportunity }) => {
    const [mode, satellite] = [modes.get(modeId)!, satellites.get(opportunity.satellite)!];
    if (!target || !mode.swathKm) return undefined;
    if (!orbits.has(satellite)) orbits.set(satellite, readableOrbitOf(satellite));
    const { startMs, endMs } = spanOf(opportunity);
    return cornersOf(
      target,
      mode,
      sweepOf(opportunity, target, satellite, orbits.get(satellite)),
      (endMs - startMs) / 1000,
    );
  };
}
