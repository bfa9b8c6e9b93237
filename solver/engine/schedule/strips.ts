// The plain ways to choose strips, which every method ends or starts with.
import { groupBy } from "../../model/collections.ts";
import { stripsByRegion } from "../problem/cover.ts";
import { NONE, optionsOf, type Problem } from "../problem/problem.ts";
import type { Scheduler } from "./scheduler.ts";

/** Frees each strip that covers nothing of its own, the costliest first. */
export function dropIdleStrips(scheduler: Scheduler): boolean {
  const { problem, schedule } = scheduler;
  const { request, workloadMs } = problem.nodes;
  const mark = schedule.mark();
  for (const take of schedule.cells?.takesOf.flat().sort((a, b) => workloadMs[b] - workloadMs[a] || a - b) ?? [])
    if (!problem.requests.required[request[take]] && schedule.cells!.ownValueOf(request[take], true) === 0)
      schedule.toggle(take);
  return schedule.mark() > mark;
}

/** Goes through some nodes of strips, each time offering `take` the one that would add the most. */
export function offerByGain(
  { problem, schedule }: Scheduler,
  nodes: Iterable<number>,
  take: (node: number) => void,
): void {
  const { request, value } = problem.nodes;
  // A gain only falls as others are taken, so one that is still as high as the next stale figure is the best.
  const waiting = Array.from(nodes, (node) => ({ node, gain: value[node] })).sort(
    (a, b) => a.gain - b.gain || b.node - a.node,
  );
  for (let next; (next = waiting.pop());) {
    const gain =
      schedule.takeOf[request[next.node]] === NONE ? schedule.cells!.ownValueOf(request[next.node], false) : 0;
    if (gain === 0) continue;
    let place = waiting.length;
    for (let low = 0; low < place;) {
      const middle = (low + place) >> 1;
      if (waiting[middle].gain > gain) place = middle;
      else low = middle + 1;
    }
    if (place === waiting.length) take(next.node);
    else waiting.splice(place, 0, { node: next.node, gain });
  }
}

/** The nodes of a region's strips, in one list for each direction that it may be covered from. */
export function waysToCover(problem: Problem, region: number): number[][] {
  const nodes = stripsByRegion(problem)[region].flatMap((strip) => [...optionsOf(problem.requests, strip)]);
  return problem.cover!.onePass[region] ? [...groupBy(nodes, (node) => problem.nodes.pass[node]).values()] : [nodes];
}

/** Fills a region with what fits, from the direction that gives the most. */
export function coverGreedily(scheduler: Scheduler, region: number): void {
  const { problem, schedule } = scheduler;
  const ways = waysToCover(problem, region);
  const gains = ways.map((way) => {
    if (ways.length === 1) return 0;
    scheduler.begin();
    offerByGain(scheduler, way, (node) => scheduler.fit(node));
    const gain = schedule.gain();
    scheduler.cancel();
    return gain;
  });
  offerByGain(scheduler, ways[gains.indexOf(Math.max(...gains))] ?? [], (node) => scheduler.add(node));
}

/** The regions of a tier, the richest in each strip first. */
export function regionsOfTier({ problem, schedule }: Scheduler, tier: number): number[] {
  const strips = stripsByRegion(problem);
  const richest = strips.map((own) => own.reduce((most, strip) => Math.max(most, problem.requests.value[strip]), 0));
  return [...strips.keys()]
    .filter((region) => strips[region].length > 0 && schedule.tiers.extraTierOf[strips[region][0]] === tier)
    .sort((a, b) => richest[b] - richest[a] || a - b);
}
