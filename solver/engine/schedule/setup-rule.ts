import { NONE } from "../problem/problem.ts";
import { canFollow } from "../problem/setup.ts";
import type { MoveRule } from "./rule.ts";
import type { Schedule } from "./schedule.ts";

/**
 * Set-up between any two takes. Where a satellite only rolls, a take that fits its two neighbours fits all. One with two
 * axes also turns while it images, so every take within its longest set-up has to be looked at.
 */
export class SetupRule implements MoveRule {
  private readonly schedule: Schedule;

  constructor(schedule: Schedule) {
    this.schedule = schedule;
  }

  isBrokenAt(take: number): boolean {
    return this.victimAt(take) !== NONE;
  }

  victimAt(take: number): number {
    const { previous, next } = this.schedule.sequence;
    const earlier = this.clashBefore(previous[take], take);
    return earlier === NONE ? this.clashAfter(take, next[take]) : earlier;
  }

  /** Whether the takes around `node`, which is free, leave it time to set up. */
  hasRoom(node: number): boolean {
    const { problem, sequence } = this.schedule;
    const satellite = problem.nodes.satellite[node];
    const previous = sequence.before(satellite, node);
    return (
      this.clashBefore(previous, node) === NONE && this.clashAfter(node, sequence.after(satellite, previous)) === NONE
    );
  }

  /** The summed `cost` of the takes that leave `node`, which is free, no time to set up. It stops above `most`. */
  clashCost(node: number, most: number, cost?: Float64Array): number {
    const { problem, sequence } = this.schedule;
    const satellite = problem.nodes.satellite[node];
    let total = 0;
    let previous = sequence.before(satellite, node);
    let next = sequence.after(satellite, previous);
    for (
      ;
      total <= most && (previous = this.clashBefore(previous, node)) !== NONE;
      previous = sequence.previous[previous]
    )
      total += cost ? cost[previous] : 1;
    for (; total <= most && (next = this.clashAfter(node, next)) !== NONE; next = sequence.next[next])
      total += cost ? cost[next] : 1;
    return total;
  }

  /** Adds to `clashing` the takes that leave `node`, which is free, no time to set up. */
  listClashes(node: number, clashing: number[]): void {
    const { problem, sequence } = this.schedule;
    const satellite = problem.nodes.satellite[node];
    let previous = sequence.before(satellite, node);
    let next = sequence.after(satellite, previous);
    for (; (previous = this.clashBefore(previous, node)) !== NONE; previous = sequence.previous[previous])
      clashing.push(previous);
    for (; (next = this.clashAfter(node, next)) !== NONE; next = sequence.next[next]) clashing.push(next);
  }

  /** The first take from `take` backwards that `node` cannot follow, or NONE. */
  private clashBefore(take: number, node: number): number {
    const { problem, sequence } = this.schedule;
    const { nodes } = problem;
    const satellite = problem.satellites[nodes.satellite[node]];
    for (; take !== NONE; take = sequence.previous[take]) {
      if (!canFollow(nodes, satellite, take, node)) return take;
      if (!satellite.twoAxis || nodes.startMs[node] - nodes.startMs[take] >= satellite.longestSetupMs) break;
    }
    return NONE;
  }

  /** The first take from `take` on that cannot follow `node`, or NONE. */
  private clashAfter(node: number, take: number): number {
    const { problem, sequence } = this.schedule;
    const { nodes } = problem;
    const satellite = problem.satellites[nodes.satellite[node]];
    for (; take !== NONE; take = sequence.next[take]) {
      if (!canFollow(nodes, satellite, node, take)) return take;
      if (!satellite.twoAxis || nodes.endMs[take] - nodes.endMs[node] >= satellite.longestSetupMs) break;
    }
    return NONE;
  }
}
