import { InputError } from "../model/errors.ts";
import type { Satellite } from "../model/scenario.ts";
import { EARTH_RAD_PER_S, RAD_PER_DEG } from "./earth.ts";
import { standardOmm } from "./omm.ts";
import { readableOrbitOf, type Elements } from "./orbit.ts";
import { standardTle, standardTleLine } from "./tle.ts";

const SAME_PLANE_DEG = 5;
const [ANOMALY_FROM, ANOMALY_TO, CHECKSUM_AT] = [43, 51, 68];

const cross = ([a, b, c]: number[], [x, y, z]: number[]): number[] => [b * z - c * y, c * x - a * z, a * y - b * x];
const dot = (a: number[], b: number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** A satellite's position, and the unit normal of its plane. */
function poseOf(satellite: Satellite, epochMs: number): { at: number[]; normal: number[] } | undefined {
  const state = readableOrbitOf(satellite)?.stateAt(epochMs);
  if (!state) return undefined;
  const [x, y, z, speedX, speedY, speedZ] = state;
  const momentum = cross([x, y, z], [speedX - EARTH_RAD_PER_S * y, speedY + EARTH_RAD_PER_S * x, speedZ]);
  return { at: [x, y, z], normal: momentum.map((part) => part / Math.hypot(...momentum)) };
}

/** The elements of `model`, moved along its orbit to the middle of the widest gap between the fleet's satellites in its plane. */
export function elementsInWidestGap(model: Satellite, fleet: Satellite[], epochMs: number): Elements {
  const own = (model.tle ?? model.omm) && poseOf(model, epochMs);
  if (!own) throw new InputError(`${model.id} has no TLE or OMM elements, so it cannot be copied along its orbit.`);
  const phasesDeg = fleet
    .flatMap((satellite) => poseOf(satellite, epochMs) ?? [])
    .filter(({ normal }) => dot(normal, own.normal) > Math.cos(SAME_PLANE_DEG * RAD_PER_DEG))
    .map(({ at }) => (Math.atan2(dot(cross(own.at, at), own.normal), dot(own.at, at)) / RAD_PER_DEG + 360) % 360)
    .sort((a, b) => a - b);
  const gapsDeg = phasesDeg.map((phaseDeg, index) => (phasesDeg[index + 1] ?? phasesDeg[0] + 360) - phaseDeg);
  const widest = gapsDeg.indexOf(Math.max(...gapsDeg));
  const moved = (anomalyDeg: string | number): string =>
    ((Number(anomalyDeg) + phasesDeg[widest] + gapsDeg[widest] / 2) % 360).toFixed(4);
  if (model.tle) {
    const [first, second] = standardTle(model.tle);
    const line =
      second.slice(0, ANOMALY_FROM) +
      moved(second.slice(ANOMALY_FROM, ANOMALY_TO)).padStart(ANOMALY_TO - ANOMALY_FROM) +
      second.slice(ANOMALY_TO, CHECKSUM_AT);
    return { tle: [first, standardTleLine(line, 2)] };
  }
  const { OBJECT_NAME: _name, OBJECT_ID: _id, NORAD_CAT_ID: _number, ...omm } = standardOmm(model.omm!);
  return { omm: { ...omm, MEAN_ANOMALY: Number(moved(omm.MEAN_ANOMALY)) } };
}
