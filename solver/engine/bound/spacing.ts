import { WINDOW_KINDS } from "../problem/windows.ts";
import { ROWS } from "../tuning.ts";
import type { SatelliteView } from "./satellite-view.ts";

/** At most one window of a kind opens at the boundaries `[from, to)`. */
export interface SpacingRow {
  kind: number;
  from: number;
  to: number;
}

/** The rule that two windows of one kind start at least `spacingS` apart, for stretches that overlap. */
export function spacingRowsOf({ nodes, satellite, horizonMs }: SatelliteView): SpacingRow[] {
  const earliestStartMs = (opens: number): number => (opens === 0 ? 0 : Math.max(0, nodes.startMs[opens - 1] + 1));
  const latestStartMs = (opens: number): number => Math.min(horizonMs - 1, nodes.startMs[opens]);
  const rows: SpacingRow[] = [];
  WINDOW_KINDS.forEach((name, kind) => {
    const profile = satellite[name];
    if (!profile || profile.spacingMs <= profile.lengthMs) return;
    let nextRowMs = 0;
    for (let from = 0, to = 0; from < nodes.count && to < nodes.count; from++) {
      if (earliestStartMs(from) < nextRowMs) continue;
      to = Math.max(to, from);
      while (to < nodes.count && latestStartMs(to) - earliestStartMs(from) < profile.spacingMs) to++;
      if (to > from) rows.push({ kind, from, to });
      nextRowMs = earliestStartMs(from) + profile.spacingMs / ROWS.rowsPerSpacing;
    }
  });
  return rows;
}

/** What each side of a fork rules out: no window of the kind opens at the boundaries `[from, to)`. */
export function barredBy({ kind, from, to }: SpacingRow, at: number): { early: SpacingRow; late: SpacingRow } {
  const middle = Math.max(from, Math.min(to, at));
  return { early: { kind, from: middle, to }, late: { kind, from, to: middle } };
}
