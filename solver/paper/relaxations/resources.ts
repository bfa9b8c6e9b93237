import { storedWith, type Limits } from "./limits.ts";

/**
 * A label is a row of numbers: its profit, its trail (see `Trails`), and then its use of each resource. These are the
 * meters and P of each train in turn, and last the memory Q.
 */
export const PROFIT = 0;
export const TRAIL = 1;
export const FIRST_USE = 2;

/** The resource extension functions. */
export class Resources {
  readonly limits: Limits;
  /** The limit of each resource, in the order of a label. */
  readonly capacities: number[];
  /** The length of a label. */
  readonly width: number;
  /** How many resources each train has. */
  readonly perTrain: number;
  private readonly excessPrice: number;

  /** Where the limits let meters be exceeded but set no limit for P, each millisecond costs `excessPrice` instead. */
  constructor(limits: Limits, excessPrice = 0) {
    const { meters, trains, peakPoolMs, memory } = limits;
    const ofTrain = [...meters.map((meter) => meter.limit), ...(peakPoolMs === undefined ? [] : [peakPoolMs])];
    this.limits = limits;
    this.excessPrice = excessPrice;
    this.perTrain = ofTrain.length;
    this.capacities = [...trains.flatMap(() => ofTrain), ...(memory ? [memory.capacityMbit] : [])];
    this.width = FIRST_USE + this.capacities.length;
  }

  /** Fills a label-shaped row with how much of each resource comes back between the starts of two nodes. */
  regeneration(from: number, to: number, regained: Float64Array): void {
    const { meters, trains, memory } = this.limits;
    for (let train = 0; train < trains.length; train++) {
      const amount = trains[train][from] === trains[train][to] ? 0 : Infinity;
      for (let meter = 0; meter < meters.length; meter++) regained[FIRST_USE + train * this.perTrain + meter] = amount;
    }
    if (memory) regained[this.width - 1] = memory.drainedMbit[to] - memory.drainedMbit[from];
  }

  /** Adds a node's use to a label that has reached it. False, with the label spoilt, where that breaks a limit. */
  consume(label: Float64Array, node: number): boolean {
    const { meters, trains, peakPoolMs, memory } = this.limits;
    let at = FIRST_USE;
    for (let train = 0; train < trains.length; train++) {
      let chargedMs = 0;
      for (let meter = 0; meter < meters.length; meter++, at++) {
        const { use, limit, excessMs } = meters[meter];
        label[at] += use[node];
        if (label[at] <= limit) continue;
        if (excessMs === undefined) return false;
        chargedMs += (label[at] - limit) * excessMs;
        label[at] = limit;
      }
      if (peakPoolMs === undefined) label[PROFIT] -= this.excessPrice * chargedMs;
      else if ((label[at++] += chargedMs) > peakPoolMs) return false;
    }
    if (!memory) return true;
    if (label[at] + memory.sizeMbit[node] > memory.capacityMbit) return false;
    label[at] = storedWith(memory, label[at], node);
    return true;
  }

  /** Walks along a path and leaves out each node that would break a limit, or that `mayTake` refuses. */
  feasiblePart(path: readonly number[], mayTake: (node: number, previous: number | undefined) => boolean): number[] {
    const kept: number[] = [];
    const regained = new Float64Array(this.width);
    let [label, next] = [new Float64Array(this.width), new Float64Array(this.width)];
    for (const node of path) {
      this.regeneration(kept.at(-1) ?? node, node, regained);
      for (let at = FIRST_USE; at < this.width; at++) next[at] = Math.max(0, label[at] - regained[at]);
      if (!this.consume(next, node) || !mayTake(node, kept.at(-1))) continue;
      [label, next] = [next, label];
      kept.push(node);
    }
    return kept;
  }
}
