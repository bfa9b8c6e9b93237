// Derives the scenario of a period from the facts. Nothing here changes them.
import * as z from "zod";
import { hasOrbit } from "../geometry/orbit.ts";
import { computeAccess } from "../geometry/windows.ts";
import { groupBy, indexById } from "../model/collections.ts";
import { InputError } from "../model/errors.ts";
import { timeSchema } from "../model/fields.ts";
import { LIMITS } from "../model/limits.ts";
import { isFromOrder, type Contact, type Opportunity, type Request, type Scenario } from "../model/scenario.ts";
import { MS_PER_DAY, overlaps, spanOf, toIso, type Span } from "../model/time.ts";
import { checkSettings } from "../model/validate.ts";
import { withFlyableFreezes } from "../operations/planning/flyable-freezes.ts";
import { byStart, lengthMs } from "../rules/activities.ts";
import { withChargesAt } from "./charge.ts";
import { ordersBehind, ordersDuring, quotaStartMs } from "./current.ts";
import { beginningOf, factsOf, type BookEntry, type Campaign, type FactOf, type OrderTerms } from "./facts.ts";
import { flightLogOf, isFailed, leftMbitAt, orderIdOf, type LoggedImage } from "./flight-log.ts";
import { historyAt, quotaUsedAfter, type FlownSince, type PastImage } from "./history.ts";
import { bookOf, timeOf, type BookedOrder } from "./order-book.ts";
import { ordersAfter } from "./order-progress.ts";
import { withBestTracks } from "./series.ts";
import { isFinishedAsFirstAsked } from "./status.ts";
import { importedWindowsOf, systemIn, type System } from "./system.ts";
import { outlasts, pastDigestOf, presentOf, timetableOf } from "./timetable.ts";
import { describeFreezes, droppedFrom, frozenIn, satellitesToTell, withFreezes } from "./uplink.ts";

const periodSchema = z.object({
  from: timeSchema,
  until: timeSchema,
  /** The present. A plan that has begun by then is not replaced, so what it takes is left out, and what a satellite cannot be told in time is frozen. */
  now: timeSchema.optional(),
  /** What the plans in force take in the period counts as promised. */
  commit: z.boolean().optional(),
});

export type Period = z.infer<typeof periodSchema>;

export interface DerivedScenario {
  scenario: Scenario;
  /** What a planner should know about it. */
  notes: string[];
}

/** For a quote, which sets more orders beside just those of the plans in force. */
interface Trial {
  entries: BookEntry[];
}

function spanOfPeriod(campaign: Campaign, period: Period): Span {
  checkSettings(periodSchema, period);
  const span = spanOf({ start: period.from, end: period.until });
  const { start } = beginningOf(campaign);
  if (span.endMs <= span.startMs)
    throw new InputError(`The period would end at ${period.until}, which is not after its start at ${period.from}.`);
  if (lengthMs(span) > LIMITS.horizonDays * MS_PER_DAY)
    throw new InputError(`A period may last ${LIMITS.horizonDays} days at most.`);
  if (span.startMs < Date.parse(start))
    throw new InputError(`The period starts at ${period.from}, before the campaign does at ${start}.`);
  return span;
}

/** `images` are those that count as flown. Whatever names a satellite, station or mode that is gone is left out. */
function pastAt(campaign: Campaign, system: System, images: LoggedImage[], cutMs: number): FlownSince {
  const [satellites, stations, modes] = [system.satellites, system.stations, system.modes].map((rows) =>
    indexById<{ id: string }>(rows),
  );
  const isKnown = ({ satellite, station, mode }: { satellite: string; station?: string; mode?: string }): boolean =>
    satellites.has(satellite) &&
    (station === undefined || stations.has(station)) &&
    (mode === undefined || modes.has(mode));
  const { history = {} } = beginningOf(campaign);
  const pastImage = (image: LoggedImage): PastImage => {
    const { startMs, endMs, request, opportunity, footprint } = image;
    const leftMbit = startMs < cutMs || image.position === 0 ? leftMbitAt(image, cutMs) : 0;
    const isStranded = leftMbit > 0 && !isKnown({ satellite: opportunity.satellite, mode: request.mode });
    return {
      startMs,
      endMs,
      request,
      opportunity,
      footprint,
      leftMbit,
      isCarried: image.position === 0,
      isFailed: isFailed(image) || isStranded,
    };
  };
  return {
    before: {
      ...history,
      acquisitions: history.acquisitions?.filter(isKnown),
      stationUse: history.stationUse?.filter(isKnown),
    },
    images: images.map(pastImage).sort(byStart),
    peakWindows: timetableOf(campaign).flatMap(({ adoption, endMs }) =>
      adoption.peakWindows.filter(({ start }) => Date.parse(start) < endMs),
    ),
    sends: images
      .flatMap(({ sends, opportunity: { satellite } }) => sends.map((send) => ({ ...send, satellite })))
      .filter(isKnown),
  };
}

