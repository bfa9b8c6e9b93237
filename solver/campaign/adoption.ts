import { createHash } from "node:crypto";
import { footprinterOf } from "../geometry/footprint.ts";
import { groupBy, indexById } from "../model/collections.ts";
import { InputError, type Fault } from "../model/errors.ts";
import { commandedIn } from "../model/freezes.ts";
import type { Outage } from "../model/history.ts";
import { highestNumber, highestUsed } from "../model/ids.ts";
import type { Plan } from "../model/plan.ts";
import { asPlainRequest } from "../model/regions.ts";
import type { Scenario } from "../model/scenario.ts";
import { formatTime } from "../model/text/format.ts";
import { overlaps, spanOf, toIso, type Span } from "../model/time.ts";
import { has, meaningOf } from "../model/versions.ts";
import { deliveryOf } from "../operations/analysis/delivery.ts";
import { upgradeToNewest } from "../operations/upgrade.ts";
import { explainerOf } from "../operations/why-not/explainer.ts";
import type { Blocker } from "../operations/why-not/types.ts";
import { activitiesOf, imagesOf, type Activities } from "../rules/activities.ts";
import { frozenRequestsOf } from "../rules/freeze.ts";
import { requireValid } from "../rules/require-valid.ts";
import type { Take } from "../rules/take.ts";
import { beginningOf, withFacts, type Adoption, type Campaign, type PlannedImage } from "./facts.ts";
import { flightLogOf, isFailed, orderIdOf } from "./flight-log.ts";
import { listingOf } from "./listing.ts";
import { bookOf } from "./order-book.ts";
import { TOO_FEW_PASSES } from "./reasons.ts";
import { outagesOf } from "./system.ts";
import { flownBefore, inForceAt, outlasts, pastDigestOf, presentOf, timetableOf } from "./timetable.ts";

/** Of the requests of one order. */
const MOST_EXPLAINED = 12;

function imagesIn(campaign: Campaign, scenario: Scenario, fleet: Activities[]): PlannedImage[] {
  const [requests, footprintOf] = [indexById(scenario.requests), footprinterOf(scenario)];
  const carriedIds = new Set(fleet.flatMap(({ carried }) => carried.map(({ request }) => orderIdOf(request))));
  const log = flightLogOf(campaign, carriedIds);
  return fleet.flatMap(({ satellite: { downlinkMbps }, takes, carried }) =>
    [...carried, ...takes].map((take, index): PlannedImage => {
      const { committed: _, ...asked } = requests.get(take.request.id)!;
      const request = asked.covers ? asPlainRequest(asked, take.value, take.request.priority) : asked;
      const sends = take.sends.map(({ contact, startMs, endMs }) => ({
        contact: contact.id,
        station: contact.station,
        start: toIso(startMs),
        end: toIso(endMs),
      }));
      if (index >= carried.length)
        return { request, opportunity: take.opportunity, footprint: footprintOf(take), downlinkMbps, sends };
      const logged = log
        .get(orderIdOf(request))
        ?.findLast((own) => own.request.id === request.id && own.endMs === take.endMs);
      return {
        request,
        opportunity: logged?.opportunity ?? { ...take.opportunity, id: request.id },
        isCarried: true,
        downlinkMbps,
        sends,
      };
    }),
  );
}

/** For each order of which the plan leaves something out, the reason that says the most. */
function leftOutOf(scenario: Scenario, plan: Plan): Adoption["leftOut"] {
  const explainer = explainerOf(scenario, plan);
  const orderOf = new Map(scenario.requests.map((request) => [request.id, orderIdOf(request)]));
  const rows = [...groupBy(explainer.missed, orderIdOf)].map(([order, requests]) => {
    const explanations = requests.slice(0, MOST_EXPLAINED).map(explainer.explain);
    const { reason, impossible, opportunities } =
      explanations.find((own) => !own.impossible) ??
      explanations.find((own) => own.reason !== "no-opportunity") ??
      explanations[0];
    const isOwnStrip = (blocker: Blocker): boolean =>
      blocker.rule === "setup" && blocker.requests.some((id) => orderOf.get(id) === order);
    const hasUsedItsPasses =
      requests[0].strip && opportunities.length > 0 && opportunities.every(({ blockers }) => blockers.some(isOwnStrip));
    return { order, row: { reason: hasUsedItsPasses ? TOO_FEW_PASSES : reason, isImpossible: impossible } };
  });
  return listingOf(
    rows.map(({ row }) => row),
    (_, index) => ({ order: rows[index].order, ...spanOf(scenario.horizon) }),
  );
}

