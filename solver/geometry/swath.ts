// The ground that a radar sweeps at a fixed look angle. Here a look is signed: it is positive to the right of the track.
import type { Position } from "../model/order.ts";
import type { Mode, Opportunity } from "../model/scenario.ts";
import { EQUATORIAL_RADIUS_KM, POLAR_RADIUS_KM, RAD_PER_DEG, roundedPlace, siteAt, type Place } from "./earth.ts";
import { cross, dot, unit } from "./vectors.ts";

/** An edge has a point at least this often, which keeps it within some 50 m of the curve. */
const EDGE_STEP_S = 15;

export const signedLookDeg = ({ side, lookAngleDeg }: Pick<Opportunity, "side" | "lookAngleDeg">): number =>
  side === "right" ? lookAngleDeg : -lookAngleDeg;

/** A satellite over a ball of the Earth's local radius. */
export class Crossing {
  private readonly ratio: number;
  private readonly groundKm: number;

  constructor(state: ArrayLike<number>, place: Place) {
    const { x, y, z } = siteAt(place);
    this.groundKm = Math.hypot(x, y, z);
    this.ratio = Math.hypot(state[0], state[1], state[2]) / this.groundKm;
  }

  /** From the ground track, over the ground. */
  offsetKmAt(lookDeg: number): number {
    const look = lookDeg * RAD_PER_DEG;
    return this.groundKm * (Math.asin(Math.max(-1, Math.min(1, this.ratio * Math.sin(look)))) - look);
  }

  lookDegAt(offsetKm: number): number {
    const arc = offsetKm / this.groundKm;
    return Math.atan2(Math.sin(arc), this.ratio - Math.cos(arc)) / RAD_PER_DEG;
  }

  lookDegAtIncidence(incidenceDeg: number): number {
    return Math.asin(Math.sin(incidenceDeg * RAD_PER_DEG) / this.ratio) / RAD_PER_DEG;
  }

  /** The looks of a mode's two edges, from left to right. */
  edgesDegOf({ beamDeg, swathKm }: Mode, lookDeg: number): [number, number] {
    if (beamDeg) return [lookDeg - beamDeg / 2, lookDeg + beamDeg / 2];
    const offsetKm = this.offsetKmAt(lookDeg);
    return [this.lookDegAt(offsetKm - swathKm! / 2), this.lookDegAt(offsetKm + swathKm! / 2)];
  }

  widthKmOf(mode: Mode, lookDeg: number): number {
    const [left, right] = this.edgesDegOf(mode, lookDeg);
    return this.offsetKmAt(right) - this.offsetKmAt(left);
  }
}

export const hasSwath = ({ swathKm, beamDeg }: Mode): boolean => !!(swathKm ?? beamDeg);

/** Where a look that is square to the velocity meets the ellipsoid. One that passes it gets the horizon. */
export function groundAt(state: ArrayLike<number>, lookDeg: number): Place {
  const [position, velocity] = [0, 3].map((from) => [state[from], state[from + 1], state[from + 2]]);

  const ahead = unit(velocity);
  const down = unit(ahead.map((own, axis) => own * dot(position, ahead) - position[axis]));
  const right = cross(down, ahead);
  const look = down.map(
    (own, axis) => own * Math.cos(lookDeg * RAD_PER_DEG) + right[axis] * Math.sin(lookDeg * RAD_PER_DEG),
  );
  // Stretched along the axis, the ellipsoid is a ball.
  const stretch = EQUATORIAL_RADIUS_KM / POLAR_RADIUS_KM;
  const [from, along] = [position, look].map(([x, y, z]) => [x, y, z * stretch]);
  const [square, middle] = [dot(along, along), -dot(from, along)];
  const rangeKm =
    (middle - Math.sqrt(Math.max(0, middle ** 2 - square * (dot(from, from) - EQUATORIAL_RADIUS_KM ** 2)))) / square;
  const [x, y, z] = position.map((own, axis) => own + rangeKm * look[axis]);
  return roundedPlace(Math.atan2(z * stretch ** 2, Math.hypot(x, y)) / RAD_PER_DEG, Math.atan2(y, x) / RAD_PER_DEG);
}

/** The outline, clockwise, of what lies between two looks from one time to another. Its edges curve with the track. */
export function outlineOfSwath(
  stateAt: (timeS: number) => ArrayLike<number>,
  [fromS, toS]: number[],
  edgesDeg: number[],
  stepS = EDGE_STEP_S,
): Position[] {
  const steps = Math.max(1, Math.ceil((toS - fromS) / stepS));
  const [left, right] = edgesDeg.map((lookDeg) =>
    Array.from({ length: steps + 1 }, (_, step): Position => {
      const { lonDeg, latDeg } = groundAt(stateAt(fromS + ((toS - fromS) * step) / steps), lookDeg);
      return [lonDeg, latDeg];
    }),
  );
  return [...left, ...right.reverse()];
}

/** How long the beam takes over an image: a spotlight dwells on its scene, so that is not its duration. */
export function sweepS(mode: Mode, durationS: number, widthKm: number, groundKmPerS: number): number {
  return mode.class === "spotlight" ? (mode.lengthKm ?? widthKm) / groundKmPerS : durationS;
}
