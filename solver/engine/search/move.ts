import { isStrip } from "../problem/cover.ts";
import { NONE } from "../problem/problem.ts";
import type { Scheduler } from "../schedule/scheduler.ts";
import { MOVES } from "../tuning.ts";
import type { Odds } from "./odds.ts";

export interface MoveContext {
  scheduler: Scheduler;
  odds: Odds;
  /** A request above this weight may evict any number of takes. */
  heavyWeight: number;
  farWindowChance: number;
}

/** Tries one random change. It stands, and the schedule is valid, if it gains `leastGain`. Otherwise it is undone. */
export type Move = (context: MoveContext, leastGain: number) => boolean;

/** Finds other places for the evicted until the move gains enough: a free one, or one that evicts a single take. */
export function rehouse({ scheduler, odds }: MoveContext, leastGain: number, mostHomeless: number): void {
  const { schedule, evicted } = scheduler;
  for (let index = 0, links = 0; index < evicted.length; index++) {
    const request = evicted[index];
    if (schedule.takeOf[request] !== NONE || isStrip(scheduler.problem, request)) continue;
    const inSplit = scheduler.problem.requests.group[request] !== NONE;
    if (evicted.length - index > mostHomeless || (!inSplit && schedule.gain() >= leastGain)) return;
    if (scheduler.fitAnywhere(request) || links++ >= MOVES.chainLength) continue;
    const node = odds.drawOption(request);
    if (scheduler.setup.clashCost(node, 1) <= 1) scheduler.force(node);
  }
}

/** Drops the splits that have lost a part, and offers the room that they leave to the requests around it. */
export function refillAfterSplits({ scheduler, odds }: MoveContext): void {
  const { problem, schedule, random } = scheduler;
  const { nodes } = problem;
  if (!scheduler.dropBrokenSplits()) return;
  const candidates: number[] = [];
  for (let mark = 0, end = schedule.mark(); mark < end; mark++) {
    const freed = schedule.toggledAt(mark);
    if (freed === NONE || schedule.sequence.has(freed)) continue;
    const { firstNode, endNode } = problem.satellites[nodes.satellite[freed]];
    const last = Math.min(endNode - 1, freed + MOVES.refillReach);
    for (let node = Math.max(firstNode, freed - MOVES.refillReach); node <= last; node++)
      if (schedule.takeOf[nodes.request[node]] === NONE && odds.isCandidate(node)) candidates.push(node);
  }
  const merits = new Map<number, [node: number, merit: number]>();
  for (const node of candidates) {
    const request = nodes.request[node];
    const group = problem.requests.group[request];
    const bundle = group === NONE ? node : -1 - group;
    if (!merits.has(bundle) && scheduler.setup.hasRoom(node))
      merits.set(bundle, [node, schedule.tiers.bundleWeight[request] * (1 + random.next())]);
  }
  for (const [node] of [...merits.values()].sort((a, b) => b[1] - a[1])) scheduler.fitBundle(node);
}
