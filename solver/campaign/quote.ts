// Says when an order that is not in the book could be served, and at whose cost. It stores nothing.
import * as z from "zod";
import { compileProblem } from "../engine/problem/compile.ts";
import { groundOf, type Ground } from "../engine/problem/ground.ts";
import { largest } from "../engine/problem/values.ts";
import { hasOrbit } from "../geometry/orbit.ts";
import { computeAccess } from "../geometry/windows.ts";
import { mergeSpans } from "../model/airtime.ts";
import { groupBy, sumBy } from "../model/collections.ts";
import { InputError } from "../model/errors.ts";
import { timeSchema } from "../model/fields.ts";
import { LIMITS } from "../model/limits.ts";
import { occurrencesOf, type Order } from "../model/order.ts";
import { CellTally } from "../model/regions.ts";
import { valueOf, type Opportunity, type Request, type Scenario } from "../model/scenario.ts";
import { MS_PER_DAY, overlaps, sharedSpan, spanOf, toIso, type Span } from "../model/time.ts";
import { checkSettings } from "../model/validate.ts";
import { explainerOf } from "../operations/why-not/explainer.ts";
import { describeBlocker, describeRequest } from "../operations/why-not/wording.ts";
import { lengthMs, sendMs } from "../rules/activities.ts";
import { withChargesAt } from "./charge.ts";
import type { Campaign } from "./facts.ts";
import { InsertionTrial } from "./insertion-trial.ts";
import { bookOf, checkOrders, timeOf } from "./order-book.ts";
import { toMinute } from "./reasons.ts";
import { importedWindowsOf, systemIn } from "./system.ts";
import { inForceAt, timetableOf } from "./timetable.ts";
import { freezeTimes } from "./uplink.ts";

export interface Offer {
  satellite: string;
  start: string;
  /** Left out where no contact in reach brings it down. */
  delivered?: string;
  /** The orders that would lose an image. Those that only move are not among them. */
  displaces: string[];
  /** A plan in force covers it, and a valid plan with it was found. Otherwise it rests on geometry alone. */
  firm: boolean;
  /** When its satellite can first be told, where that takes an uplink or a relay. */
  told?: string;
}

export interface Quote {
  order: string;
  /** The earliest that displaces no order, and the earliest of all. */
  free?: Offer;
  soonest?: Offer;
  /** Of an area or a series: the part that the passes in reach could serve. */
  share?: number;
  reason?: string;
}

const quoteOptionsSchema = z.object({ at: timeSchema, until: timeSchema }).partial();
export type QuoteOptions = z.infer<typeof quoteOptionsSchema>;

const REACH_MS = 7 * MS_PER_DAY;

/** When an image would be down if it had every allowed contact to itself. */
function earliestDownMs(
  scenario: Scenario,
  ground: Ground,
  request: Request,
  { satellite: id, end }: Opportunity,
): number {
  const epochMs = Date.parse(scenario.horizon.start);
  const satellite = scenario.satellites.findIndex((row) => row.id === id);
  const links = ground.satellites[satellite].links.filter(
    ({ station }) => request.stations?.includes(scenario.stations[station].id) ?? true,
  );
  let leftMs = sendMs(scenario.satellites[satellite], request);
  for (const link of mergeSpans(links)) {
    const startMs = Math.max(link.startMs, Date.parse(end) - epochMs);
    if (link.endMs - startMs >= leftMs) return epochMs + startMs + leftMs;
    leftMs -= Math.max(0, link.endMs - startMs);
  }
  return Infinity;
}

/** By order, in time order: the opportunities that no rule excludes on their own. */
function chancesIn(scenario: Scenario): Map<string | undefined, { request: Request; opportunity: Opportunity }[]> {
  const { nodes } = compileProblem(scenario);
  const chances = [...nodes.opportunity.keys()]
    .sort((a, b) => nodes.startMs[a] - nodes.startMs[b])
    .map((node) => ({
      request: scenario.requests[nodes.request[node]],
      opportunity: scenario.opportunities[nodes.opportunity[node]],
    }));
  return groupBy(chances, ({ request }) => request.order);
}

