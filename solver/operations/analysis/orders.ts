import { footprinterOf } from "../../geometry/footprint.ts";
import { footprintsIn, isDone, noProgress } from "../../geometry/orders/progress.ts";
import { NEGLIGIBLE_SHARE, Region } from "../../geometry/orders/region.ts";
import { groupBy } from "../../model/collections.ts";
import { InputError } from "../../model/errors.ts";
import { occurrencesOf, type Occurrence, type Order } from "../../model/order.ts";
import type { Scenario } from "../../model/scenario.ts";
import { describeCounts, formatPercent } from "../../model/text/format.ts";
import { spanOf } from "../../model/time.ts";
import type { Activities } from "../../rules/activities.ts";
import type { Take } from "../../rules/take.ts";

export interface OccurrenceStatus extends Occurrence {
  status: "acquired" | "partly acquired" | "planned" | "left out" | "missed" | "ahead";
  /** Of an area: the share inside the union of the footprints, flown and planned. */
  coverage?: number;
}

export interface OrderStatus {
  order: Order;
  takes: Take[];
  /** Of a long series, only those in and around the horizon. */
  occurrences: OccurrenceStatus[];
  /** Of all its occurrences. */
  counts: Partial<Record<OccurrenceStatus["status"], number>>;
}

const OCCURRENCES_AROUND = 12;

/** Nothing for an area that access computation would refuse. */
function regionOf({ area }: Order): Region | undefined {
  try {
    return area && new Region(area);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Where each order stands once a plan is flown. `scenario` is as the rules see it. */
export function orderStatuses(scenario: Scenario, satellites: Activities[]): OrderStatus[] {
  const horizon = spanOf(scenario.horizon);
  const footprintOf = footprinterOf(scenario);
  const takesOf = groupBy(
    satellites.flatMap(({ takes }) => takes),
    ({ request }) => request.order,
  );
  const progressOf = new Map(scenario.history?.orders?.map((row) => [row.order, row]));
  return (scenario.orders ?? []).map((order) => {
    const takes = takesOf.get(order.id) ?? [];
    const progress = progressOf.get(order.id) ?? noProgress(order.id);
    const region = regionOf(order);
    const all = occurrencesOf(order);
    const from = Math.max(0, all.findLastIndex(({ endMs }) => endMs <= horizon.startMs) + 1 - OCCURRENCES_AROUND);
    const until = all.findLastIndex(({ startMs }) => startMs < horizon.endMs) + 1 + OCCURRENCES_AROUND;
    const occurrences = all.slice(from, until).map((occurrence): OccurrenceStatus => {
      const { number, startMs, endMs } = occurrence;
      if (isDone(progress, number)) return { ...occurrence, status: "acquired", coverage: region && 1 };
      const own = takes.filter(({ request }) => request.occurrence === number);
      const flown = progress.images.filter((image) => image.occurrence === number);
      const footprints = [
        ...footprintsIn(progress, number),
        ...own.flatMap((take) => (region ? [footprintOf(take) ?? []] : [])),
      ];
      const isOneScene = flown.some(({ footprint }) => !footprint);
      const coverage = region && (isOneScene ? 1 : Math.max(0, 1 - region.shareOf(region.without(footprints))));
      let status: OccurrenceStatus["status"] = "left out";
      if (own.length > 0) status = "planned";
      else if (flown.length > 0) status = (coverage ?? 1) < 1 - NEGLIGIBLE_SHARE ? "partly acquired" : "acquired";
      else if (endMs <= horizon.startMs) status = "missed";
      else if (startMs >= horizon.endMs) status = "ahead";
      return { ...occurrence, status, coverage };
    });
    const done = all.slice(0, from).filter(({ number }) => isDone(progress, number)).length;
    const counts: OrderStatus["counts"] = {};
    const add = (status: OccurrenceStatus["status"], count: number): unknown =>
      count > 0 && (counts[status] = (counts[status] ?? 0) + count);
    add("acquired", done);
    add("missed", from - done);
    for (const { status } of occurrences) add(status, 1);
    add("ahead", all.length - until);
    return { order, takes, occurrences, counts };
  });
}

export const kindOf = ({ area, repeat }: Order): string =>
  (area ? (area.type.endsWith("Polygon") ? "area" : "line") : "point") + (repeat ? " series" : "");

/** `planned`, `87.5 % covered`, or `2 acquired, 1 missed, 4 ahead`. */
export function describeOrder({ occurrences, counts }: OrderStatus): string {
  const [{ status, coverage } = { status: "missed", coverage: undefined }] = occurrences;
  if (occurrences.length <= 1) return coverage ? `${formatPercent(coverage)} covered` : status;
  return describeCounts(counts);
}
