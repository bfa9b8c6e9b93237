// Where each order stands, from the book and the flight log.
import * as z from "zod";
import { isDone } from "../geometry/orders/progress.ts";
import { NEGLIGIBLE_SHARE, Region } from "../geometry/orders/region.ts";
import { groupBy, isSameJson, sumBy } from "../model/collections.ts";
import { InputError } from "../model/errors.ts";
import { idSchema, timeSchema } from "../model/fields.ts";
import type { OrderProgress } from "../model/history.ts";
import { occurrencesOf, type Area, type Position } from "../model/order.ts";
import { secondsToMs, toIso } from "../model/time.ts";
import { checkSettings } from "../model/validate.ts";
import { byStart } from "../rules/activities.ts";
import { ordersDuring } from "./current.ts";
import { beginningOf, type Campaign, type LeftOutRow, type OrderTerms } from "./facts.ts";
import { deliveredMsOf, flightLogOf, isFailed, type LoggedImage } from "./flight-log.ts";
import { rowsAbout } from "./listing.ts";
import { allOrderIds, bookOf, timeOf, type BookedOrder } from "./order-book.ts";
import { reasonFor } from "./reasons.ts";
import type { ImageRecord, OrderRecord } from "./records.ts";
import { timetableOf } from "./timetable.ts";

const WHOLE_SHARE = 1 - NEGLIGIBLE_SHARE;

function coverageOf(area: Area, footprints: (Position[] | undefined)[]): number {
  // An area that one scene holds is taken as a point.
  if (footprints.includes(undefined)) return 1;
  const region = new Region(area);
  const share = Math.max(0, 1 - region.shareOf(region.without(footprints as Position[][])));
  return share >= WHOLE_SHARE ? 1 : share;
}

/** The part of an order that some images serve, with what was done of it before the campaign began. */
function shareOf(terms: OrderTerms, images: LoggedImage[], before?: OrderProgress): number {
  if (images.length === 0 && !before) return 0;
  const count = terms.repeat ? occurrencesOf(terms).length : 1;
  const earlier = before?.images ?? [];
  const own = images.map(({ request, footprint }) => ({
    occurrence: request.occurrence ?? 0,
    footprint: request.strip && footprint,
  }));
  const done = sumBy(before?.done ?? [], ([first, last]) => last - first + 1);
  const served = sumBy(
    groupBy([...earlier, ...own], ({ occurrence }) => occurrence),
    ([occurrence, parts]) => {
      if (before && isDone(before, occurrence)) return 0;
      return terms.area
        ? coverageOf(
            terms.area,
            parts.map(({ footprint }) => footprint),
          )
        : 1;
    },
  );
  return Math.min(1, (done + served) / Math.max(1, count));
}

/** Whether an area was covered before it was amended. Nothing reopens that. */
export function isFinishedAsFirstAsked({ entries, terms }: BookedOrder, images: LoggedImage[]): boolean {
  const lastMs = images.at(-1)?.endMs;
  if (!terms.area || terms.repeat || lastMs === undefined) return false;
  return entries.slice(0, -1).some((entry, index) => {
    const { at, position } = entries[index + 1];
    const wasFlown = at ? Date.parse(at) >= lastMs : position > images.at(-1)!.position;
    return wasFlown && !isSameJson(entry.terms.area, terms.area) && shareOf(entry.terms, images) >= WHOLE_SHARE;
  });
}

/** An amendment changes what is still to be done, so a delivered order keeps the terms that it was delivered on. A customer or a name can still be corrected. */
function termsDeliveredOn({ entries, terms }: BookedOrder, down: LoggedImage[]): OrderTerms {
  const deliveredMs = Math.max(...down.map(deliveredMsOf));
  const served = entries.findLast(({ at }) => at === undefined || Date.parse(at) < deliveredMs)?.terms ?? terms;
  return served === terms || terms.repeat ? terms : { ...served, user: terms.user, name: terms.name };
}

function noteOn({ results, isInOutage, sends }: LoggedImage, isDown: boolean): string | undefined {
  if (isInOutage) return "its satellite was out";
  if (results.at(-1) === "failed") return "reported failed";
  if (results.at(-1) === "lost") return isDown ? "lost once, and sent again" : "reported lost, and still on board";
  return sends.some(({ isVoid }) => isVoid) ? "a downlink fell in an outage" : undefined;
}

