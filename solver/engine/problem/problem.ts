import type { Span } from "../../model/time.ts";

/** What the memory rule forgives for rounding. */
export const MEMORY_ALLOWANCE_MBIT = 1e-6;
/** No node, request, group or quota. */
export const NONE = -1;

/**
 * A scenario compiled for the solvers: indices for ids, whole milliseconds from the start of the horizon for times.
 * It is plain, immutable data, so it can be posted to a worker thread.
 */
export interface Problem {
  /** The start of the horizon, in milliseconds since 1970. */
  epochMs: number;
  horizonMs: number;
  /** True where rows outside the horizon were cut away, so that a bound on this problem is none on the scenario. */
  clipped: boolean;
  stationCount: number;
  /** By station. */
  turnaroundMs: Float64Array;
  satellites: SatelliteData[];
  nodes: Nodes;
  requests: Requests;
  /** The requests of each split request. */
  groups: Int32Array[];
  /** What is left of each, or Infinity where a user has none. Before the past used `usedMbit`, it was `wholeMbit`. */
  quotas: Record<"maxImages" | "maxMbit" | "usedMbit" | "wholeMbit", Float64Array>;
  cover?: Cover;
  /** By node: what the search counts on top of its value. Bounds know nothing of it. */
  bonus?: Float64Array;
  /** Each distinct `stations` list, as a flag per station. Entry 0 allows all. */
  stationSets: Uint8Array[];
}

export interface WindowProfile {
  lengthMs: number;
  workloadMs: number;
  spacingMs: number;
  /** The earliest start that the past allows. */
  notBeforeMs: number;
}

export type WorkMeasure = "widefieldMs" | "spotlights" | "workloadMs" | "imagingMs";

/** What a satellite's history leaves of its profiles. */
export interface Past {
  /** The acquisitions of the last orbit. Those inside a window have workload only. */
  work: Record<"startMs" | WorkMeasure, number>[];
  /** From here on, no orbit holds any of `work`. */
  workCountsUntilMs: number;
  /** The end of the window that is open at the start, or 0, and the workload that it still has room for. */
  windowEndMs: number;
  windowLeftMs: number;
}

/** Part of a contact in which the satellite is available. */
export interface Link extends Span {
  station: number;
  /** Index in `scenario.contacts`. */
  contact: number;
  /** In a channel: the station set whose images go first in this piece, or NONE for the usual order. */
  reservedFor: number;
}

export interface SatelliteData extends Agility {
  /** Its nodes are `[firstNode, endNode)`. */
  firstNode: number;
  endNode: number;
  orbitMs: number;
  memoryMbit: number;
  /** The memory, or what is on board at the start if that is more. */
  mostStoredMbit: number;
  downlinkMbps: number;
  downlinkWhileImaging: boolean;

  /** No set-up between two of its nodes is longer, so arcs over a longer pause need not be stored. */
  longestSetupMs: number;
  widefieldMs: number;
  spotlightCount: number;
  spotlightEquivalentMs: number;
  /** In any orbit, of all modes. Infinity for no limit. */
  imagingMs: number;
  peak?: WindowProfile;
  triplet?: WindowProfile;
  past: Past;
  aims?: Aims;
  power?: Power;
  /** By start. Links to different stations may overlap. */
  links: Link[];
}

/** The opportunities that no rule excludes on their own, ordered by satellite and then by start. */
export interface Nodes {
  count: number;
  /** Index in `scenario.opportunities`, or NONE for an image that is on board at the start, or frozen. */
  opportunity: Int32Array;
  request: Int32Array;
  satellite: Int32Array;
  startMs: Float64Array;
  endMs: Float64Array;
  mode: Int32Array;
  /** 0 is left, 1 is right. */
  side: Uint8Array;
  /** 0 is unknown, 1 is ascending, 2 is descending. */
  pass: Uint8Array;
  lookAngleDeg: Float64Array;
  squintDeg: Float32Array;
  /** Its place in its satellite's `aims`, or NONE. */
  aim: Int32Array;
  value: Float64Array;
  spotlight: Uint8Array;
  /** 1 inside the window that is open at the start. */
  covered: Uint8Array;
  /** The duration of a widefield image, or the satellite's spotlight equivalent. */
  workloadMs: Float64Array;
  /** How long the image takes to send. */
  sendMs: Float64Array;
  /** When the image must be down. Infinity for no deadline. */
  deadlineMs: Float64Array;
}

/** In the order of `scenario.requests`. */
export interface Requests {
  count: number;
  /** That of its most valuable node. */
  value: Float64Array;
  priority: Uint8Array;
  /** The same, but an image on board keeps its own, which no bound need have. */
  sendPriority: Uint8Array;
  sizeMbit: Float64Array;
  /** Index in `quotas`, or -1 for a user with no quota. */
  quota: Int32Array;
  /** Index in `groups`, or -1. */
  group: Int32Array;
  /** Index in `stationSets`. */
  stationSet: Int32Array;
  /** Both are numbers that stand for ids. The order is NONE for a request with no variant. */
  order: Int32Array;
  variant: Int32Array;
  /** 1 where a pin or an obligation demands the request. */
  required: Uint8Array;
  isObligation: Uint8Array;
  /** The nodes of request r are `options[firstOption[r]]` up to `options[firstOption[r + 1] - 1]`. */
  firstOption: Int32Array;
  options: Int32Array;
}

