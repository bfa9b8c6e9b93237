// Where the orders of a campaign stand, as files. Each holds only the records that it is given.
import { toMinute } from "../../campaign/reasons.ts";
import { ORDER_STATUSES, type ImageRecord, type OrderRecord } from "../../campaign/records.ts";
import { describeCauses, serviceReportOf, type ServiceFigures } from "../../campaign/service-report.ts";
import type { StatusOptions } from "../../campaign/status.ts";
import { formatDuration, formatNumber, formatPercent } from "../../model/text/format.ts";
import { jsonText } from "../text/json.ts";
import { csvText, sheetOf, type Columns } from "./csv.ts";
import { markup, type Markup } from "./markup.ts";
import { REPORT_STYLE } from "./report/style.ts";
import { bar, table } from "./report/table.ts";

export const STATUS_FORMATS = ["json", "csv", "xlsx", "html"] as const;
export type StatusFormat = (typeof STATUS_FORMATS)[number];

type Scope = StatusOptions & { at: string; name: string };

const lastDelivered = ({ images }: OrderRecord): string | undefined =>
  images
    .flatMap(({ delivered }) => delivered ?? [])
    .sort()
    .at(-1);
const toFigure = (value: number): number => Number(value.toPrecision(10));

const ORDER_COLUMNS: Columns<OrderRecord> = {
  order: ({ id }) => id,
  name: ({ name }) => name,
  user: ({ user }) => user,
  status: ({ status }) => status,
  share: ({ share }) => Number(share.toFixed(4)),
  late: ({ late }) => (late ? "yes" : "no"),
  value: ({ value }) => value,
  images: ({ images }) => images.filter(({ status }) => status === "delivered").length,
  delivered: lastDelivered,
  reason: ({ reason }) => reason,
};

const IMAGE_COLUMNS: Columns<ImageRecord & { order: string }> = {
  order: ({ order }) => order,
  request: ({ request }) => request,
  satellite: ({ satellite }) => satellite,
  start: ({ start }) => start,
  status: ({ status }) => status,
  delivered: ({ delivered }) => delivered,
  latencyS: ({ latencyS }) => latencyS,
  note: ({ note }) => note,
};

const SERVICE_COLUMNS: Columns<ServiceFigures> = {
  user: ({ user }) => user,
  ordered: ({ ordered }) => ordered,
  ...Object.fromEntries(
    ORDER_STATUSES.map((status) => [`${status} orders`, ({ byStatus }: ServiceFigures) => byStatus[status]]),
  ),
  onTime: ({ onTime }) => onTime,
  valueOrdered: ({ valueOrdered }) => toFigure(valueOrdered),
  valueDelivered: ({ valueDelivered }) => toFigure(valueDelivered),
  medianLatencyS: ({ latency }) => latency?.medianS,
  longestLatencyS: ({ latency }) => latency?.longestS,
  reasons: describeCauses,
};

function htmlOf(records: OrderRecord[], { name, at, user, from, until }: Scope): string {
  const { total, byUser, byDay } = serviceReportOf(records);
  const tile = (label: string, figure: string, detail: string): Markup =>
    markup`<div><span class="muted">${label}</span><b>${figure}</b><span class="muted">${detail}</span></div>`;
  const dates = [from && `from ${toMinute(from)}`, until && `until ${toMinute(until)}`].filter(Boolean).join(" ");
  const busiest = Math.max(0, ...byDay.map(({ images }) => images));
  const title = `Service report${user === undefined ? "" : ` for ${user}`}`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title><style>${REPORT_STYLE}</style></head><body>
<h1>${title}</h1>
<p class="muted">${name}. ${dates ? `Orders open ${dates}` : "All orders"}, as they stood at ${toMinute(at)}. Times are UTC.</p>
<div class="tiles">
${tile("Ordered", formatNumber(total.ordered), `${formatNumber(total.byStatus.cancelled)} of them cancelled`)}
${tile("Delivered", formatNumber(total.byStatus.delivered), `${formatNumber(total.onTime)} on time`)}
${tile("Value delivered", formatNumber(total.valueDelivered, 0), `of ${formatNumber(total.valueOrdered, 0)} ordered`)}
${tile("Median latency", formatDuration(total.latency?.medianS), `at worst ${formatDuration(total.latency?.longestS)}`)}
</div>
<h2>By customer</h2>
${table(byUser, [
  ["Customer", "text", (row) => row.user ?? "No customer"],
  ["Ordered", "number", (row) => formatNumber(row.ordered)],
  ["Delivered", "number", (row) => formatNumber(row.byStatus.delivered)],
  ["", "text", (row) => bar(row.byStatus.delivered, row.ordered)],
  ["On time", "number", (row) => formatNumber(row.onTime)],
  ["Value", "number", (row) => formatNumber(row.valueDelivered, 0)],
  ["Median latency", "number", (row) => formatDuration(row.latency?.medianS)],
  ["Why orders were missed", "text", describeCauses],
])}
<div class="pair"><div><h2>Images delivered each day</h2>
${table(byDay, [
  ["Day", "text", (row) => row.day],
  ["Images", "number", (row) => formatNumber(row.images)],
  ["", "text", (row) => bar(row.images, busiest)],
])}</div><div><h2>Orders by status</h2>
${table(
  [...ORDER_STATUSES],
  [
    ["Status", "text", (status) => status],
    ["Orders", "number", (status) => formatNumber(total.byStatus[status])],
    ["", "text", (status) => bar(total.byStatus[status], total.ordered)],
  ],
)}</div></div>
<h2>Orders</h2>
${table(records, [
  ["Order", "text", (row) => row.id],
  ["Name", "text", (row) => row.name],
  ["Status", "text", (row) => row.status + (row.late ? ", late" : "")],
  ["Share", "number", (row) => formatPercent(row.share, 0)],
  ["Delivered", "text", (row) => lastDelivered(row) && toMinute(lastDelivered(row)!)],
  ["Reason", "text", (row) => row.reason],
])}
</body></html>
`.text;
}

export async function statusFile(
  records: OrderRecord[],
  scope: Scope,
  format: StatusFormat,
): Promise<string | Uint8Array> {
  if (format === "html") return htmlOf(records, scope);
  if (format === "csv") return csvText(ORDER_COLUMNS, records);
  if (format === "json") {
    const orders = records.map(({ terms: _, images, ...record }) => ({
      ...record,
      images: images.map(({ footprint: _footprint, ...image }) => image),
    }));
    return jsonText({ format: "sarplan-status", version: 1, campaign: scope.name, at: scope.at, orders });
  }
  const { workbookWith } = await import("./workbook.ts");
  return workbookWith({
    Service: sheetOf(SERVICE_COLUMNS, serviceReportOf(records).byUser),
    Orders: sheetOf(ORDER_COLUMNS, records),
    Images: sheetOf(
      IMAGE_COLUMNS,
      records.flatMap(({ id, images }) => images.map((image) => ({ ...image, order: id }))),
    ),
  });
}
