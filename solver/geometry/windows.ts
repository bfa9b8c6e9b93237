import { indexById } from "../model/collections.ts";
import { InputError, messageOf, type Fault } from "../model/errors.ts";
import { faultAt } from "../model/faults.ts";
import { adviceOnLimit, LIMITS } from "../model/limits.ts";
import {
  isFromOrder,
  type Contact,
  type Interval,
  type Opportunity,
  type Request,
  type Scenario,
} from "../model/scenario.ts";
import { checkSpacecraft } from "../model/spacecraft-faults.ts";
import { formatNumber } from "../model/text/format.ts";
import { secondsToMs, spanOf, toIso } from "../model/time.ts";
import { has, meaningOf } from "../model/versions.ts";
import { accessDigest, type Geometry } from "./digest.ts";
import { siteAt } from "./earth.ts";
import { eclipsesOf, needsEclipses } from "./eclipses.ts";
import { mergeWindows, type AccessWindows, type MergeOptions } from "./merge.ts";
import { hasOrbit, orbitOf } from "./orbit.ts";
import { expandOrders } from "./orders/expand.ts";
import { passesOver } from "./passes.ts";
import { ALL_TIME, flightsOf, meets, opportunityAt, sightingsOf, type Flight } from "./sky.ts";

const IDS_NAMED = 3;
const TARGETS_PER_REPORT = 500;

/** For times written by `toIso`, which sort as text. */
export const byStartText = (a: Interval, b: Interval): number => (a.start < b.start ? -1 : a.start > b.start ? 1 : 0);

function skipped(rows: { id: string }[], what: string): string[] {
  if (rows.length === 0) return [];
  const ids = rows.slice(0, IDS_NAMED).map(({ id }) => id);
  const more = rows.length > IDS_NAMED ? ` and ${formatNumber(rows.length - IDS_NAMED)} more` : "";
  return [`Nothing is computed for ${what}: ${ids.join(", ")}${more}.`];
}

function gapNotes({ modes, satellites, stations, requests, orders = [] }: Geometry): string[] {
  const unranked = orders.filter(({ priority }) => priority === undefined).length;
  const isRanked = [...orders, ...requests].some(({ priority = 1 }) => priority > 1);
  const usedModes = new Set(requests.map(({ mode }) => mode));
  return [
    ...skipped(
      satellites.filter((satellite) => !hasOrbit(satellite)),
      "satellites with no orbit",
    ),
    ...skipped(
      stations.filter(({ latDeg, lonDeg }) => latDeg === undefined || lonDeg === undefined),
      "stations with no position",
    ),
    ...skipped(
      requests.filter(({ target }) => !target),
      "requests with no target",
    ),
    ...skipped(
      modes.filter(({ id, durationS }) => !durationS && usedModes.has(id)),
      "modes with no durationS",
    ),
    ...(unranked > 0 && isRanked
      ? [
          `An order with no priority counts as priority 1, and outranks others. There are ${formatNumber(unranked)} such.`,
        ]
      : []),
  ];
}

/** For each request that has what is needed: its opportunities on one flight. Those that miss its limits are left out. */
function targetsOf({ modes, requests }: Geometry): { id: string; on: (flight: Flight) => Omit<Opportunity, "id">[] }[] {
  const modeById = indexById(modes);
  return requests.flatMap((request: Request) => {
    const { id, target, window } = request;
    const mode = modeById.get(request.mode);
    if (!target || !mode?.durationS || isFromOrder(request)) return [];
    const [within, durationMs] = [window ? spanOf(window) : ALL_TIME, secondsToMs(mode.durationS)];
    const on = (flight: Flight): Omit<Opportunity, "id">[] =>
      sightingsOf([flight], target, mode, within, mode.squintsDeg).flatMap(
        (one) => (meets(one, request) && opportunityAt(one, id, mode, durationMs, within)) || [],
      );
    return { id, on };
  });
}

function* contactsOf({ satellite, ephemeris }: Flight, { stations }: Geometry): Generator<Omit<Contact, "id">> {
  for (const { id, latDeg, lonDeg, minElevationDeg = 0 } of stations) {
    if (latDeg === undefined || lonDeg === undefined) continue;
    for (const { riseS, setS } of passesOver(siteAt({ latDeg, lonDeg }), ephemeris, minElevationDeg)) {
      const [start, end] = [riseS, setS].map((timeS) => toIso(ephemeris.span.startMs + secondsToMs(timeS)));
      if (start < end) yield { satellite: satellite.id, station: id, start, end };
    }
  }
}

