import type { Problem } from "../problem/problem.ts";
import { firstAtLeast } from "../../model/collections.ts";

/**
 * The order in which images go down, lowest first. An image with a deadline ranks by its last chance to be sent, and
 * then by how few stations accept it. One that is bound to some stations but to no deadline comes next. The rest rank
 * at Infinity, and go first in, first out.
 */
export function sendRanks({ nodes, requests, satellites, stationSets, stationCount }: Problem): Float64Array {
  const AFTER_EVERY_DEADLINE = 2 ** 46;
  const stationShare = stationSets.map((set) => set.reduce((count, flag) => count + flag, 0) / (stationCount + 1));
  const linkStartsMs = satellites.map(({ links }) => Float64Array.from(links, (link) => link.startMs));

  return Float64Array.from(nodes.request, (request, node) => {
    const set = requests.stationSet[request];
    const deadlineMs = requests.deadlineMs[request];
    if (deadlineMs === Infinity) return set === 0 ? Infinity : AFTER_EVERY_DEADLINE + stationShare[set];

    const { links, orbitMs } = satellites[nodes.satellite[node]];
    let lastChanceMs = -Infinity;
    for (let index = firstAtLeast(linkStartsMs[nodes.satellite[node]], deadlineMs) - 1; index >= 0; index--) {
      const { startMs, endMs, station } = links[index];
      if (startMs < lastChanceMs - orbitMs) break;
      if (stationSets[set][station]) lastChanceMs = Math.max(lastChanceMs, Math.min(endMs, deadlineMs));
    }
    return Math.min(lastChanceMs, AFTER_EVERY_DEADLINE - 1) + stationShare[set];
  });
}
