import { optionCount, type Problem } from "../../engine/problem/problem.ts";
import { groupBy, indexById } from "../../model/collections.ts";
import type { Fault } from "../../model/errors.ts";
import { commandedIn } from "../../model/freezes.ts";
import { fault, refuse } from "../../model/pin-faults.ts";
import { named } from "../../model/text/format.ts";
import type { Pins } from "../../model/pins.ts";
import type { Scenario } from "../../model/scenario.ts";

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
  for (const { id, request } of commandedIn(scenario).flatMap((own) => own.opportunities))
    if (
      forbidRequests.includes(request) ||
      forbidOpportunities.includes(id) ||
      requireOpportunities.some((other) => other !== id && opportunities.get(other)!.request === request)
    )
      faults.push(fault(request, "is frozen, as its satellite cannot be told in time"));
  const forbidden = new Set(forbidRequests);
  const forbiddenOpportunities = new Set(forbidOpportunities);
  const tied = groupBy(new Set(requireOpportunities), (id) => opportunities.get(id)!.request);
  const opportunitiesOf = groupBy(scenario.opportunities, ({ request }) => request);
  const partsOf = groupBy(scenario.requests, ({ group }) => group);
  const required = new Set([...requireRequests, ...tied.keys()]);
  scenario.requests.forEach(({ id, group }, request) => {
    if (!required.has(id)) return;
    const own = tied.get(id) ?? [];
    // The parts of a split that is under way stand each for itself.
    const parts =
      group && !scenario.history?.splitsUnderWay?.includes(group) ? partsOf.get(group)!.map((part) => part.id) : [id];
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
