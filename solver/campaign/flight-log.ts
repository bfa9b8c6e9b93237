// What the plans in force took and sent, and what the reports and outages say went otherwise.
import { groupBy, indexById, sumBy } from "../model/collections.ts";
import type { ReportRow } from "../model/history.ts";
import { isFromOrder, type Request } from "../model/scenario.ts";
import { overlaps, sharedSpan, spanOf, type Span } from "../model/time.ts";
import { lengthMs } from "../rules/activities.ts";
import { beginningOf, factsOf, type Campaign, type PlannedImage } from "./facts.ts";
import { rowsAbout } from "./listing.ts";
import { outagesOf } from "./system.ts";
import { timetableOf } from "./timetable.ts";

export interface LoggedSend extends Span {
  contact: string;
  station: string;
  mbit: number;
  /** An outage or a report says that it did not arrive. */
  isVoid: boolean;
  /** That of its adoption among the facts. */
  position: number;
}

/** An image of a plan in force, whether it lies in the past or in the future. */
export interface LoggedImage extends Span, Pick<PlannedImage, "request" | "opportunity" | "footprint"> {
  order: string;
  /** That of its adoption among the facts. It is 0 for an image that was on board at the beginning. */
  position: number;
  /** What there is to send. */
  mbit: number;
  sends: LoggedSend[];
  /** What reports have said of it, the oldest first. */
  results: ReportRow["result"][];
  /** An outage of its satellite overlaps it. */
  isInOutage: boolean;
}

/** An image's time shifts a little from one orbit file to the next, and a report may round it. */
export const SAME_IMAGE_MS = 60_000;
/** What rounding may leave of an image that is wholly sent. */
const NEGLIGIBLE_MBIT = 1e-6;

export const orderIdOf = (request: Request): string => (isFromOrder(request) ? request.order! : request.id);

export const isFailed = ({ results, isInOutage }: LoggedImage): boolean => isInOutage || results.at(-1) === "failed";

export function leftMbitAt({ mbit, sends }: LoggedImage, atMs: number): number {
  const sentShare = (send: LoggedSend): number => Math.max(0, Math.min(1, (atMs - send.startMs) / lengthMs(send)));
  const leftMbit = mbit - sumBy(sends, (send) => (send.isVoid ? 0 : send.mbit * sentShare(send)));
  return leftMbit > NEGLIGIBLE_MBIT + 1e-9 * mbit ? leftMbit : 0;
}

/** When it is wholly on the ground, by the plans in force. Infinity where they leave it on board, or it failed. */
export function deliveredMsOf(image: LoggedImage): number {
  return (
    (!isFailed(image) && image.sends.find(({ endMs, isVoid }) => !isVoid && leftMbitAt(image, endMs) === 0)?.endMs) ||
    Infinity
  );
}

/** Of the images that `isNamed`, the one that starts nearest to a time, if any is near. */
export function imageNear(
  images: LoggedImage[],
  isNamed: (image: LoggedImage) => boolean,
  startMs: number,
): LoggedImage | undefined {
  const offMs = (image: LoggedImage): number => Math.abs(image.startMs - startMs);
  return images
    .filter((image) => isNamed(image) && offMs(image) <= SAME_IMAGE_MS)
    .sort((a, b) => offMs(a) - offMs(b))[0];
}

const UNTOUCHED = (): Pick<LoggedImage, "sends" | "results" | "isInOutage"> => ({
  sends: [],
  results: [],
  isInOutage: false,
});

function imagesAtBeginning(campaign: Campaign): LoggedImage[] {
  const { history, onBoard } = beginningOf(campaign);
  const requests = indexById(onBoard);
  return (history?.onBoard ?? []).map(({ request: id, satellite, leftMbit, acquired }) => {
    const request = requests.get(id)!;
    const opportunity = {
      id,
      request: id,
      satellite,
      start: acquired,
      end: acquired,
      side: "right",
      lookAngleDeg: 0,
    } as const;
    return {
      ...spanOf(opportunity),
      order: orderIdOf(request),
      request,
      opportunity,
      position: 0,
      mbit: leftMbit,
      ...UNTOUCHED(),
    };
  });
}

/** By order: the images of some orders, in time order. */
export function flightLogOf(campaign: Campaign, ids: ReadonlySet<string>): Map<string, LoggedImage[]> {
  const log = groupBy(
    imagesAtBeginning(campaign).filter(({ order }) => ids.has(order)),
    ({ order }) => order,
  );
  const outages = groupBy(outagesOf(campaign), ({ of, id }) => `${of} ${id}`);
  const isOut = (site: string, span: Span): boolean =>
    !!outages.get(site)?.some((outage) => overlaps(spanOf(outage), span));

  for (const inForce of timetableOf(campaign)) {
    const { adoption, position } = inForce;
    for (const [order, { request, opportunity, footprint, isCarried, downlinkMbps, sends }] of rowsAbout(
      adoption.images,
      ids,
    )) {
      const [span, site] = [spanOf(opportunity), `satellites ${opportunity.satellite}`];
      if (span.startMs >= inForce.endMs) continue;
      if (!log.has(order)) log.set(order, []);
      const images = log.get(order)!;
      if (!isCarried)
        images.push({
          ...span,
          order,
          request,
          opportunity,
          footprint,
          position,
          mbit: request.sizeMbit,
          ...UNTOUCHED(),
          isInOutage: isOut(site, span),
        });
      // A plan that was built on another past may send an image that was never taken.
      const image = images.findLast(
        (own) =>
          own.request.id === request.id &&
          own.opportunity.satellite === opportunity.satellite &&
          Math.abs(own.endMs - span.endMs) <= SAME_IMAGE_MS,
      );
      for (const { contact, station, ...times } of image ? sends : []) {
        const sent = sharedSpan(spanOf(times), inForce);
        const isVoid = isOut(site, sent) || isOut(`stations ${station}`, sent);
        if (sent.startMs < sent.endMs)
          image!.sends.push({
            ...sent,
            contact,
            station,
            mbit: (lengthMs(sent) * downlinkMbps) / 1000,
            isVoid,
            position,
          });
      }
    }
  }

  const losses = new Map<LoggedImage, { untilMs: number; position: number }>();
  for (const [{ results, until }, position] of factsOf(campaign, "report")) {
    for (const [order, { request, start, result }] of rowsAbout(results, ids)) {
      const image = imageNear(log.get(order) ?? [], (own) => own.request.id === request, Date.parse(start));
      if (!image) continue;
      image.results.push(result);
      if (result === "lost") losses.set(image, { untilMs: Date.parse(until), position });
      else losses.delete(image);
    }
  }
  // A loss voids what had been sent when it was reported, and not what a later plan sends again.
  for (const [image, { untilMs, position }] of losses) {
    image.mbit = image.request.sizeMbit;
    for (const send of image.sends) send.isVoid ||= send.startMs < untilMs && send.position < position;
  }
  return log;
}
