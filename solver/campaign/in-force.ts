// What the plans in force do in a span, and what another plan would change of that.
import type { Outage } from "../model/history.ts";
import type { Plan } from "../model/plan.ts";
import type { Scenario } from "../model/scenario.ts";
import { MS_PER_HOUR, overlaps, sharedSpan, spanOf, toIso } from "../model/time.ts";
import { byStart, type Activities } from "../rules/activities.ts";
import { changesBetween, scheduleOf, type Changes } from "./changes.ts";
import { ordersInFlight } from "./current.ts";
import type { Campaign } from "./facts.ts";
import { flightLogOf, type LoggedImage } from "./flight-log.ts";
import { outlasts, timetableOf, type Timetable } from "./timetable.ts";

/** The images that they take or send from a time on. */
export function imagesInForce(campaign: Campaign, fromMs: number): LoggedImage[] {
  const images = [...flightLogOf(campaign, ordersInFlight(campaign, fromMs, fromMs)).values()].flat();
  return images
    .filter(({ startMs, sends }) => startMs >= fromMs || sends.some(({ endMs }) => endMs > fromMs))
    .sort(byStart);
}

/** The orders of which they take an image during one of some outages. */
export function ordersHitBy(campaign: Campaign, outages: Outage[]): string[] {
  const ofSatellites = outages.filter(({ of }) => of === "satellites");
  if (ofSatellites.length === 0) return [];
  const fromMs = Math.min(...ofSatellites.map(({ start }) => Date.parse(start))) - MS_PER_HOUR;
  const hit = imagesInForce(campaign, fromMs).filter((image) =>
    ofSatellites.some((outage) => outage.id === image.opportunity.satellite && overlaps(spanOf(outage), image)),
  );
  return [...new Set(hit.map(({ order }) => order))];
}

/** Their rows inside the horizon of a scenario that was derived from the campaign. It need not be valid there. */
export function planInForce(
  campaign: Campaign,
  { horizon }: Scenario,
): Pick<Plan, "acquisitions" | "peakWindows" | "downlinks"> {
  const span = spanOf(horizon);
  const images = imagesInForce(campaign, span.startMs);
  const isInside = (startMs: number): boolean => startMs >= span.startMs && startMs < span.endMs;
  return {
    acquisitions: images
      .filter(({ startMs }) => isInside(startMs))
      .map(({ opportunity }) => ({ opportunity: opportunity.id })),
    peakWindows: timetableOf(campaign).flatMap(({ adoption, endMs }) =>
      adoption.peakWindows.filter(({ start }) => isInside(Date.parse(start)) && Date.parse(start) < endMs),
    ),
    downlinks: images.flatMap(({ request, sends }) =>
      sends
        .filter((send) => overlaps(send, span))
        .map(({ contact, startMs, endMs }) => ({
          request: request.id,
          contact,
          start: toIso(Math.max(startMs, span.startMs)),
          end: toIso(endMs),
        })),
    ),
  };
}

/** The plans in force that one more would replace, wholly or from its start. */
export function plansDisplacedBy(campaign: Campaign, { horizon }: Scenario, at: string): Timetable {
  const span = spanOf(horizon);
  return timetableOf(campaign).filter((own) => overlaps(own, span) && !outlasts(own, span, Date.parse(at)));
}

/** What a plan changes of the plans in force, in the time that both cover. Nothing where there is no such time. */
export function changesToPlansInForce(
  campaign: Campaign,
  scenario: Scenario,
  fleet: Activities[],
): Changes | undefined {
  const horizon = spanOf(scenario.horizon);
  const covering = timetableOf(campaign).filter((own) => overlaps(own, horizon));
  if (covering.length === 0) return undefined;
  const both = sharedSpan(horizon, { startMs: covering[0].startMs, endMs: covering.at(-1)!.endMs });
  const images = imagesInForce(campaign, both.startMs);
  const sends = images.flatMap(({ sends: own, request, opportunity: { satellite } }) =>
    own.map((send) => ({ ...send, satellite, request: request.id })),
  );
  return changesBetween(both, { takes: images, sends }, scheduleOf(fleet));
}
