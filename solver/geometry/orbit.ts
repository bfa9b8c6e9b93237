import {
  checkForDecay,
  gstime,
  json2satrec,
  sgp4,
  twoline2satrec,
  type OMMJsonObject,
  type SatRec,
} from "satellite.js";
import { InputError } from "../model/errors.ts";
import type { Interval, Satellite } from "../model/scenario.ts";
import { MS_PER_DAY, spanOf, toIso } from "../model/time.ts";
import { standardOmm } from "./omm.ts";
import { standardTle } from "./tle.ts";

/** SGP4 drifts by kilometres a day, so older elements put an opportunity seconds away from the truth. */
export const STALE_ELEMENT_DAYS = 14;

const UNIX_EPOCH_JULIAN_DAY = 2_440_587.5;
const EARTH_RAD_PER_S = 7.292115146706979e-5;
/** SGP4's drag series holds only while it changes the size of the orbit by a small share. */
const MOST_AXIS_CHANGE = 0.1;

export type Elements = Pick<Satellite, "tle" | "omm">;

export class Orbit {
  readonly epochMs: number;
  readonly periodS: number;
  private readonly record: SatRec;

  constructor(record: SatRec) {
    this.record = record;
    this.epochMs = Math.round((record.jdsatepoch - UNIX_EPOCH_JULIAN_DAY) * MS_PER_DAY);
    this.periodS = (2 * Math.PI * 60) / record.nokozai;
    if (record.error || !(this.periodS > 0 && record.inclo >= 0 && record.inclo <= Math.PI))
      throw new InputError("the elements describe no orbit above the Earth");
  }

  /** Earth-fixed position (km) and velocity (km/s), or nothing where the elements no longer hold. */
  stateAt(epochMs: number): number[] | undefined {
    const state = sgp4(this.record, (epochMs - this.epochMs) / 60_000);
    if (!state || checkForDecay(this.record)) return undefined;
    if (!(Math.abs(state.meanElements.am / this.record.a - 1) < MOST_AXIS_CHANGE)) return undefined;
    const { position, velocity } = state;
    const siderealRad = gstime(epochMs / MS_PER_DAY + UNIX_EPOCH_JULIAN_DAY);
    const [cos, sin] = [Math.cos(siderealRad), Math.sin(siderealRad)];
    const x = cos * position.x + sin * position.y;
    const y = cos * position.y - sin * position.x;
    const speedX = cos * velocity.x + sin * velocity.y + EARTH_RAD_PER_S * y;
    const speedY = cos * velocity.y - sin * velocity.x - EARTH_RAD_PER_S * x;
    return [x, y, position.z, speedX, speedY, velocity.z];
  }

  /** How far the elements' epoch lies outside the horizon. */
  ageDays(horizon: Interval): number {
    const { startMs, endMs } = spanOf(horizon);
    return Math.max(startMs - this.epochMs, this.epochMs - endMs, 0) / MS_PER_DAY;
  }

  /** A warning, where the elements are too far from the horizon to trust. */
  ageWarning(horizon: Interval): string | undefined {
    const days = this.ageDays(horizon);
    if (days <= STALE_ELEMENT_DAYS) return undefined;
    const date = toIso(this.epochMs).slice(0, 10);
    return `the elements of ${date} are ${Math.ceil(days)} days from the horizon, so computed times may be wrong`;
  }
}

/** Nothing for a satellite with no elements. Throws an InputError for elements that cannot be read. */
export function orbitOf({ tle, omm }: Elements): Orbit | undefined {
  if (tle) return new Orbit(twoline2satrec(...standardTle(tle)));
  return omm && new Orbit(json2satrec({ NORAD_CAT_ID: 0, ...standardOmm(omm) } as OMMJsonObject));
}

/** Nothing for a satellite whose elements are missing or cannot be read. */
export function readableOrbitOf(satellite: Elements): Orbit | undefined {
  try {
    return orbitOf(satellite);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function elementAgeDays(satellite: Elements, horizon: Interval): number | undefined {
  return readableOrbitOf(satellite)?.ageDays(horizon);
}
