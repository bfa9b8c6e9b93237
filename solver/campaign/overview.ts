// What a desk needs to know of a campaign at a glance.
import { readableOrbitOf } from "../geometry/orbit.ts";
import type { Outage } from "../model/history.ts";
import type { Interval } from "../model/scenario.ts";
import { formatCount, named } from "../model/text/format.ts";
import { MS_PER_DAY, toIso, type Span } from "../model/time.ts";
import { ordersDuring, ordersInFlight } from "./current.ts";
import { beginningOf, type Campaign } from "./facts.ts";
import type { LoggedImage } from "./flight-log.ts";
import { imagesInForce } from "./in-force.ts";
import { bookOf } from "./order-book.ts";
import { toMinute } from "./reasons.ts";
import { ORDER_STATUSES, type OrderRecord } from "./records.ts";
import { reportedUntilMs } from "./reports.ts";
import { recordsOf } from "./status.ts";
import { outagesOf, systemIn } from "./system.ts";
import { flownBefore, inForceAt, pastDigestOf, timetableOf, type InForce, type Timetable } from "./timetable.ts";

export interface Attention {
  kind: "no-plan" | "replan" | "unreported" | "old-orbits" | "late";
  text: string;
}

export interface PlanInForce extends Span {
  /** The library's run, where it was approved there. */
  runId?: number;
  /** Why it no longer starts from the campaign's past, if so. */
  warning?: string;
}

export interface CampaignOverview {
  present: string;
  timetable: PlanInForce[];
  attention: Attention[];
  /** Of the orders that are open now, or were in the last week. */
  counts: Record<OrderRecord["status"], number>;
  reportedUntil: string;
  /** What to offer for the next plan, and for a replan where a plan is in force. */
  nextPlan: Interval;
  replan?: Interval;
  leadMinutes: number;
  outages: Outage[];
}

const RECENT_MS = 7 * MS_PER_DAY;
/** A day of each plan is flown, and a day and a half planned, so that it does not spend what the next morning needs. */
const [FLOWN_MS, PLANNED_MS] = [MS_PER_DAY, 1.5 * MS_PER_DAY];
const [MS_PER_MINUTE, MS_PER_HOUR] = [60_000, 3_600_000];
const ENDS_SOON_MS = 6 * MS_PER_HOUR;

const DEFAULT_LEAD_MINUTES = 60;

/** The orders that are open at a time, were lately, or are still in flight. */
export function recentOrders(campaign: Campaign, atMs: number): Set<string> {
  return new Set([
    ...ordersDuring(campaign, { startMs: atMs - RECENT_MS, endMs: Infinity }),
    ...ordersInFlight(campaign, atMs, atMs - MS_PER_DAY),
  ]);
}

function warningOn(campaign: Campaign, timetable: Timetable, { adoption, startMs }: InForce): string | undefined {
  if (adoption.follows !== flownBefore(timetable, startMs)?.adoption.id)
    return "was built on a plan that has since been replaced or withdrawn";
  return adoption.pastDigest === pastDigestOf(campaign, startMs)
    ? undefined
    : "was made before a failure or an outage in its past was known";
}

function periodsToOffer(
  campaign: Campaign,
  presentMs: number,
  leadMinutes: number,
): Pick<CampaignOverview, "nextPlan" | "replan"> {
  const timetable = timetableOf(campaign);
  const beginMs = Date.parse(beginningOf(campaign).start);
  const intervalOf = (startMs: number, endMs: number): Interval => ({ start: toIso(startMs), end: toIso(endMs) });
  const soonestMs = Math.ceil(presentMs / MS_PER_MINUTE + leadMinutes) * MS_PER_MINUTE;
  const last = timetable.at(-1);
  // Days count from the campaign's beginning, so that a replan at noon does not shift them.
  const dayEndMs = last
    ? Math.min(last.endMs, beginMs + (Math.floor((last.startMs - beginMs) / FLOWN_MS) + 1) * FLOWN_MS)
    : beginMs;
  const startMs = presentMs > dayEndMs ? soonestMs : dayEndMs;
  const changed = inForceAt(timetable, soonestMs);
  return {
    nextPlan: intervalOf(startMs, startMs + PLANNED_MS),
    replan: changed && intervalOf(soonestMs, changed.endMs),
  };
}

