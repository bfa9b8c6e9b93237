import { positions } from "../../engine/problem/compile-requests.ts";
import { groundOf } from "../../engine/problem/ground.ts";
import { MEMORY_ALLOWANCE_MBIT, NONE } from "../../engine/problem/problem.ts";
import { FreeTime } from "../../engine/schedule/free-time.ts";
import { Airtime } from "../../model/airtime.ts";
import { firstAtLeast, sumBy } from "../../model/collections.ts";
import type { Request, Scenario } from "../../model/scenario.ts";

import { overlaps, type Span } from "../../model/time.ts";
import { byStart, dueMs, imagesOf, sendMs, type Activities } from "../../rules/activities.ts";
import { storedMbitAtTakes } from "../../rules/memory.ts";
import { piecesOf } from "../analysis/delivery.ts";
import type { Probe } from "./instrument.ts";

/** The contact time in which a satellite may send a request's image: `all` of it, and what the plan leaves `free`. */
type AirtimeFor = (request: Request) => { all: Airtime; free: Airtime };

/** One `AirtimeFor` per entry of `fleet`, which is in the scenario's order. */
export function airtimesOf(scenario: Scenario, fleet: Activities[]): AirtimeFor[] {
  const epochMs = Date.parse(scenario.horizon.start);
  const shifted = ({ startMs, endMs }: Span, byMs: number): Span => ({ startMs: startMs + byMs, endMs: endMs + byMs });
  const ground = groundOf(scenario, true);
  const [stationOf, contactOf] = [scenario.stations, scenario.contacts].map(positions);
  const channels = fleet.map(({ sends }) =>
    sends.map((send) => ({
      ...shifted(send, -epochMs),
      station: stationOf.get(send.contact.station)!,
      contact: contactOf.get(send.contact.id)!,
      reservedFor: NONE,
    })),
  );
  const freeTime = new FreeTime(ground, channels);

  return fleet.map(({ satellite, takes }, index) => {
    const imaging = satellite.downlinkWhileImaging === false ? takes.map((take) => shifted(take, -epochMs)) : [];
    const links = ground.satellites[index].links.map((link) => ({
      station: scenario.stations[link.station].id,
      all: shifted(link, epochMs),
      free: freeTime
        .within(
          index,
          link,
          imaging.filter((take) => overlaps(take, link)),
        )
        .map((span) => shifted(span, epochMs)),
    }));
    const byStations = new Map<string, ReturnType<AirtimeFor>>();
    return ({ stations }) => {
      const key = stations ? JSON.stringify(stations) : "";
      if (!byStations.has(key)) {
        const allowed = links.filter((link) => stations?.includes(link.station) ?? true);
        const all = new Airtime(allowed.map((link) => link.all));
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
