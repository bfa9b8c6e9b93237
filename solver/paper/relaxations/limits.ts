import { MEMORY_ALLOWANCE_MBIT } from "../../engine/problem/problem.ts";
import { Airtime } from "../../model/airtime.ts";
import type { SatelliteData } from "../../engine/problem/problem.ts";
import type { PaperRelaxation } from "../../model/run.ts";
import type { Commodity } from "./graph.ts";

/** Something that is counted afresh in each discrete orbit: the paper's T or S, or the workload. */
interface Meter {
  /** By node. */
  use: Float64Array;
  limit: number;
  /** The workload that each unit above the limit charges to P. Undefined where the limit is hard. */
  excessMs?: number;
}

export interface MemoryLimit {
  capacityMbit: number;
  /** The rest are by node. */
  sizeMbit: Float64Array;
  /** What the contacts could have sent by the start of the node. */
  drainedMbit: Float64Array;
  /** What they could send during the node. */
  drainsMbit: Float64Array;
  downlinkWhileImaging: boolean;
}

/** The resource constraints of one satellite's simplified problem. */
export interface Limits {
  memory?: MemoryLimit;
  meters: Meter[];
  /** For each train, the discrete orbit of each node. Only orbits that hold a node are numbered. */
  trains: Int32Array[];
  /** The limit of P. Undefined where no meter may be exceeded. */
  peakPoolMs?: number;
}

function memoryLimit({ satellite, nodes }: Commodity, sizesMbit: Float64Array): MemoryLimit {
  const airtime = new Airtime(satellite.links);
  const drainedBy = (timeMs: number): number => (airtime.beforeMs(timeMs) * satellite.downlinkMbps) / 1000;
  const drainedMbit = nodes.startMs.map(drainedBy);
  // The checker's tolerance, and room for rounding in the differences of large sums.
  const toleranceMbit = MEMORY_ALLOWANCE_MBIT + 1e-12 * (satellite.memoryMbit + drainedBy(Infinity));
  return {
    capacityMbit: satellite.memoryMbit + toleranceMbit,
    sizeMbit: Float64Array.from(nodes.request, (request) => sizesMbit[request]),
    drainedMbit,
    drainsMbit: nodes.endMs.map((endMs, node) => drainedBy(endMs) - drainedMbit[node]),
    downlinkWhileImaging: satellite.downlinkWhileImaging,
  };
}

/** What is on board once `node` is taken, counted so that all that drains from the node's start can be subtracted. */
export function storedWith(memory: MemoryLimit, storedMbit: number, node: number): number {
  // While an image is being taken it cannot itself be sent, and with a shared bus nothing can.
  const drainsMbit = memory.drainsMbit[node];
  const othersMbit = memory.downlinkWhileImaging ? Math.max(storedMbit, drainsMbit) : storedMbit + drainsMbit;
  return othersMbit + memory.sizeMbit[node];
}

function trainsOf({ satellite: { orbitMs }, nodes }: Commodity, count: number): Int32Array[] {
  return Array.from({ length: count }, (_, train) => {
    const orbitAt = (node: number): number =>
      Math.floor((nodes.startMs[node] - Math.floor((orbitMs * train) / count)) / orbitMs);
    const orbits = new Int32Array(nodes.count);
    for (let node = 1; node < nodes.count; node++)
      orbits[node] = orbits[node - 1] + Number(orbitAt(node) > orbitAt(node - 1));
    return orbits;
  });
}

const nominalWorkloadMs = (satellite: SatelliteData): number =>
  satellite.widefieldMs + satellite.spotlightCount * satellite.spotlightEquivalentMs;

/** The workload of all the peak and triplet windows that can start inside the horizon, and of one that is still open. */
function peakPoolMs({ peak, triplet, past }: SatelliteData, horizonMs: number): number {
  let totalMs = Math.max(0, past.windowLeftMs);
  for (const window of [peak, triplet])
    if (window) totalMs += window.workloadMs * Math.ceil(horizonMs / Math.max(window.spacingMs, window.lengthMs));
  return totalMs;
}

function nominalMeters({ satellite, nodes }: Commodity, mayExceed: boolean): Meter[] {
  return [
    {
      use: nodes.workloadMs.map((workloadMs, node) => (nodes.spotlight[node] ? 0 : workloadMs)),
      limit: satellite.widefieldMs,
      excessMs: mayExceed ? 1 : undefined,
    },
    {
      use: Float64Array.from(nodes.spotlight),
      limit: satellite.spotlightCount,
      excessMs: mayExceed ? satellite.spotlightEquivalentMs : undefined,
    },
  ];
}

/** What the limits need to know of the whole problem. */
interface Setting {
  horizonMs: number;
  requests: { sizeMbit: Float64Array };
}

/** Every valid plan keeps within these limits: docs/paper.md says why. */
export function relaxedLimits(
  { horizonMs, requests }: Setting,
  commodity: Commodity,
  relaxation: PaperRelaxation,
  trainCount: number,
): Limits {
  if (relaxation === "memory") return { memory: memoryLimit(commodity, requests.sizeMbit), meters: [], trains: [] };
  const { satellite, nodes } = commodity;
  const trains = trainsOf(commodity, trainCount);
  const workload = { use: nodes.workloadMs, limit: nominalWorkloadMs(satellite) };
  if (relaxation === "peak")
    return { meters: [{ ...workload, limit: satellite.peak?.workloadMs ?? workload.limit }], trains };
  if (!satellite.peak)
    return { meters: relaxation === "profiles" ? nominalMeters(commodity, false) : [workload], trains };
  const meters = relaxation === "profiles" ? nominalMeters(commodity, true) : [{ ...workload, excessMs: 1 }];
  return { meters, trains, peakPoolMs: peakPoolMs(satellite, horizonMs) };
}

/** Memory and the nominal profiles with no peak orbit, for the almost-feasible search. They give no bound. */
export function nominalLimits(
  { requests }: Setting,
  commodity: Commodity,
  trainCount: number,
): Required<Omit<Limits, "peakPoolMs">> {
  const { satellite, nodes } = commodity;
  const meters = nominalMeters(commodity, false);
  if (satellite.peak && satellite.peak.workloadMs < nominalWorkloadMs(satellite))
    meters.push({ use: nodes.workloadMs, limit: satellite.peak.workloadMs });
  return { memory: memoryLimit(commodity, requests.sizeMbit), meters, trains: trainsOf(commodity, trainCount) };
}
