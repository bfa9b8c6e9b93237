import { indices } from "../../model/collections.ts";
import { isStrip } from "../problem/cover.ts";
import { NONE, optionsOf } from "../problem/problem.ts";
import { canFollow } from "../problem/setup.ts";
import type { Scheduler } from "../schedule/scheduler.ts";
import { coverGreedily, regionsOfTier } from "../schedule/strips.ts";
import { nowMs } from "../threads/budget.ts";
import { GREEDY } from "../tuning.ts";

/** A change must gain more than rounding can. */
const LEAST_GAIN_SHARE = 1e-6;
const STEPS_BETWEEN_PAUSES = 512;

/**
 * The paper's baseline: a constructive heuristic with look-ahead and backtracking, one priority at a time.
 *
 * Regions follow the other requests of their priority, each strip by what it adds.
 *
 * It walks through the opportunities in time order and takes each that fits, unless a look at the opportunities which
 * it would block finds a more pressing one. Then it backtracks for each request left out: it undoes the decisions in
 * the way, and keeps the change if the displaced requests fit elsewhere or are worth less.
 */
export class Greedy {
  private readonly scheduler: Scheduler;
  private readonly allowed: Uint8Array;
  /** How many of each request's allowed opportunities the walk has not passed. */
  private readonly chancesLeft: Int32Array;

  /** `allowed` flags the nodes that the heuristic starts from. */
  constructor(scheduler: Scheduler, allowed: Uint8Array) {
    this.scheduler = scheduler;
    this.allowed = allowed;
    this.chancesLeft = new Int32Array(scheduler.problem.requests.count);
  }

  /** Pauses often, and the schedule is valid at every pause. Backtracking ends at a time on `nowMs`. */
  *run(backtracksUntilMs = Infinity): Generator<void> {
    const { problem, schedule } = this.scheduler;
    const { nodes } = problem;
    const { tierOf, amountAt, count } = schedule.tiers;
    const inTimeOrder = indices(nodes.count)
      .filter((node) => this.allowed[node] === 1 && !isStrip(problem, nodes.request[node]))
      .sort((a, b) => nodes.startMs[a] - nodes.startMs[b] || a - b);

    let steps = 0;
    for (let tier = 0; tier < count; tier++) {
      const own = inTimeOrder.filter((node) => tierOf[nodes.request[node]] === tier);
      for (const node of own) this.chancesLeft[nodes.request[node]]++;
      for (const node of own) {
        if (this.isOpen(node) && !this.blocksMorePressing(node)) this.take(node, false);
        this.chancesLeft[nodes.request[node]]--;
        if (++steps % STEPS_BETWEEN_PAUSES === 0) yield;
      }

      for (const region of regionsOfTier(this.scheduler, tier)) {
        coverGreedily(this.scheduler, region);
        yield;
      }
      if (nowMs() >= backtracksUntilMs) continue;
      const density = (node: number): number => this.weightAt(node) / Math.max(1, nodes.workloadMs[node]);
      const tries = new Int32Array(problem.requests.count);
      for (const node of own.sort((a, b) => density(b) - density(a) || a - b)) {
        const request = nodes.request[node];
        const take = schedule.takeOf[request];
        const couldGain = take === NONE || amountAt[node] > amountAt[take];
        if (couldGain && tries[request]++ < GREEDY.backtrackTries) this.take(node, true);
        if (++steps % STEPS_BETWEEN_PAUSES > 0) continue;
        yield;
        if (nowMs() >= backtracksUntilMs) break;
      }
    }
    this.scheduler.begin();
  }

  private isOpen(node: number): boolean {
    const request = this.scheduler.problem.nodes.request[node];
    return (
      this.allowed[node] === 1 && this.scheduler.schedule.takeOf[request] === NONE && this.scheduler.setup.hasRoom(node)
    );
  }

  private weightAt(node: number): number {
    const { factor, tierOf, amountAt } = this.scheduler.schedule.tiers;
    return factor[tierOf[this.scheduler.problem.nodes.request[node]]] * amountAt[node];
  }

  /** Value per second of instrument time, higher for a request that is running out of chances. */
  private urgency(node: number): number {
    const { nodes, satellites } = this.scheduler.problem;
    const request = nodes.request[node];
    const busyMs = nodes.endMs[node] - nodes.startMs[node] + satellites[nodes.satellite[node]].baseMs;
    return this.weightAt(node) / (busyMs * Math.sqrt(this.chancesLeft[request]));
  }

  private blocksMorePressing(node: number): boolean {
    const { nodes, satellites } = this.scheduler.problem;
    const satellite = satellites[nodes.satellite[node]];
    const urgency = this.urgency(node);
    const endNode = Math.min(satellite.endNode, node + 1 + GREEDY.lookAheadNodes);
    for (let later = node + 1; later < endNode; later++) {
      if (nodes.startMs[later] >= nodes.endMs[node] + satellite.longestSetupMs) break;
      const competes = this.chancesLeft[nodes.request[later]] > 0 && !canFollow(nodes, satellite, node, later);
      if (competes && nodes.side[later] === nodes.side[node] && this.urgency(later) > urgency && this.isOpen(later))
        return true;
    }
    return false;
  }

  private take(node: number, backtrack: boolean): void {
    const { scheduler } = this;
    const { nodes, requests, groups } = scheduler.problem;
    const { takeOf, tiers } = scheduler.schedule;
    const request = nodes.request[node];
    scheduler.begin();
    let placed = backtrack ? scheduler.force(node) : scheduler.fit(node);
    if (placed && requests.group[request] !== NONE)
      for (const part of groups[requests.group[request]]) placed &&= takeOf[part] !== NONE || this.fitAllowed(part);
    if (!placed) return void scheduler.cancel();
    for (const evicted of scheduler.evicted) if (takeOf[evicted] === NONE) this.fitAllowed(evicted);
    if (backtrack) scheduler.finish(LEAST_GAIN_SHARE * tiers.weight[request]);
    else scheduler.finish(-Infinity, "claims");
  }

  private fitAllowed(request: number): boolean {
    const options = optionsOf(this.scheduler.problem.requests, request);
    return options.some((node) => this.allowed[node] && this.scheduler.fit(node));
  }
}
