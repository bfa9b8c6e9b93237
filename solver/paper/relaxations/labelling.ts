import type { LabellingRecord } from "../../model/run.ts";
import { BucketMatrix, type Divisions } from "./buckets.ts";
import type { Outlook } from "./outlook.ts";
import { FIRST_USE, PROFIT, TRAIL, type Resources } from "./resources.ts";
import { EMPTY_TRAIL, Trails } from "./trails.ts";

const NO_LABELS = new Float64Array(0);

export interface LabellingRules {
  mostLabels: number;
  /**
   * What becomes of a node with more labels than that. To `merge` them keeps the result a bound, to `drop` the least
   * promising keeps it a feasible path, and to `halt` leaves no result.
   */
  whenCrowded: "merge" | "drop" | "halt";
  /** Labels that cannot reach this profit are pruned. */
  leastProfit?: number;
  /** By node, the latest earlier node of the same request, or -1. If given, no path takes a request twice. */
  earlierTwin?: Int32Array;
  divisions?: Divisions;
}

function defaultDivisions({ capacities }: Resources): Divisions {
  return capacities.length === 1 ? [8, 1, 1] : [6, 6, 4];
}

/**
 * The label-setting algorithm for the longest path with regenerated resources. It sets the labels of one stop after
 * another. Those of a stop are the efficient paths that leave the satellite set up for it, with its image or without.
 */
export class Labelling {
  readonly record: LabellingRecord;
  /** The best path so far, which at first is the empty one. */
  bestProfit = 0;
  halted = false;
  private bestTrail = EMPTY_TRAIL;
  private readonly outlook: Outlook;
  private readonly resources: Resources;
  private readonly rules: LabellingRules;
  private readonly leastProfit: number;
  private readonly trails = new Trails();
  private readonly matrix: BucketMatrix;
  private readonly labelsAt: Float64Array[] = [];
  /** The efficient labels of all the stops before `pooledStops`, as they were at `poolNode`. */
  private pool: Float64Array;
  private poolNode = 0;
  private pooledStops = 0;
  // Rows shaped like a label, and room for many, reused throughout.
  private readonly label: Float64Array;
  private readonly regained: Float64Array;
  private readonly unitPrices: Float64Array;
  private rows = new Float64Array(1024);

  constructor(outlook: Outlook, resources: Resources, rules: LabellingRules) {
    this.outlook = outlook;
    this.resources = resources;
    this.rules = rules;
    this.leastProfit = rules.leastProfit ?? -Infinity;
    this.record = { exact: outlook.graph.exact, labelsCreated: 0, labelsKept: 0, mostLabelsAtANode: 0 };
    this.matrix = new BucketMatrix(resources.capacities, rules.divisions ?? defaultDivisions(resources));
    [this.pool, this.label, this.regained, this.unitPrices] = [0, 0, 0, 0].map(() => new Float64Array(resources.width));
  }

  /** Sets the labels of so many more stops, and says whether that was the end. Only then is `bestProfit` a bound. */
  advance(stops = Infinity): boolean {
    const count = this.outlook.graph.node.length;
    const end = Math.min(count, this.labelsAt.length + stops);
    while (this.labelsAt.length < end && !this.halted) this.setLabels(this.labelsAt.length);
    return end === count || this.halted;
  }

  bestPath(): number[] {
    return this.trails.nodesOf(this.bestTrail);
  }

  private setLabels(stop: number): void {
    const { graph, paths, netProfit } = this.outlook;
    const node = graph.node[stop];
    const worth = this.outlook.pricesAt(node, this.unitPrices);
    if (this.pooledStops < graph.far[stop]) this.growPool(stop, paths.from[stop] + worth);

    const gainAfter = paths.after[stop] + worth;
    const gainFrom = gainAfter + Math.max(0, netProfit[node]);
    this.matrix.clear();
    for (let arc = graph.firstArc[stop]; arc < graph.firstArc[stop + 1]; arc++)
      this.bring(this.labelsAt[graph.tails[arc]], graph.node[graph.tails[arc]], node, gainFrom);
    this.bring(this.pool, this.poolNode, node, gainFrom);
    this.takeImage(node, gainAfter);
    const labels = this.settle(gainAfter);
    this.labelsAt.push(labels);
    this.record.labelsKept += labels.length / this.resources.width;
  }

  private growPool(stop: number, mostGain: number): void {
    const { node, far } = this.outlook.graph;
    this.matrix.clear();
    for (let old = far[stop] - 1; old >= this.pooledStops; old--) {
      this.bring(this.labelsAt[old], node[old], node[stop], mostGain);
      this.labelsAt[old] = NO_LABELS;
    }
    this.bring(this.pool, this.poolNode, node[stop], mostGain);
    this.pool = this.settle(mostGain);
    this.poolNode = node[stop];
    this.pooledStops = far[stop];
  }

