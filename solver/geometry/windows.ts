import { formatNumber } from "../model/text/format.ts";
import { indexById } from "../model/collections.ts";
import { InputError, messageOf, type Fault } from "../model/errors.ts";
import { faultAt } from "../model/faults.ts";
import { LIMITS } from "../model/limits.ts";
import type { Contact, Interval, Opportunity, Scenario } from "../model/scenario.ts";
import { secondsToMs, spanOf, toIso, type Span } from "../model/time.ts";
import { approachesTo, type Aim } from "./approaches.ts";
import { accessDigest, type Geometry } from "./digest.ts";
import { siteAt } from "./earth.ts";
import { Ephemeris } from "./ephemeris.ts";
import { mergeWindows, type AccessWindows, type MergeOptions } from "./merge.ts";
import { orbitOf, type Orbit } from "./orbit.ts";
import { passesOver } from "./passes.ts";

const IDS_NAMED = 3;
const TARGETS_PER_REPORT = 500;

interface Target extends Aim {
  id: string;
  durationMs: number;
}

/** For times written by `toIso`, which sort as text. */
export const byStartText = (a: Interval, b: Interval): number => (a.start < b.start ? -1 : a.start > b.start ? 1 : 0);

const hundredths = (degrees: number): number => Math.round(degrees * 100) / 100;

function skipped(rows: { id: string }[], what: string): string[] {
  if (rows.length === 0) return [];
  const ids = rows.slice(0, IDS_NAMED).map(({ id }) => id);
  const more = rows.length > IDS_NAMED ? ` and ${formatNumber(rows.length - IDS_NAMED)} more` : "";
  return [`Nothing is computed for ${what}: ${ids.join(", ")}${more}.`];
}

function gapNotes({ modes, satellites, stations, requests }: Geometry): string[] {
  const usedModes = new Set(requests.map(({ mode }) => mode));
  return [
    ...skipped(
      satellites.filter(({ tle, omm }) => !tle && !omm),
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
  ];
}

function targetsOf({ modes, requests }: Geometry, horizon: Span): Target[] {
  const modeById = indexById(modes);
  return requests.flatMap(({ id, mode, target, window }) => {
    const { durationS, minIncidenceDeg = 0, maxIncidenceDeg = 90 } = modeById.get(mode) ?? {};
    if (!target || !durationS) return [];
    const wanted = window ? spanOf(window) : horizon;
    const fromS = Math.max(0, wanted.startMs - horizon.startMs) / 1000;
    const toS = (Math.min(wanted.endMs, horizon.endMs) - horizon.startMs) / 1000;
    return {
      id,
      site: siteAt(target),
      fromS,
      toS,
      durationMs: secondsToMs(durationS),
      minIncidenceDeg,
      maxIncidenceDeg,
    };
  });
}

function* opportunitiesOf(
  satellite: string,
  ephemeris: Ephemeris,
  target: Target,
  originMs: number,
): Generator<Omit<Opportunity, "id">> {
  const { fromS, toS, durationMs } = target;
  for (const { timeS, side, pass, ...angles } of approachesTo(target, ephemeris)) {
    const startMs = Math.round(timeS * 1000 - durationMs / 2);
    if (startMs < secondsToMs(fromS) || startMs + durationMs > secondsToMs(toS)) continue;
    const [start, end] = [toIso(originMs + startMs), toIso(originMs + startMs + durationMs)];
    const [lookAngleDeg, incidenceDeg, azimuthDeg] = [angles.lookAngleDeg, angles.incidenceDeg, angles.azimuthDeg].map(
      hundredths,
    );
    yield { request: target.id, satellite, start, end, side, lookAngleDeg, incidenceDeg, pass, azimuthDeg };
  }
}

function* contactsOf(
  satellite: string,
  ephemeris: Ephemeris,
  { stations }: Geometry,
  originMs: number,
): Generator<Omit<Contact, "id">> {
  for (const { id, latDeg, lonDeg, minElevationDeg = 0 } of stations) {
    if (latDeg === undefined || lonDeg === undefined) continue;
    for (const { riseS, setS } of passesOver(siteAt({ latDeg, lonDeg }), ephemeris, minElevationDeg)) {
      const [start, end] = [riseS, setS].map((timeS) => toIso(originMs + secondsToMs(timeS)));
      if (start < end) yield { satellite, station: id, start, end };
    }
  }
}

function addWithinLimit<Row>(rows: Row[], more: Iterable<Row>, table: "opportunities" | "contacts"): void {
  for (const row of more)
    if (rows.push(row) > LIMITS[table])
      throw new InputError(
        `There would be more than the limit of ${formatNumber(LIMITS[table])} ${table}. Shorten the horizon.`,
      );
}

/** Every opportunity and contact that the geometry gives. To cancel, throw from `onProgress` or end the thread. */
export function findWindows(geometry: Geometry, onProgress?: (fraction: number) => void): AccessWindows {
  const { satellites, stations } = geometry;
  const horizon = spanOf(geometry.horizon);
  const targets = targetsOf(geometry, horizon);
  const faults: Fault[] = [];
  const windows: AccessWindows = {
    digest: accessDigest(geometry),
    opportunities: [],
    contacts: [],
    covered: {
      satellites: satellites.filter(({ tle, omm }) => tle ?? omm).map(({ id }) => id),
      requests: targets.map(({ id }) => id),
      stations: stations
        .filter(({ latDeg, lonDeg }) => latDeg !== undefined && lonDeg !== undefined)
        .map(({ id }) => id),
    },
    notes: gapNotes(geometry),
  };
  if (windows.covered.satellites.length === 0)
    throw new InputError("No satellite has an orbit. Import a TLE or OMM file first.");

  satellites.forEach((satellite, row) => {
    let orbit: Orbit | undefined;
    let ephemeris: Ephemeris;
    try {
      orbit = orbitOf(satellite);
      if (!orbit) return;
      ephemeris = new Ephemeris(orbit, horizon);
    } catch (error) {
      faults.push(faultAt(geometry, ["satellites", row, satellite.tle ? "tle" : "omm"], messageOf(error)));
      return;
    }
    if (faults.length > 0) return;
    const warning = orbit.ageWarning(geometry.horizon);
    if (warning) windows.notes.push(`${satellite.id}: ${warning}.`);
    addWithinLimit(windows.contacts, contactsOf(satellite.id, ephemeris, geometry, horizon.startMs), "contacts");
    targets.forEach((target, index) => {
      if (index % TARGETS_PER_REPORT === 0) onProgress?.((row + index / targets.length) / satellites.length);
      const found = opportunitiesOf(satellite.id, ephemeris, target, horizon.startMs);
      addWithinLimit(windows.opportunities, found, "opportunities");
    });
    onProgress?.((row + 1) / satellites.length);
  });
  if (faults.length > 0) throw new InputError("Access cannot be computed:", faults);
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
  return { scenario: mergeWindows(scenario, windows, options), notes: windows.notes };
}
