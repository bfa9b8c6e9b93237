import type { Nodes, Problem, SatelliteData } from "../graph/problem.ts";

/** One satellite's share of a problem, with its nodes numbered from 0. A *boundary* k lies just before node k. */
export interface Track {
  satellite: SatelliteData;
  nodes: Nodes;
  horizonMs: number;
}

export function trackOf({ nodes, horizonMs }: Problem, satellite: SatelliteData): Track {
  const { count: _count, ...columns } = nodes;
  const own = Object.entries(columns).map(([name, column]) => [
    name,
    column.subarray(satellite.firstNode, satellite.endNode),
  ]);
  return {
    satellite,
    horizonMs,
    nodes: { count: satellite.endNode - satellite.firstNode, ...Object.fromEntries(own) },
  };
}
