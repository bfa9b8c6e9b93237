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
import { MS_PER_DAY, spanOf, toIso, type Span } from "../model/time.ts";
import { earthFixed } from "./earth.ts";
import type { Orbit } from "./orbit-type.ts";
import { TabulatedOrbit } from "./tabulated-orbit.ts";
import { standardOmm } from "./omm.ts";
import { standardTle } from "./tle.ts";

/** Against real acquisitions, elements under three days old were off by a median of 0.13 s, and those 7 to 14 days old by 17 s. */
export const STALE_ELEMENT_DAYS = 3;
/** Even fresh elements are too old for the end of a long horizon. */
const OUTLIVED_DAYS = 7;
const WHY_AGE_MATTERS =
  "Times drift as elements age: by tenths of a second in three days, and by over ten seconds in one or two weeks";

const UNIX_EPOCH_JULIAN_DAY = 2_440_587.5;
/** SGP4's drag series holds only while it changes the size of the orbit by a small share. */
const MOST_AXIS_CHANGE = 0.1;

export type Elements = Pick<Satellite, "tle" | "omm" | "ephemeris">;

class Sgp4Orbit implements Orbit {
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

  stateAt(epochMs: number): number[] | undefined {
    const state = sgp4(this.record, (epochMs - this.epochMs) / 60_000);
    if (!state || checkForDecay(this.record)) return undefined;
    if (!(Math.abs(state.meanElements.am / this.record.a - 1) < MOST_AXIS_CHANGE)) return undefined;
    const { position: at, velocity: speed } = state;
    return earthFixed(
      [at.x, at.y, at.z, speed.x, speed.y, speed.z],
      gstime(epochMs / MS_PER_DAY + UNIX_EPOCH_JULIAN_DAY),
    );
  }

  reach(span: Span): Span[] {
    return [span];
  }

  ageWarning(horizon: Interval): string | undefined {
    const { startMs, endMs } = spanOf(horizon);
    const [days, daysAtEnd] = [Math.max(startMs - this.epochMs, this.epochMs - endMs), endMs - this.epochMs].map(
      (ms) => ms / MS_PER_DAY,
    );
    const elements = `the elements of ${toIso(this.epochMs).slice(0, 10)}`;
    if (days >= STALE_ELEMENT_DAYS)
      return `${elements} are ${Math.ceil(days)} days from the horizon, so computed times may be wrong. ${WHY_AGE_MATTERS}`;
    return daysAtEnd > OUTLIVED_DAYS
      ? `${elements} will be ${Math.floor(daysAtEnd)} days old when the horizon ends. ${WHY_AGE_MATTERS}`
      : undefined;
  }
}

/** In version 1, a field called `ephemeris` is the user's own and may hold anything. */
export const hasOrbit = ({ tle, omm, ephemeris }: Elements): boolean =>
  !!(tle ?? omm) || Array.isArray(ephemeris?.segments);

/** Nothing for a satellite with no orbit. Throws an InputError for elements that cannot be read. */
export function orbitOf(satellite: Elements): Orbit | undefined {
  const { tle, omm, ephemeris } = satellite;
  if (tle) return new Sgp4Orbit(twoline2satrec(...standardTle(tle)));
  if (omm) return new Sgp4Orbit(json2satrec({ NORAD_CAT_ID: 0, ...standardOmm(omm) } as OMMJsonObject));
  return hasOrbit(satellite) ? new TabulatedOrbit(ephemeris!) : undefined;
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
