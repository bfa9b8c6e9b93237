import { nodesOf, type Nodes, type Problem, type SatelliteData } from "../../engine/problem/problem.ts";
import { canFollow } from "../../engine/problem/setup.ts";

/** Caps the pairs of nodes that one graph examines, and so its time and memory, whatever the scenario. */
const MOST_PAIRS = 1e8;

/** One satellite, with its nodes numbered from 0. */
export interface Commodity {
  satellite: SatelliteData;
  nodes: Nodes;
}

export function commodityOf(problem: Problem, index: number): Commodity {
  const satellite = problem.satellites[index];
  return { satellite, nodes: nodesOf(problem, satellite) };
}

/**
 * The paper's acyclic graph over some of a satellite's nodes, here called stops. A path may pass through a stop without
 * taking its image. An arc that such a detour replaces is not stored. With two axes a detour may join two nodes that clash, which
 * can only raise a bound.
 */
export interface Graph {
  /** The node of each stop, ascending. */
  node: Int32Array;
  /** Every stop before `far[stop]` ends so long before `stop` that any set-up fits, so those arcs are not stored. */
  far: Int32Array;
  /** The stored arcs into a stop come from `tails[firstArc[stop]]` up to `tails[firstArc[stop + 1] - 1]`. */
  firstArc: Int32Array;
  tails: Int32Array;
  /** False where nodes were too crowded to compare, and some arcs were assumed. That can only raise a bound. */
  exact: boolean;
}

export function buildGraph({ nodes, satellite }: Commodity, keeps: (node: number) => boolean = () => true): Graph {
  const node = nodes.request.map((_, index) => index).filter(keeps);
  const far = new Int32Array(node.length);
  const firstArc = new Int32Array(node.length + 1);
  const tails: number[] = [];
  const reach = Math.ceil(MOST_PAIRS / node.length);
  let exact = true;
  let nearest = 0;
  for (let stop = 0; stop < node.length; stop++) {
    while (nearest < stop && nodes.endMs[node[nearest]] + satellite.longestSetupMs <= nodes.startMs[node[stop]])
      nearest++;
    if (stop - nearest > reach) [nearest, exact] = [stop - reach, false];
    far[stop] = nearest;
    for (let tail = stop - 1; tail >= nearest; tail--) {
      if (!canFollow(nodes, satellite, node[tail], node[stop])) continue;
      let detour = firstArc[stop];
      while (detour < tails.length && !canFollow(nodes, satellite, node[tail], node[tails[detour]])) detour++;
      if (detour === tails.length) tails.push(tail);
    }
    firstArc[stop + 1] = tails.length;
  }
  return { node, far, firstArc, tails: Int32Array.from(tails), exact };
}

/** The resource-free longest paths of a graph. `profit` is by node, and the results are by stop. */
export class LongestPaths {
  /** The most that a path gains before it reaches a stop. */
  readonly before: Float64Array;
  /** The most that it gains after leaving a stop. */
  readonly after: Float64Array;
  /** The most that it gains on this stop and all later ones. The last entry, past every stop, is 0. */
  readonly from: Float64Array;
  private readonly graph: Graph;

  constructor(graph: Graph) {
    this.graph = graph;
    this.before = new Float64Array(graph.node.length);
    this.after = new Float64Array(graph.node.length);
    this.from = new Float64Array(graph.node.length + 1);
  }

  /** Fills `before`, and returns the nodes of a longest path. */
  forward(profit: Float64Array): number[] {
    const { node, far, firstArc, tails } = this.graph;
    const through = new Float64Array(node.length);
    const previous = new Int32Array(node.length);
    let [farStop, farGain, pooled, lastStop] = [-1, 0, 0, -1];
    for (let stop = 0; stop < node.length; stop++) {
      for (; pooled < far[stop]; pooled++) if (through[pooled] > farGain) farGain = through[(farStop = pooled)];
      let gain = farGain;
      let best = farStop;
      for (let arc = firstArc[stop]; arc < firstArc[stop + 1]; arc++)
        if (through[tails[arc]] > gain) gain = through[(best = tails[arc])];
      this.before[stop] = gain;
      previous[stop] = best;
      through[stop] = gain + Math.max(0, profit[node[stop]]);
      if (lastStop < 0 || through[stop] > through[lastStop]) lastStop = stop;
    }
    const path: number[] = [];
    for (let stop = lastStop; stop >= 0; stop = previous[stop]) if (profit[node[stop]] > 0) path.push(node[stop]);
    return path.reverse();
  }

  /** Fills `after` and `from`. */
  backward(profit: Float64Array): void {
    const { node, far, firstArc, tails } = this.graph;
    const { after, from } = this;
    after.fill(0);
    let firstFar = node.length;
    for (let stop = node.length - 1; stop >= 0; stop--) {
      while (far[firstFar - 1] > stop) firstFar--;
      after[stop] = Math.max(after[stop], from[firstFar]);
      const gain = after[stop] + Math.max(0, profit[node[stop]]);
      from[stop] = Math.max(gain, from[stop + 1]);
      for (let arc = firstArc[stop]; arc < firstArc[stop + 1]; arc++)
        if (gain > after[tails[arc]]) after[tails[arc]] = gain;
    }
  }
}
