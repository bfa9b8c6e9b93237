import { sumBy } from "../../model/collections.ts";
import { VALUE_ROUNDING } from "../../model/objective.ts";
import { coveredValues, isStrip } from "../problem/cover.ts";
import { NONE, type Link, type Problem } from "../problem/problem.ts";
import type { Window } from "../problem/windows.ts";
import { CellCounts } from "./cell-counts.ts";
import { Sequence } from "./sequence.ts";
import { tiersOf, type Tiers } from "./tiers.ts";

/** The station time that a satellite may use: disjoint pieces of its links, in time order. */
export type Channel = readonly Link[];

/** A schedule as plain data. */
export interface Snapshot {
  takeOf: Int32Array;
  windows: (readonly Window[])[];
  channels: Channel[];
  tierTotals: Float64Array;
}

export const takesOf = ({ takeOf }: Pick<Snapshot, "takeOf">): number[] => [...takeOf.filter((take) => take !== NONE)];

const TOGGLED = 0;
const EMPTY_FLIPPED = 1;
const REPLACED = 2;

/**
 * The mutable plan that the heuristics and the search work on. It keeps its totals current and logs each change, so
 * that a move can be undone. It enforces no rule: `Scheduler` does.
 */
export class Schedule {
  readonly problem: Problem;
  readonly tiers: Tiers;
  readonly sequence: Sequence;
  /** The node at which each request is taken, or NONE. */
  readonly takeOf: Int32Array;
  readonly tierTotals: Float64Array;
  readonly quotaImages: Float64Array;
  readonly quotaMbit: Float64Array;
  readonly windows: (readonly Window[])[];
  /** For each node, the first node of the declared window that holds it, or NONE. */
  readonly windowOf: Int32Array;
  /** The workload of each declared window, kept at its first node. */
  readonly windowLoadMs: Float64Array;
  readonly channels: Channel[];
  /** 1 where the memory is empty as a take starts, so that a downlink simulation can start or stop there. */
  readonly startsEmpty: Uint8Array;
  /** What a search adds to the weight of each node, to lean one way. It counts in `gain` only. */
  readonly tilt: Float64Array;

  readonly cells: CellCounts | undefined;
  private readonly committedTotals: Float64Array;
  private tiltGain = 0;
  private log = new Int32Array(1024);
  private logLength = 0;
  private readonly restorers: (() => void)[] = [];

  constructor(problem: Problem, channels: Channel[]) {
    this.problem = problem;
    this.tiers = tiersOf(problem);
    this.cells = problem.cover && new CellCounts(problem.cover);
    this.tilt = new Float64Array(problem.nodes.count);
    this.committedTotals = new Float64Array(this.tiers.count);
    this.sequence = new Sequence(problem);
    this.takeOf = new Int32Array(problem.requests.count).fill(NONE);
    this.tierTotals = new Float64Array(this.tiers.count);
    this.quotaImages = new Float64Array(problem.quotas.maxImages.length);
    this.quotaMbit = new Float64Array(problem.quotas.maxImages.length);
    this.windows = problem.satellites.map(() => []);
    this.windowOf = new Int32Array(problem.nodes.count).fill(NONE);
    this.windowLoadMs = new Float64Array(problem.nodes.count);
    this.channels = [...channels];
    this.startsEmpty = new Uint8Array(problem.nodes.count);
    this.commit();
  }

  /** The weight gained since the last commit. It is summed by tier, so that rounding in one cannot drown those below. */
  gain(): number {
    let gain = this.tiltGain;
    for (let tier = 0; tier < this.tiers.count; tier++) {
      const change = this.tierTotals[tier] - this.committedTotals[tier];
      if (Math.abs(change) > VALUE_ROUNDING * this.tiers.ceiling[tier]) gain += change * this.tiers.factor[tier];
    }
    return gain;
  }

  /** Takes a node that is free, or frees one that is taken. */
  toggle(node: number): void {
    if (this.startsEmpty[node]) this.flipStartsEmpty(node);
    this.record(TOGGLED, node);
    this.applyToggle(node);
  }

  flipStartsEmpty(take: number): void {
    this.record(EMPTY_FLIPPED, take);
    this.startsEmpty[take] ^= 1;
  }

  setWindows(satellite: number, windows: readonly Window[]): void {
    const before = this.windows[satellite];
    this.recordRestorer(() => this.applyWindows(satellite, before));
    this.applyWindows(satellite, windows);
  }

  setChannel(satellite: number, channel: Channel): void {
    const before = this.channels[satellite];
    this.recordRestorer(() => (this.channels[satellite] = before));
    this.channels[satellite] = channel;
  }

