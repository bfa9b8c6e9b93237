import {
  mayStart,
  WINDOW_KINDS,
  barredStartsMs,
  collides,
  nodeAt,
  windowAt,
  withWindow,
  type Window,
} from "../problem/windows.ts";
import type { Scheduler } from "../schedule/scheduler.ts";
import { NONE } from "../problem/problem.ts";
import { MOVES } from "../tuning.ts";
import { rehouse, type MoveContext } from "./move.ts";

/** Moves one edge of a window to just before or after a node near it. */
function shifted({ problem, random, schedule }: Scheduler, index: number): Window[] | undefined {
  const satellite = problem.satellites[index];
  const windows = schedule.windows[index];
  if (windows.length === 0) return undefined;
  const old = random.pick(windows);
  const offsetMs = random.chance(0.5) ? 0 : old.endMs - old.startMs;
  const reach = 1 + random.below(MOVES.longestShiftNodes);
  const node = nodeAt(problem, satellite, old.startMs + offsetMs) + random.below(2 * reach) - reach;
  if (node < satellite.firstNode || node >= satellite.endNode) return undefined;
  const startMs = problem.nodes.startMs[node] + random.below(2) - offsetMs;
  const others = windows.filter((window) => window !== old);
  if (
    !mayStart(problem, satellite, old.kind, startMs) ||
    others.some((other) => collides(satellite, old.kind, startMs, other))
  )
    return undefined;
  return withWindow(others, windowAt(problem, satellite, old.kind, startMs));
}

/** Drops a window, or declares one anywhere in place of those it collides with. */
function redrawn({ problem, random, schedule }: Scheduler, index: number): Window[] | undefined {
  const satellite = problem.satellites[index];
  const windows = schedule.windows[index];
  const kind = random.pick(WINDOW_KINDS);
  const lengthMs = satellite[kind]?.lengthMs;
  if (lengthMs === undefined || satellite.firstNode === satellite.endNode) return undefined;
  const other = windows.length > 0 ? random.pick(windows) : undefined;
  if (other && random.chance(MOVES.dropWindowChance)) return windows.filter((window) => window !== other);

  const node = satellite.firstNode + random.below(satellite.endNode - satellite.firstNode);
  const wantedMs =
    other && random.chance(MOVES.abutWindowChance)
      ? random.pick(barredStartsMs(satellite, kind, other))
      : problem.nodes.startMs[node] + random.below(2) - random.below(2) * lengthMs;
  const startMs = Math.max(satellite[kind]!.notBeforeMs, Math.min(problem.horizonMs - 1, wantedMs));
  if (!mayStart(problem, satellite, kind, startMs)) return undefined;
  const kept = windows.filter((window) => !collides(satellite, kind, startMs, window));
  return withWindow(kept, windowAt(problem, satellite, kind, startMs));
}

/** Changes one satellite's windows and fills the room that this makes. Stands if it gains `leastGain`. */
export function windowMove(context: MoveContext, leastGain: number): boolean {
  const { scheduler, odds } = context;
  const { problem, schedule, random } = scheduler;
  const { nodes, requests } = problem;
  const index = nodes.satellite[odds.drawNode()];
  const before = schedule.windows[index];
  const windows = random.chance(context.farWindowChance) ? redrawn(scheduler, index) : shifted(scheduler, index);
  if (!windows) return false;

  scheduler.begin();
  if (!scheduler.moveWindows(index, windows)) return scheduler.cancel();
  rehouse(context, Infinity, Infinity);
  for (const { firstNode, endNode } of windows.filter((window) => !before.includes(window))) {
    for (let tried = 0, offset = random.below(endNode - firstNode); tried < endNode - firstNode; tried++) {
      const node = firstNode + ((offset + tried) % (endNode - firstNode));
      const request = nodes.request[node];
      if (schedule.takeOf[request] === NONE && requests.group[request] === NONE && odds.isCandidate(node))
        scheduler.fit(node);
    }
  }
  return scheduler.finish(leastGain);
}
