import { eciToGeodetic } from "satellite.js";
import type { Span } from "../model/time.ts";
import { RAD_PER_DEG } from "./earth.ts";
import { readableOrbitOf, type Elements } from "./orbit.ts";

/**
 * The points below a satellite, as GeoJSON `[longitude, latitude]` at equal steps of at most `stepS`, both ends
 * included. It is empty without a usable orbit, and covers only the first stretch in which that is known.
 */
export function groundTrack(satellite: Elements, { startMs, endMs }: Span, stepS = 60): [number, number][] {
  const orbit = readableOrbitOf(satellite);
  const steps = Math.max(1, Math.ceil((endMs - startMs) / 1000 / stepS));
  const points: [number, number][] = [];
  for (let step = 0; step <= steps; step++) {
    const state = orbit?.stateAt(startMs + ((endMs - startMs) * step) / steps);
    if (!state && points.length === 0 && orbit) continue;
    if (!state) break;
    // The state is Earth-fixed already, hence a sidereal angle of zero.
    const { longitude, latitude } = eciToGeodetic({ x: state[0], y: state[1], z: state[2] }, 0);
    points.push([longitude / RAD_PER_DEG, latitude / RAD_PER_DEG]);
  }
  return points;
}
