import type { Request, Scenario } from "../model/scenario.ts";

/** The tables that windows are computed from. */
export type Geometry = Pick<Scenario, "horizon" | "modes" | "satellites" | "stations" | "requests">;

/** FNV-1a. It only has to notice edits. */
function hashOf(fields: unknown[]): number {
  const text = JSON.stringify(fields);
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

/** Changes with what a request's opportunities depend on. 0 where it has no target. */
export function aimDigest({ id, mode, target, window }: Request): number {
  return target ? hashOf([id, mode, target.latDeg, target.lonDeg, window?.start, window?.end]) : 0;
}

/** Changes with every field that access computation reads, and with no other, nor with the order of rows. */
export function accessDigest({ horizon, modes, satellites, stations, requests }: Geometry): string {
  let sum = hashOf([Date.parse(horizon.start), Date.parse(horizon.end)]);
  for (const mode of modes) sum += hashOf([mode.id, mode.durationS, mode.minIncidenceDeg, mode.maxIncidenceDeg]);
  for (const { id, tle, omm } of satellites) sum += hashOf([id, tle, omm]);
  for (const { id, latDeg, lonDeg, minElevationDeg } of stations) sum += hashOf([id, latDeg, lonDeg, minElevationDeg]);
  for (const request of requests) sum += aimDigest(request);
  return sum.toString(16);
}

const GEOMETRY_KEYS = ["horizon", "modes", "satellites", "stations", "requests"] as const;
let last: { geometry: Geometry; digest: string } | undefined;

/** `accessDigest`, for callers that ask for the same one several times, as one edit does. */
export function digestOf(geometry: Geometry): string {
  if (!last || GEOMETRY_KEYS.some((key) => last!.geometry[key] !== geometry[key]))
    last = { geometry, digest: accessDigest(geometry) };
  return last.digest;
}

/** The geometry has changed since the windows were computed, so a plan made of them may not be flyable. */
export function isAccessStale(scenario: Scenario): boolean {
  return scenario.accessDigest !== undefined && scenario.accessDigest !== digestOf(scenario);
}
