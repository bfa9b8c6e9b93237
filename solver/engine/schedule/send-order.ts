import { firstAtLeast } from "../../model/collections.ts";
import { onceForEach, type Problem } from "../problem/problem.ts";
import { largest } from "../problem/values.ts";

const AFTER_EVERY_DEADLINE_MS = 2 ** 46;

/** By node: the last time up to its deadline at which its image could be going down. Infinity for no deadline. */
export function lastChancesMs({ nodes, requests, satellites, stationSets }: Problem): Float64Array {
  const linkStartsMs = satellites.map(({ links }) => Float64Array.from(links, (link) => link.startMs));
  const longestLinkMs = satellites.map(({ links }) => largest(links.map((link) => link.endMs - link.startMs)));
  return nodes.deadlineMs.map((deadlineMs, node) => {
    if (deadlineMs === Infinity) return Infinity;
    const satellite = nodes.satellite[node];
    const accepts = stationSets[requests.stationSet[nodes.request[node]]];
    let lastChanceMs = -Infinity;
    for (let index = firstAtLeast(linkStartsMs[satellite], deadlineMs) - 1; index >= 0; index--) {
      const { startMs, endMs, station } = satellites[satellite].links[index];
      if (startMs < lastChanceMs - longestLinkMs[satellite]) break;
      if (accepts[station]) lastChanceMs = Math.max(lastChanceMs, Math.min(endMs, deadlineMs));
    }
    return lastChanceMs;
  });
}

/**
 * The order in which images go down, lowest first. An image with a deadline ranks by its last chance to be sent, and
 * then by how few stations accept it. One that is bound to some stations but to no deadline comes next. The rest rank
 * at Infinity, and go first in, first out.
 */
export const sendRanks = onceForEach((problem): Float64Array => {
  const { nodes, requests, stationSets, stationCount } = problem;
  const stationShare = stationSets.map((set) => set.reduce((count, flag) => count + flag, 0) / (stationCount + 1));
  return lastChancesMs(problem).map((lastChanceMs, node) => {
    const set = requests.stationSet[nodes.request[node]];
    if (lastChanceMs < Infinity) return Math.min(lastChanceMs, AFTER_EVERY_DEADLINE_MS - 1) + stationShare[set];
    return set === 0 ? Infinity : AFTER_EVERY_DEADLINE_MS + stationShare[set];
  });
});
