import { NONE, formatCount, formatDuration, formatMbit, formatNumber, formatTime } from "../../../model/text/format.ts";
import type { PlanSummary, Served } from "../../../operations/analysis/summary.ts";
import { describeOrder, kindOf, orderStatuses } from "../../../operations/analysis/orders.ts";
import { LATENCY_WORDS } from "../../../operations/analysis/wording.ts";
import type { RequestOutcome } from "../../../operations/why-not/outcomes.ts";
import { costsOf } from "../../../operations/why-not/reasons.ts";
import { REASON_LABELS } from "../../../operations/why-not/wording.ts";
import { groupBy } from "../../../model/collections.ts";
import { priorityOf } from "../../../model/scenario.ts";
import type { Latency } from "../../../model/what-if.ts";
import { lengthMs } from "../../../rules/activities.ts";
import { markup, type Markup } from "../markup.ts";
import type { Release } from "../release.ts";
import { acquisitionRows, passesOf, type AcquisitionRow, type StationPass } from "../rows.ts";
import { bar, table, type Column } from "./table.ts";

const outOf = (part: number, whole: number): string => `${formatNumber(part)} of ${formatNumber(whole)}`;

const SERVED: Column<Served>[] = [
  ["Images", "number", ({ taken, requested }) => outOf(taken.images, requested.images)],
  ["Value", "number", ({ taken, requested }) => outOf(taken.value, requested.value)],
  ["Share of value", "text", ({ taken, requested }) => bar(taken.value, requested.value)],
];

function quotaOf({ maxImages, maxMbit }: PlanSummary["byUser"][number]): string {
  const limits = [
    maxImages !== undefined && formatCount(maxImages, "image"),
    maxMbit !== undefined && formatMbit(maxMbit),
  ];
  return limits.filter(Boolean).join(", ") || NONE;
}

export function serviceSection({ scenario, outcomes }: Release, { byPriority, byUser }: PlanSummary): Markup {
  const costs = costsOf(
    outcomes().flatMap(({ leftOut }) => leftOut ?? []),
    scenario.requests,
  );
  const priorities = table(byPriority, [["Priority", "text", (row) => row.priority || "Committed"], ...SERVED]);
  const reasons = table(costs, [
    ["Main reason", "text", ({ reason }) => REASON_LABELS[reason]],
    ["Requests", "number", ({ requests }) => formatNumber(requests)],
    ["Value", "number", ({ value }) => formatNumber(value)],
    ["Relative cost", "text", ({ value }) => bar(value, costs[0].value)],
  ]);
  const users = table(byUser, [
    ["User", "text", ({ id }) => id ?? "No user"],
    ["Quota", "number", quotaOf],
    ["Data", "number", ({ taken }) => formatMbit(taken.mbit)],
    ...SERVED,
  ]);
  return markup`<div class="pair"><section><h2>Service by priority</h2>${priorities}</section>
<section><h2>Left out</h2>${reasons}</section></div>
${byUser.some(({ id }) => id !== undefined) && markup`<h2>Service by user</h2>${users}`}`;
}

/** Single points are served or not, which the other tables say. */
export function ordersSection({ scenario, satellites }: Release): Markup | undefined {
  const rows = orderStatuses(scenario, satellites).filter(({ order }) => order.area ?? order.repeat);
  if (rows.length === 0) return undefined;
  return markup`<h2>Areas and series</h2>${table(rows, [
    ["Order", "text", ({ order }) => order.id],
    ["Name", "text", ({ order }) => order.name],
    ["Kind", "text", ({ order }) => kindOf(order)],
    ["Images", "number", ({ takes }) => formatNumber(takes.length)],
    ["Standing", "text", describeOrder],
  ])}`;
}

export function satellitesSection({ bySatellite }: PlanSummary): Markup {
  return markup`<h2>Satellites</h2>${table(bySatellite, [
    ["Satellite", "text", ({ id }) => id],
    ["Images", "number", ({ taken }) => formatNumber(taken.images)],
    ["Value", "number", ({ taken }) => formatNumber(taken.value)],
    ["Data taken", "number", ({ taken }) => formatMbit(taken.mbit)],
    ["Images left on board", "number", ({ onBoard }) => formatNumber(onBoard.images)],
    ["Data left on board", "number", ({ onBoard }) => formatMbit(onBoard.mbit)],
  ])}`;
}