/** Pass by pass, the strip that adds the most. */
function coverOfOneStripAPass(
  { regions }: Scenario,
  chances: { request: Request; opportunity: Opportunity }[],
): number {
  const tally = new CellTally(regions);
  const passes = groupBy(
    chances,
    ({ opportunity: { satellite, start } }) => `${satellite} ${Math.round(Date.parse(start) / 1_800_000)}`,
  );
  return sumBy(passes.values(), (own) => {
    const gains = own.map(({ request }) => tally.gainOf(request.covers!));
    return tally.cover(own[gains.indexOf(largest(gains))].request.covers!);
  });
}

/** What the best variant gets from one image in each pass, as a share of the whole order. */
function shareExpected(sky: Scenario, order: Order, chances: { request: Request; opportunity: Opportunity }[]): number {
  const wayOf = ({ request, opportunity }: (typeof chances)[number]): unknown =>
    request.covers && !order.mixPasses ? opportunity.pass : request.variant;
  const worth = [...groupBy(chances, wayOf).values()].map((own) => {
    if (own[0].request.covers) return coverOfOneStripAPass(sky, own);
    const [taken, passes] = [new Map<string, number>(), [] as Opportunity[]];
    for (const { request, opportunity } of own) {
      const isSamePass = (other: Opportunity): boolean =>
        other.satellite === opportunity.satellite &&
        Math.abs(Date.parse(other.start) - Date.parse(opportunity.start)) < 10 * 60_000;
      if (taken.has(request.id) || (order.area && passes.some(isSamePass))) continue;
      taken.set(request.id, valueOf(request, opportunity));
      passes.push(opportunity);
    }
    return sumBy(taken.values(), Number);
  });
  return Math.min(1, Math.max(0, ...worth) / ((order.value ?? 1) * occurrencesOf(order).length));
}

/** The time from `atMs` on that the plans in force cover without a break. */
function coveredSpan(campaign: Campaign, reach: Span): Span | undefined {
  const [first, ...later] = timetableOf(campaign).filter((own) => overlaps(own, reach));
  const endMs = later.reduce((untilMs, own) => (own.startMs <= untilMs ? own.endMs : untilMs), first?.endMs);
  return first && sharedSpan({ startMs: first.startMs, endMs }, reach);
}

function whyNone(sky: Scenario, order: Order, hasChances: boolean): string {
  if (hasChances)
    return "Each of its chances lies in the time of a plan in force, and no valid plan was found with it.";
  const until = `before ${toMinute(sky.horizon.end)} UTC`;
  if (!overlaps(timeOf(order), spanOf(sky.horizon))) return `Its time is over, or does not begin ${until}.`;
  const { name, version } = sky;
  const explainer = explainerOf(sky, {
    format: "sarplan-plan",
    version,
    scenario: name,
    method: "none",
    value: 0,
    acquisitions: [],
    peakWindows: [],
    downlinks: [],
  });
  const request = explainer.leftOut.find((own) => own.order === order.id);
  const explanation = request && explainer.explain(request);
  if (explanation?.nearestMiss) return describeRequest(explanation);
  const blocker = explanation?.opportunities.flatMap(({ blockers }) => blockers).find(({ inherent }) => inherent);
  return blocker ? describeBlocker(blocker) : `No satellite passes within reach of it ${until}.`;
}