/** Terms that name only what the system still has. An order that allows only what is gone then allows nothing. */
function withinSystem<Terms extends Pick<Request, "satellites" | "stations">>(terms: Terms, system: System): Terms {
  const kept = (table: "satellites" | "stations"): object | undefined =>
    terms[table] && { [table]: terms[table].filter((id) => system[table].some((row) => row.id === id)) };
  return { ...terms, ...kept("satellites"), ...kept("stations") };
}

/** The plain requests that can still be served, and the splits among them of which every part can. */
function openRequests(
  booked: BookedOrder[],
  served: Set<string>,
  underWay: Set<string | undefined>,
  period: Span,
): Request[] {
  const waiting = booked.filter(({ isRequest, terms }) => isRequest && !served.has(terms.id));
  const isOpen = ({ terms, cancelledMs }: BookedOrder): boolean =>
    cancelledMs === undefined && timeOf(terms).endMs > period.startMs;
  const broken = new Set(waiting.filter((order) => !isOpen(order)).map(({ terms }) => terms.group));
  return waiting
    .filter((order) => {
      const { group } = order.terms;
      if (group === undefined) return isOpen(order) && timeOf(order.terms).startMs < period.endMs;
      return isOpen(order) && (underWay.has(group) || !broken.has(group));
    })
    .map(({ terms }) => terms as Request);
}

/** With its windows computed. An order that access computation refuses is left out, so that it cannot hold up the others. */
function withAccess(draft: Scenario, notes: string[]): Scenario {
  if (!draft.satellites.some(hasOrbit)) {
    if (draft.opportunities.length === 0)
      notes.push("No satellite has an orbit, so the period has no windows. Import orbits or windows.");
    return draft;
  }
  try {
    const computed = computeAccess(withBestTracks(draft));
    notes.push(...computed.notes);
    return computed.scenario;
  } catch (error) {
    const faults = error instanceof InputError ? error.faults.filter(({ path }) => path[0] === "orders") : [];
    if (faults.length === 0) throw error;
    notes.push(...faults.map(({ path, cause }) => `${draft.orders![path[1] as number].id} is left out: ${cause}.`));
    const refused = new Set(faults.map(({ path }) => path[1]));
    return withAccess({ ...draft, orders: draft.orders!.filter((_, row) => !refused.has(row)) }, notes);
  }
}

/** The parts of a split are in the book together, but an index does not say which belong together. */
function withWholeSplits(campaign: Campaign, ids: Set<string>): Map<string, BookedOrder> {
  const book = bookOf(campaign, ids);
  const positions = new Set(
    [...book.values()].flatMap(({ terms, entries }) => (terms.group === undefined ? [] : entries[0].position)),
  );
  for (const position of positions)
    for (const id of (campaign.facts[position] as FactOf<"orders">).entries.orders) ids.add(id);
  return positions.size > 0 ? bookOf(campaign, ids) : book;
}

/** The scenario of a period, ready to solve. What the plans in force do before its start counts as flown, but for what is reported. */
export function scenarioFor(campaign: Campaign, period: Period, trial?: Trial): DerivedScenario {
  return derive(campaign, period, trial, new Set());
}

