import type { Scenario } from "../model/scenario.ts";

/** The tables that windows are computed from. */
export type Geometry = Pick<Scenario, "horizon" | "modes" | "satellites" | "stations" | "requests">;

/** FNV-1a. It only has to notice edits. */
function hashOf(fields: unknown[]): number {
  const text = JSON.stringify(fields);
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

/** Changes with every field that access computation reads, and with no other, nor with the order of rows. */
export function accessDigest({ horizon, modes, satellites, stations, requests }: Geometry): string {
  let sum = hashOf([Date.parse(horizon.start), Date.parse(horizon.end)]);
  for (const mode of modes) sum += hashOf([mode.id, mode.durationS, mode.minIncidenceDeg, mode.maxIncidenceDeg]);
  for (const { id, tle, omm } of satellites) sum += hashOf([id, tle, omm]);
  for (const { id, latDeg, lonDeg, minElevationDeg } of stations) sum += hashOf([id, latDeg, lonDeg, minElevationDeg]);
  for (const { id, mode, target, window } of requests)
    if (target) sum += hashOf([id, mode, target.latDeg, target.lonDeg, window?.start, window?.end]);
  return sum.toString(16);
}
