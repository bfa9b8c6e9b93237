import { limitMissedIn, type ViewingLimits } from "../model/eligibility.ts";
import type { Mode, Opportunity, Satellite } from "../model/scenario.ts";
import { sharedSpan, toIso, type Span } from "../model/time.ts";
import { aimAlongScene, aimAtTarget } from "./aims.ts";
import { approachesTo, type Approach } from "./approaches.ts";
import { type Place, type Site, siteAt } from "./earth.ts";
import { Ephemeris } from "./ephemeris.ts";
import type { Orbit } from "./orbit-type.ts";

/** A stretch of one satellite's orbit. */
export interface Flight {
  satellite: Satellite;
  ephemeris: Ephemeris;
}

/** A closest approach, with its angles rounded as an opportunity has them. */
export interface Sighting extends Approach {
  flight: Flight;
  site: Site;
  timeMs: number;
}

export const ALL_TIME: Span = { startMs: -Infinity, endMs: Infinity };

export const hundredths = (degrees: number): number => Math.round(degrees * 100) / 100;

export function flightsOf(satellite: Satellite, orbit: Orbit, horizon: Span): Flight[] {
  return orbit.reach(horizon).map((span) => ({ satellite, ephemeris: new Ephemeris(orbit, span) }));
}

/** Each time that a place passes broadside, or at each of some squints, within a mode's incidences, in or about `within`. */
export function sightingsOf(
  flights: Flight[],
  place: Place,
  mode: Pick<Mode, "minIncidenceDeg" | "maxIncidenceDeg">,
  within = ALL_TIME,
  squintsDeg?: number[],
): Sighting[] {
  const { minIncidenceDeg = 0, maxIncidenceDeg = 90 } = mode;
  const site = siteAt(place);
  const sightings: Sighting[] = [];
  for (const flight of flights) {
    const { span } = flight.ephemeris;
    const { startMs, endMs } = sharedSpan(span, within);
    const aim = {
      site,
      minIncidenceDeg,
      maxIncidenceDeg,
      squintsDeg,
      fromS: (startMs - span.startMs) / 1000,
      toS: (endMs - span.startMs) / 1000,
    };
    for (const approach of startMs < endMs ? approachesTo(aim, flight.ephemeris) : []) {
      for (const angle of ["lookAngleDeg", "incidenceDeg", "azimuthDeg"] as const)
        approach[angle] = hundredths(approach[angle]);
      sightings.push(Object.assign(approach, { flight, site, timeMs: span.startMs + 1000 * approach.timeS }));
    }
  }
  return sightings;
}

export const meets = (sighting: Sighting, limits: ViewingLimits): boolean =>
  !limitMissedIn(sighting, limits, sighting.flight.satellite);

/** When an image centred on a sighting starts. NaN where it would not lie wholly inside `within` and the flight. */
export function startMsOf({ flight, timeS }: Sighting, durationMs: number, within: Span): number {
  const { span } = flight.ephemeris;
  const startMs = span.startMs + Math.round(timeS * 1000 - durationMs / 2);
  return startMs >= Math.max(span.startMs, within.startMs) && startMs + durationMs <= Math.min(span.endMs, within.endMs)
    ? startMs
    : NaN;
}

export function opportunityAt(
  sighting: Sighting,
  request: string,
  { class: kind }: Mode,
  durationMs: number,
  within: Span,
): Omit<Opportunity, "id"> | undefined {
  const { flight, side, lookAngleDeg, incidenceDeg, pass, azimuthDeg, squintDeg } = sighting;
  const startMs = startMsOf(sighting, durationMs, within);
  if (Number.isNaN(startMs)) return undefined;
  const [start, end] = [toIso(startMs), toIso(startMs + durationMs)];
  const row: Omit<Opportunity, "id"> = {
    request,
    satellite: flight.satellite.id,
    start,
    end,
    side,
    lookAngleDeg,
    incidenceDeg,
    pass,
    azimuthDeg,
  };
  if (squintDeg !== undefined) row.squintDeg = squintDeg;
  if (flight.satellite.setup.twoAxis) {
    const aimAtMs = kind === "spotlight" ? aimAtTarget : aimAlongScene;
    row.aimStart = aimAtMs(sighting, startMs);
    row.aimEnd = aimAtMs(sighting, startMs + durationMs);
  }
  return row;
}
