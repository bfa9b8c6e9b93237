import type { Problem, SatelliteData } from "./problem.ts";
import { canFollow } from "./setup.ts";

/**
 * Covers the pairs among some nodes of one satellite, in ascending order, that no plan can both take. Each clique is
 * grown until it cannot be, by the node that covers the most pairs still open. `spend` hears of the pairs looked at,
 * and ends the work by returning false.
 */
export function* cliquesAmong(
  { nodes }: Problem,
  satellite: SatelliteData,
  members: ArrayLike<number>,
  spend: (pairs: number) => boolean,
): Generator<number[]> {
  const excludes = (a: number, b: number): boolean =>
    nodes.request[members[a]] === nodes.request[members[b]] ||
    !canFollow(nodes, satellite, members[Math.min(a, b)], members[Math.max(a, b)]);
  const neighbours = Array.from(members, (): number[] => []);
  for (let at = 0; at < members.length; at++) {
    const clearMs = nodes.endMs[members[at]] + satellite.longestSetupMs;
    let later = at + 1;
    for (; later < members.length && nodes.startMs[members[later]] < clearMs; later++) {
      if (!excludes(at, later)) continue;
      neighbours[at].push(later);
      neighbours[later].push(at);
    }
    if (!spend(later - at)) return;
  }

  const uncovered = neighbours.map((own) => new Set(own));
  for (let at = 0; at < members.length; at++) {
    while (uncovered[at].size > 0) {
      const clique = [at];
      let candidates = neighbours[at].map((other) => ({ other, gain: 0 }));
      while (candidates.length > 0) {
        const open = uncovered[clique.at(-1)!];
        let best = candidates[0];
        for (const candidate of candidates)
          if ((candidate.gain += +open.has(candidate.other)) > best.gain) best = candidate;
        if (!spend(candidates.length)) return;
        clique.push(best.other);
        candidates = candidates.filter(({ other }) => other !== best.other && excludes(other, best.other));
      }
      for (const a of clique) for (const b of clique) uncovered[a].delete(b);
      yield clique.map((member) => members[member]);
    }
  }
}
