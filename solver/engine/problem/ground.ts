import { mergeSpans, subtractSpans } from "../../model/airtime.ts";
import type { Interval, Scenario } from "../../model/scenario.ts";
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

/** The contacts, less the time that outages and the past rule out in any plan. Times count from the horizon's start. */
export function groundOf(scenario: Scenario, keepsToHorizon: boolean): Ground {
  const { history } = scenario;
  const epochMs = Date.parse(scenario.horizon.start);
  const horizon = spanSince(epochMs, scenario.horizon);
  const [satelliteOf, stationOf] = [scenario.satellites, scenario.stations].map(positions);
  const [pauses, stationPauses] = [scenario.satellites, scenario.stations].map((rows) =>
    rows.map((row) => pausesOf(row, epochMs)),
  );
  const turnaroundMs = Float64Array.from(scenario.stations, ({ turnaroundS = 0 }) => secondsToMs(turnaroundS));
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
      for (const { startMs, endMs } of subtractSpans(open, stationPauses[station]))
        satellites[satellite].links.push({ startMs, endMs, station, contact, favours: NONE });
  });
  for (const { links } of satellites) links.sort((a, b) => a.startMs - b.startMs);
  return { satellites, turnaroundMs };
}
