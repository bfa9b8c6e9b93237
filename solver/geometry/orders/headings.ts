import { RAD_PER_DEG, type Place } from "../earth.ts";
import { destination, headingDegOf } from "../footprint.ts";
import type { Sighting } from "../sky.ts";
import type { Region } from "./region.ts";

/** A heading that several passes nearly share, and the slowest that any of them sweeps the ground. */
export interface Course {
  headingDeg: number;
  groundKmPerS: number;
}

const MOST_COURSES = 3;
/** A course that fewer of the passes share is not worth a variant. */
const LEAST_SHARE = 0.15;
const PROBE_KM = 50;

/** From −180 to 180. */
export const turnDeg = (fromDeg: number, toDeg: number): number => ((((toDeg - fromDeg) % 360) + 540) % 360) - 180;

/** Gathers passes of one direction by their heading, the commonest first. The side and the incidence turn it by several degrees. */
export function coursesOf(sightings: Sighting[], toleranceDeg: number): Course[] {
  const courses: Course[] = [];
  for (let left = sightings; left.length > LEAST_SHARE * sightings.length && courses.length < MOST_COURSES;) {
    const sets = left.map((first) =>
      left.filter((other) => (360 + turnDeg(headingDegOf(first), headingDegOf(other))) % 360 <= 2 * toleranceDeg),
    );
    const largest = sets.reduce((best, set) => (set.length > best.length ? set : best));
    const turnsDeg = largest.map((one) => turnDeg(headingDegOf(largest[0]), headingDegOf(one)));
    courses.push({
      headingDeg: headingDegOf(largest[0]) + (Math.min(...turnsDeg) + Math.max(...turnsDeg)) / 2,
      groundKmPerS: Math.min(...sightings.map(({ groundKmPerS }) => groundKmPerS)),
    });
    left = left.filter((one) => !largest.includes(one));
  }
  return courses;
}

/** A heading at a place, as an angle clockwise from the north of the region's plane. */
export function onPlaneRad(region: Region, place: Place, headingDeg: number): number {
  const [behind, ahead] = region.pathOf([180, 0].map((offDeg) => destination(place, headingDeg + offDeg, PROBE_KM)));
  return Math.atan2(ahead.x - behind.x, ahead.y - behind.y);
}

/** How far a pass may turn from a strip of this length, and still hold its cell nearly whole. */
export function toleranceDegOf(spareKm: number, lengthKm: number): number {
  return Math.min(10, Math.max(2.5, 1 + Math.atan2(spareKm, lengthKm) / RAD_PER_DEG));
}