export function deliverySection({ latency, byPriority, byStation }: PlanSummary): Markup {
  const named =
    byPriority.length > 1
      ? byPriority.map((row) => ({ name: String(row.priority || "Committed"), latency: row.latency }))
      : [];
  const rows = [...named, { name: "All", latency }];
  const figures = Object.entries(LATENCY_WORDS).map(([key, words]): Column<(typeof rows)[number]> => [
    words,
    "number",
    (row) => formatDuration(row.latency?.[key as keyof Latency]),
  ]);
  const stations = table(byStation, [
    ["Station", "text", ({ id }) => id],
    ["Passes", "number", ({ passes }) => formatNumber(passes)],
    ["Sending", "number", ({ sendingS }) => formatDuration(sendingS)],
    ["Of time in view", "text", ({ sendingS, inViewS }) => bar(sendingS, inViewS)],
  ]);
  return markup`<div class="pair"><section><h2>Latency</h2>${table(rows, [["Priority", "text", ({ name }) => name], ...figures])}</section>
<section><h2>Station use</h2>${stations}</section></div>`;
}

function detailOf({ take, deliveredMs, reason }: RequestOutcome): string | undefined {
  if (!take) return reason;
  return `To be taken at ${formatTime(take.startMs)} by ${take.opportunity.satellite}${deliveredMs === undefined ? "" : `, and down by ${formatTime(deliveredMs)}`}.`;
}

/** The variants that an order does not need are only in the CSV. */
export function outcomesSection({ outcomes }: Release): Markup {
  const ofUser = groupBy(
    outcomes().filter(({ outcome }) => outcome !== "not needed"),
    ({ request }) => request.user,
  );
  const columns: Column<RequestOutcome>[] = [
    ["Request", "text", ({ request }) => request.id],
    ["Name", "text", ({ request }) => request.name],
    ["Priority", "number", ({ request }) => priorityOf(request)],
    ["Outcome", "text", ({ outcome }) => outcome],
    ["When, or why not", "text", detailOf],
  ];
  const tables = [...ofUser].map(([user, rows]) =>
    table(rows, columns, user ?? (ofUser.size > 1 ? "No user" : undefined)),
  );
  return markup`<div class="lists"><h2>Who is served</h2>${tables}</div>`;
}

const ACQUISITIONS: Column<AcquisitionRow>[] = [
  ["Start", "text", ({ startMs }) => formatTime(startMs, "calendar", "millisecond")],
  ["Length", "number", (row) => formatDuration(lengthMs(row) / 1000)],
  ["Request", "text", ({ request }) => request.id],
  ["Name", "text", ({ request }) => markup`<span class="long">${request.name}</span>`],
  ["Mode", "text", ({ request }) => request.mode],
  ["Look", "number", ({ opportunity }) => `${opportunity.side} ${opportunity.lookAngleDeg.toFixed(1)}°`],
  ["Priority", "number", ({ request }) => priorityOf(request)],
  [
    "Due on the ground",
    "text",
    ({ deliveredMs }) => (deliveredMs === undefined ? "stays on board" : formatTime(deliveredMs)),
  ],
];

const PASSES: Column<StationPass>[] = [
  ["Start", "text", ({ startMs }) => formatTime(startMs)],
  ["End", "text", ({ endMs }) => formatTime(endMs)],
  ["Satellite", "text", ({ contact }) => contact.satellite],
  ["Sending", "number", ({ downlinkS }) => formatDuration(downlinkS)],
  ["Images", "number", ({ requests }) => formatNumber(requests.length)],
  ["Data", "number", ({ mbit }) => formatMbit(mbit)],
];

export function listsSection({ scenario, satellites }: Release): Markup {
  const passesAt = groupBy(passesOf(satellites), ({ contact }) => contact.station);
  const passes = scenario.stations.map(({ id }) => table(passesAt.get(id) ?? [], PASSES, id));
  const acquisitions = satellites.map((own) => table(acquisitionRows([own]), ACQUISITIONS, own.satellite.id));
  return markup`<div class="lists"><h2>Station passes</h2>${passes}<h2>Acquisitions</h2>${acquisitions}</div>`;
}
