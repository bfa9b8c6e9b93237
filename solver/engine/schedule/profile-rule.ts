import { sumBy } from "../../model/collections.ts";
import { NONE, pastWork, workOf, type WorkMeasure } from "../problem/problem.ts";
import { emptyOverload, type Overload, type MoveRule } from "./rule.ts";
import type { Schedule } from "./schedule.ts";
import type { Victims } from "./victims.ts";

/** The nominal, peak and imaging rules. It reuses one `Overload`, so that it allocates nothing. */
export class ProfileRule implements MoveRule {
  private readonly victims: Victims;
  private readonly schedule: Schedule;
  private readonly work: Record<WorkMeasure, Float64Array>;
  /** By satellite: true where all its nodes together would keep the rules. */
  private readonly isUnlimited: boolean[];
  private readonly found = emptyOverload();

  constructor(schedule: Schedule, victims: Victims) {
    this.victims = victims;
    const work = (this.work = workOf(schedule.problem.nodes));
    this.schedule = schedule;
    this.isUnlimited = schedule.problem.satellites.map(
      ({ firstNode, endNode, widefieldMs, spotlightCount, imagingMs, peak, past }) => {
        const total = (measure: WorkMeasure): number =>
          work[measure].subarray(firstNode, endNode).reduce(
            (sum, own) => sum + own,
            sumBy(past.work, (row) => row[measure]),
          );
        return (
          !peak &&
          total("widefieldMs") <= widefieldMs &&
          total("spotlights") <= spotlightCount &&
          total("imagingMs") <= imagingMs
        );
      },
    );
  }

  isBrokenAt(take: number): boolean {
    return this.overloadAt(take) !== undefined;
  }

  victimAt(): number {
    return this.victims.ofOverload(this.found);
  }

  /** A profile limit that `take` helps to exceed, if there is one. */
  private overloadAt(take: number): Overload | undefined {
    const { problem, windowOf } = this.schedule;
    const { nodes } = problem;
    const satellite = problem.satellites[nodes.satellite[take]];
    if (this.isUnlimited[nodes.satellite[take]] || nodes.startMs[take] < 0) return undefined;
    let overload: Overload | undefined;
    if (windowOf[take] !== NONE) overload = this.overloadedWindow(take);
    else if (nodes.covered[take]) overload = this.overloadedOpenWindow(take);
    else if (nodes.spotlight[take]) overload = this.overloadedOrbit(take, "spotlights", satellite.spotlightCount, true);
    else overload = this.overloadedOrbit(take, "widefieldMs", satellite.widefieldMs, true);
    if (satellite.imagingMs < Infinity)
      overload ??= this.overloadedOrbit(take, "imagingMs", satellite.imagingMs, false);
    if (overload || !satellite.peak) return overload;

    const nominalWorkloadMs = satellite.widefieldMs + satellite.spotlightCount * satellite.spotlightEquivalentMs;
    const isNearThePast =
      nodes.startMs[take] < Math.max(satellite.past.windowEndMs + satellite.orbitMs, satellite.past.workCountsUntilMs);
    if (
      nominalWorkloadMs <= satellite.peak.workloadMs &&
      !isNearThePast &&
      !this.isNearAWindow(take, satellite.orbitMs)
    )
      return undefined;
    return this.overloadedOrbit(take, "workloadMs", satellite.peak.workloadMs, false);
  }

  private isNearAWindow(take: number, orbitMs: number): boolean {
    const { nodes } = this.schedule.problem;
    const startMs = nodes.startMs[take];
    for (const window of this.schedule.windows[nodes.satellite[take]])
      if (startMs > window.startMs - orbitMs && startMs < window.endMs + orbitMs) return true;
    return false;
  }

  private overloadedWindow(take: number): Overload | undefined {
    const { problem, windows, windowOf, windowLoadMs, sequence } = this.schedule;
    const satellite = problem.nodes.satellite[take];
    for (const { firstNode, endNode, workloadMs } of windows[satellite]) {
      if (take >= endNode) continue;
      const excessMs = windowLoadMs[windowOf[take]] - workloadMs;
      if (excessMs <= 0) break;
      const [first, last] = [sequence.from(satellite, firstNode), sequence.before(satellite, endNode)];
      return this.describe(first, last, problem.nodes.workloadMs, false, excessMs);
    }
    return undefined;
  }

  private overloadedOpenWindow(take: number): Overload | undefined {
    const { problem, sequence } = this.schedule;
    const { startMs, workloadMs, satellite } = problem.nodes;
    const { windowEndMs, windowLeftMs } = problem.satellites[satellite[take]].past;
    const first = sequence.first[satellite[take]];
    let [last, totalMs] = [first, 0];
    for (let other = first; other !== NONE && startMs[other] < windowEndMs; other = sequence.next[other])
      totalMs += workloadMs[(last = other)];
    return totalMs > windowLeftMs ? this.describe(first, last, workloadMs, false, totalMs - windowLeftMs) : undefined;
  }

  /** Slides a one-orbit window over every position that holds `take`. */
  private overloadedOrbit(
    take: number,
    measure: WorkMeasure,
    limit: number,
    nominalOnly: boolean,
  ): Overload | undefined {
    const use = this.work[measure];
    const { problem, windowOf } = this.schedule;
    const { previous, next } = this.schedule.sequence;
    const { startMs } = problem.nodes;
    const satellite = problem.satellites[problem.nodes.satellite[take]];
    const { orbitMs } = satellite;

    let first = take;
    let total = use[take];
    const earliestMs = startMs[take] - orbitMs;
    for (let other = previous[take]; other !== NONE && startMs[other] > earliestMs; other = previous[other]) {
      first = other;
      if (!nominalOnly || windowOf[other] === NONE) total += use[other];
    }
    const latestMs = startMs[take] + orbitMs;
    let last = take;
    for (;;) {
      const excess =
        total +
        (startMs[last] < satellite.past.workCountsUntilMs ? pastWork(satellite, measure, startMs[last]) : 0) -
        limit;
      if (excess > 0) return this.describe(first, last, use, nominalOnly, excess);
      last = next[last];
      if (last === NONE || startMs[last] >= latestMs) return undefined;
      if (!nominalOnly || windowOf[last] === NONE) total += use[last];
      for (; startMs[first] <= startMs[last] - orbitMs; first = next[first])
        if (!nominalOnly || windowOf[first] === NONE) total -= use[first];
    }
  }

  private describe(first: number, last: number, use: Float64Array, nominalOnly: boolean, excess: number): Overload {
    const { found } = this;
    found.first = first;
    found.last = last;
    found.use = use;
    found.nominalOnly = nominalOnly;
    found.excess = excess;
    return found;
  }
}
