import { NONE } from "../problem/problem.ts";
import { canFollow } from "../problem/setup.ts";
import type { Rule } from "./rule.ts";
import type { Schedule } from "./schedule.ts";

/** Set-up times obey the triangle inequality, so a take that fits its two neighbours fits all. */
export class SetupRule implements Rule {
  private readonly schedule: Schedule;

  constructor(schedule: Schedule) {
    this.schedule = schedule;
  }

  isBrokenAt(take: number): boolean {
    return this.victimAt(take) !== NONE;
  }

  victimAt(take: number): number {
    const { previous, next } = this.schedule.sequence;
    return this.clashBetween(previous[take], take, next[take]);
  }

  /** Whether the takes around `node`, which is free, leave it time to set up. */
  hasRoom(node: number): boolean {
    const { problem, sequence } = this.schedule;
    const satellite = problem.nodes.satellite[node];
    const previous = sequence.before(satellite, node);
    return this.clashBetween(previous, node, sequence.after(satellite, previous)) === NONE;
  }

  /** The summed `cost` of the takes that leave `node`, which is free, no time to set up. It stops above `most`. */
  clashCost(node: number, most: number, cost?: Float64Array): number {
    const { problem, sequence } = this.schedule;
    const { nodes } = problem;
    const satellite = problem.satellites[nodes.satellite[node]];
    let total = 0;
    let previous = sequence.before(nodes.satellite[node], node);
    let next = sequence.after(nodes.satellite[node], previous);
    for (; previous !== NONE && total <= most && !canFollow(nodes, satellite, previous, node);) {
      total += cost ? cost[previous] : 1;
      previous = sequence.previous[previous];
    }
    for (; next !== NONE && total <= most && !canFollow(nodes, satellite, node, next); next = sequence.next[next])
      total += cost ? cost[next] : 1;
    return total;
  }

  /** Adds to `clashing` the takes that leave `node`, which is free, no time to set up. */
  listClashes(node: number, clashing: number[]): void {
    const { problem, sequence } = this.schedule;
    const { nodes } = problem;
    const satellite = problem.satellites[nodes.satellite[node]];
    let previous = sequence.before(nodes.satellite[node], node);
    let next = sequence.after(nodes.satellite[node], previous);
    for (; previous !== NONE && !canFollow(nodes, satellite, previous, node); previous = sequence.previous[previous])
      clashing.push(previous);
    for (; next !== NONE && !canFollow(nodes, satellite, node, next); next = sequence.next[next]) clashing.push(next);
  }

  private clashBetween(previous: number, node: number, next: number): number {
    const { nodes, satellites } = this.schedule.problem;
    const satellite = satellites[nodes.satellite[node]];
    if (previous !== NONE && !canFollow(nodes, satellite, previous, node)) return previous;
    return next !== NONE && !canFollow(nodes, satellite, node, next) ? next : NONE;
  }
}