function recordOf(image: LoggedImage, { repeat }: OrderTerms, atMs: number): ImageRecord {
  const downMs = deliveredMsOf(image);
  const isDown = downMs <= atMs;
  const status = image.startMs >= atMs ? "planned" : isFailed(image) ? "failed" : isDown ? "delivered" : "acquired";
  return {
    request: image.request.id,
    ...(repeat && { occurrence: (image.request.occurrence ?? 0) + 1 }),
    satellite: image.opportunity.satellite,
    start: toIso(image.startMs),
    status,
    ...(isDown
      ? { delivered: toIso(downMs), latencyS: (downMs - image.endMs) / 1000 }
      : downMs < Infinity && { expected: toIso(downMs) }),
    note: noteOn(image, isDown),
    footprint: image.footprint,
  };
}

interface Evidence {
  order: BookedOrder;
  images: LoggedImage[];
  /** Why each plan in force left something of it out, the oldest first. */
  leftOut: LeftOutRow[];
  before?: OrderProgress;
}

function orderRecordOf({ order, images: logged, leftOut, before }: Evidence, atMs: number): OrderRecord {
  const { cancelledMs = Infinity } = order;
  // What an outage will prevent is not planned, and has not failed yet.
  const images = logged.filter((image) => image.startMs < atMs || !image.isInOutage);
  const good = images.filter((image) => image.startMs < atMs && !isFailed(image));
  const down = good.filter((image) => deliveredMsOf(image) <= atMs);
  const shareWith = (own: LoggedImage[]): number =>
    isFinishedAsFirstAsked(order, own) ? 1 : shareOf(order.terms, own, before);
  const share = shareWith(down);
  const terms = share >= WHOLE_SHARE ? termsDeliveredOn(order, down) : order.terms;
  const dueMsOf = ({ endMs }: LoggedImage): number =>
    Math.min(terms.deadline ? Date.parse(terms.deadline) : Infinity, endMs + secondsToMs(terms.latencyS ?? Infinity));

  let status: OrderRecord["status"] = share > 0 ? "partial" : "expired";
  if (share >= WHOLE_SHARE) status = "delivered";
  else if (cancelledMs <= atMs) status = "cancelled";
  else if (good.length > down.length && shareWith(good) >= WHOLE_SHARE) status = "acquired";
  else if (images.some(({ startMs }) => startMs >= atMs)) status = "planned";
  else if (timeOf(terms).endMs > atMs) status = "open";

  const isUnserved = status === "open" || status === "partial" || status === "expired";
  return {
    id: terms.id,
    user: terms.user,
    name: terms.name,
    status,
    share,
    late: good.some((image) => dueMsOf(image) < deliveredMsOf(image) && dueMsOf(image) <= atMs),
    ...(isUnserved && reasonFor({ terms, share, images, leftOut, atMs })),
    value: (terms.value ?? 1) * (terms.repeat ? occurrencesOf(terms).length : 1),
    terms,
    images: [...images].sort(byStart).map((image) => recordOf(image, terms, atMs)),
  };
}

/** Where some orders stand at a time. Nothing after it has happened yet. */
export function recordsOf(campaign: Campaign, ids: ReadonlySet<string>, atMs: number): OrderRecord[] {
  const log = flightLogOf(campaign, ids);
  const leftOut = groupBy(
    timetableOf(campaign).flatMap(({ adoption }) => rowsAbout(adoption.leftOut, ids)),
    ([order]) => order,
  );
  const { history } = beginningOf(campaign);
  const carried = new Set(history?.onBoard?.map(({ request }) => request));
  const before = new Map(
    history?.orders?.map((row) => [
      row.order,
      { ...row, images: row.images.filter(({ request }) => !carried.has(request)) },
    ]),
  );
  return Array.from(bookOf(campaign, ids), ([id, order]) =>
    orderRecordOf(
      {
        order,
        images: log.get(id) ?? [],
        leftOut: (leftOut.get(id) ?? []).map(([, row]) => row),
        before: before.get(id),
      },
      atMs,
    ),
  );
}

export interface StatusOptions {
  /** The present. By default the clock's. */
  at?: string;
  /** Only this customer's orders. */
  user?: string;
  /** Only the orders whose own time overlaps these dates. */
  from?: string;
  until?: string;
}

export const statusOptionsSchema = z
  .object({ at: timeSchema, user: idSchema, from: timeSchema, until: timeSchema })
  .partial();

/** Where every order stands, in the order that they came in. */
export function campaignStatus(campaign: Campaign, options: StatusOptions = {}): OrderRecord[] {
  checkSettings(statusOptionsSchema, options);
  const { at, user, from, until } = options;
  const dates = { startMs: from ? Date.parse(from) : -Infinity, endMs: until ? Date.parse(until) : Infinity };
  if (dates.endMs <= dates.startMs) throw new InputError("The dates must end after they start.");
  const ids = from || until ? ordersDuring(campaign, dates) : allOrderIds(campaign);
  return recordsOf(campaign, ids, at ? Date.parse(at) : Date.now()).filter(
    (record) => user === undefined || record.user === user,
  );
}
