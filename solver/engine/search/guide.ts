import type { Dual } from "../bound/dual.ts";
import type { SatelliteDual } from "../bound/satellite-dual.ts";
import type { Problem } from "../problem/problem.ts";
import { WINDOW_KINDS, addBestWindows, type Window } from "../problem/windows.ts";
import { firstAtLeast } from "../../model/collections.ts";
import type { Random } from "../../model/random.ts";
import { glide, type Budget } from "../threads/budget.ts";

// Steps of the dual, relative to the weight of a typical request.
const FIRST_SETTLING_STEP = 0.035;
const LAST_SETTLING_STEP = 0.015;
const DIVE_STEP = 0.03;
/** A node's bonus in a dive spans this share of its weight, at the first and at the last. */
const FIRST_PULL = 0.03;
const LAST_PULL = 0.4;
const ITERATIONS_PER_BONUS = 10;
/** Windows that open within this share of an orbit count as the same placement. */
const PLACEMENT_REACH = 0.05;
/** Satellites have their windows fixed in this many batches, with the prices settling in between. */
const PLACEMENT_BATCHES = 4;

function runningTotals(values: Float64Array): Float64Array {
  const totals = new Float64Array(values.length + 1);
  values.forEach((value, index) => (totals[index + 1] = totals[index] + value));
  return totals;
}

/** Steers a dual from its fractional average towards one plan, for the search to follow. */
export class Guide {
  private readonly problem: Problem;
  private readonly dual: Dual;
  private readonly budget: Budget;
  private readonly random: Random;

  constructor(problem: Problem, dual: Dual, budget: Budget, random: Random) {
    this.problem = problem;
    this.dual = dual;
    this.budget = budget;
    this.random = random;
  }

  /** Frees the windows and drops the bonuses, so that the dual proves bounds again. */
  release(): void {
    for (const satellite of this.dual.satellites) {
      satellite.fixWindows(undefined);
      satellite.bonus = undefined;
    }
  }

  fixWindows(windows: readonly (readonly Window[])[]): void {
    this.dual.satellites.forEach((satellite, index) => satellite.fixWindows(windows[index]));
  }

  /** Lets the prices adapt to the windows that have been fixed. */
  *settle(iterations: number, allotted: number): Generator<void> {
    for (const progress of this.budget.phase(iterations, allotted)) {
      this.dual.iterate(glide(FIRST_SETTLING_STEP, LAST_SETTLING_STEP, progress));
      yield;
    }
  }

  /** Fixes windows where the dual most often has them, a few satellites at a time, so that they avoid each other. */
  *placeWindows(iterations: number, allotted: number): Generator<void, Window[][]> {
    const windows: Window[][] = [];
    const order = this.random.shuffled(this.dual.satellites.keys());
    const batchSize = Math.ceil(order.length / PLACEMENT_BATCHES);
    while (order.length > 0) {
      for (const index of order.splice(0, batchSize)) {
        windows[index] = this.likeliestWindows(this.dual.satellites[index]);
        this.dual.satellites[index].fixWindows(windows[index]);
      }
      yield* this.settle(iterations / PLACEMENT_BATCHES, allotted / PLACEMENT_BATCHES);
    }
    return windows;
  }

  /**
   * Rewards each node for having been chosen, more and more, while the prices keep settling the conflicts that this
   * causes. The average then hardens into one nearly valid plan, with a side chosen for every pass.
   */
  *dive(iterations: number, allotted: number): Generator<void> {
    const { dual } = this;
    let done = 0;
    for (const progress of this.budget.phase(iterations, allotted)) {
      if (done++ % ITERATIONS_PER_BONUS === 0) {
        const pull = glide(FIRST_PULL, LAST_PULL, progress);
        for (const satellite of dual.satellites) {
          const { average, track } = satellite;
          const bonus = (satellite.bonus ??= new Float64Array(track.nodes.count));
          for (let node = 0; node < bonus.length; node++) {
            const scale = dual.scaleOf(track.nodes.request[node]);
            bonus[node] = pull * scale * (average.shareOf(node) - 0.5);
          }
        }
      }
      dual.iterate(DIVE_STEP);
      yield;
    }
  }

  /** How often each node is in the average, from 0 to 1. */
  shares(): Float64Array {
    const shares = new Float64Array(this.problem.nodes.count);
    for (const { average, track } of this.dual.satellites)
      for (let node = 0; node < track.nodes.count; node++)
        shares[track.satellite.firstNode + node] = average.shareOf(node);
    return shares;
  }

  private likeliestWindows({ average, subproblem, track }: SatelliteDual): Window[] {
    const { satellite, nodes } = track;
    const reachMs = PLACEMENT_REACH * satellite.orbitMs;
    const exemptBefore = runningTotals(average.exempt);
    let windows: Window[] = [];
    WINDOW_KINDS.forEach((name, kind) => {
      if (!satellite[name]) return;
      const { opens, closes, startMs } = subproblem.placements[kind];
      const openedBefore = runningTotals(average.opened[kind]);
      const openedBy = (timeMs: number): number => openedBefore[firstAtLeast(nodes.startMs, timeMs) + 1];
      // The lesser terms break ties: by the exempt takes that a window would hold, and then by its opportunities.
      windows = addBestWindows(this.problem, satellite, name, windows, startMs, (placement) => {
        const opened = openedBy(startMs[placement] + reachMs) - openedBy(startMs[placement] - reachMs);
        const exempt = exemptBefore[closes[placement]] - exemptBefore[opens[placement]];
        return opened + 0.01 * exempt + 1e-6 * (closes[placement] - opens[placement]);
      });
    });
    return windows;
  }
}
