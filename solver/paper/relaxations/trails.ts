export const EMPTY_TRAIL = 0;

const [NODE, PARENT, DEPTH, JUMP, FIELDS] = [0, 1, 2, 3, 4];

/** The paths behind labels, as a tree in which each trail is its parent and one more node. */
export class Trails {
  private rows = new Int32Array(1024 * FIELDS).fill(-1, NODE, NODE + 1);
  private end = FIELDS;

  extend(parent: number, node: number): number {
    if (this.end === this.rows.length) {
      const full = this.rows;
      this.rows = new Int32Array(2 * full.length);
      this.rows.set(full);
    }
    const { rows, end: trail } = this;
    // Jumps of skew-binary lengths let `holds` search a trail in logarithmic time.
    const jump = rows[parent + JUMP];
    const nextJump = rows[jump + JUMP];
    const equalLengths = rows[parent + DEPTH] - rows[jump + DEPTH] === rows[jump + DEPTH] - rows[nextJump + DEPTH];
    rows[trail + NODE] = node;
    rows[trail + PARENT] = parent;
    rows[trail + DEPTH] = rows[parent + DEPTH] + 1;
    rows[trail + JUMP] = equalLengths ? nextJump : parent;
    this.end += FIELDS;
    return trail;
  }

  /** Whether a trail holds `node` or any of its earlier twins: `earlierTwin` leads from each to the next, then to -1. */
  holds(trail: number, node: number, earlierTwin: Int32Array): boolean {
    const { rows } = this;
    for (; node >= 0; node = earlierTwin[node]) {
      while (rows[trail + NODE] > node)
        trail = rows[rows[trail + JUMP] + NODE] >= node ? rows[trail + JUMP] : rows[trail + PARENT];
      if (rows[trail + NODE] === node) return true;
    }
    return false;
  }

  nodesOf(trail: number): number[] {
    const nodes: number[] = [];
    for (; trail !== EMPTY_TRAIL; trail = this.rows[trail + PARENT]) nodes.push(this.rows[trail + NODE]);
    return nodes.reverse();
  }
}