const idOf = ({ horizon }: Scenario, { acquisitions, downlinks, peakWindows }: Plan): string =>
  createHash("sha256")
    .update(JSON.stringify([horizon, acquisitions, downlinks, peakWindows]))
    .digest("hex")
    .slice(0, 16);

export interface AdoptionOptions {
  /** The present. A plan in force that has begun by then is not replaced by one that starts before it. */
  at?: string;
  runId?: number;
}

/** A valid plan as a fact, whether or not it fits the campaign's past. */
export function adoptionOf(
  campaign: Campaign,
  given: Scenario,
  plan: Plan,
  { at, runId }: AdoptionOptions = {},
): Adoption {
  const scenario = upgradeToNewest(given).scenario;
  const fleet = activitiesOf(scenario, plan);
  const images = imagesIn(campaign, scenario, fleet);
  const downMs = fleet.flatMap((own) =>
    imagesOf(own).map((take) => deliveryOf(own.satellite, take).deliveredMs ?? Infinity),
  );
  const { startMs, endMs } = spanOf(scenario.horizon);
  const used = new Set(plan.downlinks.map(({ contact }) => contact));
  const highest = (prefix: string, rows: { id: string }[]): number =>
    Math.max(highestUsed(scenario, prefix), highestNumber(prefix, rows));
  const charges = scenario.satellites.flatMap(({ id, battery }) =>
    battery ? { satellite: id, time: toIso(startMs), chargeWh: battery.initialWh ?? battery.capacityWh } : [],
  );
  return {
    kind: "adoption",
    at: at ?? presentOf(campaign),
    id: idOf(scenario, plan),
    start: toIso(startMs),
    end: toIso(endMs),
    follows: flownBefore(timetableOf(campaign), startMs)?.adoption.id,
    pastDigest: pastDigestOf(campaign, startMs),
    runId,
    images: listingOf(images, ({ request, opportunity }, index) => ({
      order: orderIdOf(request),
      startMs: Date.parse(opportunity.start),
      endMs: downMs[index],
    })),
    users: images.map(({ request }) => request.user ?? ""),
    leftOut: leftOutOf(scenario, plan),
    peakWindows: plan.peakWindows,
    contacts: scenario.contacts.filter(({ id }) => used.has(id)),
    highestIds: { D: highest("D", scenario.opportunities), C: highest("C", scenario.contacts) },
    ...(charges.length > 0 && { charges }),
  };
}

const PLAN_AGAIN = "Derive the period again, and plan that.";

