// Files into the facts of a campaign: one path for the app and the command line.
import { telemetryFacts } from "../campaign/charge.ts";
import { factsOf, type BookEntry, type Campaign, type Fact } from "../campaign/facts.ts";
import { withoutOrbitAndOutages } from "../campaign/from-scenario.ts";
import { ordersHitBy } from "../campaign/in-force.ts";
import { allOrderIds, bookOf, checkOrders, orderFacts, type BookedOrder } from "../campaign/order-book.ts";
import { reportFacts } from "../campaign/reports.ts";
import { orbitFacts, outageFacts, systemOf } from "../campaign/system.ts";
import { liveTime, presentOf } from "../campaign/timetable.ts";
import type { CampaignFileKind } from "../model/campaign.ts";
import { sumBy } from "../model/collections.ts";
import type { Outage } from "../model/history.ts";
import { formatCount, named } from "../model/text/format.ts";
import { MS_PER_DAY, toIso } from "../model/time.ts";
import { contextOf } from "./campaign-context.ts";
import { headingKey } from "./import/fields.ts";
import { Findings } from "./import/findings.ts";
import { previewImport } from "./import/preview.ts";
import { type OutageRow, readCharges, readOutages, readReport } from "./import/records.ts";
import { withoutBlanks } from "./import/rows/cells.ts";
import { readSource, type Source } from "./import/sources/source.ts";
import type { ImportOptions, ImportPreview } from "./import/types.ts";
import { UnknownEncodingError } from "./text/decode.ts";

export interface Intake {
  /** Left out where the preview has a question or a fault. */
  facts?: Fact[];
  /** How many rows did what. */
  counts: Record<string, number>;
  /** For orders and orbits. */
  preview?: ImportPreview;
  /** What was assumed or left out, and what a planner should know of the effect. */
  notes?: string[];
}

/** Up to this many orders, the whole book is at hand while a file is read. */
const MOST_ORDERS_AT_ONCE = 5000;

/** The rows of a file of orders as entries of the book. A row keeps the fields of its order for which the file has no column. */
export function readOrders(
  campaign: Campaign,
  bytes: Uint8Array,
  present: string,
  options: ImportOptions = {},
): { preview: ImportPreview; entries?: BookEntry[] } {
  const keys = factsOf(campaign, "orders").map(([{ entries }]) => entries.orders);
  const read = (ids: Set<string>, more?: ImportOptions): [ImportPreview, Map<string, BookedOrder>] => {
    const book = bookOf(campaign, ids);
    const context = contextOf(
      campaign,
      present,
      Array.from(book.values(), ({ terms }) => terms),
    );
    return [previewImport(bytes, context, { ...options, ...more, kind: "orders", replace: false }), book];
  };
  /** A first reading finds the ids, and only their orders are then unpacked. */
  const namedIds = (): Set<string> => {
    const [{ table, batch, faultCount }] = read(new Set(), { skipFaulty: true });
    if (!batch?.orders || faultCount > 0 || table?.columns.id === undefined) return allOrderIds(campaign);
    const named = new Set([...batch.orders.map(({ id }) => id.toLowerCase())]);
    return new Set(keys.flatMap((ids) => ids.filter((id) => named.has(id.toLowerCase()))));
  };
  const [preview, book] = read(
    sumBy(keys, ({ length }) => length) > MOST_ORDERS_AT_ONCE ? namedIds() : allOrderIds(campaign),
  );
  const cancelled = new Set(preview.batch?.cancelled);
  const entries = preview.batch?.orders?.map((order): BookEntry => {
    const booked = book.get(order.id);
    const isRequest = booked?.isRequest && !order.area && !order.repeat;
    const { sizeMbit, group, committed, order: parent, variant } = booked?.terms ?? {};
    const terms = isRequest ? withoutBlanks({ ...order, sizeMbit, group, committed, order: parent, variant }) : order;
    return { terms, isRequest, ...(cancelled.has(order.id) && { isCancelled: true }) };
  });
  return { preview, entries };
}

function readOrbitFile(campaign: Campaign, bytes: Uint8Array, present: string, options: ImportOptions): ImportPreview {
  const horizon = { start: present, end: toIso(Date.parse(present) + MS_PER_DAY) };
  return previewImport(
    bytes,
    { ...contextOf(campaign, present), horizon },
    { ...options, kind: "orbits", replace: false },
  );
}

/** How a file of orders or orbits reads. */
export const previewFor = (
  campaign: Campaign,
  bytes: Uint8Array,
  present: string,
  options: ImportOptions,
): ImportPreview =>
  options.kind === "orbits"
    ? readOrbitFile(campaign, bytes, present, options)
    : readOrders(campaign, bytes, present, options).preview;

