// The charge of the batteries at a cut: from the last that is known of it, through the plans in force.
import { eclipsesOf, needsEclipses, withEclipses } from "../geometry/eclipses.ts";
import { readableOrbitOf } from "../geometry/orbit.ts";
import { flightsOf } from "../geometry/sky.ts";
import { groupBy, indexById } from "../model/collections.ts";
import { InputError } from "../model/errors.ts";
import { quoted } from "../model/faults.ts";
import type { ChargeReading } from "../model/history.ts";
import type { Satellite } from "../model/scenario.ts";
import { formatTime } from "../model/text/format.ts";
import { MS_PER_DAY, MS_PER_HOUR, type Span } from "../model/time.ts";
import { chargeOver, type Draw } from "../rules/battery.ts";
import { beginningOf, type Campaign, type FactOf, factsOf } from "./facts.ts";
import { imagesInForce } from "./in-force.ts";
import { type System, systemIn, systemOf } from "./system.ts";
import { flownBefore, timetableOf } from "./timetable.ts";

/** A battery forgets within a few orbits, so the charge is followed through no more than this. */
const MEMORY_MS = 14 * MS_PER_DAY;

/** A charge above the capacity, or none, is a full battery. */
export function withCharge(satellite: Satellite, chargeWh: number | undefined): Satellite {
  const { initialWh: _, ...battery } = satellite.battery!;
  return {
    ...satellite,
    battery: chargeWh === undefined ? battery : { ...battery, initialWh: Math.min(battery.capacityWh, chargeWh) },
  };
}

/** The satellite with its charge at the end of a span. */
export const afterDraws = (satellite: Satellite, span: Span, draws: Draw[]): Satellite =>
  satellite.battery ? withCharge(satellite, chargeOver(satellite, span, draws).at(-1)!.chargeWh) : satellite;

const keyOf = ({ satellite, time }: ChargeReading): string => `${Date.parse(time)} ${satellite}`;

/** Telemetry may come twice, so a reading that has since been corrected does not undo the correction. */
export function telemetryFacts(
  campaign: Campaign,
  readings: ChargeReading[],
  presentMs: number,
  at?: string,
): { facts: FactOf<"charges">[]; notes: string[] } {
  const nameOf = ({ satellite, time }: ChargeReading): string => `${satellite} at ${formatTime(Date.parse(time))} UTC`;
  const known = groupBy(
    factsOf(campaign, "charges").flatMap(([fact]) => fact.readings),
    keyOf,
  );
  const notes: string[] = [];
  const news = [...groupBy(readings, keyOf)].flatMap(([key, [reading, ...repeats]]) => {
    const rival = repeats.find(({ chargeWh }) => chargeWh !== reading.chargeWh);
    if (rival) throw new InputError(`${nameOf(reading)} is given both ${reading.chargeWh} and ${rival.chargeWh} Wh.`);
    const earlierWh = (known.get(key) ?? []).map(({ chargeWh }) => chargeWh);
    if (!earlierWh.includes(reading.chargeWh)) return reading;
    if (earlierWh.at(-1) !== reading.chargeWh)
      notes.push(
        `${nameOf(reading)} has been corrected from ${reading.chargeWh} to ${earlierWh.at(-1)} Wh, which stands.`,
      );
    return [];
  });
  const ahead = news.find(({ time }) => Date.parse(time) > presentMs);
  if (ahead) notes.push(`The charge of ${nameOf(ahead)} lies in the future, and is taken as a forecast.`);
  return { facts: chargeFacts(campaign, news, at), notes };
}

/** The readings that are news. */
export function chargeFacts(campaign: Campaign, readings: ChargeReading[], at?: string): FactOf<"charges">[] {
  const satellites = indexById(systemOf(campaign).satellites);
  for (const { satellite, chargeWh } of readings) {
    const { battery } = satellites.get(satellite) ?? {};
    if (!battery) throw new InputError(`${quoted(satellite)} has no battery.`);
    if (chargeWh > battery.capacityWh)
      throw new InputError(`${chargeWh} Wh is above the capacity of ${satellite}, which is ${battery.capacityWh} Wh.`);
  }
  const known = new Map(
    factsOf(campaign, "charges").flatMap(([fact]) => fact.readings.map((row) => [keyOf(row), row.chargeWh])),
  );
  const news = readings.filter((row) => known.get(keyOf(row)) !== row.chargeWh);
  return news.length > 0 ? [{ kind: "charges", at, readings: news }] : [];
}

/** The latest reading, unless a later plan was made in the knowledge of it and so has its own start. */
function lastKnown(campaign: Campaign, { id, battery }: Satellite, cutMs: number): { atMs: number; chargeWh?: number } {
  const ofPlan = flownBefore(timetableOf(campaign), cutMs);
  const planned = ofPlan?.adoption.charges?.find(({ satellite }) => satellite === id);
  const readings = factsOf(campaign, "charges").flatMap(([fact, position]) =>
    fact.readings
      .filter(({ satellite, time }) => satellite === id && Date.parse(time) <= cutMs)
      .map(({ time, chargeWh }) => ({ atMs: Date.parse(time), chargeWh, position })),
  );
  const reading = readings.sort((a, b) => a.atMs - b.atMs).at(-1);
  const isKnownToPlan =
    ofPlan && planned && (!reading || (reading.position < ofPlan.position && reading.atMs <= ofPlan.startMs));
  if (isKnownToPlan) return { atMs: ofPlan.startMs, chargeWh: planned.chargeWh };
  return reading ?? { atMs: Date.parse(beginningOf(campaign).start), chargeWh: battery!.initialWh };
}

function withEclipsesIn(satellite: Satellite, span: Span): Satellite {
  const orbit = needsEclipses(satellite, span) ? readableOrbitOf(satellite) : undefined;
  return orbit && span.startMs < span.endMs
    ? withEclipses(satellite, flightsOf(satellite, orbit, span).flatMap(eclipsesOf))
    : satellite;
}

/** The satellites of a period, each with its charge at the start. */
export function withChargesAt(campaign: Campaign, system: System, cutMs: number): System {
  if (!system.satellites.some(({ battery }) => battery)) return system;
  const known = system.satellites.map((satellite) => satellite.battery && lastKnown(campaign, satellite, cutMs));
  const sinceMs = Math.max(cutMs - MEMORY_MS, Math.min(...known.map((own) => own?.atMs ?? cutMs)));
  const flown = imagesInForce(campaign, sinceMs - MS_PER_HOUR).filter(
    ({ startMs, isInOutage }) => startMs < cutMs && !isInOutage,
  );
  const [flownBy, modes] = [groupBy(flown, ({ opportunity }) => opportunity.satellite), indexById(system.modes)];
  const earlier = indexById(systemIn(campaign, { startMs: sinceMs, endMs: cutMs }).satellites);
  const satellites = system.satellites.map((satellite, index) => {
    if (!known[index]) return satellite;
    const span = { startMs: Math.max(sinceMs, known[index].atMs), endMs: cutMs };
    const draws = (flownBy.get(satellite.id) ?? []).map(({ startMs, endMs, request }) => ({
      startMs,
      endMs,
      powerW: modes.get(request.mode)?.powerW,
    }));
    const before = withEclipsesIn(withCharge(earlier.get(satellite.id)!, known[index].chargeWh), span);
    return withCharge(satellite, afterDraws(before, span, draws).battery!.initialWh);
  });
  return { ...system, satellites };
}