  /** The profit of the label at `row`, less the price of the resources that it has used. */
  private merit(labels: Float64Array, row: number): number {
    let merit = labels[row + PROFIT];
    for (let at = FIRST_USE; at < this.unitPrices.length; at++) merit -= this.unitPrices[at] * labels[row + at];
    return merit;
  }

  /** Extends labels along an arc. `mostGain` bounds what one with no resource used can gain from there on. */
  private bring(labels: Float64Array, from: number, to: number, mostGain: number): void {
    const { label, regained } = this;
    const { width } = this.resources;
    const leastMerit = this.leastProfit - mostGain;
    this.resources.regeneration(from, to, regained);
    for (let row = 0; row < labels.length; row += width) {
      label[PROFIT] = labels[row + PROFIT];
      label[TRAIL] = labels[row + TRAIL];
      for (let at = FIRST_USE; at < width; at++) label[at] = Math.max(0, labels[row + at] - regained[at]);
      if (this.merit(label, 0) >= leastMerit) this.matrix.offer(label);
    }
    this.record.labelsCreated += labels.length / width;
  }

  private takeImage(node: number, mostGain: number): void {
    const { label, trails, resources } = this;
    const { earlierTwin } = this.rules;
    const end = this.unload();
    for (let row = 0; row < end; row += resources.width) {
      for (let at = 0; at < resources.width; at++) label[at] = this.rows[row + at];
      label[PROFIT] += this.outlook.profit[node];
      if (!resources.consume(label, node) || this.merit(label, 0) < this.leastProfit - mostGain) continue;
      if (earlierTwin && trails.holds(label[TRAIL], earlierTwin[node], earlierTwin)) continue;
      label[TRAIL] = trails.extend(label[TRAIL], node);
      this.record.labelsCreated++;
      this.matrix.offer(label);
      if (label[PROFIT] <= this.bestProfit) continue;
      this.bestProfit = label[PROFIT];
      this.bestTrail = label[TRAIL];
    }
  }

  /** Copies the matrix into `rows`, and returns where they end. */
  private unload(): number {
    const end = this.matrix.count * this.resources.width;
    if (end > this.rows.length) this.rows = new Float64Array(2 * end);
    this.matrix.copyTo(this.rows);
    return end;
  }

  /** The labels of the matrix that are still promising, and no more than the rules allow. */
  private settle(mostGain: number): Float64Array {
    const { width } = this.resources;
    const { mostLabels, whenCrowded } = this.rules;
    const unloaded = this.unload();
    const { rows } = this;
    let end = 0;
    for (let row = 0; row < unloaded; row += width)
      if (this.merit(rows, row) >= this.leastProfit - mostGain)
        for (let at = 0; at < width; at++) rows[end++] = rows[row + at];
    const count = end / width;
    this.record.mostLabelsAtANode = Math.max(this.record.mostLabelsAtANode, count);
    if (count <= mostLabels) return rows.slice(0, end);

    this.record.exact = false;
    this.halted = whenCrowded === "halt";
    return whenCrowded === "merge" ? this.merged(count) : this.mostPromising(count);
  }

  /** Merges runs of neighbours in the buckets, each into one label with their least use and their most profit. */
  private merged(count: number): Float64Array {
    const { rows } = this;
    const { width } = this.resources;
    const { mostLabels } = this.rules;
    const merged = new Float64Array(mostLabels * width).fill(Infinity);
    for (let index = 0; index < count; index++) {
      const row = index * width;
      const into = Math.floor((index * mostLabels) / count) * width;
      if (merged[into + PROFIT] === Infinity || rows[row + PROFIT] > merged[into + PROFIT]) {
        merged[into + PROFIT] = rows[row + PROFIT];
        merged[into + TRAIL] = rows[row + TRAIL];
      }
      for (let at = FIRST_USE; at < width; at++) merged[into + at] = Math.min(merged[into + at], rows[row + at]);
    }
    return merged;
  }

  private mostPromising(count: number): Float64Array {
    const { width } = this.resources;
    const { mostLabels } = this.rules;
    const best: number[] = [];
    const merits: number[] = [];
    for (let row = 0; row < count * width; row += width) {
      const merit = this.merit(this.rows, row);
      let rank = best.length;
      if (rank === mostLabels && merit <= merits[--rank]) continue;
      for (; rank > 0 && merits[rank - 1] < merit; rank--) {
        merits[rank] = merits[rank - 1];
        best[rank] = best[rank - 1];
      }
      merits[rank] = merit;
      best[rank] = row;
    }
    const kept = new Float64Array(mostLabels * width);
    for (let rank = 0; rank < mostLabels; rank++)
      for (let at = 0; at < width; at++) kept[rank * width + at] = this.rows[best[rank] + at];
    return kept;
  }
}
