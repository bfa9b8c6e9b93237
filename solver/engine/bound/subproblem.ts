import { firstAtLeast } from "../../model/collections.ts";
import { LongestPath, START } from "./longest-path.ts";
import { cutsOf, placementsOf, type Placements } from "./placements.ts";
import { KINDS, Selection, type ChosenWindow, type Profits } from "./selection.ts";
import type { SatelliteView } from "./satellite-view.ts";

/** A path that comes out of a window has an origin below START, which names the window and the block. */
const blockOrigin = (block: number): number => START - 1 - block;
/** A window is coded as twice its placement plus its kind. */
const NO_WINDOW = -1;

/**
 * One satellite's Lagrangean subproblem: the most profitable path, and the windows along it.
 *
 * Cuts divide the nodes into blocks, and every window holds a cut. So the exempt part of a path is a tail that depends
 * only on where it starts, plus a head that depends only on where it ends, and two sweeps price every placement.
 *
 *     cuts      |            |              |              |
 *     window          [------|--------------|-------)
 *     tail            ==========================================>   to the last node
 *     head      <====================================               from the first node
 *
 * In the blocks where a window opens and closes, the path may be nominal inside it and another window may overlap it, which only relaxes the problem.
 */
export class Subproblem {
  readonly selection: Selection;
  readonly placements: Placements[];

  private readonly nodeCount: number;
  /** Block b holds the nodes from `cuts[b]` up to `cuts[b + 1]`. */
  private readonly cuts: Int32Array;
  private readonly path: LongestPath;
  private readonly exemptHead: LongestPath;
  private readonly exemptTail: LongestPath;
  /** By node: 1 inside `markedWindows`. */
  private readonly isExempt: Uint8Array;
  private markedWindows: readonly ChosenWindow[] = [];

  // By cut: the tail from it, the head's last node before it, and the main path's last step before it.
  private readonly tailValue: Float64Array;
  private readonly headEnd: Int32Array;
  private readonly pathEnd: Int32Array;
  private readonly blockWindow: Int32Array;
  // By boundary: the best way into a window that opens there, with its first exempt node or START.
  private readonly entryValue: Float64Array;
  private readonly entryNode: Int32Array;
  // By boundary: the best window that closes there or later in its block.
  private readonly exitValue: Float64Array;
  private readonly exitWindow: Int32Array;
  /** By node: the window that its best path leaves with this node as the last inside, if any. */
  private readonly windowLeftAt: Int32Array;
  private readonly nextPlacement = new Int32Array(KINDS);

  constructor(view: SatelliteView) {
    const { count } = view.nodes;
    this.nodeCount = count;
    this.selection = new Selection(count);
    this.placements = placementsOf(view);
    this.cuts = cutsOf(view, this.placements);
    this.path = new LongestPath(view, true);
    this.exemptHead = new LongestPath(view, true);
    this.exemptTail = new LongestPath(view, false);
    this.tailValue = new Float64Array(this.cuts.length);
    this.headEnd = new Int32Array(this.cuts.length);
    this.pathEnd = new Int32Array(this.cuts.length);
    this.blockWindow = new Int32Array(this.cuts.length);
    this.entryValue = new Float64Array(count);
    this.entryNode = new Int32Array(count);
    this.exitValue = new Float64Array(count + 1);
    this.exitWindow = new Int32Array(count + 1);
    this.windowLeftAt = new Int32Array(count);
    this.isExempt = new Uint8Array(count);
  }

  /** Fills `selection` with the best path through these windows. Returns its profit, with none for the windows. */
  solveWithWindows({ nominal, exempt }: Profits, windows: readonly ChosenWindow[]): number {
    const { path, selection, isExempt } = this;
    if (windows !== this.markedWindows) {
      isExempt.fill(0);
      for (const { opens, closes } of (this.markedWindows = windows)) isExempt.fill(1, opens, closes);
    }
    path.reset();
    for (let node = 0; node < this.nodeCount; node++) {
      const profit = isExempt[node] ? exempt[node] : nominal[node];
      if (profit > 0) path.extend(node, profit);
    }
    selection.count = 0;
    selection.windows = windows;
    for (let node = path.bestEnd; node !== START; node = path.cameFrom[node]) selection.push(node, isExempt[node]);
    selection.reverseFrom(0);
    return path.best;
  }

  /** Fills `selection` with the best path and windows, and returns their profit. */
  solve(profits: Profits): number {
    const { path, exemptHead, cuts } = this;
    this.sweepTails(profits.exempt);
    path.reset();
    exemptHead.reset();
    this.nextPlacement.fill(0);
    for (let block = 0; block < cuts.length; block++) {
      const from = cuts[block];
      const to = block + 1 < cuts.length ? cuts[block + 1] : from + 1;
      this.pathEnd[block] = path.bestEnd;
      this.headEnd[block] = exemptHead.bestEnd;
      this.priceExits(profits, from, to);
      this.blockWindow[block] = this.exitWindow[from];
      path.restartFrom(blockOrigin(block), this.exitValue[from] + exemptHead.best);
      exemptHead.restartFrom(exemptHead.bestEnd, exemptHead.best);
      if (from === this.nodeCount) break;
      this.sweepBlock(profits, from, to);
      this.priceEntries(from, to, path.best + this.tailValue[block + 1]);
    }
    this.traceBack();
    return path.best;
  }

