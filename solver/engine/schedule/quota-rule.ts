import type { MoveRule } from "./rule.ts";
import type { Schedule } from "./schedule.ts";
import type { Victims } from "./victims.ts";
import { NONE } from "../problem/problem.ts";

/** A running total this close to its limit, as a share of it, may be on the wrong side through rounding alone. */
const DOUBT = 1e-9;

export class QuotaRule implements MoveRule {
  private readonly victims: Victims;
  private readonly schedule: Schedule;
  private readonly sumsAreExact: boolean;

  constructor(schedule: Schedule, victims: Victims) {
    this.victims = victims;
    this.schedule = schedule;
    const { requests, quotas } = schedule.problem;
    this.sumsAreExact =
      !quotas.usedMbit.some(Boolean) && requests.sizeMbit.every((size) => Number.isInteger(size * 1024));
  }

  victimAt(take: number): number {
    const { nodes, requests } = this.schedule.problem;
    return this.victims.ofQuota(requests.quota[nodes.request[take]]);
  }

  isBrokenAt(take: number): boolean {
    const { problem, quotaImages, quotaMbit } = this.schedule;
    const quota = problem.requests.quota[problem.nodes.request[take]];
    if (quota === NONE) return false;
    if (quotaImages[quota] > problem.quotas.maxImages[quota]) return true;
    const maxMbit = problem.quotas.maxMbit[quota];
    const inDoubt =
      !this.sumsAreExact && Math.abs(quotaMbit[quota] - maxMbit) < DOUBT * problem.quotas.wholeMbit[quota];
    return inDoubt ? this.mbitInTimeOrder(quota) > problem.quotas.wholeMbit[quota] : quotaMbit[quota] > maxMbit;
  }

  /** The rule has no tolerance, and a sum of fractions depends on its order. This is the order of a plan. */
  private mbitInTimeOrder(quota: number): number {
    const { nodes, requests, quotas } = this.schedule.problem;
    return this.schedule.takeOf
      .filter((take, request) => take !== NONE && requests.quota[request] === quota)
      .sort((a, b) => nodes.startMs[a] - nodes.startMs[b] || a - b)
      .reduce((total, take) => total + requests.sizeMbit[nodes.request[take]], quotas.usedMbit[quota]);
  }
}
