import { groupBy } from "../../model/collections.ts";
import type { Pins } from "../../model/pins.ts";
import { WINDOW_ORBITS } from "../../model/plan.ts";
import { priorityOf, valueOf, type Satellite, type Scenario } from "../../model/scenario.ts";
import { secondsToMs, type Span } from "../../model/time.ts";
import { mergeSpans, subtractSpans } from "../../model/airtime.ts";
import {
  NONE,
  type Link,
  type Nodes,
  type Problem,
  type Requests,
  type SatelliteData,
  type WindowProfile,
} from "./problem.ts";
import { indexNodes } from "./index-nodes.ts";
import { usableCandidates, type Candidate } from "./reduce.ts";

interface CompileOptions {
  pins?: Pins;
  /** Plans stay inside the horizon. The rules do not demand that, so a bound must not assume it. */
  clipToHorizon?: boolean;
}

const positions = (rows: readonly { id: string }[]): Map<string, number> =>
  new Map(rows.map((row, index) => [row.id, index]));

function compileSatellite(satellite: Satellite): SatelliteData {
  const { setup, profile } = satellite;
  const orbitMs = secondsToMs(satellite.orbitPeriodS);
  const windowProfile = (kind: "peak" | "triplet"): WindowProfile | undefined =>
    profile[kind] && {
      lengthMs: WINDOW_ORBITS[kind] * orbitMs,
      workloadMs: secondsToMs(profile[kind].workloadS),
      spacingMs: secondsToMs(profile[kind].spacingS),
    };
  return {
    firstNode: 0,
    endNode: 0,
    orbitMs,
    memoryMbit: satellite.memoryMbit,
    downlinkMbps: satellite.downlinkMbps,
    downlinkWhileImaging: satellite.downlinkWhileImaging ?? true,
    baseMs: secondsToMs(setup.baseS),
    modeChangeMs: secondsToMs(setup.modeChangeS),
    sideChangeMs: secondsToMs(setup.sideChangeS),
    slewDegPerS: setup.slewDegPerS,
    longestSetupMs: 0,
    widefieldMs: secondsToMs(profile.widefieldS),
    spotlightCount: profile.spotlightCount,
    spotlightEquivalentMs: secondsToMs(profile.spotlightEquivalentS),
    peak: windowProfile("peak"),
    triplet: windowProfile("triplet"),
    links: [],
  };
}

type RequestTables = Pick<Problem, "requests" | "groups" | "quotas" | "stationSets">;

function compileRequests(scenario: Scenario): RequestTables {
  const rows = scenario.requests;
  const limited = (scenario.users ?? []).filter((user) => user.maxImages !== undefined || user.maxMbit !== undefined);
  const quotaOf = positions(limited);
  const partsOf = groupBy(rows.keys(), (request) => rows[request].group);
  partsOf.delete(undefined);
  const groups = [...partsOf.values()].filter((parts) => parts.length > 1).map((parts) => Int32Array.from(parts));
  const group = new Int32Array(rows.length).fill(-1);
  groups.forEach((parts, index) => parts.forEach((part) => (group[part] = index)));

  const stationSets = [new Uint8Array(scenario.stations.length).fill(1)];
  const setOfKey = new Map([[JSON.stringify(scenario.stations.map(({ id }) => id).sort()), 0]]);
  const stationSetOf = (stations: string[]): number => {
    const key = JSON.stringify([...new Set(stations)].sort());
    if (!setOfKey.has(key)) {
      setOfKey.set(key, stationSets.length);
      stationSets.push(Uint8Array.from(scenario.stations, ({ id }) => Number(stations.includes(id))));
    }
    return setOfKey.get(key)!;
  };

  const requests: Requests = {
    count: rows.length,
    value: Float64Array.from(rows, valueOf),
    priority: Uint8Array.from(rows, priorityOf),
    sizeMbit: Float64Array.from(rows, (row) => row.sizeMbit),
    quota: Int32Array.from(rows, (row) => quotaOf.get(row.user ?? "") ?? -1),
    group,
    stationSet: Int32Array.from(rows, (row) => (row.stations ? stationSetOf(row.stations) : 0)),
    required: new Uint8Array(rows.length),
    firstOption: new Int32Array(rows.length + 1),
    options: new Int32Array(0),
  };
  const quotas = {
    maxImages: Float64Array.from(limited, (user) => user.maxImages ?? Infinity),
    maxMbit: Float64Array.from(limited, (user) => user.maxMbit ?? Infinity),
  };
  return { requests, groups, quotas, stationSets };
}

