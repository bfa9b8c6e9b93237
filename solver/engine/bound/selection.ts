/** A window in a subproblem's solution. `kind` indexes `WINDOW_KINDS`. */
export interface ChosenWindow {
  kind: number;
  opens: number;
  closes: number;
}

/** The solution of one satellite's subproblem. */
export class Selection {
  /** In time order. */
  readonly nodes: Int32Array;
  /** By position in `nodes`: 1 inside a window. */
  readonly exempt: Uint8Array;
  count = 0;
  readonly windows: ChosenWindow[] = [];

  constructor(nodeCount: number) {
    this.nodes = new Int32Array(nodeCount);
    this.exempt = new Uint8Array(nodeCount);
  }

  push(node: number, exempt: number): void {
    this.nodes[this.count] = node;
    this.exempt[this.count++] = exempt;
  }

  /** Reverses what was pushed from `position` on. */
  reverseFrom(position: number): void {
    const { nodes, exempt } = this;
    for (let low = position, high = this.count - 1; low < high; low++, high--) {
      const node = nodes[low];
      const flag = exempt[low];
      nodes[low] = nodes[high];
      exempt[low] = exempt[high];
      nodes[high] = node;
      exempt[high] = flag;
    }
  }
}

/** What a satellite's subproblem earns for each choice at the current multipliers. */
export class Profits {
  readonly nominal: Float64Array;
  readonly exempt: Float64Array;
  /** For each kind of window and each boundary. */
  readonly opening: Float64Array[];
  readonly closing: Float64Array[];

  constructor(nodeCount: number) {
    this.nominal = new Float64Array(nodeCount);
    this.exempt = new Float64Array(nodeCount);
    this.opening = [new Float64Array(nodeCount + 2), new Float64Array(nodeCount + 2)];
    this.closing = [new Float64Array(nodeCount + 2), new Float64Array(nodeCount + 2)];
  }
}

/** A running average of selections: the fractional solution that the multipliers lead to. */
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
      for (let index = 0; index < sums.length; index++) sums[index] = sums[index] > 1e-9 ? sums[index] * factor : 0;
    this.weight *= factor;
  }
}
