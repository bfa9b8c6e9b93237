// A scenario as facts: the whole of it for a new campaign, and what an edit changed for one under way.
import { hasOrbit } from "../geometry/orbit.ts";
import { indexById, isSameJson } from "../model/collections.ts";
import { InputError } from "../model/errors.ts";
import type { Outage } from "../model/history.ts";
import { isFromOrder, type Contact, type Opportunity, type Satellite, type Scenario } from "../model/scenario.ts";
import { spanOf, toIso } from "../model/time.ts";
import { upgradeToNewest } from "../operations/upgrade.ts";
import { chargeFacts, withCharge } from "./charge.ts";
import { campaignOf, withFacts, type BookEntry, type Campaign, type Fact, type OrderTerms } from "./facts.ts";
import { orderIdOf } from "./flight-log.ts";
import { listingOf } from "./listing.ts";
import { bookOf, orderFacts } from "./order-book.ts";
import { orbitFacts, outageFacts, systemOf, type System } from "./system.ts";

const entriesIn = ({ orders = [], requests }: Scenario): BookEntry[] => [
  ...orders.map((terms) => ({ terms: terms.modes ? { ...terms, mode: terms.modes[0] } : terms })),
  ...requests.filter((request) => !isFromOrder(request)).map((terms) => ({ terms, isRequest: true })),
];

const outagesIn = (scenario: Scenario): Outage[] =>
  (["satellites", "stations"] as const).flatMap((of) =>
    scenario[of].flatMap(({ id, unavailable = [] }) => unavailable.map(({ start, end }) => ({ of, id, start, end }))),
  );

export const withoutOrbitAndOutages = ({
  tle: _tle,
  omm: _omm,
  ephemeris: _ephemeris,
  unavailable: _,
  eclipses,
  ...row
}: Satellite): Satellite => {
  const imported = eclipses?.filter(({ computed }) => !computed) ?? [];
  return imported.length > 0 ? { ...row, eclipses: imported } : row;
};

function systemPartOf({ credit, modes, satellites, stations, users, deletedWindows }: Scenario): System {
  const bare = stations.map(({ unavailable: _, ...row }) => row);
  return { credit, modes, satellites: satellites.map(withoutOrbitAndOutages), stations: bare, users, deletedWindows };
}

/** Computed windows are computed again for each period, where there are orbits to do it with. */
function importedIn(scenario: Scenario): Pick<Scenario, "opportunities" | "contacts"> {
  const flying = new Set(scenario.satellites.filter(hasOrbit).map(({ id }) => id));
  const imported = <Row extends Opportunity | Contact>(rows: Row[]): Row[] =>
    rows.filter((row) => !row.computed || !flying.has(row.satellite)).map(({ computed: _, ...row }) => row as Row);
  return { opportunities: imported(scenario.opportunities), contacts: imported(scenario.contacts) };
}

/** The rows that are new or other in `after`, and the ids of those that it lacks. */
function changesOf<Row extends { id: string }>(
  before: Row[] = [],
  after: Row[] = [],
): { changed: Row[]; removed: string[] } {
  const [earlier, later] = [indexById(before), indexById(after)];
  return {
    changed: after.filter((row) => !isSameJson(earlier.get(row.id), row)),
    removed: before.filter(({ id }) => !later.has(id)).map(({ id }) => id),
  };
}

function edited<Row extends { id: string }>(rows: Row[] = [], before?: Row[], after?: Row[]): Row[] {
  const { changed, removed } = changesOf(before, after);
  return [...indexById([...rows.filter(({ id }) => !removed.includes(id)), ...changed]).values()];
}

/** The book's terms with just the fields that an edit changed. A period's own copy may be older, or held to one track. */
function amended(booked: OrderTerms, before: OrderTerms, after: OrderTerms): OrderTerms {
  const fields = Object.keys({ ...before, ...after }) as (keyof OrderTerms)[];
  const changed = fields.filter((field) => !isSameJson(before[field], after[field]));
  return { ...booked, ...Object.fromEntries(changed.map((field) => [field, after[field]])) };
}

interface EditOptions {
  at?: string;
  /** `after` is a later period, which lacks what is done or over, and not an edit. */
  onlyAdds?: boolean;
}

