import { type Nodes, NONE, optionsOf } from "../problem/problem.ts";
import { ANNEALING, MOVES } from "../tuning.ts";
import { takesOf } from "./schedule.ts";
import type { Scheduler } from "./scheduler.ts";

/** No two squints of one pass lie further apart. */
const PASS_MS = 900_000;

const squintOf = ({ squintDeg }: Nodes, node: number): number => Math.abs(squintDeg[node]);
const isSamePass = ({ satellite, startMs }: Nodes, a: number, b: number): boolean =>
  satellite[a] === satellite[b] && Math.abs(startMs[a] - startMs[b]) < PASS_MS;

/** Moves a take to the least squint of its pass that fits, as squint costs the image some quality. */
function straighten(scheduler: Scheduler, request: number): boolean {
  const { problem, schedule } = scheduler;
  const { nodes, requests } = problem;
  const take = schedule.takeOf[request];
  if (nodes.squintDeg[take] === 0) return false;
  return optionsOf(requests, request)
    .filter((node) => isSamePass(nodes, node, take) && squintOf(nodes, node) < squintOf(nodes, take))
    .sort((a, b) => squintOf(nodes, a) - squintOf(nodes, b))
    .some((node) => {
      scheduler.begin();
      schedule.toggle(take);
      return scheduler.fit(node) ? scheduler.finish(0, "nothing") : scheduler.cancel();
    });
}

/** Moves a take to an earlier node. One take may make way, if it finds a place that is later by less than is gained. */
function moveEarlier(scheduler: Scheduler, take: number, node: number): boolean {
  const { problem, schedule, setup, evicted } = scheduler;
  const { nodes, requests } = problem;
  const { startMs } = nodes;
  const means = nodes.count <= ANNEALING.smallNodeCount ? "claims" : "nothing";
  scheduler.begin();
  schedule.toggle(take);
  if (scheduler.fit(node)) return scheduler.finish(0, means);
  if (setup.clashCost(node, 1) > 1) return scheduler.cancel();

  const mark = schedule.mark();
  if (!scheduler.force(node) || evicted.length !== 1) return scheduler.cancel();
  let displaced = NONE;
  for (let at = mark; at < schedule.mark(); at++)
    if (schedule.toggledAt(at) !== NONE && schedule.toggledAt(at) !== node) displaced = schedule.toggledAt(at);
  // Nothing waits for the sake of less urgent work.
  const mayWait = requests.priority[evicted[0]] >= requests.priority[nodes.request[node]];
  const latestMs = startMs[displaced] + (mayWait ? startMs[take] - startMs[node] : 0);
  const places = optionsOf(requests, evicted[0]).filter((other) => startMs[other] < latestMs);
  const isRehoused = places.sort((a, b) => startMs[a] - startMs[b]).some((other) => scheduler.fit(other));
  return isRehoused ? scheduler.finish(0, means) : scheduler.cancel();
}

/**
 * Takes each image as soon as it can be taken at no loss of value, the most urgent first. Otherwise a plan that looks
 * past the time that will be flown could put an order off, and so could each plan after it. Within a pass, less squint comes first.
 */
export function hasten(scheduler: Scheduler): void {
  const { problem, schedule } = scheduler;
  const { nodes, requests } = problem;
  const { startMs } = nodes;
  for (let round = 0, hasMoved = true; hasMoved && round < MOVES.hasteningRounds; round++) {
    hasMoved = false;
    const inOrder = takesOf(schedule)
      .sort(
        (a, b) => requests.priority[nodes.request[a]] - requests.priority[nodes.request[b]] || startMs[a] - startMs[b],
      )
      .map((take) => nodes.request[take]);
    for (const request of inOrder) {
      const take = schedule.takeOf[request];
      const earlier = optionsOf(requests, request)
        .filter(
          (node) =>
            startMs[node] < startMs[take] &&
            nodes.value[node] >= nodes.value[take] &&
            !(isSamePass(nodes, node, take) && squintOf(nodes, node) > squintOf(nodes, take)),
        )
        .sort((a, b) => startMs[a] - startMs[b]);
      if (earlier.some((node) => moveEarlier(scheduler, take, node))) hasMoved = true;
      if (straighten(scheduler, request)) hasMoved = true;
    }
  }
  scheduler.begin();
}
