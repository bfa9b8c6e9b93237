import { type PowerNeeds, powerNeedsOf } from "../problem/power.ts";
import { nodesOf, NONE } from "../problem/problem.ts";
import { emptyOverload, type MoveRule } from "./rule.ts";
import type { Schedule } from "./schedule.ts";
import type { Victims } from "./victims.ts";

/** The charge stays above the floor through every take. `Power` says how the level stands for it. */
export class BatteryRule implements MoveRule {
  private readonly schedule: Schedule;
  private readonly victims: Victims;
  private readonly needs: Pick<PowerNeeds, "useWh" | "needWh" | "leaveWh">;
  private readonly found = emptyOverload();

  constructor(schedule: Schedule, victims: Victims) {
    const { problem } = schedule;
    const [useWh, needWh, leaveWh] = [0, 1, 2].map(() => new Float64Array(problem.nodes.count));
    this.schedule = schedule;
    this.victims = victims;
    this.needs = { useWh, needWh, leaveWh };
    this.found.use = useWh;
    for (const satellite of problem.satellites) {
      if (!satellite.power) continue;
      const own = powerNeedsOf(satellite.power, nodesOf(problem, satellite));
      for (const name of ["useWh", "needWh", "leaveWh"] as const) this.needs[name].set(own[name], satellite.firstNode);
    }
  }

  isBrokenAt(take: number): boolean {
    const { problem, sequence } = this.schedule;
    const satellite = problem.nodes.satellite[take];
    const { power } = problem.satellites[satellite];
    if (!power) return false;
    const { useWh, needWh, leaveWh } = this.needs;
    const { found } = this;
    let levelWh = Infinity;
    for (let other = sequence.first[satellite]; other !== NONE; other = sequence.next[other]) {
      if (levelWh < needWh[other]) {
        found.last = other;
        found.excess = needWh[other] - levelWh;
        return true;
      }
      levelWh -= useWh[other];
      if (levelWh < leaveWh[other]) continue;
      // The battery has been full, so what came before no longer matters.
      if (other > take) return false;
      levelWh = leaveWh[other];
      found.first = other;
    }
    return false;
  }

  victimAt(): number {
    return this.victims.ofOverload(this.found);
  }
}