/** `unflyable` are the requests whose commanded images cannot be flown, and which are therefore open again. */
function derive(campaign: Campaign, period: Period, trial: Trial | undefined, unflyable: Set<string>): DerivedScenario {
  const span = spanOfPeriod(campaign, period);
  const cutMs = span.startMs;
  const system = withChargesAt(campaign, systemIn(campaign, span), cutMs);
  const timetable = timetableOf(campaign);
  const ids = new Set([...ordersBehind(campaign, cutMs), ...(trial ? [] : ordersDuring(campaign, span))]);
  const book = withWholeSplits(campaign, ids);
  const images = [...flightLogOf(campaign, ids).values()].flat();

  // What a plan takes that stays in force after this one is not on offer again.
  const presentMs = Date.parse(period.now ?? presentOf(campaign));
  const staying = new Set(
    timetable.filter((own) => outlasts(own, span, trial ? cutMs : presentMs)).map(({ position }) => position),
  );
  const counts = ({ startMs, position }: LoggedImage): boolean =>
    startMs < cutMs || position === 0 || staying.has(position);
  const past = pastAt(campaign, system, images.filter(counts), cutMs);
  const ahead = images.filter((image) => !counts(image));
  const history = historyAt(system, past, cutMs);

  const quotaSinceMs = quotaStartMs(campaign, cutMs);
  const limited = system.users?.filter(({ maxImages, maxMbit }) => (maxImages ?? maxMbit) !== undefined);
  const isFirstQuotaPeriod = quotaSinceMs === -Infinity;
  const quotaUsed = quotaUsedAfter(
    limited,
    isFirstQuotaPeriod ? past.before.quotaUsed : [],
    past.images.filter(({ startMs }) => startMs >= quotaSinceMs),
  );

  const modes = indexById(system.modes);
  const notes = [...book.values()]
    .filter(
      ({ terms, cancelledMs }) => !modes.has(terms.mode) && cancelledMs === undefined && overlaps(timeOf(terms), span),
    )
    .map(({ terms }) => `${terms.id} is left out: the system no longer has its mode ${terms.mode}.`);
  const planned = new Set(ahead.map(({ order }) => order));
  const booked = [
    ...[...book.values()].filter(({ terms }) => modes.has(terms.mode) && (!trial || planned.has(terms.id))),
    ...(trial?.entries ?? []).map(({ terms }): BookedOrder => ({ terms, isRequest: false, entries: [] })),
  ];
  const wanted = booked.filter(
    ({ isRequest, cancelledMs, terms }) => !isRequest && cancelledMs === undefined && overlaps(timeOf(terms), span),
  );
  const acquired = past.images.filter((image) => !image.isFailed);
  const imagesOfOrder = groupBy(
    images.filter((image) => counts(image) && !isFailed(image)),
    ({ order }) => order,
  );
  const unfinished = wanted.filter((order) => !isFinishedAsFirstAsked(order, imagesOfOrder.get(order.terms.id) ?? []));
  const { orders, progress } = ordersAfter(
    unfinished.map(({ terms }) => terms),
    past,
    cutMs,
  );

  const underWay = new Set<string | undefined>(history.splitsUnderWay);
  const goesOn = indexById(orders);
  const isReplaced = (position: number): boolean => !staying.has(position);
  const frozen = period.now === undefined ? undefined : frozenIn(campaign, span, presentMs, isReplaced, unflyable);
  if (period.now === undefined && !trial && ahead.length > 0 && satellitesToTell(system).length > 0)
    notes.push("The present is not given, so nothing is frozen, and a satellite may not be told of this plan in time.");
  const frozenRequests = (frozen?.images ?? []).map(({ request }) =>
    withinSystem({ ...request, committed: true }, system),
  );
  const isPromised = new Set(
    [...(period.commit ? ahead.map(({ request }) => request) : []), ...frozenRequests].map(({ id }) => id),
  );
  const onBoard = acquired
    .filter(({ leftMbit }) => leftMbit > 0)
    .map(({ request }) => withPresentTerms(request, book.get(orderIdOf(request))?.terms));
  // Access computation keeps the strips of the plans in force, and the rest of a split under way, as they were cut.
  const held = ahead
    .map(({ request }) => request)
    .filter(
      (request) =>
        isFromOrder(request) &&
        goesOn.has(request.order!) &&
        (request.strip || isPromised.has(request.id) || underWay.has(request.group)),
    );
  const requests = [
    ...indexById([
      ...held,
      ...openRequests(booked, new Set(acquired.map(({ request }) => request.id)), underWay, span),
      ...onBoard,
      ...frozenRequests,
    ]).values(),
  ].map((request) => withinSystem(isPromised.has(request.id) ? { ...request, committed: true } : request, system));

  const [requestIds, groups] = (["id", "group"] as const).map(
    (field) => new Set(requests.map((request) => request[field])),
  );
  const orderIds = new Set([...requests.map(({ order }) => order), ...goesOn.keys()]);
  const names = new Set([...orders, ...requests].flatMap(({ user }) => user ?? []));
  for (const { id } of system.users ?? []) names.delete(id);

  const draft: Scenario = {
    format: "sarplan-scenario",
    version: 3,
    name: campaign.name,
    horizon: { start: toIso(span.startMs), end: toIso(span.endMs) },
    pastDigest: pastDigestOf(campaign, cutMs),
    ...system,
    ...(system.users && { users: [...system.users, ...[...names].map((id) => ({ id }))] }),
    orders: orders.map((order) => withinSystem(order, system)),
    requests,
    ...knownWindows(campaign, system, span, ids, ahead, requestIds as Set<string>),
    history: {
      ...history,
      acquisitions: history.acquisitions.filter(({ mode }) => modes.has(mode)),
      quotaUsed,
      splitsUnderWay: history.splitsUnderWay.filter((group) => groups.has(group)),
      variants: history.variants.filter(({ order }) => orderIds.has(order)),
      orders: progress,
      highestIds: highestIdsOf(campaign),
    },
  };
  const computed = withAccess(draft, notes);
  if (!frozen) return { scenario: computed, notes };
  const flyable = withFlyableFreezes(withFreezes(computed, frozen, frozenRequests));
  const dropped = droppedFrom(frozen, flyable.scenario);
  const settled =
    dropped.length > 0
      ? derive(campaign, period, trial, new Set([...unflyable, ...dropped]))
      : { scenario: flyable.scenario, notes };
  return {
    scenario: settled.scenario,
    notes: [...new Set([describeFreezes(frozen.untilMs, span.endMs), ...flyable.notes, ...settled.notes])],
  };
}

