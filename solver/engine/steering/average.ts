import type { Selection } from "../bound/selection.ts";

/** Below this a sum is dropped, which keeps it out of the denormal range, where arithmetic is slow. */
const NEGLIGIBLE = 1e-4;

/** A running average of selections: the fractional solution that the prices lead to. */
export class AverageSelection {
  readonly nominal: Float64Array;
  readonly exempt: Float64Array;
  /** For each kind of window and each boundary. */
  readonly opened: Float64Array[];
  readonly closed: Float64Array[];
  /** The sum of the weights, which every entry is to be divided by. */
  weight = 0;

  constructor(nodeCount: number) {
    this.nominal = new Float64Array(nodeCount);
    this.exempt = new Float64Array(nodeCount);
    this.opened = [new Float64Array(nodeCount + 1), new Float64Array(nodeCount + 1)];
    this.closed = [new Float64Array(nodeCount + 1), new Float64Array(nodeCount + 1)];
  }

  add({ nodes, exempt, count, windows }: Selection): void {
    for (let position = 0; position < count; position++)
      (exempt[position] ? this.exempt : this.nominal)[nodes[position]]++;
    for (const { kind, opens, closes } of windows) {
      this.opened[kind][opens]++;
      this.closed[kind][closes]++;
    }
    this.weight++;
  }

  shareOf(node: number): number {
    return this.weight > 0 ? (this.nominal[node] + this.exempt[node]) / this.weight : 0;
  }

  /** Scales down what has been added so far. */
  fade(factor: number): void {
    for (const sums of [this.nominal, this.exempt, ...this.opened, ...this.closed])
      for (let index = 0; index < sums.length; index++) sums[index] *= factor * +(sums[index] > NEGLIGIBLE);
    this.weight *= factor;
  }
}

/** An average, cut down to the nodes that are in it. Each array is by position in `nodes`, and divided out. */
export class Support {
  count = 0;
  readonly nodes: Int32Array;
  readonly nominal: Float64Array;
  readonly exempt: Float64Array;
  /** For each kind: the windows that have opened, and that have closed, at or before the node's boundary. */
  readonly openedBy: Float64Array[];
  readonly closedBy: Float64Array[];
  /** Working space for a scan. */
  readonly floors: Float64Array;
  readonly queue: Int32Array;
  /** By boundary: how many takes of the selection last given to `locate` lie before it. */
  readonly takesBefore: Int32Array;

  constructor(mostNodes: number) {
    const column = (): Float64Array => new Float64Array(mostNodes);
    [this.nodes, this.queue] = [new Int32Array(mostNodes), new Int32Array(mostNodes)];
    this.takesBefore = new Int32Array(mostNodes);
    [this.nominal, this.exempt, this.floors] = [column(), column(), column()];
    this.openedBy = [column(), column()];
    this.closedBy = [column(), column()];
  }

  read({ nominal, exempt, opened, closed, weight }: AverageSelection): void {
    let count = 0;
    for (let node = 0; node < nominal.length; node++) {
      this.nodes[count] = node;
      count += +(nominal[node] + exempt[node] > 0);
    }
    this.count = count;
    for (let position = 0; position < count; position++) {
      this.nominal[position] = nominal[this.nodes[position]] / weight;
      this.exempt[position] = exempt[this.nodes[position]] / weight;
    }
    opened.forEach((sums, kind) => this.accumulate(sums, weight, this.openedBy[kind]));
    closed.forEach((sums, kind) => this.accumulate(sums, weight, this.closedBy[kind]));
  }

  locate({ nodes, count }: Selection, nodeCount: number): void {
    const { takesBefore } = this;
    for (let boundary = 0, position = 0; boundary <= nodeCount; boundary++) {
      takesBefore[boundary] = position;
      if (position < count && nodes[position] === boundary) position++;
    }
  }

  private accumulate(sums: Float64Array, weight: number, totals: Float64Array): void {
    for (let position = 0, boundary = 0, total = 0; position < this.count; position++) {
      for (const last = this.nodes[position]; boundary <= last; boundary++) total += sums[boundary];
      totals[position] = total / weight;
    }
  }
}
