import type { RequestRecord } from "../../model/campaign.ts";
import { indexById } from "../../model/collections.ts";
import type { Plan } from "../../model/plan.ts";
import type { Request, Scenario } from "../../model/scenario.ts";
import { toIso } from "../../model/time.ts";
import { meaningOf, withOneVariant } from "../../model/versions.ts";
import { deliveryOf } from "../../operations/analysis/delivery.ts";
import { activitiesOf, imagesOf } from "../../rules/activities.ts";
import type { Campaign } from "../facts.ts";
import { campaignStatus } from "../status.ts";

type Times = Pick<RequestRecord, "satellite" | "acquired" | "delivered">;

function fateOf(
  { id, name, order, user, priority = 1 }: Request,
  status: RequestRecord["status"],
  rest?: Partial<RequestRecord>,
): RequestRecord {
  return { request: id, name, order, user, priority, status, ...rest };
}

function timesByRequest(scenario: Scenario, plan: Plan): Map<string, Times> {
  return new Map(
    activitiesOf(scenario, plan).flatMap((own) =>
      imagesOf(own).map((image): [string, Times] => {
        const { deliveredMs } = deliveryOf(own.satellite, image);
        const delivered = deliveredMs === undefined ? undefined : toIso(deliveredMs);
        return [image.request.id, { satellite: own.satellite.id, acquired: toIso(image.endMs), delivered }];
      }),
    ),
  );
}

/** What a roll settles: the requests that leave the scenario, and the acquisitions that failed. */
export function settledBy(given: Scenario, plan: Plan, next: Scenario): RequestRecord[] {
  const scenario = meaningOf(given);
  const times = timesByRequest(scenario, plan);
  const goesOn = indexById(next.requests);
  const failed = new Set(next.history?.failed);
  const atMs = Date.parse(next.horizon.start);
  const underWay = new Set(
    next.history?.acquisitions?.filter(({ end }) => Date.parse(end) > atMs).map(({ request }) => request),
  );
  return withOneVariant(scenario, scenario.requests, ({ id }) => times.has(id)).flatMap((request) => {
    const own = times.get(request.id);
    // A row of the flown table that an earlier roll took in names a request with no acquisition before the cut.
    const wasFlown = !!own && (Date.parse(own.acquired!) <= atMs || underWay.has(request.id));
    if (wasFlown && failed.has(request.id)) return fateOf(request, "failed", { failures: 1 });
    if (goesOn.has(request.id)) return [];
    return wasFlown ? fateOf(request, "delivered", own) : fateOf(request, "expired");
  });
}

/** Every request of a campaign: what the rolls have `settled`, oldest first, and then the latest period and its plan. */
export function campaignFates(settled: RequestRecord[], given: Scenario, plan?: Plan): RequestRecord[] {
  const scenario = meaningOf(given);
  const fates = new Map<string, RequestRecord>();
  const record = (fate: RequestRecord): void => {
    const failures = (fates.get(fate.request)?.failures ?? 0) + (fate.failures ?? 0);
    fates.set(fate.request, { ...fate, failures: failures || undefined });
  };
  settled.forEach(record);
  const times = plan ? timesByRequest(scenario, plan) : new Map<string, Times>();
  const onBoard = new Map(scenario.history?.onBoard?.map((image) => [image.request, image]));
  for (const request of withOneVariant(scenario, scenario.requests, ({ id }) => times.has(id))) {
    const [image, planned] = [onBoard.get(request.id), times.get(request.id)];
    if (image) record(fateOf(request, "acquired", { satellite: image.satellite, acquired: image.acquired }));
    else if (planned) record(fateOf(request, "planned", planned));
    else record(fateOf(request, fates.get(request.id)?.status === "failed" ? "failed" : "open"));
  }
  return [...fates.values()];
}

/** What a campaign's facts have settled by a cut, in the terms of a roll. */
export function settledInCampaign(campaign: Campaign, at: string): RequestRecord[] {
  return campaignStatus(campaign, { at }).flatMap(({ terms, status, images }) => {
    const requestOf = (id: string): Request =>
      ({ ...terms, id, ...(id !== terms.id && { order: terms.id }) }) as Request;
    const fates = images.flatMap(({ request, status: own, satellite, start, delivered }) => {
      if (own === "failed") return fateOf(requestOf(request), own, { failures: 1 });
      return own === "delivered" ? fateOf(requestOf(request), own, { satellite, acquired: start, delivered }) : [];
    });
    return status === "expired" && fates.length === 0 ? fateOf(requestOf(terms.id), status) : fates;
  });
}
