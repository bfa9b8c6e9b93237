import { mergeSpans, subtractSpans } from "../../model/airtime.ts";
import { limitMissedBy } from "../../model/eligibility.ts";
import type { Pins } from "../../model/pins.ts";
import { WINDOW_ORBITS } from "../../model/plan.ts";
import { valueOf, type Interval, type Opportunity, type Satellite, type Scenario } from "../../model/scenario.ts";
import { secondsToMs, type Span } from "../../model/time.ts";
import { meaningOf } from "../../model/versions.ts";
import { PastCompiler, isWaived, type Waived } from "./compile-past.ts";
import { compileRequests, positions } from "./compile-requests.ts";
import { indexNodes } from "./index-nodes.ts";
import {
  NONE,
  optionCount,
  optionsOf,
  sendMsOf,
  type Nodes,
  type Problem,
  type SatelliteData,
  type WindowProfile,
} from "./problem.ts";
import { usableCandidates, type Candidate } from "./reduce.ts";
import { largest } from "./values.ts";

interface CompileOptions {
  pins?: Pins;
  /** Plans stay inside the horizon. The rules of version 1 do not demand that, so its bounds must not assume it. */
  clipToHorizon?: boolean;
  waived?: Waived;
}

function compileSatellite(satellite: Satellite): SatelliteData {
  const { setup, profile } = satellite;
  const orbitMs = secondsToMs(satellite.orbitPeriodS);
  const windowProfile = (kind: "peak" | "triplet"): WindowProfile | undefined =>
    profile[kind] && {
      lengthMs: WINDOW_ORBITS[kind] * orbitMs,
      workloadMs: secondsToMs(profile[kind].workloadS),
      spacingMs: secondsToMs(profile[kind].spacingS),
      notBeforeMs: 0,
    };
  return {
    firstNode: 0,
    endNode: 0,
    orbitMs,
    memoryMbit: satellite.memoryMbit,
    mostStoredMbit: satellite.memoryMbit,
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
    past: { work: [], windowEndMs: 0, windowLeftMs: 0 },
    links: [],
  };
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
    value: column(Float64Array, "value"),
    spotlight: column(Uint8Array, "spotlight"),
    covered: column(Uint8Array, "covered"),
    workloadMs: column(Float64Array, "workloadMs"),
    sendMs: column(Float64Array, "sendMs"),
    deadlineMs: column(Float64Array, "deadlineMs"),
  };
}

/** The eligible and variant rules, as far as they can be settled before planning. */
function admissionTest(scenario: Scenario): (row: Opportunity, request: number, satellite: number) => boolean {
  if (scenario.version < 2) return () => true;
  const onBoard = new Set(scenario.history?.onBoard?.map(({ request }) => request));
  const chosen = new Map<string | undefined, string>(
    scenario.history?.variants?.map(({ order, variant }) => [order, variant]),
  );
  return (row, index, satellite) => {
    const request = scenario.requests[index];
    const { variant, order } = request;
    const isOtherVariant = variant !== undefined && (chosen.get(order) ?? variant) !== variant;
    return !onBoard.has(request.id) && !isOtherVariant && !limitMissedBy(row, request, scenario.satellites[satellite]);
  };
}