/** An image on board goes down as its order now asks. */
function withPresentTerms(request: Request, terms: OrderTerms | undefined): Request {
  if (!terms) return request;
  const { deadline, latencyS, stations } = terms;
  return { ...request, deadline, latencyS, stations };
}

function highestIdsOf(campaign: Campaign): Record<string, number> {
  const highest = { ...beginningOf(campaign).history?.highestIds };
  for (const [{ highestIds }] of factsOf(campaign, "adoption"))
    for (const [prefix, number] of Object.entries(highestIds)) highest[prefix] = Math.max(highest[prefix] ?? 0, number);
  return highest;
}

/**
 * The imported windows, and those that the plans in force use. Access computation replaces the latter and keeps their ids,
 * so that a plan in force can be the start of the next.
 */
function knownWindows(
  campaign: Campaign,
  system: System,
  span: Span,
  ids: Set<string>,
  ahead: LoggedImage[],
  requests: Set<string>,
): Pick<Scenario, "opportunities" | "contacts"> {
  const imported = importedWindowsOf(campaign, ids);
  const [satellites, stations] = [indexById(system.satellites), indexById(system.stations)];
  const canCompute = system.satellites.some(hasOrbit);
  const isWanted = (row: Opportunity | Contact): boolean =>
    satellites.has(row.satellite) && overlaps(spanOf(row), span);
  const merged = <Row extends Opportunity | Contact>(used: Row[], own: Row[]): Row[] =>
    [...indexById([...used.filter((row) => row.computed && canCompute), ...own]).values()].filter(isWanted);
  const usedContacts = timetableOf(campaign).flatMap((own) => (overlaps(own, span) ? own.adoption.contacts : []));
  return {
    opportunities: merged(
      ahead.map(({ opportunity }) => opportunity),
      imported.opportunities.filter(({ request }) => requests.has(request)),
    ),
    contacts: merged(usedContacts, imported.contacts).filter(({ station }) => stations.has(station)),
  };
}
