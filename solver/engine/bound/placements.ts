import { indices } from "../../model/collections.ts";
import { WINDOW_KINDS, type WindowKind } from "../problem/windows.ts";
import type { SatelliteView } from "./satellite-view.ts";

/**
 * Every set of nodes that a window of one kind can hold, as a pair of boundaries. Both ascend. A window may start at
 * any millisecond, so this loses nothing. Empty windows are left out, as a plan is still valid without them.
 */
export interface Placements {
  kind: WindowKind;
  opens: Int32Array;
  closes: Int32Array;
  /** The first start at which the window holds just those nodes. */
  startMs: Float64Array;
}

function placementsOfKind({ nodes, satellite, horizonMs }: SatelliteView, kind: WindowKind): Placements {
  const { count } = nodes;
  const lengthMs = satellite[kind]?.lengthMs ?? 0;
  const most = lengthMs > 0 ? 2 * count : 0;
  const all = { opens: new Int32Array(most), closes: new Int32Array(most), startMs: new Float64Array(most) };
  let found = 0;
  for (let startMs = satellite[kind]?.notBeforeMs ?? 0, opens = 0, closes = 0; most > 0 && startMs < horizonMs;) {
    while (opens < count && nodes.startMs[opens] < startMs) opens++;
    while (closes < count && nodes.startMs[closes] < startMs + lengthMs) closes++;
    if (opens === count) break;
    if (opens < closes) {
      all.opens[found] = opens;
      all.closes[found] = closes;
      all.startMs[found++] = startMs;
    }
    startMs = Math.min(nodes.startMs[opens], closes < count ? nodes.startMs[closes] - lengthMs : Infinity) + 1;
  }
  const [opens, closes] = [all.opens.subarray(0, found), all.closes.subarray(0, found)];
  return { kind, opens, closes, startMs: all.startMs.subarray(0, found) };
}

/** In the order of `WINDOW_KINDS`. */
export function placementsOf(view: SatelliteView): Placements[] {
  return WINDOW_KINDS.map((kind) => placementsOfKind(view, kind));
}

/**
 * The boundaries, ascending, at which the path inside a window ignores set-up: every pause that is longer than any
 * set-up, which loses nothing, and the longest pause of each placement that would otherwise have no cut.
 */
export function cutsOf({ nodes, satellite }: SatelliteView, placements: Placements[]): Int32Array {
  const pauseMs = new Float64Array(nodes.count + 1).fill(Infinity);
  for (let boundary = 1, busyUntilMs = -Infinity; boundary < nodes.count; boundary++) {
    busyUntilMs = Math.max(busyUntilMs, nodes.endMs[boundary - 1]);
    pauseMs[boundary] = nodes.startMs[boundary] - busyUntilMs;
  }
  for (const { opens, closes } of [...placements].reverse()) {
    let cut = 0;
    opens.forEach((first, placement) => {
      if (cut > first) return;
      cut = first + 1;
      for (let boundary = cut; boundary <= closes[placement]; boundary++)
        if (pauseMs[boundary] >= pauseMs[cut]) cut = boundary;
      pauseMs[cut] = Infinity;
    });
  }
  return indices(pauseMs.length).filter((boundary) => pauseMs[boundary] >= satellite.longestSetupMs);
}
