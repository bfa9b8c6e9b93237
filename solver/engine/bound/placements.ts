import { WINDOW_KINDS, type WindowKind } from "../problem/windows.ts";
import type { Track } from "./track.ts";

/**
 * Every set of nodes that a window of one kind can hold, as a pair of boundaries. Both ascend. A window may start at
 * any millisecond, so this loses nothing. Empty windows are left out, as a plan is still valid without them.
 */
export interface Placements {
  kind: WindowKind;
  opens: Int32Array;
  closes: Int32Array;
  /** A start at which the window holds just those nodes. */
  startMs: Float64Array;
}

function placementsOfKind({ nodes, satellite, horizonMs }: Track, kind: WindowKind): Placements {
  const found: [opens: number, closes: number, startMs: number][] = [];
  const lengthMs = satellite[kind]?.lengthMs;
  const startOf = (node: number): number => (node < nodes.count ? nodes.startMs[node] : Infinity);
  for (let startMs = 0, opens = 0, closes = 0; lengthMs !== undefined && startMs < horizonMs;) {
    while (startOf(opens) < startMs) opens++;
    while (startOf(closes) < startMs + lengthMs) closes++;
    if (opens < closes) found.push([opens, closes, startMs]);
    startMs = Math.min(startOf(opens), startOf(closes) - lengthMs) + 1;
  }
  return {
    kind,
    opens: Int32Array.from(found, (placement) => placement[0]),
    closes: Int32Array.from(found, (placement) => placement[1]),
    startMs: Float64Array.from(found, (placement) => placement[2]),
  };
}

/** In the order of `WINDOW_KINDS`. */
export function placementsOf(track: Track): Placements[] {
  return WINDOW_KINDS.map((kind) => placementsOfKind(track, kind));
}

/**
 * The boundaries, ascending, at which the path inside a window ignores set-up: every pause that is longer than any
 * set-up, which loses nothing, and the longest pause of each placement that would otherwise have no cut.
 */
export function cutsOf({ nodes, satellite }: Track, placements: Placements[]): Int32Array {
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
  return Int32Array.from(pauseMs.keys()).filter((boundary) => pauseMs[boundary] >= satellite.longestSetupMs);
}
