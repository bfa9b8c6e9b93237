import { nodesOf, type Nodes, type Problem, type SatelliteData } from "../problem/problem.ts";

/** One satellite's share of a problem, with its nodes numbered from 0. A *boundary* k lies just before node k. */
export interface Track {
  satellite: SatelliteData;
  nodes: Nodes;
  horizonMs: number;
}

export function trackOf(problem: Problem, satellite: SatelliteData): Track {
  return { satellite, horizonMs: problem.horizonMs, nodes: nodesOf(problem, satellite) };
}