  private sweepTails(profit: Float64Array): void {
    const { exemptTail, cuts } = this;
    exemptTail.reset();
    for (let block = cuts.length - 2; block >= 0; block--) {
      exemptTail.restartFrom(exemptTail.bestEnd, exemptTail.best);
      for (let node = cuts[block + 1] - 1, first = cuts[block]; node >= first; node--)
        if (profit[node] > 0) exemptTail.extend(node, profit[node]);
      this.tailValue[block] = exemptTail.best;
    }
  }

  /** For each boundary of a block, the best window that closes there or later in the block, but for its head. */
  private priceExits({ opening, closing }: Profits, from: number, to: number): void {
    const { exitValue, exitWindow, entryValue } = this;
    // A tail and a head both count everything between the window's cuts and beyond, so the whole comes off once.
    const whole = this.tailValue[0];
    exitValue.fill(-Infinity, from, to);
    for (let kind = 0; kind < KINDS; kind++) {
      const { opens, closes } = this.placements[kind];
      const [openingProfit, closingProfit] = [opening[kind], closing[kind]];
      let placement = this.nextPlacement[kind];
      for (; placement < closes.length && closes[placement] < to; placement++) {
        const close = closes[placement];
        const value = entryValue[opens[placement]] + openingProfit[opens[placement]] + closingProfit[close] - whole;
        if (value <= exitValue[close]) continue;
        exitValue[close] = value;
        exitWindow[close] = 2 * placement + kind;
      }
      this.nextPlacement[kind] = placement;
    }
    for (let boundary = to - 2; boundary >= from; boundary--) {
      if (exitValue[boundary] >= exitValue[boundary + 1]) continue;
      exitValue[boundary] = exitValue[boundary + 1];
      exitWindow[boundary] = exitWindow[boundary + 1];
    }
  }

  private sweepBlock({ nominal, exempt }: Profits, from: number, to: number): void {
    const { path, exemptHead, entryValue, exitValue, exitWindow, windowLeftAt } = this;
    const tailAt = this.exemptTail.valueAt;
    for (let node = from; node < to; node++) {
      entryValue[node] = -Infinity;
      if (nominal[node] <= 0 && exempt[node] <= 0) continue;
      const before = path.bestBefore(node);
      let value = before + nominal[node];
      let window = NO_WINDOW;
      if (exempt[node] > 0) {
        entryValue[node] = before + tailAt[node];
        exemptHead.extend(node, exempt[node]);
        const leaving = node + 1 < to ? exitValue[node + 1] + exemptHead.valueAt[node] : -Infinity;
        if (leaving > value) {
          value = leaving;
          window = exitWindow[node + 1];
        }
      }
      windowLeftAt[node] = window;
      if (value > before) path.settle(node, value);
    }
  }

  private priceEntries(from: number, to: number, enteringAtCut: number): void {
    const { entryValue, entryNode } = this;
    let value = enteringAtCut;
    let first = START;
    for (let boundary = to - 1; boundary >= from; boundary--) {
      if (entryValue[boundary] > value) {
        value = entryValue[boundary];
        first = boundary;
      }
      entryValue[boundary] = value;
      entryNode[boundary] = first;
    }
  }

  private traceBack(): void {
    const { path, selection } = this;
    const windows: ChosenWindow[] = [];
    selection.count = 0;
    selection.windows = windows;
    for (let step = path.bestEnd; step !== START;) {
      if (step < START)
        step = this.traceWindow(windows, this.blockWindow[blockOrigin(step)], this.headEnd[blockOrigin(step)]);
      else if (this.windowLeftAt[step] !== NO_WINDOW) step = this.traceWindow(windows, this.windowLeftAt[step], step);
      else {
        selection.push(step, 0);
        step = path.cameFrom[step];
      }
    }
    selection.reverseFrom(0);
  }

  /** Selects a window and its exempt nodes, from `last` back. Returns the step before them. */
  private traceWindow(windows: ChosenWindow[], code: number, last: number): number {
    const { selection } = this;
    const [kind, placement] = [code & 1, code >> 1];
    const { opens, closes } = this.placements[kind];
    windows.push({ kind, opens: opens[placement], closes: closes[placement] });
    const block = firstAtLeast(this.cuts, opens[placement] + 1);
    const cut = this.cuts[block];
    for (let node = last; node >= cut; node = this.exemptHead.cameFrom[node]) selection.push(node, 1);
    const first = this.entryNode[opens[placement]];
    const position = selection.count;
    for (let node = first; node !== START && node < cut; node = this.exemptTail.cameFrom[node]) selection.push(node, 1);
    selection.reverseFrom(position);
    return first === START ? this.pathEnd[block] : this.path.cameFrom[first];
  }
}
