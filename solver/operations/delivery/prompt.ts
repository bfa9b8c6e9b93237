import type { Problem } from "../../engine/problem/problem.ts";
import type { Downlink, Plan } from "../../model/plan.ts";
import type { Scenario } from "../../model/scenario.ts";
import { toIso } from "../../model/time.ts";
import { activitiesOf, byStart, type Send } from "../../rules/activities.ts";
import { Bookings } from "./bookings.ts";
import { Dispatcher } from "./dispatch.ts";

function downlinksOf(sends: Send[]): Downlink[] {
  const joined: Send[] = [];
  for (const send of sends) {
    const last = joined.at(-1);
    if (last?.take === send.take && last.contact === send.contact && last.endMs === send.startMs)
      last.endMs = send.endMs;
    else joined.push({ ...send });
  }
  return joined.sort(byStart).map(({ take, contact, startMs, endMs }) => ({
    request: take.request.id,
    contact: contact.id,
    start: toIso(startMs),
    end: toIso(endMs),
  }));
}

/** The same acquisitions, with urgent images sent first and soonest, and no pass used for a few seconds that another can carry. */
export function withPromptDelivery(scenario: Scenario, problem: Problem, plan: Plan): Plan {
  const fleet = activitiesOf(scenario, plan);
  const bookings = new Bookings(scenario, problem, fleet);
  if (!fleet.every(({ sends }) => sends.every((send) => bookings.knows(send)))) return plan;
  new Dispatcher(fleet, bookings, Date.parse(scenario.horizon.end)).run();
  return { ...plan, downlinks: downlinksOf(fleet.flatMap(({ sends }) => sends)) };
}
