import { firstAtLeast } from "../../model/collections.ts";
import type { Family } from "./families.ts";
import { Multiplier, STEP_GROWTH } from "./multiplier.ts";
import type { AverageSelection, Profits, Selection } from "./selection.ts";
import type { Track } from "./track.ts";

/** A row that has had no price for this many iterations is dropped. It returns if it is broken again. */
const IDLE_ITERATIONS = 40;
/** In units of an average take. */
const LEAST_EXCESS = 0.05;
const ROW_STEP = 0.4;

class Row extends Multiplier {
  readonly from: number;
  readonly to: number;
  readonly limit: number;
  idleIterations = 0;

  constructor(from: number, to: number, limit: number) {
    super();
    this.from = from;
    this.to = to;
    this.limit = limit;
  }
}

/** The dualised rows of one family. Of its many rows, only those that the average solution has broken are held. */
export class Rows {
  private readonly family: Family;
  private readonly track: Track;
  private readonly meanUse: number;
  private rows: Row[] = [];
  private readonly sums: Float64Array;
  private readonly floors: Float64Array;
  private readonly queue: Int32Array;

  constructor(track: Track, family: Family) {
    const users = family.use.filter((use) => use > 0);
    this.family = family;
    this.track = track;
    this.meanUse = users.reduce((total, use) => total + use, 0) / users.length || 1;
    this.sums = new Float64Array(track.nodes.count + 1);
    this.floors = new Float64Array(track.nodes.count + 1);
    this.queue = new Int32Array(track.nodes.count + 1);
  }

  /**
   * Charges the rows' prices to the nodes, and returns the worth of their limits.
   * Credits to windows go in as differences between neighbouring boundaries, for the caller to sum.
   */
  charge({ nominal, exempt, opening, closing }: Profits): number {
    if (this.rows.length === 0) return 0;
    const { use, counts, credits } = this.family;
    const changes = this.sums.fill(0);
    let [first, end] = [use.length, 0];
    let worth = 0;
    for (const { from, to, limit, price } of this.rows) {
      if (price === 0) continue;
      worth += price * limit;
      changes[from] += price;
      changes[to] -= price;
      first = Math.min(first, from);
      end = Math.max(end, to);
      for (let kind = 0; kind < 2; kind++) {
        const credit = price * credits[kind];
        opening[kind][this.opensBefore(from, to)] -= credit;
        closing[kind][this.closesFrom(from, to)] += credit;
      }
    }
    let price = 0;
    const chargesNominal = counts !== "exempt";
    const chargesExempt = counts !== "nominal";
    for (let node = first; node < end; node++) {
      price += changes[node];
      if (chargesNominal) nominal[node] -= price * use[node];
      if (chargesExempt) exempt[node] -= price * use[node];
    }
    return worth;
  }

  /** Roughly what these rows pay for a window of one kind, over all the places where it could be. */
  meanCredit(kind: number): number {
    if (this.family.counts !== "exempt") return 0;
    let total = 0;
    for (const { from, to, price } of this.rows) total += price * (to - from);
    return (total * this.family.credits[kind]) / Math.max(1, this.track.nodes.count);
  }

  /** One subgradient step. `scale` is the worth of a typical take. */
  move({ nodes, exempt, count, windows }: Selection, step: number, scale: number): void {
    if (this.rows.length === 0) return;
    const { use, counts, credits } = this.family;
    const usedBefore = this.sums;
    const ignored = counts === "all" ? -1 : Number(counts === "nominal");
    usedBefore[0] = 0;
    for (let position = 0; position < count; position++)
      usedBefore[position + 1] = usedBefore[position] + (exempt[position] === ignored ? 0 : use[nodes[position]]);
    for (const row of this.rows) {
      const { from, to } = row;
      let excess =
        usedBefore[firstAtLeast(nodes, to, 0, count)] - usedBefore[firstAtLeast(nodes, from, 0, count)] - row.limit;
      for (const { kind, opens, closes } of windows)
        if (opens < this.opensBefore(from, to) && closes >= this.closesFrom(from, to)) excess -= credits[kind];
      row.move(excess / this.meanUse, ROW_STEP * step * Math.max(scale / this.meanUse, row.price * STEP_GROWTH));
      row.idleIterations = row.price > 0 ? 0 : row.idleIterations + 1;
    }
  }

  /**
   * Adds the rows that `average` breaks most, about one for every half orbit. A row's excess is a term at its end less
   * a term at its start, so a sliding minimum finds the worst start for every end in linear time.
   */
  separate(average: AverageSelection): void {
    const { startMs, count } = this.track.nodes;
    const { use, counts, spanMs, limit, supply } = this.family;
    const { floors, queue } = this;
    this.rows = this.rows.filter((row) => row.idleIterations < IDLE_ITERATIONS);
    const apartMs = this.track.satellite.orbitMs / 2;
    const leastExcess = LEAST_EXCESS * this.meanUse * average.weight;
    let [head, tail] = [0, 0];
    let [used, opened, closed] = [0, 0, 0];
    let [worstExcess, worstFrom, worstTo] = [leastExcess, 0, 0];

    for (let node = 0; node < count; node++) {
      opened += this.creditAt(average.opened, node);
      closed += this.creditAt(average.closed, node);
      const share =
        (counts === "exempt" ? 0 : average.nominal[node]) + (counts === "nominal" ? 0 : average.exempt[node]);
      if (share * use[node] === 0) continue;
      floors[node] =
        used + (counts === "nominal" ? opened : -closed) - (supply ? average.weight * supply.spent[node] : 0);
      while (tail > head && floors[queue[tail - 1]] >= floors[node]) tail--;
      queue[tail++] = node;
      while (startMs[queue[head]] <= startMs[node] - spanMs) head++;

      used += share * use[node];
      const allowed = average.weight * (limit + (supply ? supply.allowance[node] : 0));
      const excess = used + (counts === "nominal" ? closed : -opened) - allowed - floors[queue[head]];
      if (worstTo > 0 && startMs[node] - startMs[worstTo - 1] > apartMs) {
        this.add(worstFrom, worstTo);
        [worstExcess, worstTo] = [leastExcess, 0];
      }
      if (excess > worstExcess) [worstExcess, worstFrom, worstTo] = [excess, queue[head], node + 1];
    }
    if (worstTo > 0) this.add(worstFrom, worstTo);
  }

  private creditAt(windows: Float64Array[], boundary: number): number {
    const { credits } = this.family;
    return credits[0] * windows[0][boundary] + credits[1] * windows[1][boundary];
  }

  /** A window is credited to a row if it opens before this boundary, and closes at or after `closesFrom`. */
  private opensBefore(from: number, to: number): number {
    return this.family.counts === "nominal" ? from + 1 : to;
  }

  private closesFrom(from: number, to: number): number {
    return this.family.counts === "nominal" ? to : from + 1;
  }

  private add(from: number, to: number): void {
    const { limit, supply } = this.family;
    if (this.rows.some((row) => row.from === from && row.to === to)) return;
    this.rows.push(new Row(from, to, limit + (supply ? supply.allowance[to - 1] - supply.spent[from] : 0)));
  }
}
