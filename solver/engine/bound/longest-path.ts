import { canFollow, hasSlowerTurns, slewMs } from "../problem/setup.ts";
import type { SatelliteView } from "./satellite-view.ts";

/** The origin of a path that starts with nothing before it. */
export const START = -1;

// Each node has a record, and each listed node a copy, so that a search reads one run of memory.
const READY_MS = 0;
const AIM_MS = 1;
const MODE = 2;
const REQUEST = 3;
const NEEDED_MS = 4;
const NODE_FIELDS = 5;
const VALUE = 4;
const RUNNING_BEST = 5;
const NODE = 6;
const LIST_FIELDS = 7;

/** Errs on the side of allowing an arc, which keeps a bound true. */
const SETUP_TOLERANCE_MS = 1e-3;

/**
 * The longest path under set-up times, grown one node at a time, forwards or backwards in time. No arc joins two nodes
 * of one request, or a long pass with many start times would earn the request's profit again and again.
 *
 * Arcs are never stored. Each side lists its nodes with a running best, so the search for a predecessor starts at the
 * nearest that could leave time to set up, and stops as soon as no earlier node can do better.
 */
export class LongestPath {
  /** What precedes each node on its best path: a node, or an origin given to `restartFrom`. */
  readonly cameFrom: Int32Array;
  readonly valueAt: Float64Array;
  best = 0;
  bestEnd = START;

  private readonly side: Uint8Array;
  /** The full test of an arc, where the quick one lets too much pass. */
  private readonly allows: ((origin: number, node: number) => boolean) | undefined;
  private readonly records: Float64Array;
  private readonly modeChangeMs: number;
  private readonly sideChangeMs: number;
  /** Nodes are listed by start, so their ends can be out of order by this much. */
  private readonly disorderMs: number;
  private freeValue = 0;
  private freeOrigin = START;
  /** The left side's list and then the right's, each after a sentinel that ends every search. */
  private readonly lists: Float64Array;
  private readonly rightStart: number;
  private readonly listEnd = new Int32Array(2);
  /** Where the last search of each list started: from its own side, and then from the other. */
  private readonly reach = new Int32Array(4);

  constructor({ nodes, satellite }: SatelliteView, forwards: boolean) {
    const { count } = nodes;
    this.side = nodes.side;
    if (hasSlowerTurns(satellite))
      this.allows = forwards
        ? (origin, node) => canFollow(nodes, satellite, origin, node)
        : (origin, node) => canFollow(nodes, satellite, node, origin);
    this.modeChangeMs = satellite.modeChangeMs;
    this.sideChangeMs = satellite.sideChangeMs;
    this.disorderMs = 0;
    for (let node = 0, latestEndMs = -Infinity; node < count; node++) {
      latestEndMs = Math.max(latestEndMs, nodes.endMs[node]);
      this.disorderMs = Math.max(this.disorderMs, latestEndMs - nodes.endMs[node]);
    }
    this.cameFrom = new Int32Array(count);
    this.valueAt = new Float64Array(count);
    this.records = new Float64Array(NODE_FIELDS * count);
    for (let node = 0, at = 0; node < count; node++, at += NODE_FIELDS) {
      this.records[at + READY_MS] = (forwards ? nodes.endMs[node] : -nodes.startMs[node]) + satellite.baseMs;
      this.records[at + NEEDED_MS] = (forwards ? nodes.startMs[node] : -nodes.endMs[node]) + SETUP_TOLERANCE_MS;
      this.records[at + AIM_MS] = satellite.twoAxis ? 0 : slewMs(satellite, nodes.lookAngleDeg[node]);
      this.records[at + MODE] = nodes.mode[node];
      this.records[at + REQUEST] = nodes.request[node];
    }
    this.lists = new Float64Array(LIST_FIELDS * (count + 2));
    this.rightStart = LIST_FIELDS * (1 + count - nodes.side.reduce((total, side) => total + side, 0));
    for (const sentinel of [0, this.rightStart]) this.lists.fill(-Infinity, sentinel, sentinel + LIST_FIELDS);
  }

  reset(): void {
    this.best = this.freeValue = 0;
    this.bestEnd = this.freeOrigin = START;
    this.listEnd[0] = this.reach[0] = this.reach[2] = 0;
    this.listEnd[1] = this.reach[1] = this.reach[3] = this.rightStart;
  }

  /** Lets every later node follow `origin`, worth `value`, with no set-up. */
  restartFrom(origin: number, value: number): void {
    if (value <= this.freeValue) return;
    this.freeValue = value;
    this.freeOrigin = origin;
    if (value <= this.best) return;
    this.best = value;
    this.bestEnd = origin;
  }

  extend(node: number, profit: number): void {
    this.settle(node, this.bestBefore(node) + profit);
  }

  /** The value of the best path that `node` can follow. Sets `cameFrom`. */
  bestBefore(node: number): number {
    const { lists, records, listEnd, modeChangeMs, allows } = this;
    const ownSide = this.side[node];
    const aimMs = records[NODE_FIELDS * node + AIM_MS];
    const mode = records[NODE_FIELDS * node + MODE];
    const request = records[NODE_FIELDS * node + REQUEST];
    let neededMs = records[NODE_FIELDS * node + NEEDED_MS];
    let value = this.freeValue;
    let origin = this.freeOrigin;
    for (let turn = 0; turn < 2; turn++, neededMs -= this.sideChangeMs) {
      const side = ownSide ^ turn;
      let at = listEnd[side];
      if (lists[at + RUNNING_BEST] <= value) continue;
      at = this.lastThatMayBeReady(2 * turn + side, at, neededMs);
      for (; lists[at + RUNNING_BEST] > value; at -= LIST_FIELDS) {
        const setupMs = Math.abs(lists[at + AIM_MS] - aimMs) + +(lists[at + MODE] !== mode) * modeChangeMs;
        if (+(lists[at + READY_MS] + setupMs <= neededMs) & +(lists[at + VALUE] > value)) {
          if (lists[at + REQUEST] === request || (allows && !allows(lists[at + NODE] | 0, node))) continue;
          value = lists[at + VALUE];
          origin = lists[at + NODE] | 0;
        }
      }
    }
    this.cameFrom[node] = origin;
    return value;
  }

  private lastThatMayBeReady(search: number, end: number, neededMs: number): number {
    let at = this.reach[search];
    while (at < end && this.lists[at + LIST_FIELDS + READY_MS] <= neededMs + this.disorderMs) at += LIST_FIELDS;
    return (this.reach[search] = at);
  }

  /** Offers `node`, reached with `value`, to the nodes that come later. */
  settle(node: number, value: number): void {
    const { lists, records } = this;
    const at = (this.listEnd[this.side[node]] += LIST_FIELDS);
    lists[at + READY_MS] = records[NODE_FIELDS * node + READY_MS];
    lists[at + AIM_MS] = records[NODE_FIELDS * node + AIM_MS];
    lists[at + MODE] = records[NODE_FIELDS * node + MODE];
    lists[at + REQUEST] = records[NODE_FIELDS * node + REQUEST];
    lists[at + VALUE] = value;
    lists[at + RUNNING_BEST] = Math.max(value, lists[at - LIST_FIELDS + RUNNING_BEST]);
    lists[at + NODE] = node;
    this.valueAt[node] = value;
    if (value > this.best) {
      this.best = value;
      this.bestEnd = node;
    }
  }
}