/** A view of one satellite's nodes, numbered from 0. */
export function nodesOf({ nodes }: Problem, { firstNode, endNode }: SatelliteData): Nodes {
  const { count: _count, ...columns } = nodes;
  const own = Object.entries(columns).map(([name, column]) => [name, column.subarray(firstNode, endNode)]);
  return { count: endNode - firstNode, ...Object.fromEntries(own) };
}

export const sendMsOf = ({ downlinkMbps }: SatelliteData, mbit: number): number =>
  Math.ceil((mbit * 1000) / downlinkMbps - 1e-6);

/** What the past puts in the orbit that ends with a take at `startMs`. */
export function pastWork({ past, orbitMs }: SatelliteData, measure: WorkMeasure, startMs: number): number {
  let total = 0;
  for (let index = past.work.length - 1; index >= 0 && past.work[index].startMs > startMs - orbitMs; index--)
    total += past.work[index][measure];
  return total;
}

/** By node: what it counts towards each limit on an orbit, where no window of the plan holds it. */
export function workOf({
  workloadMs,
  spotlight,
  covered,
  opportunity,
  startMs,
  endMs,
}: Nodes): Record<WorkMeasure, Float64Array> {
  return {
    widefieldMs: workloadMs.map((ms, node) => (spotlight[node] || covered[node] ? 0 : ms)),
    spotlights: workloadMs.map((_, node) => (covered[node] ? 0 : spotlight[node])),
    workloadMs,
    imagingMs: endMs.map((ms, node) => (opportunity[node] === NONE ? 0 : ms - startMs[node])),
  };
}

export function optionCount({ firstOption }: Requests, request: number): number {
  return firstOption[request + 1] - firstOption[request];
}

export function optionsOf({ firstOption, options }: Requests, request: number): Int32Array {
  return options.subarray(firstOption[request], firstOption[request + 1]);
}

/** The requests that stand or fall with this one: the parts of its split, or itself alone. */
export function bundleOf({ requests, groups }: Problem, request: number): ArrayLike<number> & Iterable<number> {
  return requests.group[request] === NONE ? [request] : groups[requests.group[request]];
}

/** A figure of each request, for each of its nodes. */
export function byNode({ request, count }: Nodes, byRequest: ArrayLike<number>): Float64Array {
  const figures = new Float64Array(count);
  for (let node = 0; node < count; node++) figures[node] = byRequest[request[node]];
  return figures;
}

/** A problem never changes, so what follows from it alone is worked out once. Nobody may change the result. */
export function onceForEach<Result>(derive: (problem: Problem) => Result): (problem: Problem) => Result {
  const known = new WeakMap<Problem, Result>();
  return (problem) => known.get(problem) ?? known.set(problem, derive(problem)).get(problem)!;
}

export interface Cover {
  /** The cells of all regions, one after the other. */
  cellValue: Float64Array;
  /** The cells of region g are `[firstCell[g], firstCell[g + 1])`. */
  firstCell: Int32Array;
  onePass: Uint8Array;
  /** By request: its region, or NONE for a plain one. */
  regionOf: Int32Array;
  /** Request r covers the cells `[runs[k], runs[k + 1])` for each even k in `[firstRun[r], firstRun[r + 1])`. */
  firstRun: Int32Array;
  runs: Int32Array;
}

/** A satellite's `setup`, compiled. */
export interface Agility {
  baseMs: number;
  modeChangeMs: number;
  sideChangeMs: number;
  slewDegPerS: number;
  /** Infinity where it reaches its rate at once. */
  slewDegPerS2: number;
  leastMs: number;
  twoAxis: boolean;
}

/** The aims of a two-axis satellite's nodes. Each has a start and an end, as x, y, z and one over the length. */
export interface Aims {
  vectors: Float64Array;
  /** By whole steps of time: the cosine of the widest turn that they allow. The last allows any. */
  cosines: Float64Array;
  stepsPerMs: number;
}

/**
 * The battery, in a form that needs no simulation between takes. The *gain* is what the Sun has given since the start,
 * less the idle load, as if the battery had no top. The *level* is the charge less the gain. It never rises: a take
 * lowers it by what it draws, and a full battery by what it cannot hold.
 */
export interface Power {
  floorWh: number;
  capacityWh: number;
  /** By mode. */
  drawW: number[];
  /** At each time that the gain changes its slope: the gain, and the level of a satellite that takes nothing. */
  timesMs: number[];
  gainWh: number[];
  idleLevelWh: number[];
}
