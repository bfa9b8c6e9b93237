import { sumBy } from "../../model/collections.ts";
import { creditOf, type Family, limitOf } from "../bound/family.ts";
import type { ChosenWindow, Selection } from "../bound/selection.ts";
import type { SatelliteView } from "../bound/satellite-view.ts";
import { SEPARATION, STEPS } from "../tuning.ts";
import type { Support } from "./average.ts";
import { Multiplier } from "./multiplier.ts";

class Row extends Multiplier {
  readonly from: number;
  readonly to: number;
  readonly limit: number;
  idleIterations = 0;

  constructor(family: Family, from: number, to: number) {
    super();
    this.from = from;
    this.to = to;
    this.limit = limitOf(family, from, to);
  }
}

/** Moves the prices of one family's rows. Of its many rows, only those that the average solution has broken are held. */
export class RowSteering {
  readonly family: Family;
  readonly rows: Row[] = [];

  private readonly view: SatelliteView;
  private readonly meanUse: number;
  /** The runs of `rows`, as `keyOf` gives them. */
  private readonly held = new Set<number>();

  constructor(view: SatelliteView, family: Family) {
    const use = (family.exemptUse ?? family.nominalUse)!;
    let [total, users] = [0, 0];
    for (let node = 0; node < use.length; node++) {
      total += use[node];
      users += +(use[node] > 0);
    }
    this.family = family;
    this.view = view;
    this.meanUse = total / users;
  }

  /** Starts from the rows that have a price in another steering of the same family. */
  copy(other: RowSteering): void {
    for (const row of other.rows) if (row.price > 0) this.add(row.from, row.to)?.copy(row);
  }

  /** What these rows pay for some windows. */
  creditFor(windows: readonly ChosenWindow[]): number {
    const { credit } = this.family;
    return credit ? sumBy(this.rows, ({ from, to, price }) => price * creditOf(credit, from, to, windows)) : 0;
  }

  /** Roughly what these rows pay for a window of one kind, over all the places where it could be. */
  meanCredit(kind: number): number {
    const { credit } = this.family;
    if (credit?.for !== "touching") return 0;
    let total = 0;
    for (const { from, to, price } of this.rows) total += price * (to - from);
    return (total * credit.amounts[kind]) / this.view.nodes.count;
  }

  /** One subgradient step. `scale` is the worth of a typical take, and `lostBeforeMs` the airtime lost before each seat. */
  move(selection: Selection, lostBeforeMs: Float64Array, step: number, scale: number, support: Support): void {
    if (this.rows.length === 0) return;
    const { takesBefore, floors: usedBefore } = support;
    const { nodes, exempt, count, windows } = selection;
    const { nominalUse, exemptUse, credit, supply } = this.family;
    const { meanUse } = this;
    usedBefore[0] = 0;
    for (let position = 0; position < count; position++) {
      const use = exempt[position] ? exemptUse : nominalUse;
      usedBefore[position + 1] = usedBefore[position] + (use ? use[nodes[position]] : 0);
    }
    for (const row of this.rows) {
      const { from, to } = row;
      let excess = usedBefore[takesBefore[to]] - usedBefore[takesBefore[from]] - row.limit;
      if (supply?.seats)
        excess +=
          supply.perMs * Math.max(0, lostBeforeMs[supply.seats.end[to - 1]] - lostBeforeMs[supply.seats.first[from]]);
      if (credit) excess -= creditOf(credit, from, to, windows);
      row.move(excess / meanUse, STEPS.row * step * Math.max(scale / meanUse, row.price * STEPS.growth));
      row.idleIterations = row.price > 0 ? 0 : row.idleIterations + 1;
    }
  }

  /**
   * Adds the rows that an average breaks most, about one for every half orbit. A row's excess is a term at its end less
   * a term at its start, so a sliding minimum finds the worst start for every end in linear time.
   */
  separate(support: Support, lostBeforeMs: Float64Array): void {
    this.dropRows((row) => row.idleIterations >= SEPARATION.idleIterations);
    const { startMs } = this.view.nodes;
    const { nominalUse, exemptUse, spanMs, limit, supply, credit } = this.family;
    const { nodes, floors, queue, openedBy, closedBy } = support;
    const apartMs = this.view.satellite.orbitMs * SEPARATION.orbitsApart;
    const leastExcess = SEPARATION.leastExcess * this.meanUse;
    let [head, tail, used] = [0, 0, 0];
    let [worstExcess, worstFrom, worstTo] = [leastExcess, 0, 0];

    for (let position = 0; position < support.count; position++) {
      const node = nodes[position];
      const use =
        (nominalUse ? support.nominal[position] * nominalUse[node] : 0) +
        (exemptUse ? support.exempt[position] * exemptUse[node] : 0);
      if (use === 0) continue;
      let [allowedBefore, allowedBy] = [0, 0];
      if (credit) {
        const [ofTriplet, ofPeak] = credit.amounts;
        const opened = ofTriplet * openedBy[0][position] + ofPeak * openedBy[1][position];
        const closed = ofTriplet * closedBy[0][position] + ofPeak * closedBy[1][position];
        allowedBefore = credit.for === "holding" ? -opened : closed;
        allowedBy = credit.for === "holding" ? -closed : opened;
      } else if (supply) {
        const { perMs, beforeFirstMs, beforeLastMs, seats } = supply;
        allowedBefore = perMs * (beforeFirstMs[node] - (seats ? lostBeforeMs[seats.first[node]] : 0));
        allowedBy = perMs * (beforeLastMs[node] - (seats ? lostBeforeMs[seats.end[node]] : 0));
      }
      floors[position] = used - allowedBefore;
      while (tail > head && floors[queue[tail - 1]] >= floors[position]) tail--;
      queue[tail++] = position;
      while (startMs[nodes[queue[head]]] <= startMs[node] - spanMs) head++;

      used += use;
      const excess = used - allowedBy - limit - floors[queue[head]];
      if (worstTo > 0 && startMs[node] - startMs[worstTo - 1] > apartMs) {
        this.add(worstFrom, worstTo);
        worstExcess = leastExcess;
        worstTo = 0;
      }
      if (excess <= worstExcess) continue;
      worstExcess = excess;
      worstFrom = nodes[queue[head]];
      worstTo = node + 1;
    }
    if (worstTo > 0) this.add(worstFrom, worstTo);
  }

  private dropRows(isUnwanted: (row: Row) => boolean): void {
    let kept = 0;
    for (const row of this.rows) {
      if (isUnwanted(row)) this.held.delete(this.keyOf(row.from, row.to));
      else this.rows[kept++] = row;
    }
    this.rows.length = kept;
  }

  private keyOf(from: number, to: number): number {
    return from * (this.view.nodes.count + 1) + to;
  }

  private add(from: number, to: number): Row | undefined {
    if (this.held.has(this.keyOf(from, to))) return undefined;
    this.held.add(this.keyOf(from, to));
    this.rows.push(new Row(this.family, from, to));
    return this.rows.at(-1);
  }
}
