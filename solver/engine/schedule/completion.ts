import { groupBy, indices } from "../../model/collections.ts";
import { NONE, type Link } from "../problem/problem.ts";
import { appendPiece } from "./channels.ts";
import type { Scheduler } from "./scheduler.ts";
import { dropIdleStrips } from "./strips.ts";

/** What stays on board: how long it would take to send, and since when an image of each station set has waited. */
interface Backlog {
  totalMs: number;
  sinceMsOfSet: Map<number, number>;
}

/** Trims a channel to what is sent in it. Returns what stays on board, or nothing if the schedule breaks a rule. */
function keepOnlyUsedTime({ problem, schedule, downlink }: Scheduler, satellite: number): Backlog | undefined {
  const { nodes, requests } = problem;
  const { first, next } = schedule.sequence;
  const setOf = (take: number): number => requests.stationSet[nodes.request[take]];
  const used: Link[] = [];
  const sentMs = new Map<number, number>();
  const shortage = downlink.checkAll(satellite, (take, slot, startMs, endMs) => {
    appendPiece(used, slot, startMs, endMs, setOf(take));
    sentMs.set(take, (sentMs.get(take) ?? 0) + endMs - startMs);
  });
  if (shortage) return undefined;
  schedule.setChannel(satellite, used);
  const backlog: Backlog = { totalMs: 0, sinceMsOfSet: new Map() };
  for (let take = first[satellite]; take !== NONE; take = next[take]) {
    const leftMs = nodes.sendMs[take] - (sentMs.get(take) ?? 0);
    if (leftMs > 0 && !backlog.sinceMsOfSet.has(setOf(take))) backlog.sinceMsOfSet.set(setOf(take), nodes.endMs[take]);
    backlog.totalMs += leftMs;
  }
  return backlog;
}

function linksFor({ problem }: Scheduler, satellite: number, set: number, sinceMs = -Infinity): Link[] {
  return problem.satellites[satellite].links.filter(
    (link) => problem.stationSets[set][link.station] && link.endMs > sinceMs,
  );
}

/** Offers each satellite the station time that the others leave idle, until no more can be sent. */
export function shareIdleTime(scheduler: Scheduler): void {
  const { problem, schedule, stationTime } = scheduler;
  const backlogs = problem.satellites.map((_, satellite) => keepOnlyUsedTime(scheduler, satellite)!);
  const offer = (satellite: number, links: Link[]): boolean => {
    const [mark, beforeMs] = [schedule.mark(), backlogs[satellite].totalMs];
    stationTime.addIdleTime(satellite, links);
    const left = keepOnlyUsedTime(scheduler, satellite);
    if (left && left.totalMs <= beforeMs) backlogs[satellite] = left;
    else schedule.undoTo(mark);
    return backlogs[satellite].totalMs < beforeMs;
  };
  problem.satellites.forEach(({ links }, satellite) => offer(satellite, links));
  for (let progressed = true; progressed;) {
    progressed = false;
    for (const satellite of problem.satellites.keys())
      for (const [set, sinceMs] of backlogs[satellite].sinceMsOfSet)
        if (offer(satellite, linksFor(scheduler, satellite, set, sinceMs))) progressed = true;
  }
}

/** The nodes of requests left out that only the downlink could stop, the weightiest first. */
export function nodesWithRoom(scheduler: Scheduler): Int32Array {
  const { problem, schedule } = scheduler;
  const { request } = problem.nodes;
  const { weight } = schedule.tiers;
  scheduler.begin();
  return indices(problem.nodes.count)
    .filter((node) => schedule.takeOf[request[node]] === NONE && scheduler.fit(node) && !scheduler.cancel())
    .sort((a, b) => weight[request[b]] - weight[request[a]] || a - b);
}

/** Adds what fits in the station time that is idle. The channels hold only used time, before and after. */
function addWhatFits(scheduler: Scheduler): number {
  const { problem, schedule, stationTime } = scheduler;
  const { nodes, requests, stationSets } = problem;
  const keyOf = (node: number): number =>
    nodes.satellite[node] * stationSets.length + requests.stationSet[nodes.request[node]];
  let added = 0;
  for (const [key, candidates] of groupBy(nodesWithRoom(scheduler), keyOf)) {
    const satellite = Math.floor(key / stationSets.length);
    const { channels } = schedule;
    const [used, addedBefore] = [channels[satellite], added];
    stationTime.addIdleTime(satellite, linksFor(scheduler, satellite, key % stationSets.length));
    for (const node of candidates) {
      scheduler.begin();
      if (scheduler.fitBundle(node) && scheduler.finish(-Infinity, "nothing")) added++;
    }
    if (added > addedBefore) keepOnlyUsedTime(scheduler, satellite);
    else schedule.setChannel(satellite, used);
    scheduler.downlink.checkAll(satellite);
  }
  return added;
}

/** A window with no take in it is not declared, and a node in it may be allowed as a nominal one. */
function dropEmptyWindows({ schedule }: Scheduler): boolean {
  const mark = schedule.mark();
  schedule.windows.forEach((windows, satellite) => {
    const used = windows.filter(({ firstNode, endNode }) => schedule.sequence.before(satellite, endNode) >= firstNode);
    if (used.length < windows.length) schedule.setWindows(satellite, used);
  });
  return schedule.mark() > mark;
}

/** Sends all that can be sent, and takes every request that nothing blocks once the downlinks are where they end up. */
export function complete(scheduler: Scheduler): void {
  do shareIdleTime(scheduler);
  while (addWhatFits(scheduler) > 0 || dropEmptyWindows(scheduler) || dropIdleStrips(scheduler));
}
