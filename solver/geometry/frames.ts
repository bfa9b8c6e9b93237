import { MakeTime, RotateState, Rotation_EQJ_EQD, SiderealTime, StateVector } from "astronomy-engine";
import { gstime } from "satellite.js";
import { earthFixed } from "./earth.ts";

/** Takes a position (km) and velocity (km/s) to the Earth-fixed frame. */
export type Frame = (state: number[], epochMs: number) => number[];

const RAD_PER_HOUR = Math.PI / 12;

// With no network there are no Earth orientation data: UT1 is taken as UTC and the pole as fixed, as for a TLE.
const fromTeme: Frame = (state, epochMs) => earthFixed(state, gstime(new Date(epochMs)));

const fromTrueOfDate: Frame = (state, epochMs) => earthFixed(state, SiderealTime(new Date(epochMs)) * RAD_PER_HOUR);

/** GCRF differs from EME2000 by under a metre in low orbit. */
const fromCelestial: Frame = ([x, y, z, speedX, speedY, speedZ], epochMs) => {
  const time = MakeTime(new Date(epochMs));
  const ofDate = RotateState(Rotation_EQJ_EQD(time), new StateVector(x, y, z, speedX, speedY, speedZ, time));
  return fromTrueOfDate([ofDate.x, ofDate.y, ofDate.z, ofDate.vx, ofDate.vy, ofDate.vz], epochMs);
};

export function frameNamed(name: string): Frame | undefined {
  if (/^(ITRF[-_ ]?(\d\d|\d{4})?|EARTH_FIXED)$/i.test(name)) return (state) => state;
  if (/^TEME$/i.test(name)) return fromTeme;
  if (/^(TOD|TRUE_?(OF_?)?DATE)$/i.test(name)) return fromTrueOfDate;
  return /^(EME2000|J2000|GCRF|ICRF|GEO_MEAN_2000)$/i.test(name) ? fromCelestial : undefined;
}