/** What a plan does that the facts, as they now stand, rule out. */
function clashesOf(campaign: Campaign, scenario: Scenario, fleet: Activities[], presentMs: number): Fault[] {
  const horizon = spanOf(scenario.horizon);
  const staying = timetableOf(campaign).filter((own) => outlasts(own, horizon, presentMs));
  const untilMs = staying[0]?.startMs ?? Infinity;
  const frozen = frozenRequestsOf(commandedIn(scenario));
  const takes = fleet.flatMap((own) => own.takes).filter(({ startMs }) => startMs < untilMs);
  const ids = new Set(takes.map(({ request }) => orderIdOf(request)));
  const [book, log, outages] = [bookOf(campaign, ids), flightLogOf(campaign, ids), outagesOf(campaign)];
  const positions = new Set(staying.map(({ position }) => position));
  // A plan that corrects the record may well hold what an outage prevented.
  const isOut = (table: Outage["of"], site: string, span: Span): boolean =>
    span.startMs >= presentMs &&
    span.startMs < untilMs &&
    outages.some((outage) => outage.of === table && outage.id === site && overlaps(spanOf(outage), span));

  const causeOf = (take: Take): string | undefined => {
    const { request, sends } = take;
    const order = book.get(orderIdOf(request));
    if (!order) return "is not in the order book";
    if ((order.cancelledMs ?? Infinity) <= take.startMs && !frozen.has(request.id)) return "has been cancelled";
    const rivals = (log.get(order.terms.id) ?? []).filter((image) => positions.has(image.position) && !isFailed(image));
    if (
      take.startMs >= presentMs &&
      rivals.some((image) => image.request.occurrence === request.occurrence && !request.strip)
    )
      return "is taken by a later plan that stays in force";
    return outageMet(take, [take, ...sends]);
  };
  const outageMet = ({ opportunity: { satellite }, sends }: Take, spans: Span[]): string | undefined => {
    if (spans.some((span) => isOut("satellites", satellite, span))) return `falls in an outage of ${satellite}`;
    const station = sends.find((send) => isOut("stations", send.contact.station, send))?.contact.station;
    return station && `is sent in an outage of ${station}`;
  };
  const faultOf = ({ request }: Take, cause: string | undefined): Fault[] =>
    cause ? [{ path: ["acquisitions"], place: request.id, cause }] : [];
  return [
    ...takes.flatMap((take) => faultOf(take, causeOf(take))),
    ...fleet.flatMap(({ carried }) => carried.flatMap((image) => faultOf(image, outageMet(image, image.sends)))),
  ];
}

/** Refuses a plan that is not valid, that starts from another past than the campaign's, or that later facts rule out. */
export function checkAdoptable(
  campaign: Campaign,
  given: Scenario,
  plan: Plan,
  at: string = presentOf(campaign),
): void {
  requireValid(given, plan);
  const scenario = meaningOf(given);
  const startMs = Date.parse(scenario.horizon.start);
  const digest = has(scenario, "campaigns") ? scenario.pastDigest : undefined;
  if (startMs < Date.parse(beginningOf(campaign).start))
    throw new InputError(`The plan starts before the campaign does. ${PLAN_AGAIN}`);
  if (digest === undefined && flownBefore(timetableOf(campaign), startMs))
    throw new InputError(
      `The scenario was not derived from this campaign, so it does not know what was flown before it. ${PLAN_AGAIN}`,
    );
  if (digest !== undefined && digest !== pastDigestOf(campaign, startMs))
    throw new InputError(
      `The past has changed since this plan's scenario was derived: a plan, a report, an outage or a charge before ${formatTime(startMs)} UTC is new or withdrawn. ${PLAN_AGAIN}`,
    );
  const clashes = clashesOf(campaign, scenario, activitiesOf(scenario, plan), Date.parse(at));
  if (clashes.length > 0) throw new InputError(`The plan no longer fits the campaign. ${PLAN_AGAIN}`, clashes);
}

/** Puts a plan in force from its start. One that is in force already changes nothing. */
export function adopt(campaign: Campaign, scenario: Scenario, plan: Plan, options: AdoptionOptions = {}): Campaign {
  const id = idOf(scenario, plan);
  if (timetableOf(campaign).some(({ adoption }) => adoption.id === id)) return campaign;
  checkAdoptable(campaign, scenario, plan, options.at);
  return withFacts(campaign, adoptionOf(campaign, scenario, plan, options));
}

/** Takes the plan that is in force at a time out of force, as if it had never been adopted. */
export function withdrawPlanAt(campaign: Campaign, time: string): Campaign {
  const inForce = inForceAt(timetableOf(campaign), Date.parse(time));
  if (!inForce) throw new InputError(`No plan is in force at ${time}.`);
  return withFacts(campaign, { kind: "withdrawal", adoption: inForce.adoption.id });
}
