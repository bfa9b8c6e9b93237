import { Airtime } from "../../model/airtime.ts";
import type { Requests } from "../problem/problem.ts";
import { groupBy } from "../../model/collections.ts";
import type { Track } from "./track.ts";

/**
 * A family of valid inequalities, one for each run of consecutive nodes `[from, to)` that starts within `spanMs`:
 *
 *     sum of `use` over the run's takes  <=  limit + allowance[to - 1] - spent[from] + credits of the windows
 */
export interface Family {
  use: Float64Array;
  /** Which takes count: those outside declared windows, those inside, or all. */
  counts: "nominal" | "exempt" | "all";
  spanMs: number;
  limit: number;
  /** A limit that grows with time. */
  supply?: { allowance: Float64Array; spent: Float64Array };
  /**
   * What each triplet and each peak window adds to the limit. For nominal takes a window counts if it holds the whole
   * run, which then has none. For exempt takes it counts if it touches the run.
   */
  credits: [triplet: number, peak: number];
}

const DUE_QUANTILES = [1 / 3, 2 / 3, 1];

function nominalFamily({ satellite }: Track, use: Float64Array, limit: number): Family {
  return { use, counts: "nominal", spanMs: satellite.orbitMs, limit, credits: [-limit, -limit] };
}

/** Only whole images fit: 175 s hold 26 images of 6.5 s, not 26.9. This counts in units of the commonest duration. */
function wholeImageFamilies(track: Track, widefieldMs: Float64Array): Family[] {
  const byDuration = [...groupBy(widefieldMs.filter(Boolean), (ms) => ms).values()].sort((a, b) => b.length - a.length);
  const unitMs = byDuration[0]?.[0];
  if (!unitMs || track.satellite.widefieldMs % unitMs === 0) return [];
  const units = widefieldMs.map((ms) => Math.floor(ms / unitMs));
  return [nominalFamily(track, units, Math.floor(track.satellite.widefieldMs / unitMs))];
}

/** What is taken in a run fits in the memory, plus all that its links could send meanwhile. */
function memoryFamily({ nodes, satellite }: Track, sizeMbit: Float64Array, airtime: Airtime): Family {
  const mbitPerMs = satellite.downlinkMbps / 1000;
  const spent = nodes.startMs.map((startMs) => mbitPerMs * airtime.beforeMs(startMs));
  const family = {
    counts: "all",
    spanMs: Infinity,
    limit: satellite.memoryMbit + 1e-6,
    credits: [0, 0],
  } satisfies Partial<Family>;
  if (satellite.downlinkWhileImaging) return { ...family, use: sizeMbit, supply: { allowance: spent, spent } };

  // On a shared bus a take also costs the airtime that it covers, and the run lasts until its last take ends.
  const use = sizeMbit.map(
    (mbit, node) => mbit + mbitPerMs * airtime.betweenMs(nodes.startMs[node], nodes.endMs[node]),
  );
  let latestEndMs = -Infinity;
  const allowance = nodes.endMs.map(
    (endMs) => mbitPerMs * airtime.beforeMs((latestEndMs = Math.max(latestEndMs, endMs))),
  );
  return { ...family, use, supply: { allowance, spent } };
}

/** What is taken from some time on, and is due by a later one, fits in the airtime between. A few due times are tried. */
function deadlineFamilies({ nodes }: Track, deadlineMs: Float64Array, airtime: Airtime): Family[] {
  const sortedMs = deadlineMs.filter(Number.isFinite).sort();
  if (sortedMs.length === 0) return [];
  const spent = nodes.startMs.map((startMs) => airtime.beforeMs(startMs));
  const allowance = new Float64Array(nodes.count);
  const dueTimesMs = new Set(DUE_QUANTILES.map((quantile) => sortedMs[Math.ceil(quantile * sortedMs.length) - 1]));
  return [...dueTimesMs].map((dueMs) => ({
    use: nodes.sendMs.map((sendMs, node) => (deadlineMs[node] <= dueMs ? sendMs : 0)),
    counts: "all",
    spanMs: Infinity,
    limit: airtime.beforeMs(dueMs),
    supply: { allowance, spent },
    credits: [0, 0],
  }));
}

export function familiesOf(track: Track, requests: Requests): Family[] {
  const { nodes, satellite } = track;
  const byNode = (byRequest: Float64Array): Float64Array =>
    Float64Array.from(nodes.request, (request) => byRequest[request]);
  const airtime = new Airtime(satellite.links);
  const { peak, triplet, orbitMs } = satellite;
  const widefieldMs = nodes.workloadMs.map((ms, node) => (nodes.spotlight[node] ? 0 : ms));
  const families = [
    nominalFamily(track, Float64Array.from(nodes.spotlight), satellite.spotlightCount),
    nominalFamily(track, widefieldMs, satellite.widefieldMs),
    ...wholeImageFamilies(track, widefieldMs),
    memoryFamily(track, byNode(requests.sizeMbit), airtime),
    ...deadlineFamilies(track, byNode(requests.deadlineMs), airtime),
  ];
  if (!peak) return families;

  const use = nodes.workloadMs;
  const tripletMs = Math.min(triplet?.workloadMs ?? 0, 3 * peak.workloadMs);
  return [
    ...families,
    { use, counts: "all", spanMs: orbitMs, limit: peak.workloadMs, credits: [0, 0] },
    {
      use,
      counts: "exempt",
      spanMs: orbitMs,
      limit: 0,
      credits: [Math.min(tripletMs, peak.workloadMs), peak.workloadMs],
    },
    { use, counts: "exempt", spanMs: Infinity, limit: 0, credits: [tripletMs, peak.workloadMs] },
  ];
}
