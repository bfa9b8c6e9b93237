import { NONE, optionCount, optionsOf, type Problem } from "../problem/problem.ts";
import { groupBy, indexById } from "../../model/collections.ts";
import { InputError, type Fault } from "../../model/errors.ts";
import type { Pins } from "../../model/pins.ts";
import type { Scenario } from "../../model/scenario.ts";
import type { Scheduler } from "../schedule/scheduler.ts";
import { Budget } from "../threads/budget.ts";
import { loadPlan } from "../schedule/from-plan.ts";
import { compareTiers } from "../schedule/tiers.ts";
import { SEATING } from "../tuning.ts";
import { Annealer } from "./annealer.ts";

const MOST_NAMED = 12;
const MOST_TOLD_APART = 3;

const fault = (id: string, cause: string): Fault => ({ path: ["pins"], place: id, cause });

function refuse(faults: Fault[]): void {
  if (faults.length > 0) throw new InputError("The pins cannot all be honoured:", faults);
}

function named(ids: Iterable<string>): string {
  const all = [...new Set(ids)];
  return all.slice(0, MOST_NAMED).join(", ") + (all.length > MOST_NAMED ? ` and ${all.length - MOST_NAMED} more` : "");
}

/** Refuses pins that name nothing, contradict each other, or require what can never be taken. */
export function checkPinsAgree(scenario: Scenario, problem: Problem, pins: Pins): void {
  const { requireRequests = [], forbidRequests = [], requireOpportunities = [], forbidOpportunities = [] } = pins;
  const requests = indexById(scenario.requests);
  const opportunities = indexById(scenario.opportunities);
  refuse([
    ...[...requireRequests, ...forbidRequests]
      .filter((id) => !requests.has(id))
      .map((id) => fault(id, "the scenario has no such request")),
    ...[...requireOpportunities, ...forbidOpportunities]
      .filter((id) => !opportunities.has(id))
      .map((id) => fault(id, "the scenario has no such opportunity")),
  ]);

  const faults: Fault[] = [];
  const forbidden = new Set(forbidRequests);
  const forbiddenOpportunities = new Set(forbidOpportunities);
  const tied = groupBy(new Set(requireOpportunities), (id) => opportunities.get(id)!.request);
  const opportunitiesOf = groupBy(scenario.opportunities, ({ request }) => request);
  const partsOf = groupBy(scenario.requests, ({ group }) => group);
  const required = new Set([...requireRequests, ...tied.keys()]);
  scenario.requests.forEach(({ id, group }, request) => {
    if (!required.has(id)) return;
    const own = tied.get(id) ?? [];
    const parts = group ? partsOf.get(group)!.map((part) => part.id) : [id];
    const barredParts = parts.filter((part) => forbidden.has(part));
    const barred = parts
      .flatMap((part) => opportunitiesOf.get(part) ?? [])
      .map((row) => row.id)
      .filter((row) => forbiddenOpportunities.has(row));
    const fail = (cause: string): void => void faults.push(fault(own.length > 0 ? `${id} (${named(own)})` : id, cause));
    if (scenario.history?.onBoard?.some((image) => image.request === id)) fail("is required, but is already on board");
    else if (own.length > 1) fail("is required at several opportunities, but can be taken only once");
    else if (forbidden.has(id) || forbiddenOpportunities.has(own[0])) fail("is both required and forbidden");
    else if (barredParts.length > 0)
      fail(`is required, but ${named(barredParts)} of the same split request is forbidden`);
    else if (optionCount(problem.requests, request) === 0) {
      const who = parts.length > 1 ? `a part of its split request (${named(parts)})` : "it";
      const pinned = barred.length > 0 ? `, with ${named(barred)} forbidden` : "";
      fail(`is required, but ${who} has no opportunity that the rules allow inside the horizon${pinned}`);
    }
  });
  refuse(faults);
}

/** The required requests that `request` displaces when it is forced in at each of its nodes. */
function rivalsOf(scheduler: Scheduler, request: number): number[] {
  const { firstOption, options, required } = scheduler.problem.requests;
  const rivals: number[] = [];
  for (const node of options.subarray(firstOption[request], firstOption[request + 1])) {
    scheduler.begin();
    if (scheduler.force(node)) scheduler.finish(-Infinity);
    rivals.push(...scheduler.evicted);
    scheduler.cancel();
  }
  return rivals.filter((rival) => required[rival] && rival !== request);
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
  const unmet = missing().filter((request) => requests.due[request]);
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
      (required, other) => required && other !== request && !requests.due[other],
    );
    const beside = (shared ?? named(rivalLists[index].map(idOf))) || "the other pins";
    const how = hasOtherPins ? `together with ${beside}` : "within the rules, even with nothing else taken";
    return fault(idOf(request), `is required, but no plan was found that takes it ${how}`);
  });
}
