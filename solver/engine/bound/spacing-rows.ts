import { WINDOW_KINDS } from "../problem/windows.ts";
import { Multiplier, STEP_GROWTH } from "./multiplier.ts";
import type { Profits, Selection } from "./selection.ts";
import type { Track } from "./track.ts";

const ROWS_PER_SPACING = 12;
/** A window is worth several takes, so its price moves faster than theirs. */
const SPACING_STEP = 15;

/** At most one window of a kind opens at the boundaries `[from, to)`. */
class SpacingRow extends Multiplier {
  readonly kind: number;
  readonly from: number;
  readonly to: number;

  constructor(kind: number, from: number, to: number) {
    super();
    this.kind = kind;
    this.from = from;
    this.to = to;
  }
}

/** The dualised rule that two windows of one kind start at least `spacingS` apart. */
export class SpacingRows {
  private readonly rows: SpacingRow[] = [];
  private readonly rowsPerBoundary = [0, 0];
  private readonly lastMeanCredit = [0, 0];

  constructor({ nodes, satellite, horizonMs }: Track) {
    const earliestStartMs = (opens: number): number => (opens === 0 ? 0 : Math.max(0, nodes.startMs[opens - 1] + 1));
    const latestStartMs = (opens: number): number => Math.min(horizonMs - 1, nodes.startMs[opens]);
    WINDOW_KINDS.forEach((name, kind) => {
      const profile = satellite[name];
      if (!profile || profile.spacingMs <= profile.lengthMs) return;
      let nextRowMs = 0;
      for (let from = 0, to = 0; from < nodes.count && to < nodes.count; from++) {
        if (earliestStartMs(from) < nextRowMs) continue;
        to = Math.max(to, from);
        while (to < nodes.count && latestStartMs(to) - earliestStartMs(from) < profile.spacingMs) to++;
        if (to > from) this.rows.push(new SpacingRow(kind, from, to));
        this.rowsPerBoundary[kind] += (to - from) / nodes.count;
        nextRowMs = earliestStartMs(from) + profile.spacingMs / ROWS_PER_SPACING;
      }
    });
  }

  /** Charges go in as differences between neighbouring boundaries. Returns the worth of the limits. */
  charge({ opening }: Profits): number {
    let worth = 0;
    for (const { kind, from, to, price } of this.rows) {
      opening[kind][from] -= price;
      opening[kind][to] += price;
      worth += price;
    }
    return worth;
  }

  /**
   * Offsets a change in what other rows pay for every window of a kind. Left to their own steps, those prices and
   * these would climb a narrow valley together, slowly.
   */
  offset(kind: number, meanCredit: number): void {
    const change = (meanCredit - this.lastMeanCredit[kind]) / this.rowsPerBoundary[kind];
    this.lastMeanCredit[kind] = meanCredit;
    for (const row of this.rows) if (row.kind === kind && row.price > 0) row.price = Math.max(0, row.price + change);
  }

  move({ windows }: Selection, step: number, scale: number): void {
    for (const row of this.rows) {
      let excess = -1;
      for (const { kind, opens } of windows) if (kind === row.kind && opens >= row.from && opens < row.to) excess++;
      row.move(excess, step * Math.max(SPACING_STEP * scale, STEP_GROWTH * row.price));
    }
  }
}
