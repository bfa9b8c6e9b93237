import { InputError, type Fault } from "../model/errors.ts";
import type { ReportRow } from "../model/history.ts";
import { formatTime } from "../model/text/format.ts";
import { toIso } from "../model/time.ts";
import { beginningOf, factsOf, type Campaign, type FactOf } from "./facts.ts";
import { flightLogOf, imageNear, type LoggedImage } from "./flight-log.ts";
import { listingOf } from "./listing.ts";
import { bookOf } from "./order-book.ts";
import { timetableOf } from "./timetable.ts";

/** The orders that a request's id can belong to: those that it starts with, and itself. */
function ordersNamedBy(request: string): string[] {
  return request.split("/").map((_, index, parts) => parts.slice(0, index + 1).join("/"));
}

/** The image that a row is about, or why there is none. */
function imageOf(
  { request, start }: ReportRow,
  images: LoggedImage[],
  isBooked: boolean,
  atMs: number,
): LoggedImage | string {
  const own = images.filter((image) => image.request.id === request);
  const isNamed = (image: LoggedImage): boolean => (own.length > 0 ? image.request.id : image.order) === request;
  const named = images.filter(isNamed);
  const future = (startMs: number): string =>
    `its image at ${formatTime(startMs)} is still to come, as the present is ${formatTime(atMs)}`;
  if (named.length === 0) return isBooked ? "no plan in force takes it" : "there is no such order or request";
  if (start === undefined) {
    if (new Set(named.map((image) => image.request.id)).size > 1)
      return "the order has several images: give the request, or the start";
    return named.findLast(({ startMs }) => startMs < atMs) ?? future(named[0].startMs);
  }
  const image = imageNear(images, isNamed, Date.parse(start));
  if (!image)
    return `no plan in force takes it at ${formatTime(start)}, but one does at ${formatTime(named.at(-1)!.startMs)}`;
  return image.startMs < atMs ? image : future(image.startMs);
}

/** With no start, an old row that is sent again cannot be told from one about the retake. */
function doubtAbout({ request, start, result }: ReportRow, image: LoggedImage, images: LoggedImage[]): string[] {
  if (start !== undefined || result === "ok" || image.results.includes(result)) return [];
  const earlier = images.findLast(
    (other) => other.request.id === image.request.id && other.startMs < image.startMs && other.results.includes(result),
  );
  return earlier
    ? [
        `${request} was reported ${result} before, for its image of ${formatTime(earlier.startMs)}. The row has no start, so it ` +
          `is read as being about the retake of ${formatTime(image.startMs)}. If it is the old row again, give it its start.`,
      ]
    : [];
}

export interface ReportOptions {
  /** The present. Images from then on cannot be reported. */
  until: string;
  at?: string;
  /** A planner overrules what was reported, so a result counts even where it has been given before. */
  isCorrection?: boolean;
}

export type ReportCounts = Record<ReportRow["result"] | "unchanged", number>;

/** What a report adds to the flight log. A row that has come before changes nothing, even after a later one has overruled it. */
export function reportFacts(
  campaign: Campaign,
  rows: ReportRow[],
  { until, at, isCorrection }: ReportOptions,
): { facts: FactOf<"report">[]; counts: ReportCounts; notes: string[] } {
  const ids = new Set(rows.flatMap(({ request }) => ordersNamedBy(request)));
  const [book, log] = [bookOf(campaign, ids), flightLogOf(campaign, ids)];
  const results = new Map<LoggedImage, ReportRow["result"]>();
  const faults: Fault[] = [];
  const notes: string[] = [];
  rows.forEach((row, index) => {
    const orders = ordersNamedBy(row.request);
    const images = orders.flatMap((id) => log.get(id) ?? []);
    const image = imageOf(
      row,
      images,
      orders.some((id) => book.has(id)),
      Date.parse(until),
    );
    const fail = (cause: string): void => void faults.push({ path: ["flown", index], place: row.request, cause });
    if (typeof image === "string") return fail(image);
    notes.push(...doubtAbout(row, image, images));
    if (row.result === "ok" && image.isInOutage)
      notes.push(`${row.request} is reported ok, but stays failed while an outage of its satellite covers it.`);
    if ((results.get(image) ?? row.result) !== row.result)
      fail(`is listed as both ${results.get(image)} and ${row.result}`);
    else results.set(image, row.result);
  });
  if (faults.length > 0)
    throw new InputError("The report does not fit the flight log, so nothing is taken in:", faults);

  const news = [...results].filter(([image, result]) =>
    isCorrection ? (image.results.at(-1) ?? "ok") !== result : !image.results.includes(result),
  );
  const counts = { ok: 0, failed: 0, lost: 0, unchanged: rows.length - news.length };
  for (const [, result] of news) counts[result]++;
  if (news.length === 0 && (isCorrection || rows.length > 0 || Date.parse(until) <= reportedUntilMs(campaign)))
    return { facts: [], counts, notes };

  const changedMs = news
    .filter(([image, result]) => (image.results.at(-1) ?? "ok") !== result)
    .map(([{ startMs }]) => startMs);
  const stored = news.map(([{ request, startMs }, result]) => ({ request: request.id, result, start: toIso(startMs) }));
  const imageOfRow = new Map(stored.map((row, index) => [row, news[index][0]]));
  const fact: FactOf<"report"> = {
    kind: "report",
    at,
    // The clock may be years past the plans, and a report speaks of no plan that is yet to be adopted.
    until: toIso(
      Math.min(Date.parse(until), timetableOf(campaign).at(-1)?.endMs ?? Date.parse(beginningOf(campaign).start)),
    ),
    ...(isCorrection && { isCorrection }),
    ...(changedMs.length > 0 && { changesFrom: toIso(changedMs.reduce((a, b) => Math.min(a, b))) }),
    // A lost image matters until it is sent again.
    results: listingOf(stored, (row) => {
      const { order, startMs, endMs } = imageOfRow.get(row)!;
      return { order, startMs, endMs: row.result === "lost" ? Infinity : endMs };
    }),
  };
  return { facts: [fact], counts, notes };
}

/** Up to when the flight has been reported on. */
export function reportedUntilMs(campaign: Campaign): number {
  const timesMs = factsOf(campaign, "report").flatMap(([{ until, isCorrection }]) =>
    isCorrection ? [] : Date.parse(until),
  );
  return Math.max(Date.parse(beginningOf(campaign).start), ...timesMs);
}
