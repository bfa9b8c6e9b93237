import { firstAtLeast } from "../../model/collections.ts";
import { RAD_PER_DEG } from "../earth.ts";
import type { Flight, Sighting } from "../sky.ts";
import type { AreaCells } from "./cells.ts";

/** Each edge of a swath counts as this share of its width further in, so that cells which count are surely covered. */
const EDGE_MARGIN = 0.004;
const NEWTON_STEPS = 3;
const LOOK_STEPS_PER_DEG = 1e8;

/** One pass over an area: when each cell is broadside, and at what signed look. */
export class Overflight {
  readonly flight: Flight;
  readonly centre: Sighting;
  readonly timeS: Float64Array;
  readonly lookDeg: Float64Array;
  /** The cells, from left to right. */
  private readonly across: Int32Array;
  private readonly looksAcrossDeg: Float64Array;

  constructor(centre: Sighting, { sites }: AreaCells) {
    const { ephemeris } = (this.flight = centre.flight);
    const lastS = ephemeris.steps * ephemeris.stepS;
    this.centre = centre;
    [this.timeS, this.lookDeg] = [new Float64Array(sites.length), new Float64Array(sites.length)];
    let timeS = centre.timeS;
    for (let cell = 0; cell < sites.length; cell++) {
      const { x, y, z } = sites[cell];
      let state = ephemeris.at(Math.max(0, Math.min(lastS, timeS)));
      for (let step = 0; step < NEWTON_STEPS; step++) {
        const speedSquared = state[3] ** 2 + state[4] ** 2 + state[5] ** 2;
        const groundShare =
          (x * state[0] + y * state[1] + z * state[2]) / (state[0] ** 2 + state[1] ** 2 + state[2] ** 2);
        const aheadS =
          ((x - state[0]) * state[3] + (y - state[1]) * state[4] + (z - state[2]) * state[5]) /
          (speedSquared * groundShare);
        timeS = Math.max(0, Math.min(lastS, timeS)) + aheadS;
        if (Math.abs(aheadS) < 0.05) break;
        state = ephemeris.at(Math.max(0, Math.min(lastS, timeS)));
      }
      const lookX = x - state[0];
      const lookY = y - state[1];
      const lookZ = z - state[2];
      const downward = -(lookX * state[0] + lookY * state[1] + lookZ * state[2]);
      const cosine =
        downward / Math.sqrt((lookX ** 2 + lookY ** 2 + lookZ ** 2) * (state[0] ** 2 + state[1] ** 2 + state[2] ** 2));
      const leftward =
        lookX * (state[1] * state[5] - state[2] * state[4]) +
        lookY * (state[2] * state[3] - state[0] * state[5]) +
        lookZ * (state[0] * state[4] - state[1] * state[3]);
      // A cell beyond the horizon has the look of one before it, and must not count.
      const isSeen = lookX * x + lookY * y + lookZ * z < 0;
      this.timeS[cell] = timeS;
      this.lookDeg[cell] = (leftward > 0 ? -1 : 1) * (isSeen ? Math.acos(Math.min(1, cosine)) / RAD_PER_DEG : 180);
    }
    // A plain sort of numbers is many times quicker than one by a key, so each look carries its cell in its last digits.
    const keys = this.lookDeg
      .map((lookDeg, cell) => Math.round((lookDeg + 180) * LOOK_STEPS_PER_DEG) * sites.length + cell)
      .sort();
    this.across = new Int32Array(keys.map((key) => key % sites.length));
    this.looksAcrossDeg = keys.map((_, place) => this.lookDeg[this.across[place]]);
  }

  /** The looks of the leftmost and the rightmost cell. One that is out of sight has ±180°. */
  get edgesDeg(): number[] {
    return [this.looksAcrossDeg[0], this.looksAcrossDeg.at(-1)!];
  }

  /** The cells between two looks, in their own order. */
  cellsBetween([leftDeg, rightDeg]: number[]): Int32Array {
    const marginDeg = EDGE_MARGIN * (rightDeg - leftDeg);
    return this.across
      .slice(
        firstAtLeast(this.looksAcrossDeg, leftDeg + marginDeg),
        firstAtLeast(this.looksAcrossDeg, rightDeg - marginDeg),
      )
      .sort();
  }

  /** The runs of cells between two looks and two times. */
  runsIn(edgesDeg: number[], [fromS, toS]: number[]): [number, number][] {
    const runs: [number, number][] = [];
    for (const cell of this.cellsBetween(edgesDeg)) {
      if (this.timeS[cell] < fromS || this.timeS[cell] > toS) continue;
      if (runs.at(-1)?.[1] === cell - 1) runs.at(-1)![1] = cell;
      else runs.push([cell, cell]);
    }
    return runs;
  }
}
