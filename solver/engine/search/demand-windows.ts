import { optionCount, type Problem } from "../problem/problem.ts";
import { WINDOW_KINDS, addBestWindows, nodeAt, type Window } from "../problem/windows.ts";

/**
 * Declares windows, beside any already `placed`, where demand most exceeds the nominal limits.
 * A request's demand is shared among its nodes.
 */
export function windowsByDemand(problem: Problem, placed: readonly Window[][] = []): Window[][] {
  const { nodes, requests, horizonMs } = problem;
  const widefieldMsBefore = new Float64Array(nodes.count + 1);
  const spotlightsBefore = new Float64Array(nodes.count + 1);
  for (let node = 0; node < nodes.count; node++) {
    const share = 1 / optionCount(requests, nodes.request[node]);
    widefieldMsBefore[node + 1] =
      widefieldMsBefore[node] + (nodes.spotlight[node] ? 0 : share * nodes.workloadMs[node]);
    spotlightsBefore[node + 1] = spotlightsBefore[node] + share * nodes.spotlight[node];
  }

  return problem.satellites.map((satellite, index) => {
    const { orbitMs, widefieldMs, spotlightCount, spotlightEquivalentMs } = satellite;
    const startsMs = nodes.startMs.slice(nodeAt(problem, satellite, 0), nodeAt(problem, satellite, horizonMs));
    const excessMs = (startMs: number): number => {
      const first = nodeAt(problem, satellite, startMs);
      const end = nodeAt(problem, satellite, startMs + orbitMs);
      const wideMs = Math.max(0, widefieldMsBefore[end] - widefieldMsBefore[first] - widefieldMs);
      const spotlights = Math.max(0, spotlightsBefore[end] - spotlightsBefore[first] - spotlightCount);
      return wideMs + spotlights * Math.max(1, spotlightEquivalentMs);
    };
    let windows = placed[index] ?? [];
    for (const kind of WINDOW_KINDS) {
      const lengthMs = satellite[kind]?.lengthMs;
      if (lengthMs === undefined) continue;
      windows = addBestWindows(problem, satellite, kind, windows, startsMs, (candidate) => {
        let totalMs = 0;
        for (let offsetMs = 0; offsetMs < lengthMs; offsetMs += orbitMs)
          totalMs += excessMs(startsMs[candidate] + offsetMs);
        return totalMs;
      });
    }
    return windows;
  });
}
