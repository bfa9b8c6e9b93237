import { NONE, type Problem } from "../problem/problem.ts";

/** The nodes that are taken, as a linked list per satellite in time order. A bit set finds a node's neighbours. */
export class Sequence {
  readonly first: Int32Array;
  readonly previous: Int32Array;
  readonly next: Int32Array;
  private readonly bits: Int32Array;
  private readonly satelliteOf: Int32Array;
  private readonly firstNode: Int32Array;

  constructor({ nodes, satellites }: Problem) {
    this.first = new Int32Array(satellites.length).fill(NONE);
    this.previous = new Int32Array(nodes.count);
    this.next = new Int32Array(nodes.count);
    this.bits = new Int32Array((nodes.count >> 5) + 1);
    this.satelliteOf = nodes.satellite;
    this.firstNode = Int32Array.from(satellites, (satellite) => satellite.firstNode);
  }

  has(node: number): boolean {
    return (this.bits[node >> 5] & (1 << node)) !== 0;
  }

  /** The satellite's last take below the index `node`, or NONE. */
  before(satellite: number, node: number): number {
    const firstNode = this.firstNode[satellite];
    let word = node >> 5;
    let bits = this.bits[word] & ~(-1 << node);
    while (bits === 0 && word << 5 > firstNode) bits = this.bits[--word];
    const take = (word << 5) + 31 - Math.clz32(bits);
    return take >= firstNode ? take : NONE;
  }

  /** The take that follows `take`. The satellite's first follows NONE. */
  after(satellite: number, take: number): number {
    return take === NONE ? this.first[satellite] : this.next[take];
  }

  /** The satellite's first take at or above the index `node`, or NONE. */
  from(satellite: number, node: number): number {
    return this.after(satellite, this.before(satellite, node));
  }

  insert(node: number): void {
    const satellite = this.satelliteOf[node];
    const previous = this.before(satellite, node);
    const next = this.after(satellite, previous);
    this.link(satellite, previous, node);
    this.link(satellite, node, next);
    this.bits[node >> 5] |= 1 << node;
  }

  delete(node: number): void {
    this.link(this.satelliteOf[node], this.previous[node], this.next[node]);
    this.bits[node >> 5] &= ~(1 << node);
  }

  private link(satellite: number, previous: number, next: number): void {
    if (previous === NONE) this.first[satellite] = next;
    else this.next[previous] = next;
    if (next !== NONE) this.previous[next] = previous;
  }
}
