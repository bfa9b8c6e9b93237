import { groupBy } from "../../model/collections.ts";
import type { Random } from "../../model/random.ts";
import { MOVES } from "../tuning.ts";
import type { Overload } from "./rule.ts";
import type { Schedule } from "./schedule.ts";
import { NONE, byNode } from "../problem/problem.ts";

/** Chooses which take makes way: by chance, leaning to those that free the most for the least. */
export class Victims {
  /** What it is thought to cost to lose each node. */
  readonly lossOf: Float64Array;

  private readonly schedule: Schedule;
  private readonly random: Random;
  private readonly requestsOfQuota: Map<number, number[]>;
  private readonly protectedIn: Float64Array;
  private move = 1;

  constructor(schedule: Schedule, random: Random) {
    const { nodes, requests } = schedule.problem;
    this.schedule = schedule;
    this.random = random;
    this.lossOf = byNode(nodes, schedule.tiers.bundleWeight);
    this.requestsOfQuota = groupBy(requests.quota.keys(), (request) => requests.quota[request]);
    this.protectedIn = new Float64Array(nodes.count);
  }

  protect(node: number): void {
    this.protectedIn[node] = this.move;
  }

  isProtected(node: number): boolean {
    return this.protectedIn[node] === this.move;
  }

  releaseAll(): void {
    this.move++;
  }

  ofOverload({ first, last, use, nominalOnly, excess }: Overload): number {
    const { sequence, windowOf } = this.schedule;
    let victim = NONE;
    let bestMerit = 0;
    for (let take = first; take !== NONE && take <= last; take = sequence.next[take]) {
      if (use[take] === 0 || (nominalOnly && windowOf[take] !== NONE) || this.isProtected(take)) continue;
      const merit = (Math.min(use[take], excess) * (0.1 + this.random.next())) / this.lossOf[take];
      if (merit > bestMerit) {
        bestMerit = merit;
        victim = take;
      }
    }
    return victim;
  }

  ofQuota(quota: number): number {
    const members = this.requestsOfQuota.get(quota)!;
    let victim = NONE;
    let place = this.random.below(members.length);
    for (let seen = 0, sampled = 0; seen < members.length && sampled < MOVES.quotaSample; seen++) {
      const take = this.schedule.takeOf[members[place]];
      if (++place === members.length) place = 0;
      if (take === NONE || this.isProtected(take)) continue;
      if (victim === NONE || this.lossOf[take] * this.random.next() < this.lossOf[victim] * this.random.next())
        victim = take;
      sampled++;
    }
    return victim;
  }
}
