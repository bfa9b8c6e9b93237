import type { Problem } from "../../engine/problem/problem.ts";
import type { WindowKind } from "../../engine/problem/windows.ts";
import { sumBy } from "../../model/collections.ts";
import { Random } from "../../model/random.ts";
import { buildGraph, commodityOf, LongestPaths, type Commodity, type Graph } from "../relaxations/graph.ts";
import { Labelling } from "../relaxations/labelling.ts";
import { nominalLimits, type Limits } from "../relaxations/limits.ts";
import { Outlook } from "../relaxations/outlook.ts";
import { Prices } from "../relaxations/prices.ts";
import { Resources } from "../relaxations/resources.ts";
import { breathe } from "../../engine/threads/workers.ts";
import { PeakOrbits } from "./almost-feasible-peaks.ts";

const TRAINS = 2;
const LABELS_KEPT = 12;
const PRICING_STEPS = 60;
const STOPS_PER_BREATH = 1000;

/** Obeys set-up times, memory and the profiles of discrete orbits, and takes no request twice. It is not a plan. */
interface AlmostFeasible {
  nodes: number[];
  windows: { satellite: number; kind: WindowKind; startMs: number }[];
  value: number;
}

interface Options {
  seed: number;
  signal?: AbortSignal;
}

/** The paper's almost-feasible solution. When stopped, it returns the part that it has. */
export async function almostFeasible(problem: Problem, { seed, signal }: Options): Promise<AlmostFeasible> {
  const { requests } = problem;
  const bonus = sumBy(requests.value, Number);
  // A request's worth falls to 0 once it is taken.
  const worth = requests.value.map((value, request) => value + requests.required[request] * bonus);
  const routes = [];
  for (const satellite of new Random(seed).shuffled(problem.satellites.keys())) {
    if (signal?.aborted) break;
    const commodity = commodityOf(problem, satellite);
    const limits = nominalLimits(problem, commodity, TRAINS);
    const path = await nominalPath(commodity, limits, worth, signal);
    for (const node of path) worth[commodity.nodes.request[node]] = 0;
    routes.push({ satellite, commodity, memory: limits.memory, path });
  }

  const solution: AlmostFeasible = { nodes: [], windows: [], value: 0 };
  for (const { satellite, commodity, memory, path } of routes) {
    const peaks = new PeakOrbits(commodity, memory, path, worth);
    for (const kind of ["peak", "triplet"] as const) await peaks.add(kind, problem, signal);
    for (const node of peaks.path) solution.nodes.push(commodity.satellite.firstNode + node);
    for (const { kind, startMs } of peaks.windows) solution.windows.push({ satellite, kind, startMs });
  }
  solution.nodes.sort((a, b) => a - b);
  solution.value = sumBy(solution.nodes, (node) => requests.value[problem.nodes.request[node]]);
  return solution;
}

async function nominalPath(
  commodity: Commodity,
  limits: Limits,
  worth: Float64Array,
  signal?: AbortSignal,
): Promise<number[]> {
  const profit = Float64Array.from(commodity.nodes.request, (request) => worth[request]);
  const graph = buildGraph(commodity, (node) => profit[node] > 0);
  const resources = new Resources(limits);
  const prices = await pricesFor(graph, profit, resources, signal);
  const labelling = new Labelling(new Outlook(graph, profit, resources, prices), resources, {
    mostLabels: LABELS_KEPT,
    whenCrowded: "drop",
    earlierTwin: earlierTwins(commodity),
  });
  while (!signal?.aborted && !labelling.advance(STOPS_PER_BREATH)) await breathe();
  return labelling.bestPath();
}

/** Rough prices of the profiles. They rank the labels, so that the few kept do not squander an orbit's allowance. */
async function pricesFor(
  graph: Graph,
  profit: Float64Array,
  resources: Resources,
  signal?: AbortSignal,
): Promise<Prices> {
  const prices = new Prices(resources.limits);
  const paths = new LongestPaths(graph);
  const typicalProfit = Float64Array.from(graph.node, (node) => profit[node]).sort()[graph.node.length >> 1] ?? 0;
  for (let step = 0; step < PRICING_STEPS && !signal?.aborted; step++) {
    const netProfit = profit.slice();
    prices.charge(netProfit, 0);
    prices.step(prices.slack(paths.forward(netProfit), 0), typicalProfit / (4 + step));
    await breathe();
  }
  return prices;
}

function earlierTwins({ nodes }: Commodity): Int32Array {
  const latest = new Map<number, number>();
  return nodes.request.map((request, node) => {
    const twin = latest.get(request) ?? -1;
    latest.set(request, node);
    return twin;
  });
}
