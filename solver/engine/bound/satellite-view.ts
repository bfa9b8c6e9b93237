import { nodesOf, type Nodes, type Problem, type SatelliteData } from "../problem/problem.ts";

/** One satellite's share of a problem, with its nodes numbered from 0. A *boundary* k lies just before node k. */
export interface SatelliteView {
  satellite: SatelliteData;
  nodes: Nodes;
  horizonMs: number;
}

export function satelliteViewOf(problem: Problem, satellite: SatelliteData): SatelliteView {
  return { satellite, horizonMs: problem.horizonMs, nodes: nodesOf(problem, satellite) };
}
