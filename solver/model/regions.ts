// The value of regions: each cell earns its own once, for the first strip that covers it.
import { indexById, sumBy } from "./collections.ts";
import type { Fault } from "./errors.ts";
import { quoted } from "./faults.ts";
import { LIMITS } from "./limits.ts";
import type { CellRegion, Request, Scenario } from "./scenario.ts";

type Covers = NonNullable<Request["covers"]>;

/** Keeps count of the cells that strips have covered. */
export class CellTally {
  private readonly regions: Map<string, CellRegion>;
  private readonly covered = new Map<string, Uint8Array>();

  constructor(regions: CellRegion[] = []) {
    this.regions = indexById(regions);
  }

  /** Covers a strip's cells, and gives the value of those that were open. */
  cover({ region, cells }: Covers): number {
    const { cellValues = [] } = this.regions.get(region) ?? {};
    if (!this.covered.has(region)) this.covered.set(region, new Uint8Array(cellValues.length));
    const flags = this.covered.get(region)!;
    let gain = 0;
    for (const [first, last] of cells)
      for (let cell = first; cell <= last && cell < flags.length; cell++) {
        if (!flags[cell]) gain += cellValues[cell];
        flags[cell] = 1;
      }
    return gain;
  }

  /** What covering them would give. */
  gainOf({ region, cells }: Covers): number {
    const [{ cellValues }, flags] = [this.regions.get(region)!, this.covered.get(region)];
    return sumBy(cells, ([first, last]) =>
      sumBy(
        cellValues.slice(first, last + 1).filter((_, at) => !flags?.[first + at]),
        Number,
      ),
    );
  }

  /** The region's values, with 0 for each cell that is covered. */
  openValuesOf({ id, cellValues }: CellRegion): number[] {
    const flags = this.covered.get(id);
    return flags ? cellValues.map((value, cell) => (flags[cell] ? 0 : value)) : cellValues;
  }
}

/** In order, and with none that overlap or touch. */
export function mergedRuns(runs: Covers["cells"]): Covers["cells"] {
  if (runs.every(([first], at) => at === 0 || first > runs[at - 1][1] + 1)) return runs;
  const merged: Covers["cells"] = [];
  for (const [first, last] of [...runs].sort((a, b) => a[0] - b[0])) {
    const run = merged.at(-1);
    if (run && first <= run[1] + 1) run[1] = Math.max(run[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

function worthOf(values: number[], { cells }: Covers): number {
  let worth = 0;
  for (const [first, last] of mergedRuns(cells))
    for (let cell = first; cell <= last && cell < values.length; cell++) worth += values[cell];
  return worth;
}

/** Strips are many and a scenario is read often, so each is worked out once for its region. */
const valued = new WeakMap<Request, { region: CellRegion; request: Request }>();

/** Each strip with its region's priority, and the value that it would earn alone. */
export function withStripValues(regions: CellRegion[], requests: Request[]): Request[] {
  const regionOf = indexById(regions);
  return requests.map((request) => {
    const region = request.covers && regionOf.get(request.covers.region);
    if (!region) return request;
    if (valued.get(request)?.region !== region)
      valued.set(request, {
        region,
        request: { ...request, value: worthOf(region.cellValues, request.covers!), priority: region.priority },
      });
    return valued.get(request)!.request;
  });
}

/** By region: the values of its cells that some strips leave open. */
export function openValuesAfter(regions: CellRegion[] = [], taken: Request[]): Map<string, number[]> {
  const tally = new CellTally(regions);
  for (const { covers } of taken) if (covers) tally.cover(covers);
  return new Map(regions.map((region) => [region.id, tally.openValuesOf(region)]));
}

/** What a request that is left out would add: for a strip, all that is left of its region. */
export function shortfallOf(regions: CellRegion[] | undefined, taken: Request[]): (request: Request) => number {
  const open = openValuesAfter(regions, taken);
  return ({ covers, value = 1 }) => (covers ? sumBy(open.get(covers.region) ?? [], Number) : value);
}

/** Of the strips that are not taken, keeps for each region with cells left the one that would add the most. */
export function withoutCandidates(
  regions: CellRegion[],
  requests: Request[],
  isTaken: (request: Request) => boolean,
): Request[] {
  const open = openValuesAfter(regions, requests.filter(isTaken));
  const best = new Map<string, { request: Request; gain: number }>();
  for (const request of requests) {
    if (!request.covers || isTaken(request)) continue;
    const { region } = request.covers;
    const gain = worthOf(open.get(region) ?? [], request.covers);
    if (gain > (best.get(region)?.gain ?? 0)) best.set(region, { request, gain });
  }
  return requests.filter(
    (request) => !request.covers || isTaken(request) || best.get(request.covers.region)?.request === request,
  );
}

/** So that a strip which adds nothing is still a valid request. */
const LEAST_VALUE = 1e-6;

/** A strip that is flown or promised, as a plain request with its share of the value. */
export function asPlainRequest({ covers: _, ...strip }: Request, value: number, priority: number | undefined): Request {
  return { ...strip, value: Math.max(LEAST_VALUE, value), ...(priority && { priority }) };
}

export function checkRegions(
  { regions = [], requests }: Scenario,
  fail: (path: Fault["path"], cause: string) => void,
): void {
  const regionOf = indexById(regions);
  regions.forEach((region, row) => regionOf.get(region.id) !== region && fail(["regions", row, "id"], "duplicate id"));
  if (sumBy(regions, ({ cellValues }) => cellValues.length) > LIMITS.cells)
    fail(["regions"], `have more than the limit of ${LIMITS.cells.toLocaleString("en")} cells`);
  requests.forEach(({ covers, group, committed }, row) => {
    if (!covers) return;
    const count = regionOf.get(covers.region)?.cellValues.length;
    if (count === undefined)
      return fail(["requests", row, "covers", "region"], `${quoted(covers.region)} is not one of the regions`);
    const stray = covers.cells.findIndex(([first, last]) => first > last || last >= count);
    if (stray >= 0)
      fail(["requests", row, "covers", "cells", stray], `must run upwards, within the region's ${count} cells`);
    if (group !== undefined || committed)
      fail(["requests", row, committed ? "committed" : "group"], "must be left out of a request that covers cells");
  });
}
