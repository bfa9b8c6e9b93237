// How well customers were served, from the records of their orders.
import { groupBy, sumBy } from "../model/collections.ts";
import { formatNumber } from "../model/text/format.ts";
import type { Latency } from "../model/what-if.ts";
import { latencyOf } from "../operations/analysis/summary.ts";
import { ORDER_STATUSES, type OrderRecord } from "./records.ts";

export interface ServiceFigures {
  /** Left out for the orders of no customer, and for the total. */
  user?: string;
  ordered: number;
  byStatus: Record<OrderRecord["status"], number>;
  /** Delivered, with no image late. */
  onTime: number;
  /** Of the orders that were not cancelled, and of what was delivered. */
  valueOrdered: number;
  valueDelivered: number;
  latency?: Latency;
  /** Why orders ran out of time, the commonest first. */
  causes: { cause: string; orders: number }[];
}

export interface ServiceReport {
  total: ServiceFigures;
  byUser: ServiceFigures[];
  /** The images that reached the ground on each UTC day. */
  byDay: { day: string; images: number }[];
}

function serviceOf(records: OrderRecord[], user?: string): ServiceFigures {
  const withStatus = groupBy(records, ({ status }) => status);
  const missed = records.filter(({ status }) => status === "partial" || status === "expired");
  return {
    user,
    ordered: records.length,
    byStatus: Object.fromEntries(
      ORDER_STATUSES.map((status) => [status, withStatus.get(status)?.length ?? 0]),
    ) as ServiceFigures["byStatus"],
    onTime: (withStatus.get("delivered") ?? []).filter(({ late }) => !late).length,
    valueOrdered: sumBy(records, ({ status, value, share }) => (status === "cancelled" ? value * share : value)),
    valueDelivered: sumBy(records, ({ value, share }) => value * share),
    latency: latencyOf(records.flatMap(({ images }) => images.flatMap(({ latencyS }) => latencyS ?? []))),
    causes: Array.from(
      groupBy(missed, ({ cause }) => cause!),
      ([cause, own]) => ({ cause, orders: own.length }),
    ).sort((a, b) => b.orders - a.orders),
  };
}

export function serviceReportOf(records: OrderRecord[]): ServiceReport {
  const days = groupBy(
    records.flatMap(({ images }) => images.flatMap(({ delivered }) => delivered?.slice(0, 10) ?? [])),
    (day) => day,
  );
  return {
    total: serviceOf(records),
    byUser: Array.from(
      groupBy(records, ({ user }) => user),
      ([user, own]) => serviceOf(own, user),
    ).sort((a, b) => b.valueOrdered - a.valueOrdered),
    byDay: [...days.keys()].sort().map((day) => ({ day, images: days.get(day)!.length })),
  };
}

export const describeCauses = ({ causes }: ServiceFigures): string =>
  causes.map(({ cause, orders }) => `${cause} ${formatNumber(orders)}`).join(", ");
