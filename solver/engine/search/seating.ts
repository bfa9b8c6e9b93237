import { NONE, optionsOf } from "../problem/problem.ts";
import type { Fault } from "../../model/errors.ts";
import { fault, refuse } from "../../model/pin-faults.ts";
import { named } from "../../model/text/format.ts";
import type { Scenario } from "../../model/scenario.ts";
import type { Scheduler } from "../schedule/scheduler.ts";
import { Budget } from "../threads/budget.ts";
import { loadPlan } from "../schedule/from-plan.ts";
import { compareTiers } from "../schedule/tiers.ts";
import { SEATING } from "../tuning.ts";
import { Annealer } from "./annealer.ts";

const MOST_TOLD_APART = 3;

/** The required requests that `request` displaces when it is forced in at each of its nodes. */
function rivalsOf(scheduler: Scheduler, request: number): number[] {
  const { requests } = scheduler.problem;
  const rivals: number[] = [];
  for (const node of optionsOf(requests, request)) {
    scheduler.begin();
    if (scheduler.force(node)) scheduler.finish(-Infinity);
    rivals.push(...scheduler.evicted);
    scheduler.cancel();
  }
  return rivals.filter((rival) => requests.required[rival] && rival !== request);
}

/**
 * Searches until the schedule holds every required request. Returns those that are due and that it found no room for.
 * If there are none, it names the pins that it found no room for.
 */
export function* seatRequired(scheduler: Scheduler, scenario: Scenario): Generator<void, number[]> {
  const { problem, schedule } = scheduler;
  const { requests } = problem;
  const missing = (): number[] =>
    [...schedule.takeOf.keys()].filter((request) => requests.required[request] && schedule.takeOf[request] === NONE);
  for (const request of missing()) optionsOf(requests, request).some((node) => scheduler.add(node));
  const none = new Float64Array(problem.nodes.count);
  const annealer = new Annealer(scheduler, new Budget({ iterations: SEATING.attempts * SEATING.iterations }));
  const fallback = scenario.history?.fallback;
  let best = schedule.snapshot();
  for (let attempt = 0; attempt < SEATING.attempts && missing().length > 0; attempt++) {
    // What a start plan holds is kept if it can be, and given up if it is in the way.
    if (attempt === 1 && fallback) loadPlan(scheduler, scenario, fallback, true);
    else if (attempt === 1) scheduler.clear([...schedule.windows]);
    yield* annealer.run({ favoured: none, plausible: none }, schedule.tiers.requiredCount - 1, {
      iterations: SEATING.iterations,
    });
    if (compareTiers(annealer.best.tierTotals, best.tierTotals) > 0) best = annealer.best;
    else scheduler.restore(best);
  }
  const unmet = missing().filter((request) => requests.isObligation[request]);
  if (unmet.length > 0) return unmet;
  refuse(unseatedFaults(scheduler, scenario, missing()));
  return [];
}

/** A few each name their own rivals. More share one sentence, as their rivals are much the same. */
function unseatedFaults(scheduler: Scheduler, scenario: Scenario, unseated: number[]): Fault[] {
  const { groups, requests } = scheduler.problem;
  const rivalLists = unseated.map((request) =>
    [...(groups[requests.group[request]] ?? [request])]
      .flatMap((part) => [part, ...rivalsOf(scheduler, part)])
      .filter((rival) => rival !== request),
  );
  const idOf = (request: number): string => scenario.requests[request].id;
  const shared = unseated.length > MOST_TOLD_APART ? named(rivalLists.flat().map(idOf)) : undefined;
  return unseated.map((request, index) => {
    const hasOtherPins = requests.required.some(
      (required, other) => required && other !== request && !requests.isObligation[other],
    );
    const beside = (shared ?? named(rivalLists[index].map(idOf))) || "the other pins";
    const how = hasOtherPins ? `together with ${beside}` : "within the rules, even with nothing else taken";
    return fault(idOf(request), `is required, but no plan was found that takes it ${how}`);
  });
}
