import { firstAtLeast } from "../../model/collections.ts";
import { placementsOf, type Placements } from "../bound/placements.ts";
import type { SatelliteView } from "../bound/satellite-view.ts";
import type { WindowKind } from "../problem/windows.ts";
import type { Milp, Term } from "./milp.ts";

export interface DeclaredWindow {
  kind: WindowKind;
  startMs: number;
}

interface KindColumns extends Placements {
  /** By placement: its last start, and the column that counts the windows at it or at an earlier one. */
  lastStartMs: Float64Array;
  countBy: number[];
}

/**
 * One satellite's windows in a programme. Each column counts the windows of a kind up to a placement. So the windows in
 * any range are a difference of two columns, and a branch on one splits the horizon in two.
 */
export class WindowColumns {
  readonly kinds: KindColumns[];
  private readonly view: SatelliteView;

  constructor(milp: Milp, view: SatelliteView) {
    const { nodes, satellite, horizonMs } = view;
    this.view = view;
    this.kinds = placementsOf(view).map((placements) => {
      const { opens, closes, startMs, kind } = placements;
      const lastStartMs = startMs.map((_, at) => {
        const nextStartMs = closes[at] < nodes.count ? nodes.startMs[closes[at]] : Infinity;
        return Math.min(nodes.startMs[opens[at]], nextStartMs - satellite[kind]!.lengthMs, horizonMs - 1);
      });
      const countBy = Array.from(lastStartMs, (lastMs) => milp.integer(0, 1 + Math.floor(lastMs / this.apartMs(kind))));
      return { ...placements, lastStartMs, countBy };
    });

    for (const own of this.kinds) {
      own.lastStartMs.forEach((timeMs, at) => {
        milp.between(0, count(own, at, at + 1), 1);
        milp.atMost(surelyOver(own, timeMs, this.apartMs(own.kind)), 1);
        if (!satellite.triplet) return;
        milp.atMost(
          this.kinds.flatMap((each) => surelyOver(each, timeMs, satellite[each.kind]!.lengthMs)),
          1,
        );
      });
    }
  }

  /** The windows that open before one boundary and close at or after another, each kind times its amount. */
  spanning(opensBefore: number, closesFrom: number, amounts: readonly number[] = [1, 1]): Term[] {
    return this.kinds.flatMap((own, kind) =>
      count(own, firstAtLeast(own.closes, closesFrom), firstAtLeast(own.opens, opensBefore), amounts[kind]),
    );
  }

  /** Each window starts as early as it can. The rows keep any two apart, but a chain may not fit, and loses one. */
  read(solution: Float64Array): DeclaredWindow[] {
    const chosen = this.kinds.flatMap(({ kind, startMs, lastStartMs, countBy }) =>
      countBy.flatMap((column, at) =>
        solution[column] - (at > 0 ? solution[countBy[at - 1]] : 0) > 0.5
          ? { kind, startMs: startMs[at], lastStartMs: lastStartMs[at] }
          : [],
      ),
    );
    const windows: DeclaredWindow[] = [];
    const notBeforeMs = { any: 0, peak: 0, triplet: 0 };
    for (const { kind, startMs: firstMs, lastStartMs } of chosen.sort((a, b) => a.lastStartMs - b.lastStartMs)) {
      const startMs = Math.max(firstMs, notBeforeMs.any, notBeforeMs[kind]);
      if (startMs > lastStartMs) continue;
      windows.push({ kind, startMs });
      notBeforeMs.any = startMs + this.view.satellite[kind]!.lengthMs;
      notBeforeMs[kind] = startMs + this.apartMs(kind);
    }
    return windows;
  }

  private apartMs(kind: WindowKind): number {
    const { lengthMs, spacingMs } = this.view.satellite[kind]!;
    return Math.max(lengthMs, spacingMs);
  }
}

function count({ countBy }: KindColumns, from: number, to: number, amount = 1): Term[] {
  if (from >= to) return [];
  const byLast: Term = [countBy[to - 1], amount];
  return from === 0 ? [byLast] : [byLast, [countBy[from - 1], -amount]];
}

/** The windows that have started by `timeMs` and less than `reachMs` before, wherever in their placement they start. */
function surelyOver(own: KindColumns, timeMs: number, reachMs: number): Term[] {
  return count(own, firstAtLeast(own.startMs, timeMs - reachMs + 1), firstAtLeast(own.lastStartMs, timeMs + 1));
}