export function compileProblem(
  given: Scenario,
  { pins = {}, clipToHorizon = false, waived }: CompileOptions = {},
): Problem {
  const scenario = meaningOf(given);
  const epochMs = Date.parse(scenario.horizon.start);
  const horizonMs = Date.parse(scenario.horizon.end) - epochMs;
  const relative = ({ start, end }: Interval): Span => ({
    startMs: Date.parse(start) - epochMs,
    endMs: Date.parse(end) - epochMs,
  });
  const pausesOf = ({ unavailable = [] }: { unavailable?: Interval[] }): Span[] =>
    mergeSpans(unavailable.map(relative));
  const [satelliteOf, stationOf, requestOf, modeOf] = [
    scenario.satellites,
    scenario.stations,
    scenario.requests,
    scenario.modes,
  ].map(positions);
  const satellites = scenario.satellites.map(compileSatellite);
  const [pauses, stationPauses] = [scenario.satellites.map(pausesOf), scenario.stations.map(pausesOf)];
  const turnaroundMs = Float64Array.from(scenario.stations, ({ turnaroundS = 0 }) => secondsToMs(turnaroundS));
  const tables = compileRequests(scenario);
  const past = new PastCompiler(scenario, epochMs);
  satellites.forEach((satellite, index) => past.applyProfiles(satellite, index));
  let clipped = false;
  const mustClip = (span: Span): boolean => {
    const outside = (clipToHorizon || scenario.version >= 2) && (span.startMs < 0 || span.endMs > horizonMs);
    clipped ||= outside && scenario.version < 2;
    return outside;
  };

  const lastUses = new Map(scenario.history?.stationUse?.map((use) => [use.station, use]));
  scenario.contacts.forEach((row, contact) => {
    const [satellite, station] = [satelliteOf.get(row.satellite)!, stationOf.get(row.station)!];
    let span = relative(row);
    if (mustClip(span)) span = { startMs: Math.max(0, span.startMs), endMs: Math.min(horizonMs, span.endMs) };
    const lastUse = lastUses.get(row.station);
    if (lastUse && lastUse.satellite !== row.satellite)
      span.startMs = Math.max(span.startMs, Date.parse(lastUse.end) - epochMs + turnaroundMs[station]);
    if (!satellites[satellite].downlinkWhileImaging) span.startMs = Math.max(span.startMs, past.busyUntilMs(satellite));
    for (const open of subtractSpans(span, pauses[satellite]))
      for (const { startMs, endMs } of subtractSpans(open, stationPauses[station]))
        satellites[satellite].links.push({ startMs, endMs, station, contact, favours: NONE });
  });
  for (const { links } of satellites) links.sort((a, b) => a.startMs - b.startMs);

  const deadlinesMs = scenario.requests.map(({ deadline }) => (deadline ? Date.parse(deadline) - epochMs : Infinity));
  const admits = admissionTest(scenario);
  const candidates: Candidate[] = [];
  scenario.opportunities.forEach((row, opportunity) => {
    const span = relative(row);
    const [request, satellite] = [requestOf.get(row.request)!, satelliteOf.get(row.satellite)!];
    if (mustClip(span) || !admits(row, request, satellite)) return;
    const [wanted, own] = [scenario.requests[request], satellites[satellite]];
    const mode = modeOf.get(wanted.mode)!;
    const spotlight = scenario.modes[mode].class === "spotlight";
    const candidate = {
      opportunity,
      request,
      satellite,
      startMs: span.startMs,
      endMs: span.endMs,
      mode,
      side: Number(row.side === "right"),
      lookAngleDeg: row.lookAngleDeg,
      value: valueOf(wanted, row),
      spotlight: Number(spotlight),
      covered: Number(span.startMs >= 0 && span.startMs < own.past.windowEndMs),
      workloadMs: spotlight ? own.spotlightEquivalentMs : span.endMs - span.startMs,
      sendMs: sendMsOf(own, wanted.sizeMbit),
      deadlineMs: Math.min(deadlinesMs[request], span.endMs + secondsToMs(wanted.latencyS ?? Infinity)),
    };
    if (past.leavesTimeFor(candidate, own)) candidates.push(candidate);
  });

  const carried = past.carriedNodes(satellites, tables, waived);
  const usable = usableCandidates(candidates, { ...tables, satellites, pauses }, scenario, pins).concat(carried);
  const nodes = packNodes(
    usable.sort((a, b) => a.satellite - b.satellite || a.startMs - b.startMs || a.endMs - b.endMs),
  );
  const { requests } = tables;
  indexNodes(nodes, satellites, requests);
  const isCarried = new Set(carried.map(({ request }) => request));
  scenario.requests.forEach(({ id }, request) => {
    const isOpen = optionCount(requests, request) > 0;
    if (!isOpen || (isWaived(waived, id) && !isCarried.has(request))) requests.due[request] = 0;
    requests.required[request] |= requests.due[request];
    if (isOpen && scenario.version >= 2)
      requests.value[request] = largest(Array.from(optionsOf(requests, request), (node) => nodes.value[node]));
  });
  return {
    epochMs,
    horizonMs,
    clipped,
    stationCount: scenario.stations.length,
    turnaroundMs,
    satellites,
    nodes,
    ...tables,
  };
}
