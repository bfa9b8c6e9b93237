// Moves among the candidate strips of a region. Candidates of one pass are neighbours among the requests.
import { stripsByRegion } from "../problem/cover.ts";
import { NONE, optionCount } from "../problem/problem.ts";
import type { Scheduler } from "../schedule/scheduler.ts";
import { offerByGain, waysToCover } from "../schedule/strips.ts";
import { MOVES, STRIPS } from "../tuning.ts";
import { rehouse, type MoveContext } from "./move.ts";

/** A strip close to a taken one: the same pass, at another look angle or length. */
function nudged({ problem, random }: Scheduler, take: number): number {
  const { nodes, requests, cover } = problem;
  const own = nodes.request[take];
  const other = own + (random.chance(0.5) ? 1 : -1) * (1 + Math.floor(STRIPS.nudgeReach * random.next() ** 3));
  if (cover!.regionOf[other] !== cover!.regionOf[own] || optionCount(requests, other) === 0) return NONE;
  return requests.options[requests.firstOption[other] + random.below(optionCount(requests, other))];
}

/** Takes a strip, in place of another if one is given. Strips that it evicts stay out, and other requests look for a place. */
function swap(context: MoveContext, node: number, dropped: number, leastGain: number): boolean {
  const { scheduler } = context;
  const { problem, schedule } = scheduler;
  const request = problem.nodes.request[node];
  if (node === NONE || schedule.takeOf[request] !== NONE || scheduler.onePass.isBrokenAt(node)) return false;
  scheduler.begin();
  if (dropped !== NONE) scheduler.evict(dropped);
  if (!scheduler.force(node) || schedule.cells!.ownValueOf(request, true) === 0) return scheduler.cancel();
  rehouse(context, leastGain, MOVES.mostHomeless);
  return scheduler.finish(leastGain);
}

/** Covers a region anew, perhaps from the other direction, starting with one strip drawn by chance. */
function coverAnew({ scheduler }: MoveContext, region: number, leastGain: number): boolean {
  const { problem, schedule, random } = scheduler;
  const way = random.pick(waysToCover(problem, region));
  scheduler.begin();
  for (const take of [...schedule.cells!.takesOf[region]]) scheduler.evict(take);
  scheduler.fit(random.pick(way));
  offerByGain(scheduler, way, (node) => scheduler.fit(node));
  return scheduler.finish(leastGain);
}

export function stripMove(context: MoveContext, region: number, leastGain: number): boolean {
  const { scheduler, odds } = context;
  const { problem, schedule, random } = scheduler;
  const [strips, takes] = [stripsByRegion(problem)[region], schedule.cells!.takesOf[region]];
  if (random.chance(STRIPS.anewEffort / strips.length)) return coverAnew(context, region, leastGain);
  const [take, draw] = [takes.length > 0 ? random.pick(takes) : NONE, random.next()];
  if (take !== NONE && draw < STRIPS.nudgeChance) return swap(context, nudged(scheduler, take), take, leastGain);
  if (take !== NONE && draw > 1 - STRIPS.dropChance) {
    scheduler.begin();
    scheduler.evict(take);
    return scheduler.finish(leastGain);
  }
  return swap(context, odds.drawOption(random.pick(strips)), random.chance(STRIPS.swapChance) ? take : NONE, leastGain);
}
