import { limitMissedBy } from "../../model/eligibility.ts";
import { PASSES } from "../../model/fields.ts";
import type { Pins } from "../../model/pins.ts";
import { WINDOW_ORBITS } from "../../model/plan.ts";
import { valueOf, type Opportunity, type Satellite, type Scenario } from "../../model/scenario.ts";
import { secondsToMs, type Span } from "../../model/time.ts";
import { has, meaningOf } from "../../model/versions.ts";
import { isWaived, PastCompiler, type Waived } from "./compile-past.ts";
import { compileRequests, positions } from "./compile-requests.ts";
import { compileCover } from "./cover.ts";
import { withFrozenAsPast } from "./frozen.ts";
import { groundOf, pausesOf, spanSince } from "./ground.ts";
import { indexNodes } from "./index-nodes.ts";
import {
  type Link,
  type Nodes,
  NONE,
  optionCount,
  optionsOf,
  type Problem,
  type SatelliteData,
  sendMsOf,
  type WindowProfile,
} from "./problem.ts";
import { usableCandidates, type Candidate } from "./reduce.ts";
import { agilityOf, aimsOf } from "./setup.ts";

interface CompileOptions {
  pins?: Pins;
  /** Plans stay inside the horizon. The rules of version 1 do not demand that, so its bounds must not assume it. */
  clipToHorizon?: boolean;
  waived?: Waived;
}

function compileSatellite(satellite: Satellite, links: Link[]): SatelliteData {
  const { profile } = satellite;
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
    ...agilityOf(satellite),
    longestSetupMs: 0,
    widefieldMs: secondsToMs(profile.widefieldS),
    spotlightCount: profile.spotlightCount,
    spotlightEquivalentMs: secondsToMs(profile.spotlightEquivalentS),
    imagingMs: secondsToMs(profile.imagingS ?? Infinity),
    peak: windowProfile("peak"),
    triplet: windowProfile("triplet"),
    past: { work: [], workCountsUntilMs: orbitMs, windowEndMs: 0, windowLeftMs: 0 },
    links,
  };
}

function packNodes(candidates: Candidate[]): Nodes {
  const count = candidates.length;
  const nodes: Nodes = {
    count,
    opportunity: new Int32Array(count),
    request: new Int32Array(count),
    satellite: new Int32Array(count),
    startMs: new Float64Array(count),
    endMs: new Float64Array(count),
    mode: new Int32Array(count),
    side: new Uint8Array(count),
    pass: new Uint8Array(count),
    lookAngleDeg: new Float64Array(count),
    squintDeg: new Float32Array(count),
    aim: new Int32Array(count).fill(NONE),
    value: new Float64Array(count),
    spotlight: new Uint8Array(count),
    covered: new Uint8Array(count),
    workloadMs: new Float64Array(count),
    sendMs: new Float64Array(count),
    deadlineMs: new Float64Array(count),
  };
  // Field by field: a loop over the names takes ten times as long.
  candidates.forEach((candidate, node) => {
    nodes.opportunity[node] = candidate.opportunity;
    nodes.request[node] = candidate.request;
    nodes.satellite[node] = candidate.satellite;
    nodes.startMs[node] = candidate.startMs;
    nodes.endMs[node] = candidate.endMs;
    nodes.mode[node] = candidate.mode;
    nodes.side[node] = candidate.side;
    nodes.pass[node] = candidate.pass;
    nodes.lookAngleDeg[node] = candidate.lookAngleDeg;
    nodes.squintDeg[node] = candidate.squintDeg;
    nodes.value[node] = candidate.value;
    nodes.spotlight[node] = candidate.spotlight;
    nodes.covered[node] = candidate.covered;
    nodes.workloadMs[node] = candidate.workloadMs;
    nodes.sendMs[node] = candidate.sendMs;
    nodes.deadlineMs[node] = candidate.deadlineMs;
  });
  return nodes;
}

function addAims(satellite: SatelliteData, nodes: Nodes, { opportunities }: Scenario): void {
  const rows: Opportunity[] = [];
  for (let node = satellite.firstNode; node < satellite.endNode; node++)
    if (nodes.opportunity[node] !== NONE) nodes.aim[node] = rows.push(opportunities[nodes.opportunity[node]]) - 1;
  satellite.aims = aimsOf(satellite, rows);
}

