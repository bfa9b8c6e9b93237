import { groupBy } from "../../model/collections.ts";
import { cliquesAmong } from "../problem/cliques.ts";
import { optionsOf, type Problem, type SatelliteData } from "../problem/problem.ts";
import { canFollow } from "../problem/setup.ts";
import { ROWS } from "../tuning.ts";

/** A plan takes at most `limit` of these nodes of one split, and none unless it takes the split. */
export interface SplitRow {
  group: number;
  nodes: number[];
  limit: number;
}

/** The runs of nodes that no set-up reaches across. */
function passesOf({ nodes }: Problem, satellite: SatelliteData, members: number[]): number[][] {
  const passes: number[][] = [];
  let clearMs = -Infinity;
  for (const node of members) {
    if (nodes.startMs[node] >= clearMs) passes.push([]);
    passes.at(-1)!.push(node);
    clearMs = Math.max(clearMs, nodes.endMs[node] + satellite.longestSetupMs);
  }
  return passes;
}

function mostTakes({ nodes }: Problem, satellite: SatelliteData, pass: number[]): number {
  const endingAt = pass.map(() => 1);
  pass.forEach((node, at) => {
    for (let earlier = 0; earlier < at; earlier++)
      if (nodes.request[pass[earlier]] !== nodes.request[node] && canFollow(nodes, satellite, pass[earlier], node))
        endingAt[at] = Math.max(endingAt[at], endingAt[earlier] + 1);
  });
  return Math.max(...endingAt);
}

/**
 * The parts of a split mostly lie close together, and get in each other's way. Set-up alone lets a mixture of paths take
 * half of every part, where no plan could take them all. These rows tie what a pass can hold to the split as a whole.
 */
export function splitRowsOf(problem: Problem): SplitRow[] {
  const { nodes, requests, groups, satellites } = problem;
  const partsIn = (members: number[]): number => new Set(members.map((node) => nodes.request[node])).size;
  const rows: SplitRow[] = [];
  let pairsLeft = ROWS.mostSplitPairs;
  const spend = (pairs: number): boolean => (pairsLeft -= pairs) > 0;
  groups.forEach((parts, group) => {
    const members = [...parts].flatMap((part) => [...optionsOf(requests, part)]).sort((a, b) => a - b);
    for (const [index, own] of groupBy(members, (node) => nodes.satellite[node])) {
      for (const pass of passesOf(problem, satellites[index], own)) {
        if (partsIn(pass) < 2 || !spend(pass.length ** 2 / 2)) continue;
        const limit = mostTakes(problem, satellites[index], pass);
        if (limit < partsIn(pass)) rows.push({ group, nodes: pass, limit });
        for (const clique of limit > 1 ? cliquesAmong(problem, satellites[index], pass, spend) : [])
          if (partsIn(clique) > 1) rows.push({ group, nodes: clique, limit: 1 });
      }
    }
  });
  return rows;
}
