import { firstAtLeast } from "../../model/collections.ts";
import type { Random } from "../../model/random.ts";
import { WINDOW_KINDS, addBestWindows, collides, windowAt, withWindow, type Window } from "../problem/windows.ts";
import type { SatelliteSteering } from "../steering/satellite-steering.ts";
import type { Steering } from "../steering/steering.ts";
import { glide } from "../threads/budget.ts";
import { PLACING } from "../tuning.ts";

function runningTotals(values: Float64Array): Float64Array {
  const totals = new Float64Array(values.length + 1);
  values.forEach((value, index) => (totals[index + 1] = totals[index] + value));
  return totals;
}

/** For each kind and placement: how often the subproblem has lately put a window about there. */
function likelihoodsOf({ average, term }: SatelliteSteering): Float64Array[] {
  const { satellite, nodes } = term.view;
  const reachMs = PLACING.reachOrbits * satellite.orbitMs;
  const exemptBefore = runningTotals(average.exempt);
  return term.subproblem.placements.map(({ opens, closes, startMs }, kind) => {
    const openedBefore = runningTotals(average.opened[kind]);
    const openedBy = (timeMs: number): number => openedBefore[firstAtLeast(nodes.startMs, timeMs) + 1];
    return startMs.map((timeMs, at) => {
      // The lesser terms break ties: by the exempt takes that a window would hold, and then by its opportunities.
      const exempt = exemptBefore[closes[at]] - exemptBefore[opens[at]];
      return openedBy(timeMs + reachMs) - openedBy(timeMs - reachMs) + 0.01 * exempt + 1e-6 * (closes[at] - opens[at]);
    });
  });
}

/**
 * Looks for one satellite's best windows, with the shared prices held. A candidate is judged by the satellite's term
 * with its windows fixed. That only falls as its rows' prices settle, so most are given up after a few iterations.
 */
export class WindowSearch {
  windows: readonly Window[];

  private readonly steering: Steering;
  private readonly random: Random;
  private readonly likelihoods: Float64Array[];
  /** With the prices that suit `windows`. */
  private current: SatelliteSteering;
  private value = -Infinity;

  /** The satellite's windows must have been free of late. It starts from `start`, or else from the likeliest. */
  constructor(steering: Steering, satellite: number, random: Random, start?: readonly Window[]) {
    this.steering = steering;
    this.random = random;
    this.current = steering.satellites[satellite];
    this.likelihoods = likelihoodsOf(this.current);
    this.windows = this.filledUp(start ?? []);
  }

  /** Judges one candidate: at first the windows that it starts from. */
  step(): void {
    const windows = this.value === -Infinity ? this.windows : this.proposal();
    if (!windows) return;
    const { lagrangean, scale, support } = this.steering;
    const trial = this.current.narrowed([]);
    trial.fixWindows(windows);
    let [value, count] = [Infinity, 0];
    for (const { iterations, firstStep, lastStep } of PLACING.stages) {
      for (let done = 0; done < iterations; done++) {
        value = Math.min(value, trial.explore(lagrangean.netProfit, count++ % PLACING.fullEvery > 0));
        if (value <= this.value + PLACING.leastGain * scale) return;
        trial.learn(glide(firstStep, lastStep, done / iterations), scale, support);
      }
    }
    [this.windows, this.current, this.value] = [windows, trial, value];
  }

  /** One window, moved a little or to anywhere, with those of the others that it leaves room for. */
  private proposal(): Window[] | undefined {
    const { random, windows } = this;
    const { problem } = this.steering.lagrangean;
    const { view, subproblem } = this.current.term;
    if (windows.length === 0) return undefined;
    const old = random.pick(windows);
    const kind = WINDOW_KINDS.indexOf(old.kind);
    const { startMs: startsMs } = subproblem.placements[kind];
    const { spacingMs } = view.satellite[old.kind]!;
    const reachMs = random.chance(PLACING.nearChance)
      ? PLACING.nearOrbits * view.satellite.orbitMs
      : Math.max(spacingMs, PLACING.farOrbits * view.satellite.orbitMs);
    const [from, to] = [-reachMs, reachMs].map((offsetMs) => firstAtLeast(startsMs, old.startMs + offsetMs));
    if (from === to) return undefined;
    let placement = from + random.below(to - from);
    for (let draw = 1; draw < PLACING.draws; draw++) {
      const other = from + random.below(to - from);
      if (this.likelihoods[kind][other] > this.likelihoods[kind][placement]) placement = other;
    }
    const moved = windowAt(problem, view.satellite, old.kind, startsMs[placement]);
    const kept = windows.filter((own) => own !== old && !collides(view.satellite, old.kind, moved.startMs, own));
    return kept.length < windows.length - 1 ? this.filledUp(withWindow(kept, moved)) : withWindow(kept, moved);
  }

  private filledUp(placed: readonly Window[]): Window[] {
    const { problem } = this.steering.lagrangean;
    const { view, subproblem } = this.current.term;
    let windows = [...placed];
    subproblem.placements.forEach(({ kind, startMs }, index) => {
      if (startMs.length > 0)
        windows = addBestWindows(problem, view.satellite, kind, windows, startMs, (at) => this.likelihoods[index][at]);
    });
    return windows;
  }
}