/** The eligible and variant rules, as far as they can be settled before planning. */
function admissionTest(scenario: Scenario): (row: Opportunity, request: number, satellite: number) => boolean {
  if (!has(scenario, "limits")) return () => true;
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
  const scenario = withFrozenAsPast(meaningOf(given));
  const epochMs = Date.parse(scenario.horizon.start);
  const horizonMs = Date.parse(scenario.horizon.end) - epochMs;
  const [satelliteOf, requestOf, modeOf] = [scenario.satellites, scenario.requests, scenario.modes].map(positions);
  const keepsToHorizon = clipToHorizon || has(scenario, "horizonRule");
  const ground = groundOf(meaningOf(given), keepsToHorizon);
  const satellites = scenario.satellites.map((row, index) => compileSatellite(row, ground.satellites[index].links));
  const pauses = scenario.satellites.map((row) => pausesOf(row, epochMs));
  const tables = compileRequests(scenario);
  const past = new PastCompiler(scenario, epochMs);
  satellites.forEach((satellite, index) => past.applyTo(satellite, index, horizonMs));
  const isOutside = ({ startMs, endMs }: Span): boolean => startMs < 0 || endMs > horizonMs;
  let leavesRowsOut = keepsToHorizon && scenario.contacts.some((row) => isOutside(spanSince(epochMs, row)));

  const deadlinesMs = scenario.requests.map(({ deadline }) => (deadline ? Date.parse(deadline) - epochMs : Infinity));
  const admits = admissionTest(scenario);
  const candidates: Candidate[] = [];
  scenario.opportunities.forEach((row, opportunity) => {
    const span = spanSince(epochMs, row);
    if (keepsToHorizon && isOutside(span)) return void (leavesRowsOut = true);
    const [request, satellite] = [requestOf.get(row.request)!, satelliteOf.get(row.satellite)!];
    if (!admits(row, request, satellite)) return;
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
      pass: 1 + PASSES.indexOf(row.pass!),
      lookAngleDeg: row.lookAngleDeg,
      squintDeg: row.squintDeg ?? 0,
      value: valueOf(wanted, wanted.covers ? undefined : row),
      spotlight: Number(spotlight),
      covered: Number(span.startMs >= 0 && span.startMs < own.past.windowEndMs),
      workloadMs: spotlight ? own.spotlightEquivalentMs : span.endMs - span.startMs,
      sendMs: sendMsOf(own, wanted.sizeMbit),
      deadlineMs: Math.min(deadlinesMs[request], span.endMs + secondsToMs(wanted.latencyS ?? Infinity)),
    };
    if (past.leavesTimeFor(candidate, row, own)) candidates.push(candidate);
  });

  const carried = past.carriedNodes(satellites, tables, waived);
  const usable = usableCandidates(candidates, { ...tables, satellites, pauses }, scenario, pins).concat(carried);
  const nodes = packNodes(
    usable.sort((a, b) => a.satellite - b.satellite || a.startMs - b.startMs || a.endMs - b.endMs),
  );
  const { requests } = tables;
  indexNodes(nodes, satellites, requests);
  for (const satellite of satellites) if (satellite.twoAxis) addAims(satellite, nodes, scenario);
  const isCarried = new Set(carried.map(({ request }) => request));
  scenario.requests.forEach(({ id }, request) => {
    const isOpen = optionCount(requests, request) > 0;
    if (!isOpen || (isWaived(waived, id) && !isCarried.has(request))) requests.isObligation[request] = 0;
    requests.required[request] |= requests.isObligation[request];
    if (isOpen)
      requests.value[request] = optionsOf(requests, request).reduce(
        (most, node) => Math.max(most, nodes.value[node]),
        0,
      );
  });
  return {
    epochMs,
    horizonMs,
    clipped: leavesRowsOut && !has(scenario, "horizonRule"),
    stationCount: scenario.stations.length,
    turnaroundMs: ground.turnaroundMs,
    satellites,
    nodes,
    ...tables,
    cover: compileCover(scenario),
  };
}
