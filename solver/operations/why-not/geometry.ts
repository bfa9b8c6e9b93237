// What only the geometry can say of a request that is left out.
import { geoContains } from "d3-geo";
import { footprinterOf } from "../../geometry/footprint.ts";
import { readableOrbitOf } from "../../geometry/orbit.ts";
import { ALL_TIME, flightsOf, sightingsOf, type Flight } from "../../geometry/sky.ts";
import { groupBy, indexById } from "../../model/collections.ts";
import { liesInWindow, LIMIT_FIELDS, limitMissedIn, SQUINT_FIELDS, type View } from "../../model/eligibility.ts";
import { InputError } from "../../model/errors.ts";
import type { Opportunity, Request, Satellite, Scenario } from "../../model/scenario.ts";
import { spanOf } from "../../model/time.ts";
import type { Take } from "../../rules/take.ts";
import type { Miss } from "./types.ts";

/** A wrong side or pass is a wider miss than any angle. */
const WRONG_KIND_DEG = 1000;

/** How far a view is from a request's limits, in degrees. */
function missDegOf(view: View, request: Request, satellite: Satellite): number {
  const {
    mode,
    side,
    pass,
    satellites,
    minIncidenceDeg = 0,
    maxIncidenceDeg = 90,
    minAzimuthDeg,
    maxAzimuthDeg,
  } = request;
  const { incidenceDeg = minIncidenceDeg, azimuthDeg = 0, squintDeg = 0 } = view;
  const { minSquintDeg = -90, maxSquintDeg = 90 } = request;
  const misses = (limits: Partial<Request>): number =>
    Number(
      !!limitMissedIn(
        view,
        { mode, ...limits },
        { ...satellite, sides: undefined, modes: undefined, minLookDeg: undefined, maxLookDeg: undefined },
      ),
    );
  const wrongKinds =
    misses({ side }) + misses({ pass }) + misses({ satellites }) + Number(!!limitMissedIn(view, { mode }, satellite));
  const turnsDeg = [minAzimuthDeg ?? 0, maxAzimuthDeg ?? 360].map((edgeDeg) =>
    Math.abs(((azimuthDeg - edgeDeg + 540) % 360) - 180),
  );
  return (
    WRONG_KIND_DEG * wrongKinds +
    Math.max(0, minIncidenceDeg - incidenceDeg, incidenceDeg - maxIncidenceDeg) +
    Math.max(0, minSquintDeg - squintDeg, squintDeg - maxSquintDeg) +
    misses({ minAzimuthDeg, maxAzimuthDeg }) * Math.min(...turnsDeg)
  );
}

interface Pass {
  view: View;
  satellite: Satellite;
  atMs: number;
}

/** The passes over a request's target, from the orbits, whether or not the scenario offers them. */
export type PassFinder = (request: Request) => Pass[];

export function passFinderOf(scenario: Scenario): PassFinder {
  const modes = indexById(scenario.modes);
  let flights: Flight[] | undefined;
  const flightsOfFleet = (): Flight[] =>
    scenario.satellites.flatMap((satellite) => {
      try {
        const orbit = readableOrbitOf(satellite);
        return orbit ? flightsOf(satellite, orbit, spanOf(scenario.horizon)) : [];
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    });

  return ({ target, mode: modeId, window, strip }) => {
    if (!target) return [];
    const mode = modes.get(modeId)!;
    const within = window ? spanOf(window) : ALL_TIME;
    return sightingsOf((flights ??= flightsOfFleet()), target, mode, within, strip ? undefined : mode.squintsDeg).map(
      (view) => ({ view, satellite: view.flight.satellite, atMs: Math.round(view.timeMs) }),
    );
  };
}

/** A campaign offers no pass before a satellite's freeze. This tells a request that had one from a request that has none. */
export function lateFinderOf({ freezes = [] }: Scenario, passesOver: PassFinder): (request: Request) => boolean {
  const freezeMs = new Map(freezes.map(({ satellite, until }) => [satellite, Date.parse(until)]));
  return (request) =>
    freezes.length > 0 &&
    passesOver(request).some(
      ({ view, satellite, atMs }) =>
        atMs < (freezeMs.get(satellite.id) ?? -Infinity) && !limitMissedIn(view, request, satellite),
    );
}

/** For a request of which no pass meets the limits, finds the pass that comes nearest: among its opportunities, or else in the sky. */
export function missFinderOf(
  scenario: Scenario,
  passesOver: PassFinder,
): (request: Request, opportunities: Opportunity[]) => Miss | undefined {
  const satellites = indexById(scenario.satellites);
  const isFleetLimited = scenario.satellites.some(
    ({ sides, modes, minLookDeg, maxLookDeg }) => sides ?? modes ?? minLookDeg ?? maxLookDeg,
  );

  return (request, opportunities) => {
    if (!isFleetLimited && [...LIMIT_FIELDS, ...SQUINT_FIELDS].every((field) => request[field] === undefined))
      return undefined;
    const passes: Pass[] =
      opportunities.length > 0
        ? opportunities.map((row) => ({
            view: row,
            satellite: satellites.get(row.satellite)!,
            atMs: Date.parse(row.start),
          }))
        : passesOver(request);
    const offDeg = ({ view, satellite }: Pass): number => missDegOf(view, request, satellite);
    if (passes.length === 0 || passes.some(({ view, satellite }) => !limitMissedIn(view, request, satellite)))
      return undefined;
    const { view, satellite, atMs } = passes.reduce((nearest, pass) =>
      offDeg(pass) < offDeg(nearest) ? pass : nearest,
    );
    const { side, pass, incidenceDeg, azimuthDeg, squintDeg } = view;
    return {
      passes: passes.length,
      satellite: satellite.id,
      atMs,
      side,
      pass,
      incidenceDeg,
      azimuthDeg,
      ...(squintDeg && { squintDeg }),
      limit: limitMissedIn(view, request, satellite)!,
    };
  };
}

/** Finds an acquisition of a point's own mode, within its window, whose footprint holds it. */
export function coverFinderOf(scenario: Scenario, takes: Take[]): (request: Request) => string | undefined {
  const footprintOf = footprinterOf(scenario);
  const keyOf = (mode: string, latDeg: number): string => `${Math.floor(latDeg)} ${mode}`;
  const entries = takes.flatMap((take) => {
    const corners = footprintOf(take);
    if (!corners) return [];
    const latitudes = corners.map(([, latDeg]) => Math.floor(latDeg));
    const [south, north] = [Math.min(...latitudes), Math.max(...latitudes)];
    return Array.from({ length: north - south + 1 }, (_, band) => ({
      key: keyOf(take.request.mode, south + band),
      take,
      ring: [...corners, corners[0]],
    }));
  });
  const inBand = groupBy(entries, ({ key }) => key);
  return (request) => {
    const { target, mode, strip } = request;
    if (!target || strip) return undefined;
    const holder = inBand
      .get(keyOf(mode, target.latDeg))
      ?.find(
        ({ take, ring }) =>
          liesInWindow(take.opportunity, request) &&
          geoContains({ type: "Polygon", coordinates: [ring] }, [target.lonDeg, target.latDeg]),
      );
    return holder?.take.request.id;
  };
}
