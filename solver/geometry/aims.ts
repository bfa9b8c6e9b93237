// Where a satellite points, as unit vectors in the inertial frame of the true equator and the mean equinox.
import { siderealRadAt, type Site } from "./earth.ts";
import type { Ephemeris, State } from "./ephemeris.ts";
import { cross, dot, unit } from "./vectors.ts";

/** The middle of an acquisition. */
type Moment = { flight: { ephemeris: Ephemeris }; site: Site; timeMs: number };
type Vector = [x: number, y: number, z: number];

/** To about a ten-thousandth of a degree. */
const DIGITS = 1e6;

function inertial(x: number, y: number, z: number, epochMs: number): Vector {
  const angle = siderealRadAt(epochMs);
  const [cos, sin, scale] = [Math.cos(angle), Math.sin(angle), DIGITS / Math.sqrt(x * x + y * y + z * z)];
  return [
    Math.round((cos * x - sin * y) * scale) / DIGITS,
    Math.round((sin * x + cos * y) * scale) / DIGITS,
    Math.round(z * scale) / DIGITS,
  ];
}

const stateAt = ({ flight: { ephemeris } }: Moment, epochMs: number): State =>
  ephemeris.at((epochMs - ephemeris.span.startMs) / 1000);

/** A spotlight keeps its aim on the target. */
export function aimAtTarget(sighting: Moment, epochMs: number): Vector {
  const [state, { x, y, z }] = [stateAt(sighting, epochMs), sighting.site];
  return inertial(x - state[0], y - state[1], z - state[2], epochMs);
}

/** Ahead, up and to the left, over the ground. */
function axesOf([x, y, z, speedX, speedY, speedZ]: State): Vector[] {
  const ahead = unit([speedX, speedY, speedZ]);
  const left = unit(cross([x, y, z], ahead));
  return [ahead, cross(ahead, left), left] as Vector[];
}

/** Any other mode holds its look, which so runs along the scene's centre line. */
export function aimAlongScene(sighting: Moment, epochMs: number): Vector {
  const [middle, { x, y, z }] = [stateAt(sighting, sighting.timeMs), sighting.site];
  const parts = axesOf(middle).map((axis) => dot(axis, [x - middle[0], y - middle[1], z - middle[2]]));
  const axes = axesOf(stateAt(sighting, epochMs));
  const along = (coordinate: number): number =>
    dot(
      parts,
      axes.map((axis) => axis[coordinate]),
    );
  return inertial(along(0), along(1), along(2), epochMs);
}
