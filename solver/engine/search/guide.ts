import type { Random } from "../../model/random.ts";
import type { Problem } from "../problem/problem.ts";
import type { Window } from "../problem/windows.ts";
import type { Snapshot } from "../schedule/schedule.ts";
import type { Steering } from "../steering/steering.ts";
import { glide, type BoundedEffort, type Budget, type Effort } from "../threads/budget.ts";
import { GUIDE } from "../tuning.ts";
import { WindowSearch } from "./window-search.ts";

/** Steers prices from their fractional average towards one plan, for the search to follow. */
export class Guide {
  private readonly problem: Problem;
  private readonly steering: Steering;
  private readonly budget: Budget;
  private readonly random: Random;

  constructor(steering: Steering, budget: Budget, random: Random) {
    this.problem = steering.lagrangean.problem;
    this.steering = steering;
    this.budget = budget;
    this.random = random;
  }

  /** Frees the windows and drops the bonuses, as they are for a proof. */
  release(): void {
    for (const satellite of this.steering.satellites) {
      satellite.fixWindows(undefined);
      satellite.bonus = undefined;
    }
  }

  fixWindows(windows: readonly (readonly Window[])[]): void {
    this.steering.satellites.forEach((satellite, index) => satellite.fixWindows(windows[index]));
  }

  /** Lets the prices adapt to the windows that have been fixed. */
  *settle(effort: Effort): Generator<void> {
    for (const progress of this.budget.phase(effort)) {
      this.steering.iterate(glide(GUIDE.firstSettlingStep, GUIDE.lastSettlingStep, progress));
      yield;
    }
  }

  /**
   * Fixes the windows a few satellites at a time, so that they avoid each other. Each satellite looks for its own while
   * they are still free: prices that have settled around fixed windows make any other place look better than it is.
   */
  *placeWindows(
    settling: BoundedEffort,
    searching: BoundedEffort,
    start?: Snapshot["windows"],
  ): Generator<void, Snapshot["windows"]> {
    const { steering, random, budget } = this;
    const windows: Snapshot["windows"] = [];
    const order = random.shuffled(steering.satellites.keys());
    const batchSize = Math.ceil(order.length / GUIDE.placementBatches);
    while (order.length > 0) {
      steering.priceRequests();
      for (const index of order.splice(0, batchSize)) {
        const search = new WindowSearch(steering, index, random, start?.[index]);
        const effort = { ...searching, share: searching.share / steering.satellites.length };
        for (const _ of steering.satellites[index].windowsMatter(steering.lagrangean.netProfit)
          ? budget.phase(effort)
          : []) {
          search.step();
          yield;
        }
        steering.satellites[index].fixWindows((windows[index] = search.windows));
      }
      yield* this.settle({
        iterations: settling.iterations / GUIDE.placementBatches,
        share: settling.share / GUIDE.placementBatches,
      });
    }
    return windows;
  }

  /** Fixes each satellite's windows where the subproblem has lately put them, with no search. */
  fixLikeliestWindows(): Snapshot["windows"] {
    const windows = this.steering.satellites.map(
      (_, index) => new WindowSearch(this.steering, index, this.random).windows,
    );
    this.fixWindows(windows);
    return windows;
  }

  /**
   * Rewards each node for having been chosen, more and more, while the prices keep settling the conflicts that this
   * causes. The average then hardens into one nearly valid plan, with a side chosen for every pass. The takes `held`, by
   * request, get a head start.
   */
  *dive(effort: Effort, held?: Int32Array, style = GUIDE.dive): Generator<void> {
    const { steering } = this;
    let done = 0;
    for (const progress of this.budget.phase(effort)) {
      if (done++ % style.iterationsPerBonus === 0) {
        const pull = glide(style.firstPull, style.lastPull, progress);
        for (const satellite of steering.satellites) {
          const { request, count } = satellite.term.view.nodes;
          const bonus = (satellite.bonus ??= new Float64Array(count));
          for (let node = 0; node < count; node++) {
            const isHeld = held?.[request[node]] === satellite.term.view.satellite.firstNode + node;
            const share = satellite.average.shareOf(node) + (isHeld ? GUIDE.heldShare : 0);
            bonus[node] = pull * steering.requests.scaleOf(request[node]) * (share - 0.5);
          }
        }
      }
      steering.iterate(style.step);
      yield;
    }
  }

  /** How often each node is in the average, from 0 to 1. */
  shares(): Float64Array {
    const shares = new Float64Array(this.problem.nodes.count);
    for (const {
      average,
      term: { view },
    } of this.steering.satellites)
      for (let node = 0; node < view.nodes.count; node++)
        shares[view.satellite.firstNode + node] = average.shareOf(node);
    return shares;
  }
}
