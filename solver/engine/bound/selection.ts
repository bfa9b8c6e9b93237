/** The number of `WINDOW_KINDS`. */
export const KINDS = 2;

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
  windows: readonly ChosenWindow[] = [];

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
