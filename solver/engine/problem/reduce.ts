import type { Pins } from "../../model/pins.ts";
import type { Scenario } from "../../model/scenario.ts";
import type { Span } from "../../model/time.ts";
import { Airtime } from "../../model/airtime.ts";
import { canPower } from "./power.ts";
import { MEMORY_ALLOWANCE_MBIT, type Nodes, type Problem } from "./problem.ts";

/** An opportunity on its way to becoming a node. */
export type Candidate = Record<Exclude<keyof Nodes, "count" | "aim">, number>;

type Context = Pick<Problem, "satellites" | "requests" | "groups" | "quotas" | "stationSets"> & { pauses: Span[][] };

/** A test of whether any valid plan could hold a candidate, were it the only acquisition. */
function standsAlone({ satellites, requests, quotas, stationSets, pauses }: Context): (node: Candidate) => boolean {
  const paused = pauses.map((spans) => new Airtime(spans));
  const airtimes = new Map<number, Airtime>();
  const airtimeOf = ({ satellite, request }: Candidate): Airtime => {
    const set = requests.stationSet[request];
    const key = set * satellites.length + satellite;
    if (!airtimes.has(key))
      airtimes.set(key, new Airtime(satellites[satellite].links.filter((link) => stationSets[set][link.station])));
    return airtimes.get(key)!;
  };

  return (node) => {
    const { memoryMbit, widefieldMs, spotlightCount, peak, past, imagingMs, power } = satellites[node.satellite];
    const sizeMbit = requests.sizeMbit[node.request];
    const quota = requests.quota[node.request];
    const { deadlineMs } = node;
    const fitsNominal = node.spotlight ? spotlightCount > 0 : node.workloadMs <= widefieldMs;
    return (
      sizeMbit <= memoryMbit + MEMORY_ALLOWANCE_MBIT &&
      (peak ? node.workloadMs <= peak.workloadMs : fitsNominal) &&
      node.endMs - node.startMs <= imagingMs &&
      (!power || canPower(power, node)) &&
      (!node.covered || node.workloadMs <= past.windowLeftMs) &&
      (quota < 0 || (quotas.maxImages[quota] > 0 && sizeMbit <= quotas.maxMbit[quota])) &&
      paused[node.satellite].betweenMs(node.startMs, node.endMs) === 0 &&
      (deadlineMs === Infinity || airtimeOf(node).betweenMs(node.endMs, deadlineMs) >= node.sendMs)
    );
  };
}

/**
 * The graph's reductions: leaves out what no valid plan can hold, and what the pins rule out.
 * Also marks the requests that the pins require.
 */
export function usableCandidates(
  candidates: Candidate[],
  context: Context,
  scenario: Scenario,
  pins: Pins,
): Candidate[] {
  const { requests, groups } = context;
  const forbiddenRequests = new Set(pins.forbidRequests);
  const forbiddenOpportunities = new Set(pins.forbidOpportunities);
  const requiredRequests = new Set(pins.requireRequests);
  const requiredOpportunities = new Set(pins.requireOpportunities);
  const tiedRequests = new Set(
    scenario.opportunities.filter(({ id }) => requiredOpportunities.has(id)).map(({ request }) => request),
  );
  scenario.requests.forEach(({ id }, request) => {
    requests.required[request] = Number(requiredRequests.has(id) || tiedRequests.has(id));
  });

  const usable = candidates.filter(standsAlone(context)).filter(({ opportunity, value, request: row }) => {
    // A strip over cells that are worth nothing.
    if (value === 0 && !requests.required[row]) return false;
    const { id, request } = scenario.opportunities[opportunity];
    if (forbiddenRequests.has(request) || forbiddenOpportunities.has(id)) return false;
    return !tiedRequests.has(request) || requiredOpportunities.has(id);
  });

  const open = new Uint8Array(requests.count);
  for (const { request } of usable) open[request] = 1;
  for (const parts of groups) {
    if (parts.some((part) => requests.required[part])) for (const part of parts) requests.required[part] = 1;
    if (parts.some((part) => !open[part])) for (const part of parts) open[part] = 0;
  }
  return usable.filter(({ request }) => open[request]);
}
