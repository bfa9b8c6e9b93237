import { indexNodes } from "./index-nodes.ts";
import type { Nodes, Problem } from "./problem.ts";

export interface Restriction {
  problem: Problem;
  /** By node of `problem`: the node that it was. */
  origin: Int32Array;
}

/** The problem with only some of its nodes, and without the splits that this leaves a part short. */
export function restrict(whole: Problem, isKept: (node: number) => boolean): Restriction {
  const { count, ...columns } = whole.nodes;
  const open = new Uint8Array(whole.requests.count);
  const kept: number[] = [];
  for (let node = 0; node < count; node++) {
    if (!isKept(node)) continue;
    kept.push(node);
    open[columns.request[node]] = 1;
  }
  for (const parts of whole.groups) if (parts.some((part) => !open[part])) for (const part of parts) open[part] = 0;
  const origin = Int32Array.from(kept.filter((node) => open[columns.request[node]]));

  const gathered = Object.entries(columns).map(([name, column]) => {
    const own = column.slice(0, origin.length);
    for (let node = 0; node < origin.length; node++) own[node] = column[origin[node]];
    return [name, own];
  });
  const nodes: Nodes = { count: origin.length, ...Object.fromEntries(gathered) };
  const satellites = whole.satellites.map((satellite) => ({ ...satellite }));
  const requests = { ...whole.requests, firstOption: new Int32Array(whole.requests.count + 1) };
  indexNodes(nodes, satellites, requests);
  return { problem: { ...whole, nodes, satellites, requests }, origin };
}
