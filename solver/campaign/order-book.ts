import { ALL_TIME } from "../geometry/sky.ts";
import { hasSwath } from "../geometry/swath.ts";
import { InputError, type Fault } from "../model/errors.ts";
import { quoted, shapeFaults } from "../model/faults.ts";
import { named } from "../model/text/format.ts";
import { ROWS_OF_NEWEST } from "../model/scenario.ts";
import { isIsoTime, secondsToMs, spanOf, type Span } from "../model/time.ts";
import { beginningOf, factsOf, type BookEntry, type Campaign, type FactOf, type OrderTerms } from "./facts.ts";
import { listingOf, rowsAbout } from "./listing.ts";
import { systemOf, type System } from "./system.ts";

/** An order as the book stands. */
export interface BookedOrder {
  terms: OrderTerms;
  /** It is a plain request, which goes into a scenario as it is. */
  isRequest: boolean;
  /** Its entries, the oldest first. `at` is when one came in, where that is known. */
  entries: (BookEntry & { at?: string; position: number })[];
  /** Since when it is cancelled. It is minus infinity where the time is not known. */
  cancelledMs?: number;
}

/** The time in which an order's images can be taken. Either end may be infinite. */
export function timeOf({ window, repeat, deadline }: OrderTerms): Span {
  const span = window ? spanOf(window) : { ...ALL_TIME };
  if (repeat) {
    const { start, everyS, count, windowS = everyS } = repeat;
    span.startMs = Math.max(span.startMs, Date.parse(start));
    span.endMs = Math.min(span.endMs, Date.parse(start) + secondsToMs((count - 1) * everyS) + secondsToMs(windowS));
  }
  return deadline ? { ...span, endMs: Math.min(span.endMs, Date.parse(deadline)) } : span;
}

export function allOrderIds(campaign: Campaign): Set<string> {
  const ids = new Set<string>();
  for (const [{ entries }] of factsOf(campaign, "orders")) for (const id of entries.orders) ids.add(id);
  return ids;
}

/** Those of some orders that are in the book, in the order that they came in. */
export function bookOf(campaign: Campaign, ids: ReadonlySet<string>): Map<string, BookedOrder> {
  const book = new Map<string, BookedOrder>();
  for (const [{ entries, at }, position] of factsOf(campaign, "orders")) {
    for (const [id, entry] of rowsAbout(entries, ids)) {
      const { terms, isRequest = false, isCancelled } = entry;
      const earlier = book.get(id);
      const cancelledMs = isCancelled
        ? at
          ? Date.parse(at)
          : -Infinity
        : isCancelled === false
          ? undefined
          : earlier?.cancelledMs;
      book.set(id, {
        terms,
        isRequest,
        cancelledMs,
        entries: [...(earlier?.entries ?? []), { ...entry, at, position }],
      });
    }
  }
  return book;
}

/** JSON with its keys sorted, and with each time in one spelling, so that terms which mean the same compare as the same. */
function meaningText(value: unknown): string {
  return JSON.stringify(value, (_, own) => {
    if (typeof own === "string") return isIsoTime(own) ? Date.parse(own) : own;
    if (typeof own !== "object" || own === null || Array.isArray(own)) return own;
    return Object.fromEntries(Object.entries(own).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}

/** Why an order could never be planned with a system, if so. */
function faultOf({ terms, isRequest }: BookEntry, { modes, satellites, stations }: System): string | undefined {
  const mode = modes.find(({ id }) => id === terms.mode);
  if (!mode) return `${quoted(terms.mode)} is not one of the modes`;
  for (const [table, rows] of [
    ["modes", modes],
    ["satellites", satellites],
    ["stations", stations],
  ] as const) {
    const stranger = terms[table]?.find((id) => !rows.some((row) => row.id === id));
    if (stranger !== undefined) return `${quoted(stranger)} is not one of the ${table}`;
  }
  if (terms.window && Date.parse(terms.window.end) <= Date.parse(terms.window.start))
    return "its window must end after it starts";
  if ((terms.minIncidenceDeg ?? 0) > (terms.maxIncidenceDeg ?? 90)) return "its least incidence is above its most";
  if (isRequest) return undefined;
  if (!terms.target === !terms.area) return "it needs either a target or an area";
  if (!mode.durationS || !mode.sizeMbit)
    return `an order needs a mode with a duration and a size, and ${mode.id} lacks one`;
  return terms.area && !hasSwath(mode) ? `an area needs a mode with a swath, and ${mode.id} has none` : undefined;
}

/** Refuses orders that the campaign's system could never plan. */
export function checkOrders(campaign: Campaign, entries: BookEntry[]): void {
  const system = systemOf(campaign);
  const faults = entries.flatMap((entry, row): Fault[] => {
    const [misshapen] = shapeFaults(entry.isRequest ? ROWS_OF_NEWEST.requests : ROWS_OF_NEWEST.orders, entry.terms);
    const cause = misshapen ? `${misshapen.place} ${misshapen.cause}` : faultOf(entry, system);
    return cause ? [{ path: ["orders", row], place: String(entry.terms.id), cause }] : [];
  });
  if (faults.length > 0) throw new InputError("The orders cannot be taken:", faults);
}

/** How many rows did what to the book. */
export type OrderCounts = Record<"new" | "amended" | "cancelled" | "unchanged", number>;

/**
 * What some entries add to the book. One that is the same as its order changes nothing. A cancelled order stays cancelled,
 * however it comes again, unless `isCancelled` is false.
 */
export function orderFacts(
  campaign: Campaign,
  entries: BookEntry[],
  at?: string,
): { facts: FactOf<"orders">[]; counts: OrderCounts; notes: string[] } {
  const book = bookOf(campaign, new Set(entries.map(({ terms }) => terms.id)));
  const counts = { new: 0, amended: 0, cancelled: 0, unchanged: 0 };
  const [amended, reverted]: string[][] = [[], []];
  const news = entries.flatMap(({ terms, isRequest, isCancelled }): BookEntry[] => {
    const known = book.get(terms.id);
    const turns = isCancelled !== undefined && isCancelled !== (known?.cancelledMs !== undefined);
    const isSame = known && meaningText(known.terms) === meaningText(terms);
    const effect = turns && isCancelled ? "cancelled" : !known ? "new" : isSame && !turns ? "unchanged" : "amended";
    counts[effect]++;
    if (effect === "amended" && !isSame) {
      const wasSoBefore = known!.entries.some((entry) => meaningText(entry.terms) === meaningText(terms));
      (wasSoBefore ? reverted : amended).push(terms.id);
    }
    return effect === "unchanged" ? [] : [{ terms, ...(isRequest && { isRequest }), ...(turns && { isCancelled }) }];
  });
  const sinceMs = Date.parse(at ?? beginningOf(campaign).start);
  const listing = listingOf(news, ({ terms, isCancelled }) => {
    const { startMs, endMs } = timeOf(terms);
    const fromMs = Number.isFinite(startMs) ? startMs : sinceMs;
    // An order with no end would otherwise be looked at for ever.
    return {
      order: terms.id,
      startMs: fromMs,
      endMs: isCancelled && endMs === Infinity ? Math.max(fromMs, sinceMs) : endMs,
    };
  });
  const notes = [
    ...(amended.length > 0 ? [`Amended: ${named(amended)}.`] : []),
    ...(reverted.length > 0 ? [`Back to earlier terms, as if the file were an old one: ${named(reverted)}.`] : []),
  ];
  return { facts: news.length > 0 ? [{ kind: "orders", at, entries: listing }] : [], counts, notes };
}
