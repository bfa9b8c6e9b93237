import { isStrip } from "../../engine/problem/cover.ts";
import { mayStart, windowAt, withWindow, type Window } from "../../engine/problem/windows.ts";
import type { Scheduler } from "../../engine/schedule/scheduler.ts";
import { softWeights } from "../../engine/schedule/tiers.ts";
import { windowsByDemand } from "../../engine/search/demand-windows.ts";
import { sumBy } from "../../model/collections.ts";
import { almostFeasible } from "./almost-feasible.ts";

/** How much the guide favours each priority over the next. Much more, and it squanders the lower ones. */
const GUIDE_TIER_RATIO = 5;

/** What the greedy heuristic starts from. */
interface Groundwork {
  /** Flags the nodes that it may take. */
  allowed: Uint8Array;
  almostFeasibleValue?: number;
}

/** From scratch: every opportunity, with windows where demand is highest. */
export function prepareScratch(scheduler: Scheduler): Groundwork {
  scheduler.clear(windowsByDemand(scheduler.problem));
  return { allowed: new Uint8Array(scheduler.problem.nodes.count).fill(1) };
}

/** Guided: just the opportunities and the windows of the paper's almost-feasible solution. */
export async function prepareGuided(scheduler: Scheduler, seed: number, signal: AbortSignal): Promise<Groundwork> {
  const { problem } = scheduler;
  // Ranked weights in place of values, or the guide would leave the heuristic few urgent requests to choose from.
  const ranked = {
    ...problem,
    requests: {
      ...problem.requests, // It cannot see that strips overlap, so it leaves them to the heuristic.
      value: softWeights(scheduler.schedule.tiers, GUIDE_TIER_RATIO).map((weight, request) =>
        isStrip(problem, request) ? 0 : weight,
      ),
    },
  };
  const guide = await almostFeasible(ranked, { seed, signal });
  const windows: Window[][] = problem.satellites.map(() => []);
  for (const { satellite, kind, startMs } of guide.windows.filter((own) =>
    mayStart(problem, problem.satellites[own.satellite], own.kind, own.startMs),
  ))
    windows[satellite] = withWindow(
      windows[satellite],
      windowAt(problem, problem.satellites[satellite], kind, startMs),
    );
  // The guide checks discrete orbits only, so a window that it left unused may still save images on the sliding ones.
  scheduler.clear(windowsByDemand(problem, windows));
  const allowed = new Uint8Array(problem.nodes.count);
  for (const node of guide.nodes) allowed[node] = 1;
  return {
    allowed,
    almostFeasibleValue: sumBy(guide.nodes, (node) => problem.nodes.value[node]),
  };
}
