import { Airtime } from "../../model/airtime.ts";
import { groupBy, sumBy } from "../../model/collections.ts";
import type { ValueByPriority } from "../../model/objective.ts";
import { shortfallOf } from "../../model/regions.ts";
import { priorityOf, type Request, type Scenario, type User } from "../../model/scenario.ts";
import { spanOf } from "../../model/time.ts";
import { meaningOf, openRequestsOf, withOneVariant } from "../../model/versions.ts";
import type { Latency, StationUse } from "../../model/what-if.ts";
import { imagesOf, lengthMs, type Activities } from "../../rules/activities.ts";
import type { Take } from "../../rules/take.ts";
import { deliveryOf } from "./delivery.ts";
import { takesByRequest } from "./differences.ts";

export interface Tally {
  images: number;
  value: number;
  mbit: number;
}

/** How much of what was asked for a plan takes. */
export interface Served {
  requested: Tally;
  taken: Tally;
}

interface OnBoard {
  /** Counts an image that is partly sent. */
  images: number;
  mbit: number;
}

type QuotaUsed = Omit<Tally, "value">;

export interface PlanSummary extends Served {
  byPriority: (Served & { priority: number; latency?: Latency })[];
  /** With each user's quota. Requests of no user come last, with no `id`. */
  byUser: (Served & Partial<User> & { usedBefore?: QuotaUsed })[];
  byMode: (Served & { id: string })[];
  bySatellite: { id: string; taken: Tally; onBoard: OnBoard }[];
  byStation: StationUse[];
  /** The images that were on board at the start. */
  carried: number;
  /** The images that reach the ground whole, carried ones included. */
  delivered: number;
  latency?: Latency;
  /** What is left on board after the last downlink. */
  onBoard: OnBoard;
}

function tally(images: Pick<Take, "request" | "value">[]): Tally {
  const mbit = sumBy(images, ({ request }) => request.sizeMbit);
  return { images: images.length, value: sumBy(images, ({ value }) => value), mbit };
}

export function latencyOf(latenciesS: number[]): Latency | undefined {
  if (latenciesS.length === 0) return undefined;
  const sorted = Float64Array.from(latenciesS).sort();
  const reachedBy = (share: number): number => sorted[Math.ceil(share * sorted.length) - 1];
  return { medianS: reachedBy(0.5), ninetiethS: reachedBy(0.9), longestS: reachedBy(1) };
}

function stationUse({ stations, contacts, horizon }: Scenario, satellites: Activities[]): StationUse[] {
  const sendsAt = groupBy(
    satellites.flatMap(({ sends }) => sends),
    ({ contact }) => contact.station,
  );
  const contactsAt = groupBy(contacts, ({ station }) => station);
  const { startMs, endMs } = spanOf(horizon);
  return stations.map(({ id }) => ({
    id,
    passes: new Set(sendsAt.get(id)?.map(({ contact }) => contact)).size,
    sendingS: sumBy(sendsAt.get(id) ?? [], lengthMs) / 1000,
    inViewS: new Airtime((contactsAt.get(id) ?? []).map(spanOf)).betweenMs(startMs, endMs) / 1000,
  }));
}

/** `satellites` is what `activitiesOf` gives for the plan. */
export function summarisePlan(given: Scenario, satellites: Activities[]): PlanSummary {
  const scenario = meaningOf(given);
  const taken = takesByRequest(satellites);
  const open = withOneVariant(scenario, openRequestsOf(scenario), ({ id }) => taken.has(id));
  const usedBy = new Map<string | undefined, QuotaUsed>(scenario.history?.quotaUsed?.map((used) => [used.user, used]));
  const shortfall = shortfallOf(
    scenario.regions,
    Array.from(taken.values(), ({ request }) => request),
  );
  const served = (requests: Request[] = []): Served => ({
    requested: tally(requests.map((request) => taken.get(request.id) ?? { request, value: shortfall(request) })),
    taken: tally(requests.flatMap(({ id }) => taken.get(id) ?? [])),
  });
  const ofUser = groupBy(open, (request) => request.user);
  const ofMode = groupBy(open, (request) => request.mode);
  // With no table of users, the names that requests carry stand for users with no quota.
  const named = scenario.users ?? [...ofUser.keys()].flatMap((id) => (id === undefined ? [] : { id }));
  const users: Partial<User>[] = [...named, ...(ofUser.has(undefined) ? [{}] : [])];

  const deliveries = satellites.map((own) =>
    imagesOf(own).map((take) => ({ ...deliveryOf(own.satellite, take), priority: priorityOf(take.request) })),
  );
  const latenciesS = deliveries.flat().flatMap(({ latencyS }) => latencyS ?? []);
  const onBoard = (own: (typeof deliveries)[number]): OnBoard => ({
    images: own.filter(({ deliveredMs }) => deliveredMs === undefined).length,
    mbit: sumBy(own, ({ onBoardMbit }) => onBoardMbit),
  });

  return {
    ...served(open),
    byPriority: [...groupBy(open, priorityOf)]
      .sort(([a], [b]) => a - b)
      .map(([priority, requests]) => ({
        priority,
        ...served(requests),
        latency: latencyOf(deliveries.flat().flatMap((own) => (own.priority === priority ? (own.latencyS ?? []) : []))),
      })),
    byUser: users.map((user) => ({ ...user, ...served(ofUser.get(user.id)), usedBefore: usedBy.get(user.id) })),
    byMode: scenario.modes.map(({ id }) => ({ id, ...served(ofMode.get(id)) })),
    bySatellite: satellites.map(({ satellite, takes }, index) => ({
      id: satellite.id,
      taken: tally(takes),
      onBoard: onBoard(deliveries[index]),
    })),
    byStation: stationUse(scenario, satellites),
    carried: sumBy(satellites, ({ carried }) => carried.length),
    delivered: latenciesS.length,
    latency: latencyOf(latenciesS),
    onBoard: onBoard(deliveries.flat()),
  };
}

export function valueByPriorityOf({ byPriority }: PlanSummary): ValueByPriority {
  return Object.fromEntries(byPriority.map(({ priority, taken }) => [priority, taken.value]));
}