function addWithinLimit<Row>(
  rows: Row[],
  more: Iterable<Row>,
  table: "opportunities" | "contacts",
  geometry: Geometry,
): void {
  for (const row of more)
    if (rows.push(row) > LIMITS[table])
      throw new InputError(
        `There would be more than the limit of ${formatNumber(LIMITS[table])} ${table}. ${adviceOnLimit(geometry, table)}`,
      );
}

/** Every opportunity and contact that the geometry gives, and the requests of the orders. To cancel, throw from `onProgress` or end the thread. */
export function findWindows(scenario: Scenario, onProgress?: (fraction: number) => void): AccessWindows {
  const geometry = meaningOf(scenario);
  const { satellites, stations, orders = [] } = geometry;
  const horizon = spanOf(geometry.horizon);
  const targets = targetsOf(geometry);
  const faults: Fault[] = [];
  const windows: AccessWindows = {
    digest: accessDigest(geometry),
    opportunities: [],
    contacts: [],
    eclipses: [],
    covered: {
      satellites: satellites.filter(hasOrbit).map(({ id }) => id),
      requests: targets.map(({ id }) => id),
      stations: stations
        .filter(({ latDeg, lonDeg }) => latDeg !== undefined && lonDeg !== undefined)
        .map(({ id }) => id),
    },
    notes: gapNotes(geometry),
  };
  if (windows.covered.satellites.length === 0)
    throw new InputError("No satellite has an orbit. Import a TLE, OMM or OEM file first.");

  const shareOfOrders = orders.length / (orders.length + targets.length || 1);
  const report = (satellitesDone: number): void =>
    onProgress?.(((1 - shareOfOrders) * satellitesDone) / satellites.length);
  const sky: Flight[] = [];
  satellites.forEach((satellite, row) => {
    let flights: Flight[];
    try {
      const orbit = orbitOf(satellite);
      if (!orbit) return;
      flights = flightsOf(satellite, orbit, horizon);
      const warning = orbit.ageWarning(geometry.horizon);
      if (warning) windows.notes.push(`${satellite.id}: ${warning}.`);
    } catch (error) {
      faults.push(faultAt(geometry, ["satellites", row, satellite.tle ? "tle" : "omm"], messageOf(error)));
      return;
    }
    if (satellite.battery)
      windows.eclipses.push([satellite.id, needsEclipses(satellite, horizon) ? flights.flatMap(eclipsesOf) : []]);
    for (const flight of faults.length > 0 ? [] : flights) {
      addWithinLimit(windows.contacts, contactsOf(flight, geometry), "contacts", geometry);
      targets.forEach((target, index) => {
        if (index % TARGETS_PER_REPORT === 0) report(row + index / targets.length);
        addWithinLimit(windows.opportunities, target.on(flight), "opportunities", geometry);
      });
      // Only orders need all the orbits at once.
      if (orders.length > 0) sky.push(flight);
    }
    report(row + 1);
  });
  if (faults.length > 0) throw new InputError("Access cannot be computed:", faults);
  if (orders.length > 0 || geometry.requests.some(isFromOrder)) {
    const { offers, regions } = expandOrders(geometry, sky, (fraction) =>
      onProgress?.(1 - shareOfOrders * (1 - fraction)),
    );
    windows.requests = offers.map(({ request }) => request);
    if (has(geometry, "regions")) windows.regions = regions;
    for (const { request, opportunities } of offers) {
      windows.covered.requests.push(request.id);
      addWithinLimit(windows.opportunities, opportunities, "opportunities", geometry);
    }
  }
  windows.opportunities.sort(byStartText);
  windows.contacts.sort(byStartText);
  return windows;
}

interface AccessOptions extends MergeOptions {
  onProgress?: (fraction: number) => void;
}

/** The scenario with its opportunities and contacts computed, and what a planner should know about them. */
export function computeAccess(
  scenario: Scenario,
  options: AccessOptions = {},
): { scenario: Scenario; notes: string[] } {
  const windows = findWindows(scenario, options.onProgress);
  const merged = mergeWindows(scenario, windows, options);
  // Only with its eclipses does it show whether the Sun covers a satellite's idle load.
  const faults: Fault[] = [];
  if (windows.eclipses.length > 0) checkSpacecraft(merged, (path, cause) => faults.push(faultAt(merged, path, cause)));
  if (faults.length > 0) throw new InputError("Access cannot be computed:", faults);
  return { scenario: merged, notes: windows.notes };
}
