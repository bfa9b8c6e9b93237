import { NONE, optionCount, optionsOf } from "../problem/problem.ts";
import type { Scheduler } from "../schedule/scheduler.ts";
import { MOVES } from "../tuning.ts";
import { refillAfterSplits, rehouse, type MoveContext } from "./move.ts";
import { stripMove } from "./strip-move.ts";

/** The node of a request at which the least seems to stand in its way. */
function cheapestOption({ problem, setup, victims, random }: Scheduler, request: number): number {
  let [cheapest, leastCost] = [NONE, Infinity];
  for (const node of optionsOf(problem.requests, request)) {
    const cost = (victims.lossOf[node] / 16 + setup.clashCost(node, leastCost, victims.lossOf)) * (1 + random.next());
    if (cost < leastCost) [cheapest, leastCost] = [node, cost];
  }
  return cheapest;
}

/** The weight that a split is sure to evict: its parts with one chance each clash with takes that have no other. It stops above `most`. */
function sureLossOf({ problem, schedule, setup }: Scheduler, parts: Int32Array, most: number): number {
  const { nodes, requests } = problem;
  const clashing: number[] = [];
  const lost: number[] = [];
  let loss = 0;
  for (let at = 0; at < parts.length && loss <= most; at++) {
    if (optionCount(requests, parts[at]) > 1) continue;
    setup.listClashes(requests.options[requests.firstOption[parts[at]]], clashing);
    while (clashing.length > 0) {
      const victim = nodes.request[clashing.pop()!];
      const bundle = requests.group[victim] === NONE ? -1 - victim : requests.group[victim];
      if (optionCount(requests, victim) > 1 || lost.includes(bundle)) continue;
      lost.push(bundle);
      loss += schedule.tiers.bundleWeight[victim];
    }
  }
  return loss;
}

/** Takes a whole split, with one part at `node`, and then rehouses what that evicts. */
function insertSplit(context: MoveContext, node: number, leastGain: number, refills: boolean): boolean {
  const { scheduler } = context;
  const { nodes, requests, groups } = scheduler.problem;
  const { takeOf } = scheduler.schedule;
  scheduler.begin();
  if (!scheduler.force(node)) return false;
  for (const part of groups[requests.group[nodes.request[node]]]) {
    if (takeOf[part] === NONE && !scheduler.fitAnywhere(part) && !scheduler.force(cheapestOption(scheduler, part)))
      return scheduler.cancel();
    scheduler.victims.protect(takeOf[part]);
  }
  rehouse(context, Infinity, Infinity);
  if (refills) refillAfterSplits(context);
  return scheduler.finish(leastGain);
}

/** Serves an order by another variant: one request at `node`, and then as many of the others as fit. */
function switchVariant(context: MoveContext, node: number, leastGain: number): boolean {
  const { scheduler } = context;
  const { nodes, requests } = scheduler.problem;
  const siblings = scheduler.variants.siblingsOf(nodes.request[node]);
  if (!scheduler.random.chance(MOVES.splitEffort / siblings.length)) return false;
  scheduler.begin();
  if (!scheduler.force(node)) return false;
  for (const sibling of siblings)
    if (
      scheduler.schedule.takeOf[sibling] === NONE &&
      optionsOf(requests, sibling).length > 0 &&
      requests.group[sibling] === NONE
    )
      scheduler.fitAnywhere(sibling);
  rehouse(context, leastGain, Infinity);
  return scheduler.finish(leastGain);
}

/** Takes a node drawn by its odds, with the rest of its split, and rehouses what that evicts. */
export function insertMove(context: MoveContext, leastGain: number): boolean {
  const { scheduler, odds } = context;
  const { nodes, requests, groups } = scheduler.problem;
  const { takeOf, tiers } = scheduler.schedule;
  const node = odds.drawNode();
  const request = nodes.request[node];
  if (takeOf[request] === node) return false;
  const region = scheduler.problem.cover?.regionOf[request] ?? NONE;
  // Required strips are seated like any request.
  if (region !== NONE && !requests.required[request]) return stripMove(context, region, leastGain);
  const isNew = takeOf[request] === NONE;
  if (isNew && requests.group[request] !== NONE) {
    // Every part's nodes lead here, and the move costs as much as one for each.
    const parts = groups[requests.group[request]];
    if (!scheduler.random.chance(MOVES.splitEffort / parts.length)) return false;
    const affordable = tiers.bundleWeight[request] - leastGain;
    const sureLoss = sureLossOf(scheduler, parts, affordable);
    // A plain swap of one split for another is cheap without the refill, and a later move can use the room.
    const refills = sureLoss === 0 || scheduler.random.chance(MOVES.refillChance);
    return sureLoss <= affordable && insertSplit(context, node, leastGain, refills);
  }
  if (isNew && scheduler.variants.isBrokenAt(node)) return switchVariant(context, node, leastGain);
  const isHeavy = isNew && tiers.weight[request] > context.heavyWeight;
  if (!isHeavy && scheduler.setup.clashCost(node, MOVES.mostClashes) > MOVES.mostClashes) return false;

  scheduler.begin();
  if (!scheduler.force(node)) return false;
  rehouse(context, leastGain, isHeavy ? Infinity : MOVES.mostHomeless);
  if (scheduler.random.chance(MOVES.refillChance)) refillAfterSplits(context);
  return scheduler.finish(leastGain);
}
