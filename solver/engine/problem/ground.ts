import { mergeSpans, subtractSpans } from "../../model/airtime.ts";
import { groupBy, indexById } from "../../model/collections.ts";
import { commandedIn } from "../../model/freezes.ts";
import type { Contact, Interval, Scenario } from "../../model/scenario.ts";
import { msOf, secondsToMs, sharedSpan, type Span } from "../../model/time.ts";
import { positions } from "./compile-requests.ts";
import { NONE, type Link } from "./problem.ts";

/** When each satellite could send, and how long each station takes to turn. A `Problem` is one too. */
export interface Ground {
  satellites: { links: Link[] }[];
  /** By station. */
  turnaroundMs: Float64Array;
}

export const spanSince = (epochMs: number, { start, end }: Interval): Span => ({
  startMs: msOf(start) - epochMs,
  endMs: msOf(end) - epochMs,
});

export const pausesOf = ({ unavailable = [] }: { unavailable?: Interval[] }, epochMs: number): Span[] =>
  mergeSpans(unavailable.map((pause) => spanSince(epochMs, pause)));

/** The contacts, less the time that outages, the past and freezes rule out in any plan. Times count from the horizon's start. */
export function groundOf(scenario: Scenario, keepsToHorizon: boolean): Ground {
  const { history } = scenario;
  const commanded = commandedIn(scenario);
  const epochMs = Date.parse(scenario.horizon.start);
  const horizon = spanSince(epochMs, scenario.horizon);
  const [satelliteOf, stationOf] = [scenario.satellites, scenario.stations].map(positions);
  const [pauses, stationPauses] = [scenario.satellites, scenario.stations].map((rows) =>
    rows.map((row) => pausesOf(row, epochMs)),
  );
  const turnaroundMs = Float64Array.from(scenario.stations, ({ turnaroundS = 0 }) => secondsToMs(turnaroundS));
  for (const { satellite, untilMs } of commanded) {
    const own = satelliteOf.get(satellite)!;
    pauses[own] = mergeSpans([...pauses[own], { startMs: 0, endMs: untilMs - epochMs }]);
  }
  const contacts = indexById(commanded.length > 0 ? scenario.contacts : []);
  const frozenSends = groupBy(
    commanded.flatMap(({ satellite, downlinks }) => downlinks.map((row) => ({ ...row, satellite }))),
    ({ contact }) => contacts.get(contact)!.station,
  );
  /** A station is out, or busy with another satellite's frozen downlinks. */
  const busySpans = ({ satellite, station: id }: Contact, station: number): Span[] => {
    if (!frozenSends.has(id)) return stationPauses[station];
    const others = frozenSends
      .get(id)!
      .filter((send) => send.satellite !== satellite)
      .map((send) => spanSince(epochMs, send));
    const turning = others.map(({ startMs, endMs }) => ({
      startMs: startMs - turnaroundMs[station],
      endMs: endMs + turnaroundMs[station],
    }));
    return mergeSpans([...stationPauses[station], ...turning]);
  };
  const lastUses = new Map(history?.stationUse?.map((use) => [use.station, use]));
  const imagingUntilMs = scenario.satellites.map(() => -Infinity);
  for (const { satellite: id, end } of history?.acquisitions ?? []) {
    const satellite = satelliteOf.get(id)!;
    imagingUntilMs[satellite] = Math.max(imagingUntilMs[satellite], Date.parse(end) - epochMs);
  }

  const satellites: Ground["satellites"] = scenario.satellites.map(() => ({ links: [] }));
  scenario.contacts.forEach((row, contact) => {
    const [satellite, station] = [satelliteOf.get(row.satellite)!, stationOf.get(row.station)!];
    const span = keepsToHorizon ? sharedSpan(spanSince(epochMs, row), horizon) : spanSince(epochMs, row);
    const lastUse = lastUses.get(row.station);
    if (lastUse && lastUse.satellite !== row.satellite)
      span.startMs = Math.max(span.startMs, Date.parse(lastUse.end) - epochMs + turnaroundMs[station]);
    if (scenario.satellites[satellite].downlinkWhileImaging === false)
      span.startMs = Math.max(span.startMs, imagingUntilMs[satellite]);
    for (const open of subtractSpans(span, pauses[satellite]))
      for (const { startMs, endMs } of subtractSpans(open, busySpans(row, station)))
        satellites[satellite].links.push({ startMs, endMs, station, contact, reservedFor: NONE });
  });
  for (const { links } of satellites) links.sort((a, b) => a.startMs - b.startMs);
  return { satellites, turnaroundMs };
}