/** Takes in what an edit changed. An order that it deleted is cancelled, and stays in the record. */
export function withEdit(
  campaign: Campaign,
  earlier: Scenario,
  later: Scenario,
  { at, onlyAdds }: EditOptions = {},
): Campaign {
  const [before, after] = [earlier, later].map((scenario) => upgradeToNewest(scenario).scenario);
  const add = (facts: Fact[]): void => void (campaign = withFacts(campaign, ...facts));

  const [system, was, now] = [systemOf(campaign), systemPartOf(before), systemPartOf(after)];
  // A period starts with the charge of its own time, so an edit of that is a reading, and no change to the system.
  const [first, earlierOf] = [indexById(system.satellites), indexById(was.satellites)];
  const readings = now.satellites.flatMap(({ id, battery }) =>
    battery && first.has(id) && !onlyAdds && battery.initialWh !== earlierOf.get(id)?.battery?.initialWh
      ? { satellite: id, time: after.horizon.start, chargeWh: battery.initialWh ?? battery.capacityWh }
      : [],
  );
  for (const part of [was, now])
    part.satellites = part.satellites.map((row) =>
      row.battery && first.has(row.id) ? withCharge(row, first.get(row.id)!.battery?.initialWh) : row,
    );
  const nextSystem: System = {
    ...system,
    modes: edited(system.modes, was.modes, now.modes),
    satellites: edited(system.satellites, was.satellites, now.satellites),
    stations: edited(system.stations, was.stations, now.stations),
    users: now.users && edited(system.users, was.users, now.users),
    deletedWindows: isSameJson(was.deletedWindows, now.deletedWindows) ? system.deletedWindows : now.deletedWindows,
  };
  if (!isSameJson(nextSystem, system)) add([{ kind: "system", at, ...nextSystem }]);
  add(chargeFacts(campaign, readings, at));
  add(orbitFacts(campaign, changesOf(before.satellites, after.satellites).changed, at));

  const lacking = (outages: Outage[], others: Outage[]): Outage[] =>
    outages.filter((own) => !others.some((other) => isSameJson(own, other)));
  add(outageFacts(campaign, lacking(outagesIn(after), outagesIn(before)), at));
  const remaining = outagesIn(before).filter(({ of, id }) => after[of].some((row) => row.id === id));
  if (!onlyAdds) add(outageFacts(campaign, lacking(remaining, outagesIn(after)), at, true));

  const [entriesBefore, entriesAfter] = [before, after].map(
    (scenario) => new Map(entriesIn(scenario).map((entry) => [entry.terms.id, entry])),
  );
  const { changed, removed } = changesOf(
    ...[entriesBefore, entriesAfter].map((entries) => [...entries.values()].map(({ terms }) => terms)),
  );
  const book = bookOf(campaign, new Set([...changed.map(({ id }) => id), ...removed]));
  const entries = changed.map((terms): BookEntry => {
    const [booked, old] = [book.get(terms.id), entriesBefore.get(terms.id)];
    const isBack = !old && !onlyAdds && booked?.cancelledMs !== undefined;
    return {
      ...entriesAfter.get(terms.id)!,
      terms: booked && old ? amended(booked.terms, old.terms, terms) : terms,
      ...(isBack && { isCancelled: false }),
    };
  });
  const cancellations = removed.flatMap((id): BookEntry[] => {
    const booked = book.get(id);
    return booked && !onlyAdds ? [{ terms: booked.terms, isRequest: booked.isRequest, isCancelled: true }] : [];
  });
  add(orderFacts(campaign, [...entries, ...cancellations], at).facts);

  const [windowsBefore, windowsAfter] = [importedIn(before), importedIn(after)];
  const opportunities = changesOf(windowsBefore.opportunities, windowsAfter.opportunities);
  const contacts = changesOf(windowsBefore.contacts, windowsAfter.contacts);
  const gone = { opportunities: onlyAdds ? [] : opportunities.removed, contacts: onlyAdds ? [] : contacts.removed };
  if ([opportunities.changed, contacts.changed, gone.opportunities, gone.contacts].some((rows) => rows.length > 0)) {
    const requests = indexById(after.requests);
    const listing = listingOf(opportunities.changed, (row) => ({
      order: orderIdOf(requests.get(row.request)!),
      ...spanOf(row),
    }));
    add([{ kind: "windows", at, opportunities: listing, contacts: contacts.changed, removed: gone }]);
  }
  return campaign;
}

/** A campaign with a scenario's system, orders and requests. It begins with the scenario's horizon, and in its starting state. */
export function newCampaign(given: Scenario): Campaign {
  const { scenario } = upgradeToNewest(given);
  if (scenario.regions?.some(({ order }) => order === undefined))
    throw new InputError("A campaign takes an area as an order, and this scenario has regions of its own.");
  const { fallback: _fallback, failed: _failed, ...history } = scenario.history ?? {};
  const carried = new Set(history.onBoard?.map(({ request }) => request));
  const onBoard = scenario.requests.filter(({ id }) => carried.has(id));
  const campaign = campaignOf(scenario.name, [
    { kind: "beginning", start: toIso(Date.parse(scenario.horizon.start)), history, onBoard },
    { kind: "system", ...systemPartOf(scenario) },
  ]);
  const bare = {
    ...scenario,
    ...systemPartOf(scenario),
    orders: [],
    regions: [],
    requests: [],
    opportunities: [],
    contacts: [],
  };
  return withEdit(campaign, bare, scenario);
}