/** What the plans in force will do that later facts have made wrong or pointless. */
function clashesAhead(campaign: Campaign, presentMs: number): string[] {
  const ahead = imagesInForce(campaign, presentMs);
  const book = bookOf(campaign, new Set(ahead.map(({ order }) => order)));
  const takes = ahead.filter(({ startMs }) => startMs >= presentMs);
  const isCancelled = ({ order }: LoggedImage): boolean => book.get(order)?.cancelledMs !== undefined;
  const isAmended = (image: LoggedImage): boolean =>
    !isCancelled(image) && (book.get(image.order)?.entries.at(-1)?.position ?? 0) > image.position;
  const isOut = ({ isInOutage, startMs, sends }: LoggedImage): boolean =>
    (isInOutage && startMs >= presentMs) || sends.some((send) => send.isVoid && send.startMs >= presentMs);
  const told = (images: LoggedImage[], what: string): string[] =>
    images.length > 0 ? [`The plan in force has ${formatCount(images.length, "image")} ${what}.`] : [];
  return [
    ...told(ahead.filter(isOut), "to take or send in an outage"),
    ...told(takes.filter(isCancelled), "still to take for orders that are cancelled"),
    ...told(takes.filter(isAmended), "still to take for orders that were amended after it was made"),
  ];
}

export function overviewOfCampaign(
  campaign: Campaign,
  present: string,
  leadMinutes: number = DEFAULT_LEAD_MINUTES,
): CampaignOverview {
  const presentMs = Date.parse(present);
  const inForce = timetableOf(campaign);
  const timetable = inForce.map((own) => ({
    startMs: own.startMs,
    endMs: own.endMs,
    runId: own.adoption.runId,
    warning: own.endMs > presentMs ? warningOn(campaign, inForce, own) : undefined,
  }));
  const periods = periodsToOffer(campaign, presentMs, leadMinutes);
  const records = recordsOf(campaign, recentOrders(campaign, presentMs), presentMs);
  const attention: Attention[] = [];
  const note = (kind: Attention["kind"], text: string): void => void attention.push({ kind, text });

  const endMs = timetable.at(-1)?.endMs ?? -Infinity;
  if (endMs <= presentMs) note("no-plan", "No plan is in force.");
  else if (endMs < presentMs + ENDS_SOON_MS) note("no-plan", `The last plan ends at ${toMinute(endMs)} UTC.`);
  for (const { startMs, warning } of timetable)
    if (warning) note("replan", `The plan from ${toMinute(startMs)} UTC ${warning}.`);
  for (const text of clashesAhead(campaign, presentMs)) note("replan", text);

  const reportedMs = Math.max(reportedUntilMs(campaign), timetable[0]?.startMs ?? -Infinity);
  if (Math.min(presentMs, endMs) - reportedMs >= FLOWN_MS)
    note(
      "unreported",
      `No report covers what was flown since ${toMinute(reportedMs)} UTC. It counts as flown as planned.`,
    );

  const today = { startMs: presentMs, endMs: presentMs + FLOWN_MS };
  const old = systemIn(campaign, today).satellites.filter((row) =>
    readableOrbitOf(row)?.ageWarning({ start: present, end: toIso(today.endMs) }),
  );
  if (old.length > 0)
    note(
      "old-orbits",
      `The orbits of ${formatCount(old.length, "satellite")} are too old for today: ${named(old.map(({ id }) => id))}.`,
    );

  const late = records.filter((record) => record.late && record.status !== "cancelled");
  if (late.length > 0)
    note("late", `${formatCount(late.length, "order is", "orders are")} late: ${named(late.map(({ id }) => id))}.`);

  const counts = Object.fromEntries(
    ORDER_STATUSES.map((status) => [status, records.filter((record) => record.status === status).length]),
  );
  const outages = outagesOf(campaign).filter(({ end }) => Date.parse(end) > presentMs - RECENT_MS);
  return {
    present,
    timetable,
    attention,
    counts: counts as CampaignOverview["counts"],
    reportedUntil: toIso(reportedMs),
    leadMinutes,
    outages,
    ...periods,
  };
}