function packNodes(candidates: Candidate[]): Nodes {
  const column = <Column extends Int32Array | Float64Array | Uint8Array>(
    Type: new (length: number) => Column,
    field: keyof Candidate,
  ): Column => {
    const values = new Type(candidates.length);
    for (let node = 0; node < candidates.length; node++) values[node] = candidates[node][field];
    return values;
  };
  return {
    count: candidates.length,
    opportunity: column(Int32Array, "opportunity"),
    request: column(Int32Array, "request"),
    satellite: column(Int32Array, "satellite"),
    startMs: column(Float64Array, "startMs"),
    endMs: column(Float64Array, "endMs"),
    mode: column(Int32Array, "mode"),
    side: column(Uint8Array, "side"),
    lookAngleDeg: column(Float64Array, "lookAngleDeg"),
    spotlight: column(Uint8Array, "spotlight"),
    workloadMs: column(Float64Array, "workloadMs"),
    sendMs: column(Float64Array, "sendMs"),
    deadlineMs: column(Float64Array, "deadlineMs"),
  };
}

export function compileProblem(scenario: Scenario, { pins = {}, clipToHorizon = false }: CompileOptions = {}): Problem {
  const epochMs = Date.parse(scenario.horizon.start);
  const horizonMs = Date.parse(scenario.horizon.end) - epochMs;
  const relative = ({ start, end }: { start: string; end: string }): Span => ({
    startMs: Date.parse(start) - epochMs,
    endMs: Date.parse(end) - epochMs,
  });
  const [satelliteOf, stationOf, requestOf, modeOf] = [
    scenario.satellites,
    scenario.stations,
    scenario.requests,
    scenario.modes,
  ].map(positions);
  const satellites = scenario.satellites.map(compileSatellite);
  const pauses = scenario.satellites.map((satellite) => mergeSpans((satellite.unavailable ?? []).map(relative)));
  const tables = compileRequests(scenario);
  const deadlinesMs = scenario.requests.map(({ deadline }) => (deadline ? Date.parse(deadline) - epochMs : Infinity));
  let clipped = false;
  const mustClip = (span: Span): boolean => {
    const outside = clipToHorizon && (span.startMs < 0 || span.endMs > horizonMs);
    clipped ||= outside;
    return outside;
  };

  scenario.contacts.forEach((row, contact) => {
    const satellite = satelliteOf.get(row.satellite)!;
    let span = relative(row);
    if (mustClip(span)) span = { startMs: Math.max(0, span.startMs), endMs: Math.min(horizonMs, span.endMs) };
    for (const { startMs, endMs } of subtractSpans(span, pauses[satellite]))
      satellites[satellite].links.push({
        startMs,
        endMs,
        station: stationOf.get(row.station)!,
        contact,
        favours: NONE,
      });
  });
  for (const { links } of satellites) links.sort((a: Link, b: Link) => a.startMs - b.startMs);

  const candidates: Candidate[] = [];
  scenario.opportunities.forEach((row, opportunity) => {
    const span = relative(row);
    if (mustClip(span)) return;
    const request = requestOf.get(row.request)!;
    const satellite = satelliteOf.get(row.satellite)!;
    const mode = modeOf.get(scenario.requests[request].mode)!;
    const spotlight = scenario.modes[mode].class === "spotlight";
    candidates.push({
      opportunity,
      request,
      satellite,
      startMs: span.startMs,
      endMs: span.endMs,
      mode,
      side: Number(row.side === "right"),
      lookAngleDeg: row.lookAngleDeg,
      spotlight: Number(spotlight),
      workloadMs: spotlight ? satellites[satellite].spotlightEquivalentMs : span.endMs - span.startMs,
      sendMs: Math.ceil((tables.requests.sizeMbit[request] * 1000) / satellites[satellite].downlinkMbps - 1e-6),
      deadlineMs: deadlinesMs[request],
    });
  });

  const usable = usableCandidates(candidates, { ...tables, satellites, pauses }, scenario, pins);
  const nodes = packNodes(
    usable.sort((a, b) => a.satellite - b.satellite || a.startMs - b.startMs || a.endMs - b.endMs),
  );
  indexNodes(nodes, satellites, tables.requests);
  return { epochMs, horizonMs, clipped, stationCount: scenario.stations.length, satellites, nodes, ...tables };
}