  /** A point that `undoTo` can return to, until the next commit. */
  mark(): number {
    return this.logLength;
  }

  undoTo(mark: number): void {
    while (this.logLength > mark) {
      const entry = this.log[--this.logLength];
      const change = entry & 3;
      if (change === TOGGLED) this.applyToggle(entry >> 2);
      else if (change === EMPTY_FLIPPED) this.startsEmpty[entry >> 2] ^= 1;
      else this.restorers.pop()!();
    }
  }

  /** The node that the change at `mark` toggled, or NONE for a change of another kind. */
  toggledAt(mark: number): number {
    return (this.log[mark] & 3) === TOGGLED ? this.log[mark] >> 2 : NONE;
  }

  commit(): void {
    this.logLength = 0;
    this.tiltGain = 0;
    for (let tier = 0; tier < this.tiers.count; tier++) this.committedTotals[tier] = this.tierTotals[tier];
    if (this.restorers.length > 0) this.restorers.length = 0;
  }

  snapshot(): Snapshot {
    const { takeOf, windows, channels, tiers } = this;
    // Summed afresh, as the running totals carry the rounding of every move.
    const tierTotals = new Float64Array(tiers.count);
    for (let request = 0; request < takeOf.length; request++)
      if (takeOf[request] !== NONE) this.addTo(tierTotals, takeOf[request], 1);
    if (this.cells) this.takeOffOverlaps(tierTotals);
    return { takeOf: takeOf.slice(), windows: [...windows], channels: [...channels], tierTotals };
  }

  /** The strips were summed at what each earns alone. */
  private takeOffOverlaps(tierTotals: Float64Array): void {
    const { problem, tiers } = this;
    const { request, value } = problem.nodes;
    const { takesOf } = this.cells!;
    coveredValues(
      problem.cover!,
      takesOf.flat().map((take) => request[take]),
    ).forEach((covered, region) => {
      if (takesOf[region].length < 2) return;
      const tier = tiers.extraTierOf[request[takesOf[region][0]]];
      tierTotals[tier] -= (sumBy(takesOf[region], (take) => value[take]) - covered) * tiers.perValue[tier];
    });
  }

  private addTo(tierTotals: Float64Array, node: number, sign: number): void {
    const { tiers } = this;
    const request = this.problem.nodes.request[node];
    tierTotals[tiers.tierOf[request]] += sign * tiers.amountAt[node];
    if (this.problem.requests.required[request]) tierTotals[tiers.extraTierOf[request]] += sign * tiers.extraAt[node];
  }

  private record(change: number, node: number): void {
    if (this.logLength === this.log.length) {
      const longer = new Int32Array(2 * this.log.length);
      longer.set(this.log);
      this.log = longer;
    }
    this.log[this.logLength++] = (node << 2) | change;
  }

  private recordRestorer(restore: () => void): void {
    this.record(REPLACED, 0);
    this.restorers.push(restore);
  }

  private applyToggle(node: number): void {
    const { nodes, requests } = this.problem;
    const request = nodes.request[node];
    const sign = this.takeOf[request] === node ? -1 : 1;
    if (sign > 0) this.sequence.insert(node);
    else this.sequence.delete(node);
    this.takeOf[request] = sign > 0 ? node : NONE;
    this.tiltGain += sign * this.tilt[node];
    this.addTo(this.tierTotals, node, sign);
    if (this.cells && isStrip(this.problem, request)) {
      const tier = this.tiers.extraTierOf[request];
      this.tierTotals[tier] -= sign * this.cells.toggle(node, request, sign) * this.tiers.perValue[tier];
    }
    if (this.windowOf[node] !== NONE) this.windowLoadMs[this.windowOf[node]] += sign * nodes.workloadMs[node];
    const quota = requests.quota[request];
    if (quota !== NONE) {
      this.quotaImages[quota] += sign;
      this.quotaMbit[quota] += sign * requests.sizeMbit[request];
    }
  }

  private applyWindows(satellite: number, windows: readonly Window[]): void {
    const { sequence } = this;
    const before = this.windows[satellite];
    for (const old of before) if (!windows.includes(old)) this.windowOf.fill(NONE, old.firstNode, old.endNode);
    for (const window of windows) {
      const { firstNode, endNode } = window;
      if (before.includes(window) || firstNode === endNode) continue;
      this.windowOf.fill(firstNode, firstNode, endNode);
      this.windowLoadMs[firstNode] = 0;
      for (let take = sequence.from(satellite, firstNode); take !== NONE && take < endNode; take = sequence.next[take])
        this.windowLoadMs[firstNode] += this.problem.nodes.workloadMs[take];
    }
    this.windows[satellite] = windows;
  }
}
