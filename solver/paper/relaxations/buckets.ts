import { FIRST_USE, PROFIT } from "./resources.ts";

const NONE = -1;
const AXES = 3;
/** A bucket's key holds its three coordinates in a byte each. The top bits catch borrows, to compare all at once. */
const GUARDS = 0x808080;

/** How many buckets the matrix has along each axis, at most 128. The paper's α is the limit of T over the first. */
export type Divisions = readonly [number, number, number];

/**
 * The efficient labels of one node, in the paper's matrix of buckets. Its axes are a label's first three resources:
 * T, S and P where the relaxation has them. A bucket is a doubly linked list by falling profit, and knows its least and
 * greatest profit, so most dominance tests are skipped a bucket at a time. With one bucket it is a plain list.
 */
export class BucketMatrix {
  count = 0;
  private readonly width: number;
  private readonly divisions: Divisions;
  private readonly bucketsPerUnit: number[];
  /** Labels lie in numbered slots, and these link the slots. */
  private labels: Float64Array;
  private next = new Int32Array(64);
  private previous = new Int32Array(64);
  private slotsUsed = 0;
  /** Buckets are numbered as they come into use, so empty parts of the matrix cost nothing. */
  private bucketsUsed = 0;
  private readonly key: Int32Array;
  private readonly head: Int32Array;
  private readonly tail: Int32Array;
  private readonly maxProfit: Float64Array;
  private readonly minProfit: Float64Array;

  constructor(capacities: readonly number[], divisions: Divisions) {
    this.width = FIRST_USE + capacities.length;
    this.divisions = divisions;
    this.bucketsPerUnit = capacities.slice(0, AXES).map((limit, axis) => (limit > 0 ? divisions[axis] / limit : 0));
    this.labels = new Float64Array(this.next.length * this.width);
    const buckets = divisions[0] * divisions[1] * divisions[2];
    [this.key, this.head, this.tail] = [0, 0, 0].map(() => new Int32Array(buckets));
    [this.maxProfit, this.minProfit] = [0, 0].map(() => new Float64Array(buckets));
  }

  clear(): void {
    this.count = this.slotsUsed = this.bucketsUsed = 0;
  }

  /** Adds a copy of a label unless another dominates it, and removes those that it dominates. */
  offer(label: Float64Array): boolean {
    const profit = label[PROFIT];
    const key = this.keyOf(label);
    for (let bucket = this.bucketsUsed - 1; bucket >= 0; bucket--) {
      const usesNoMore = (((key | GUARDS) - this.key[bucket]) & GUARDS) === GUARDS;
      if (usesNoMore && this.maxProfit[bucket] >= profit && this.dominates(bucket, label)) return false;
    }
    let own = NONE;
    for (let bucket = 0; bucket < this.bucketsUsed; bucket++) {
      const usesNoLess = (((this.key[bucket] | GUARDS) - key) & GUARDS) === GUARDS;
      if (usesNoLess && this.minProfit[bucket] <= profit) this.removeDominated(bucket, label);
      if (this.key[bucket] === key) own = bucket;
    }
    this.insert(own === NONE ? this.openBucket(key) : own, label);
    return true;
  }

  /** Copies the labels into `rows`, which must have room for them. */
  copyTo(rows: Float64Array): void {
    const { labels, width } = this;
    let end = 0;
    for (let bucket = 0; bucket < this.bucketsUsed; bucket++)
      for (let slot = this.head[bucket]; slot !== NONE; slot = this.next[slot])
        for (let field = 0; field < width; field++) rows[end++] = labels[slot * width + field];
  }

  private keyOf(label: Float64Array): number {
    let key = 0;
    for (let axis = 0; axis < this.bucketsPerUnit.length; axis++)
      key = (key << 8) | Math.min(label[FIRST_USE + axis] * this.bucketsPerUnit[axis], this.divisions[axis] - 1);
    return key;
  }

  private dominates(bucket: number, label: Float64Array): boolean {
    const { labels, width } = this;
    for (let slot = this.head[bucket]; slot !== NONE; slot = this.next[slot]) {
      if (labels[slot * width + PROFIT] < label[PROFIT]) break;
      let field = FIRST_USE;
      while (field < width && labels[slot * width + field] <= label[field]) field++;
      if (field === width) return true;
    }
    return false;
  }

  private removeDominated(bucket: number, label: Float64Array): void {
    const { labels, width } = this;
    for (let slot = this.tail[bucket]; slot !== NONE; slot = this.previous[slot]) {
      if (labels[slot * width + PROFIT] > label[PROFIT]) break;
      let field = FIRST_USE;
      while (field < width && labels[slot * width + field] >= label[field]) field++;
      if (field < width) continue;
      this.link(bucket, this.previous[slot], this.next[slot]);
      this.count--;
    }
  }

  private openBucket(key: number): number {
    const bucket = this.bucketsUsed++;
    this.key[bucket] = key;
    this.link(bucket, NONE, NONE);
    return bucket;
  }

  private insert(bucket: number, label: Float64Array): void {
    if (this.slotsUsed === this.next.length) this.grow();
    const { labels, width } = this;
    const slot = this.slotsUsed++;
    for (let field = 0; field < width; field++) labels[slot * width + field] = label[field];
    let richer = this.tail[bucket];
    while (richer !== NONE && labels[richer * width + PROFIT] < label[PROFIT]) richer = this.previous[richer];
    this.link(bucket, slot, richer === NONE ? this.head[bucket] : this.next[richer]);
    this.link(bucket, richer, slot);
    this.count++;
  }

  /** Makes `second` follow `first`. `NONE` stands for the list's end, so this also keeps the bucket's profits right. */
  private link(bucket: number, first: number, second: number): void {
    if (first === NONE) {
      this.head[bucket] = second;
      this.maxProfit[bucket] = second === NONE ? -Infinity : this.labels[second * this.width + PROFIT];
    } else this.next[first] = second;
    if (second === NONE) {
      this.tail[bucket] = first;
      this.minProfit[bucket] = first === NONE ? Infinity : this.labels[first * this.width + PROFIT];
    } else this.previous[second] = first;
  }

  private grow(): void {
    const { labels, next, previous } = this;
    (this.labels = new Float64Array(2 * labels.length)).set(labels);
    (this.next = new Int32Array(2 * next.length)).set(next);
    (this.previous = new Int32Array(2 * previous.length)).set(previous);
  }
}
