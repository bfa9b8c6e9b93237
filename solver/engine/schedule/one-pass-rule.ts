import { NONE } from "../problem/problem.ts";
import type { MoveRule } from "./rule.ts";
import type { Schedule } from "./schedule.ts";

/** The strips of a region with `onePass` all have one direction. */
export class OnePassRule implements MoveRule {
  private readonly schedule: Schedule;

  constructor(schedule: Schedule) {
    this.schedule = schedule;
  }

  isBrokenAt(take: number): boolean {
    return this.victimAt(take) !== NONE;
  }

  victimAt(take: number): number {
    const { problem, cells } = this.schedule;
    const { request, pass } = problem.nodes;
    const region = problem.cover!.regionOf[request[take]];
    if (region === NONE || !problem.cover!.onePass[region]) return NONE;
    for (const other of cells!.takesOf[region]) if (pass[other] !== pass[take]) return other;
    return NONE;
  }
}
