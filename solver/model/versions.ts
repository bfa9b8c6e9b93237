import type { History } from "./history.ts";
import type { Order } from "./order.ts";
import type { Plan, Unmet } from "./plan.ts";
import { withoutCandidates, withStripValues } from "./regions.ts";
import { isFromOrder, VERSION_2_FIELDS, type Request, type Scenario } from "./scenario.ts";
import { mapNewerFields } from "./version-3-fields.ts";

/** The format version that brought each feature. Nothing else compares versions. */
const FIRST_VERSION_WITH = {
  /** Orders, and the requests that follow from them. */
  orders: 2,
  /** A scenario's past, and what a plan leaves unmet of it. */
  history: 2,
  /** The eligible rule: viewing limits, and a window that binds plans and not only access computation. */
  limits: 2,
  /** Before it, a valid plan may use rows outside the horizon. */
  horizonRule: 2,
  stationOutages: 2,
  ephemerides: 2,
  /** A campaign can have derived it. */
  campaigns: 3,
  /** Areas whose cells count once, and the fields of modes and satellites that came with them. */
  regions: 3,
  /** Squint, two-axis slews, batteries and uplink. */
  agility: 3,
} as const;

export type Feature = keyof typeof FIRST_VERSION_WITH;

/** Whether a scenario's or a plan's version has a feature. Where it has not, fields of that name are the user's own. */
export const has = ({ version }: { version: number }, feature: Feature): boolean =>
  version >= FIRST_VERSION_WITH[feature];

export const historyOf = (scenario: Pick<Scenario, "version" | "history">): History | undefined =>
  has(scenario, "history") ? scenario.history : undefined;

const NO_ORDERS: Order[] = [];

export const ordersOf = (scenario: Pick<Scenario, "version" | "orders">): Order[] =>
  (has(scenario, "orders") && scenario.orders) || NO_ORDERS;

export const unmetOf = (plan: Plan): Unmet[] => (has(plan, "history") && plan.unmet) || [];

/** `isFromOrder`, for a scenario that has not been through `meaningOf`. */
export const followsFromOrder = (scenario: Pick<Scenario, "version">, request: Request): boolean =>
  has(scenario, "orders") && isFromOrder(request);

export const isVersion1 = ({ version }: { version: number }): boolean => version === 1;

type Table = keyof typeof VERSION_2_FIELDS;
type Tables = Pick<Scenario, Table | "version" | "history" | "orders" | "regions" | "freezes">;

/** What access computation writes in either version. These only describe an opportunity, and no rule of version 1 reads them. */
const GEOMETRY: readonly string[] = ["incidenceDeg", "pass", "azimuthDeg"];

/** Changes the fields of a version 1 scenario that version 2 would read. Rows that have none keep their identity. */
export function mapOwnFields<Given extends Tables>(
  scenario: Given,
  rename: (table: Table, field: string, value: unknown) => string | undefined,
): Given {
  let next = scenario;
  for (const [table, fields] of Object.entries(VERSION_2_FIELDS) as [Table, string[]][]) {
    const known = new Set(fields);
    const hasAny = (row: object): boolean => {
      for (const field in row) if (known.has(field) && rename(table, field, row[field as never]) !== field) return true;
      return false;
    };
    const rows: object[] = scenario[table];
    if (!rows.some(hasAny)) continue;
    const renamed = (row: object): object =>
      Object.fromEntries(
        Object.entries(row).flatMap(([field, value]) => {
          const name = fields.includes(field) ? rename(table, field, value) : field;
          return name === undefined ? [] : [[name, value]];
        }),
      );
    next = { ...next, [table]: rows.map((row) => (hasAny(row) ? renamed(row) : row)) };
  }
  return next;
}

/** What `meaningOf` has made, and so need not look through again. */
const meanings = new WeakSet<object>();

/** Each order with a `mode`, and each strip with its region's priority and the value of all its cells. */
function filledIn<Given extends Tables>(scenario: Given): Given {
  const { orders, regions } = scenario;
  const next = orders?.some(({ modes }) => modes)
    ? { ...scenario, orders: orders.map((order) => (order.modes ? { ...order, mode: order.modes[0] } : order)) }
    : scenario;
  return regions?.length ? { ...next, requests: withStripValues(regions, scenario.requests) } : next;
}

/**
 * The scenario as the rules see it. In an older file, fields with the names of a newer version are the user's own and mean
 * nothing, so they are left out. Whatever reads such a field goes through here first.
 */
export function meaningOf<Given extends Tables>(scenario: Given): Given {
  if (meanings.has(scenario)) return scenario;
  let meaning = scenario;
  if (isVersion1(scenario)) {
    const next = mapOwnFields(scenario, (table, field) =>
      table === "opportunities" && GEOMETRY.includes(field) ? field : undefined,
    );
    meaning = { ...next, history: undefined, orders: undefined };
  }
  if (has(scenario, "regions")) meaning = filledIn(scenario);
  else
    meaning = mapNewerFields(
      (scenario.regions ?? scenario.freezes) === undefined
        ? meaning
        : { ...meaning, regions: undefined, freezes: undefined },
      () => undefined,
    );
  if (meaning !== scenario) meanings.add(meaning);
  return meaning;
}

/** The requests that can still be taken: all but those whose images are on board. */
export function openRequestsOf(scenario: Scenario): Request[] {
  const { requests } = meaningOf(scenario);
  const onBoard = new Set(historyOf(scenario)?.onBoard?.map(({ request }) => request));
  return onBoard.size > 0 ? requests.filter(({ id }) => !onBoard.has(id)) : requests;
}

/**
 * Leaves out what is only another way to the same end: all but one variant of each order, which is the one flown or taken
 * or else the first, and the candidate strips that are not taken, but for one that stands for what is left of its region.
 */
export function withOneVariant(
  { history, regions }: Scenario,
  given: Request[],
  isTaken: (request: Request) => boolean,
): Request[] {
  const requests = regions?.length ? withoutCandidates(regions, given, isTaken) : given;
  const varied = requests.filter(({ order, variant }) => order !== undefined && variant !== undefined);
  if (varied.length === 0) return requests;
  const choices = [...[...varied].reverse(), ...varied.filter(isTaken), ...(history?.variants ?? [])];
  const chosen = new Map(choices.map(({ order, variant }) => [order, variant]));
  return requests.filter(({ order, variant }) => variant === undefined || (chosen.get(order) ?? variant) === variant);
}