function takeOrbits(campaign: Campaign, preview: ImportPreview, at?: string): Intake {
  const satellites = preview.batch?.satellites;
  if (!satellites) return { preview, counts: {} };
  const system = systemOf(campaign);
  const added = satellites
    .filter(({ id }) => !system.satellites.some((row) => row.id === id))
    .map(withoutOrbitAndOutages);
  const orbits = orbitFacts(campaign, satellites, at);
  const fresh = orbits[0]?.orbits.length ?? 0;
  const grown: Fact[] =
    added.length > 0 ? [{ kind: "system", at, ...system, satellites: [...system.satellites, ...added] }] : [];
  const counts = {
    new: fresh,
    unchanged: satellites.length - fresh,
    ...(added.length > 0 && { "of satellites that are added": added.length }),
  };
  return { preview, facts: [...grown, ...orbits], counts, notes: preview.notes };
}

/** A cancelled row takes back the outage of the same site and times. */
function takeOutages(campaign: Campaign, rows: OutageRow[], at?: string): Intake {
  const marked = (wanted: boolean): Outage[] =>
    rows.flatMap(({ isCancelled = false, ...outage }) => (isCancelled === wanted ? outage : []));
  const withdrawn = outageFacts(campaign, marked(true), at, true);
  const added = outageFacts(campaign, marked(false), at);
  const [fresh, cancelled] = [added, withdrawn].map(([fact]) => fact?.outages.length ?? 0);
  const hit = ordersHitBy(campaign, added[0]?.outages ?? []);
  return {
    facts: [...withdrawn, ...added],
    counts: { new: fresh, ...(cancelled > 0 && { cancelled }), unchanged: rows.length - fresh - cancelled },
    notes:
      hit.length > 0 ? [`Images of ${formatCount(hit.length, "order")} fall in the new outages: ${named(hit)}.`] : [],
  };
}

/** What a file adds to a campaign. `at` is the present, by default the clock's. */
export function intakeOf(
  campaign: Campaign,
  kind: CampaignFileKind,
  bytes: Uint8Array,
  given?: string,
  options: ImportOptions = {},
): Intake {
  const [at, present] = [given ?? liveTime(campaign, Date.now()), given ?? presentOf(campaign)];
  if (kind === "orbits") return takeOrbits(campaign, readOrbitFile(campaign, bytes, present, options), at);
  const notes: string[] = [];
  const choices = { ...options, onNote: (note: string) => notes.push(note) };
  if (kind === "flown") {
    const rows = readReport(bytes, undefined, choices);
    const report = reportFacts(campaign, rows, { at, until: given ?? toIso(Date.now()) });
    return { ...report, notes: [...notes, ...report.notes] };
  }
  if (kind === "charges") {
    const readings = readCharges(bytes, systemOf(campaign), choices);
    const { facts, notes: own } = telemetryFacts(campaign, readings, Date.parse(present), at);
    const fresh = facts[0]?.readings.length ?? 0;
    return { facts, counts: { new: fresh, unchanged: readings.length - fresh }, notes: [...notes, ...own] };
  }
  if (kind === "outages") {
    const taken = takeOutages(campaign, readOutages(bytes, systemOf(campaign), choices), at);
    return { ...taken, notes: [...notes, ...taken.notes!] };
  }
  const { preview, entries } = readOrders(campaign, bytes, present, options);
  if (!entries) return { preview, counts: {} };
  checkOrders(
    campaign,
    entries.filter(({ isCancelled }) => !isCancelled),
  );
  const taken = orderFacts(campaign, entries, at);
  return { preview, ...taken, notes: [...preview.notes, ...taken.notes] };
}

function kindByHeadings(given: string[]): CampaignFileKind {
  const headings = given.map(headingKey);
  const hasHeading = (pattern: RegExp): boolean => headings.some((heading) => pattern.test(heading));
  if (hasHeading(/^(lat|lon|lng|wkt|geom|position)/)) return "orders";
  if (hasHeading(/^(charge|energy|battery)?wh$/)) return "charges";
  if (hasHeading(/^(result|outcome)$/) || (hasHeading(/^(request|image)/) && hasHeading(/^status$/))) return "flown";
  return hasHeading(/^(sat|spacecraft|station|groundstation)/) && !hasHeading(/^(id|order|request)/)
    ? "outages"
    : "orders";
}

/** What a file holds, going by its content. */
export function kindOfFile(campaign: Campaign, bytes: Uint8Array): CampaignFileKind {
  let source: Source;
  try {
    source = readSource(bytes, {}, new Findings());
  } catch (error) {
    // The preview of orders asks for the encoding.
    if (error instanceof UnknownEncodingError) return "orders";
    throw error;
  }
  if (!("table" in source)) return "orbits";
  const kind = kindByHeadings(source.table.headings);
  // A long book is slow to preview, and a day without a failure gives a report with no rows, which has no preview.
  if (kind === "orders" || source.table.rows.length === 0) return kind;
  const { table } = previewImport(bytes, contextOf(campaign, presentOf(campaign)), {});
  return table?.hasAreas || table?.extraHeading === "Place" ? "orders" : kind;
}
