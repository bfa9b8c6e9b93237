import { MEMORY_ALLOWANCE_MBIT } from "../../engine/problem/problem.ts";
import { piecesOf } from "../analysis/delivery.ts";
import { Airtime, mergeSpans, subtractSpans } from "../../model/airtime.ts";
import { firstAtLeast, groupBy, indexById, sumBy } from "../../model/collections.ts";
import type { Request, Scenario } from "../../model/scenario.ts";
import { secondsToMs, spanOf, type Span } from "../../model/time.ts";
import { byStart, dueMs, imagesOf, sendMs, type Activities } from "../../rules/activities.ts";
import { storedMbitAtTakes } from "../../rules/memory.ts";
import type { Probe } from "./instrument.ts";

/** The contact time in which a satellite may send a request's image: `all` of it, and what the plan leaves `free`. */
type AirtimeFor = (request: Request) => { all: Airtime; free: Airtime };

const without = (spans: Span[], holes: Span[]): Span[] => spans.flatMap((span) => subtractSpans(span, holes));

/** One `AirtimeFor` per entry of `fleet`. */
export function airtimesOf(scenario: Scenario, fleet: Activities[]): AirtimeFor[] {
  const horizon = spanOf(scenario.horizon);
  const outsideHorizon = [
    { startMs: -Infinity, endMs: horizon.startMs },
    { startMs: horizon.endMs, endMs: Infinity },
  ];
  const contactsOf = groupBy(scenario.contacts, (contact) => contact.satellite);
  const stations = indexById(scenario.stations);
  const sendsTo = groupBy(
    fleet.flatMap((activities) => activities.sends),
    (send) => send.contact.station,
  );

  /** When a station cannot listen to a satellite: in any plan, and in this one. */
  function deafness(station: string, satellite: string): { always: Span[]; planned: Span[] } {
    const { turnaroundS = 0, unavailable = [] } = stations.get(station)!;
    const marginMs = (other: string): number => (other === satellite ? 0 : secondsToMs(turnaroundS));
    const lastUse = scenario.history?.stationUse?.find((use) => use.station === station);
    const turning = lastUse
      ? [{ startMs: -Infinity, endMs: Date.parse(lastUse.end) + marginMs(lastUse.satellite) }]
      : [];
    const planned = (sendsTo.get(station) ?? []).map(({ startMs, endMs, contact }) => ({
      startMs: startMs - marginMs(contact.satellite),
      endMs: endMs + marginMs(contact.satellite),
    }));
    return { always: mergeSpans([...turning, ...unavailable.map(spanOf)]), planned: mergeSpans(planned) };
  }

  return fleet.map(({ satellite, pastTakes, takes, sends }) => {
    const imaging = (own: Span[]): Span[] => (satellite.downlinkWhileImaging === false ? own : []);
    const closed = mergeSpans([...outsideHorizon, ...(satellite.unavailable ?? []).map(spanOf), ...imaging(pastTakes)]);
    const busy = mergeSpans([...sends, ...imaging(takes)]);
    const links = [...groupBy(contactsOf.get(satellite.id) ?? [], (contact) => contact.station)].map(
      ([station, contacts]) => {
        const { always, planned } = deafness(station, satellite.id);
        const all = without(without(contacts.map(spanOf), closed), always);
        return { station, all, free: without(without(all, busy), planned) };
      },
    );

    const byStations = new Map<string, ReturnType<AirtimeFor>>();
    return ({ stations }) => {
      const key = stations ? JSON.stringify(stations) : "";
      if (!byStations.has(key)) {
        const allowed = links.filter((link) => stations?.includes(link.station) ?? true);
        const all = new Airtime(allowed.flatMap((link) => link.all));
        byStations.set(key, { all, free: new Airtime(allowed.flatMap((link) => link.free)) });
      }
      return byStations.get(key)!;
    };
  });
}

export function deadlineProbe({ satellite }: Activities, airtimeFor: AirtimeFor): Probe {
  return (candidate) => {
    const { request, endMs } = candidate;
    const byMs = dueMs(candidate);
    if (byMs === Infinity) return undefined;
    const neededMs = sendMs(satellite, request);
    const { all, free } = airtimeFor(request);
    const freeMs = free.betweenMs(endMs, byMs);
    if (freeMs >= neededMs) return undefined;
    const contactMs = all.betweenMs(endMs, byMs);
    return {
      rule: "deadline",
      during: { startMs: Math.min(endMs, byMs), endMs: byMs },
      neededS: neededMs / 1000,
      freeS: freeMs / 1000,
      contactS: contactMs / 1000,
      inherent: contactMs < neededMs,
    };
  };
}

/** What the plan has on board at any time, an acquisition that starts just then included. */
function storedMbitAt(activities: Activities): (timeMs: number) => number {
  const { satellite, takes, sends, carried } = activities;
  const mbitPerMs = satellite.downlinkMbps / 1000;
  const takenMbit = [sumBy(carried, (image) => image.request.sizeMbit)];
  takes.forEach((take, index) => takenMbit.push(takenMbit[index] + take.request.sizeMbit));
  const sentMbit = [0];
  const pieces = imagesOf(activities)
    .flatMap((take) => piecesOf(satellite, take))
    .sort(byStart);
  pieces.forEach(({ mbit }, index) => sentMbit.push(sentMbit[index] + mbit));
  const takeStartsMs = takes.map((take) => take.startMs);
  const sendEndsMs = sends.map((send) => send.endMs);

  return (timeMs) => {
    const done = firstAtLeast(sendEndsMs, timeMs + 1);
    const underWayMs = done < sends.length ? Math.max(0, timeMs - sends[done].startMs) : 0;
    return takenMbit[firstAtLeast(takeStartsMs, timeMs + 1)] - sentMbit[done] - underWayMs * mbitPerMs;
  };
}

/** The candidate's image leaves as early as it can, in the contact time that the plan leaves free. */
export function memoryProbe(activities: Activities, airtimeFor: AirtimeFor): Probe {
  const { satellite, takes } = activities;
  const limit = satellite.memoryMbit;
  const overflows = (mbit: number): boolean => mbit > limit + MEMORY_ALLOWANCE_MBIT;
  const storedAt = storedMbitAt(activities);
  const startsMs = takes.map((take) => take.startMs);
  const storedMbit = storedMbitAtTakes(activities);
  const mostFromMbit = [...storedMbit];
  for (let index = takes.length - 2; index >= 0; index--)
    mostFromMbit[index] = Math.max(mostFromMbit[index], mostFromMbit[index + 1]);

  return ({ request, startMs, endMs }) => {
    const atOnceMbit = storedAt(startMs) + request.sizeMbit;
    const inherent = overflows(request.sizeMbit);
    if (overflows(atOnceMbit))
      return { rule: "memory", atMs: startMs, requests: [], total: atOnceMbit, limit, inherent };

    const { free } = airtimeFor(request);
    for (let index = firstAtLeast(startsMs, startMs); index < takes.length; index++) {
      if (!overflows(storedMbit[index] + request.sizeMbit)) continue;
      const atMs = startsMs[index];
      const leftMbit = request.sizeMbit - (free.betweenMs(endMs, atMs) * satellite.downlinkMbps) / 1000;
      const total = storedMbit[index] + leftMbit;
      if (overflows(total)) return { rule: "memory", atMs, requests: [takes[index].request.id], total, limit };
      if (!overflows(mostFromMbit[index] + leftMbit)) break;
    }
    return undefined;
  };
}