/** Each order is quoted on its own, as if the others were not there. */
export function quote(campaign: Campaign, orders: Order[], options: QuoteOptions = {}): Quote[] {
  checkSettings(quoteOptionsSchema, options);
  const atMs = options.at ? Date.parse(options.at) : Date.now();
  const reach = { startMs: atMs, endMs: options.until ? Date.parse(options.until) : atMs + REACH_MS };
  if (reach.endMs <= atMs || lengthMs(reach) > LIMITS.horizonDays * MS_PER_DAY)
    throw new InputError(`A quote must reach past the present, and ${LIMITS.horizonDays} days at most.`);
  checkOrders(
    campaign,
    orders.map((terms) => ({ terms })),
  );
  const booked = bookOf(campaign, new Set(orders.map(({ id }) => id)));
  const fresh = orders.filter(({ id }) => !booked.has(id));

  const { users: _, ...system } = withChargesAt(campaign, systemIn(campaign, reach), atMs);
  if (!system.satellites.some(hasOrbit))
    throw new InputError("No satellite has an orbit, so no order can be quoted. Import orbits first.");
  const horizon = { start: toIso(reach.startMs), end: toIso(reach.endMs) };
  const { contacts } = importedWindowsOf(campaign, new Set());
  const told = freezeTimes(campaign, atMs, reach.endMs);
  const freezes = Array.from(told, ([satellite, freezeMs]) => ({
    satellite,
    until: toIso(freezeMs),
    acquisitions: [],
    peakWindows: [],
    downlinks: [],
  }));
  const bare = {
    format: "sarplan-scenario",
    version: 3,
    name: campaign.name,
    horizon,
    ...system,
    orders: fresh,
    requests: [],
    opportunities: [],
    contacts,
    freezes,
  } satisfies Scenario;
  const { scenario: sky } = computeAccess(bare);
  const [ground, chancesOf] = [groundOf(sky, true), chancesIn(sky)];
  const covered = coveredSpan(campaign, reach);
  const isCovered = ({ start }: Opportunity): boolean => !!covered && !!inForceAt([covered], Date.parse(start));
  const inPlans = fresh.filter(({ id }) => chancesOf.get(id)?.some(({ opportunity }) => isCovered(opportunity)));
  const trial =
    covered && inPlans.length > 0 ? new InsertionTrial(campaign, covered, inPlans, horizon.start) : undefined;

  return orders.map((order): Quote => {
    if (booked.has(order.id)) return { order: order.id, reason: "It is in the order book already." };
    const chances = chancesOf.get(order.id) ?? [];
    const downAt = ({ request, opportunity }: (typeof chances)[number]): string | undefined => {
      const downMs = earliestDownMs(sky, ground, request, opportunity);
      return downMs < Infinity ? toIso(downMs) : undefined;
    };
    const later = chances.find(({ opportunity }) => !isCovered(opportunity));
    const offers: Offer[] = [
      ...(trial?.offersFor(order.id) ?? []).map(({ request, opportunity, delivered, displaces }) => ({
        satellite: opportunity.satellite,
        start: opportunity.start,
        delivered: delivered ?? downAfter(request, opportunity),
        displaces,
        firm: true,
      })),
      ...(later
        ? [
            {
              satellite: later.opportunity.satellite,
              start: later.opportunity.start,
              delivered: downAt(later),
              displaces: [],
              firm: false,
            },
          ]
        : []),
    ]
      .map((offer) => (told.has(offer.satellite) ? { ...offer, told: toIso(told.get(offer.satellite)!) } : offer))
      .sort((a, b) => Date.parse(a.start) - Date.parse(b.start));
    /** For an image that is still on board when the plans in force end. */
    function downAfter(request: Request, opportunity: Opportunity): string | undefined {
      return downAt({ request, opportunity: { ...opportunity, end: toIso(covered!.endMs) } });
    }
    if (offers.length === 0) return { order: order.id, reason: whyNone(sky, order, chances.length > 0) };
    const free = offers.find(({ displaces }) => displaces.length === 0);
    return {
      order: order.id,
      free,
      soonest: offers[0],
      ...((order.area ?? order.repeat) && { share: shareExpected(sky, order, chances) }),
      ...(!free && { reason: "Each of its chances would displace another order." }),
    };
  });
}
