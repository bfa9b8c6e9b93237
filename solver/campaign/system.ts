// The satellites, stations and modes of a campaign, with their orbits, outages and imported windows.
import { orbitOf, readableOrbitOf } from "../geometry/orbit.ts";
import { ephemerisFrom } from "../geometry/tabulated-orbit.ts";
import { groupBy, isSameJson, sumBy } from "../model/collections.ts";
import { InputError } from "../model/errors.ts";
import { quoted } from "../model/faults.ts";
import type { Outage } from "../model/history.ts";
import type { Contact, Opportunity, Satellite, Scenario } from "../model/scenario.ts";
import { MS_PER_DAY, overlaps, spanOf, toIso, type Span } from "../model/time.ts";
import { lengthMs } from "../rules/activities.ts";
import { factsOf, type Campaign, type FactOf } from "./facts.ts";
import { rowsAbout } from "./listing.ts";

export type System = Omit<FactOf<"system">, "kind" | "at">;
type OrbitRow = FactOf<"orbits">["orbits"][number];

export function systemOf(campaign: Campaign): System {
  const { kind: _kind, at: _at, ...system } = factsOf(campaign, "system").at(-1)![0];
  return system;
}

const keyOfOutage = ({ of, id, start, end }: Outage): string =>
  JSON.stringify([of, id, Date.parse(start), Date.parse(end)]);

export function outagesOf(campaign: Campaign): Outage[] {
  const standing = new Map<string, Outage>();
  for (const [{ outages, areWithdrawn }] of factsOf(campaign, "outages"))
    for (const outage of outages)
      if (areWithdrawn) standing.delete(keyOfOutage(outage));
      else standing.set(keyOfOutage(outage), outage);
  return [...standing.values()];
}

/** Those of `outages` that are news: not yet known or, with `areWithdrawn`, known. */
export function outageFacts(
  campaign: Campaign,
  outages: Outage[],
  at?: string,
  areWithdrawn = false,
): FactOf<"outages">[] {
  const system = systemOf(campaign);
  for (const { of, id, start, end } of areWithdrawn ? [] : outages) {
    if (!system[of].some((row) => row.id === id)) throw new InputError(`${quoted(id)} is not one of the ${of}.`);
    if (Date.parse(end) <= Date.parse(start)) throw new InputError(`The outage of ${id} must end after it starts.`);
  }
  const known = new Set(outagesOf(campaign).map(keyOfOutage));
  const news = [...new Map(outages.map((outage) => [keyOfOutage(outage), outage]))]
    .filter(([key]) => known.has(key) === areWithdrawn)
    .map(([, outage]) => outage);
  return news.length > 0 ? [{ kind: "outages", at, outages: news, ...(areWithdrawn && { areWithdrawn }) }] : [];
}

const orbitsOf = (campaign: Campaign): Map<string, OrbitRow[]> =>
  groupBy(
    factsOf(campaign, "orbits").flatMap(([{ orbits }]) => orbits),
    ({ satellite }) => satellite,
  );

/** The orbits of these satellites that the campaign does not have yet. */
export function orbitFacts(campaign: Campaign, satellites: Satellite[], at?: string): FactOf<"orbits">[] {
  const known = orbitsOf(campaign);
  const orbits = satellites.flatMap((satellite): OrbitRow[] => {
    const { id, tle, omm, ephemeris } = satellite;
    const orbit = readableOrbitOf(satellite);
    const row = orbit && {
      satellite: id,
      epoch: toIso(orbit.epochMs),
      ...(tle ? { tle } : omm ? { omm } : { ephemeris }),
    };
    return row && !known.get(id)?.some((other) => isSameJson(other, row)) ? [row] : [];
  });
  return orbits.length > 0 ? [{ kind: "orbits", at, orbits }] : [];
}

/** The latest ephemeris that covers a period, or else the orbit whose epoch is nearest to it. So a file that comes late does no harm. */
function orbitFor(rows: OrbitRow[], { startMs, endMs }: Span): OrbitRow | undefined {
  const covers = (row: OrbitRow): boolean =>
    !!row.ephemeris && sumBy(orbitOf(row)!.reach({ startMs, endMs }), lengthMs) >= endMs - startMs;
  const distanceMs = ({ epoch }: OrbitRow): number =>
    Math.abs(Date.parse(epoch) - Math.min(endMs, startMs + MS_PER_DAY));
  return (
    rows.findLast(covers) ??
    rows.reduce<OrbitRow | undefined>(
      (best, row) => (best && distanceMs(best) < distanceMs(row) ? best : row),
      undefined,
    )
  );
}

/** The system as a scenario has it for a period: each satellite with its best orbit, and each site with its outages. */
export function systemIn(campaign: Campaign, period: Span): System {
  const system = systemOf(campaign);
  const orbits = orbitsOf(campaign);
  const outages = outagesOf(campaign).filter((outage) => overlaps(spanOf(outage), period));
  const withOutages = <Row extends { id: string }>(table: Outage["of"], row: Row): Row => {
    const own = outages.filter(({ of, id }) => of === table && id === row.id);
    return own.length > 0 ? { ...row, unavailable: own.map(({ start, end }) => ({ start, end })) } : row;
  };
  return {
    ...system,
    satellites: system.satellites.map((row) => {
      const { satellite: _id, epoch: _epoch, ...elements } = orbitFor(orbits.get(row.id) ?? [], period) ?? {};
      const orbit =
        "ephemeris" in elements
          ? { ephemeris: ephemerisFrom(elements.ephemeris as NonNullable<Satellite["ephemeris"]>, period.startMs) }
          : elements;
      return withOutages("satellites", { ...row, ...orbit });
    }),
    stations: system.stations.map((row) => withOutages("stations", row)),
  };
}

/** The windows that were imported: all contacts, and the opportunities of some orders. */
export function importedWindowsOf(
  campaign: Campaign,
  ids: ReadonlySet<string>,
): Pick<Scenario, "opportunities" | "contacts"> {
  const [opportunities, contacts] = [new Map<string, Opportunity>(), new Map<string, Contact>()];
  for (const [fact] of factsOf(campaign, "windows")) {
    for (const id of fact.removed.opportunities) opportunities.delete(id);
    for (const id of fact.removed.contacts) contacts.delete(id);
    for (const [, row] of rowsAbout(fact.opportunities, ids)) opportunities.set(row.id, row);
    for (const row of fact.contacts) contacts.set(row.id, row);
  }
  return { opportunities: [...opportunities.values()], contacts: [...contacts.values()] };
}
