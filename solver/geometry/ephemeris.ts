import { InputError } from "../model/errors.ts";
import { toIso, type Span } from "../model/time.ts";
import type { Orbit } from "./orbit-type.ts";

/** Cubic interpolation over this step is within a metre of a low orbit. */
const LONGEST_STEP_S = 60;
const TOLERANCE_S = 1e-4;

/** Earth-fixed position (km) and velocity (km/s). */
export type State = Float64Array;
export const STATE_SIZE = 6;

/** An orbit sampled once over a span. Times are seconds from its start. */
export class Ephemeris {
  readonly span: Span;
  readonly steps: number;
  readonly stepS: number;
  /** `steps + 1` states, one after the other. */
  readonly samples: Float64Array;
  readonly topRadiusKm: number = 0;
  readonly topSpeedKmPerS: number = 0;
  private readonly state: State = new Float64Array(STATE_SIZE);

  constructor(orbit: Orbit, { startMs, endMs }: Span) {
    this.span = { startMs, endMs };
    this.steps = Math.ceil((endMs - startMs) / 1000 / LONGEST_STEP_S);
    this.stepS = (endMs - startMs) / 1000 / this.steps;
    this.samples = new Float64Array((this.steps + 1) * STATE_SIZE);
    for (let step = 0; step <= this.steps; step++) {
      const epochMs = startMs + step * this.stepS * 1000;
      const state = orbit.stateAt(epochMs);
      if (!state)
        throw new InputError(
          `the elements of ${toIso(orbit.epochMs).slice(0, 10)} give no real orbit on ${toIso(epochMs).slice(0, 10)}. ` +
            "Import elements nearer to the horizon",
        );
      this.samples.set(state, step * STATE_SIZE);
      this.topRadiusKm = Math.max(this.topRadiusKm, Math.hypot(state[0], state[1], state[2]));
      this.topSpeedKmPerS = Math.max(this.topSpeedKmPerS, Math.hypot(state[3], state[4], state[5]));
    }
  }

  /** Hermite interpolation. The next call overwrites the result. */
  at(timeS: number): State {
    const { samples, state, stepS } = this;
    const step = Math.min(Math.floor(timeS / stepS), this.steps - 1);
    const share = timeS / stepS - step;
    for (let axis = 0; axis < 3; axis++) {
      const from = step * STATE_SIZE + axis;
      const rise = samples[from + STATE_SIZE] - samples[from];
      const startSlope = samples[from + 3] * stepS;
      const endSlope = samples[from + STATE_SIZE + 3] * stepS;
      const square = 3 * rise - 2 * startSlope - endSlope;
      const cube = startSlope + endSlope - 2 * rise;
      state[axis] = samples[from] + share * (startSlope + share * (square + share * cube));
      state[axis + 3] = (startSlope + share * (2 * square + share * 3 * cube)) / stepS;
    }
    return state;
  }

  /** The time between two others at which `isPast` changes its answer. */
  crossing(fromS: number, toS: number, isPast: (state: State) => boolean): number {
    const before = isPast(this.at(fromS));
    while (toS - fromS > TOLERANCE_S) {
      const middleS = (fromS + toS) / 2;
      if (isPast(this.at(middleS)) === before) fromS = middleS;
      else toS = middleS;
    }
    return (fromS + toS) / 2;
  }
}
