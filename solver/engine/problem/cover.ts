// The regions of a problem. A strip's `value` is what it earns alone, so a plain sum of values overstates a plan.
import { mergedRuns } from "../../model/regions.ts";
import type { Scenario } from "../../model/scenario.ts";
import { type Cover, NONE, onceForEach, optionCount, type Problem } from "./problem.ts";

export function compileCover({ regions = [], requests, history }: Scenario): Cover | undefined {
  if (regions.length === 0) return undefined;
  const onBoard = new Set(history?.onBoard?.map(({ request }) => request));
  const placeOf = new Map(regions.map(({ id }, region) => [id, region]));
  const firstCell = new Int32Array(regions.length + 1);
  regions.forEach(({ cellValues }, region) => (firstCell[region + 1] = firstCell[region] + cellValues.length));
  const cellValue = new Float64Array(firstCell[regions.length]);
  regions.forEach(({ cellValues }, region) => cellValue.set(cellValues, firstCell[region]));

  const regionOf = Int32Array.from(requests, ({ id, covers }) =>
    covers && !onBoard.has(id) ? placeOf.get(covers.region)! : NONE,
  );
  const [firstRun, runs] = [new Int32Array(requests.length + 1), [] as number[]];
  requests.forEach(({ covers }, request) => {
    const offset = firstCell[regionOf[request]];
    for (const [first, last] of regionOf[request] === NONE ? [] : mergedRuns(covers!.cells))
      runs.push(offset + first, offset + last + 1);
    firstRun[request + 1] = runs.length;
  });
  return {
    cellValue,
    firstCell,
    onePass: Uint8Array.from(regions, ({ onePass }) => Number(!!onePass)),
    regionOf,
    firstRun,
    runs: Int32Array.from(runs),
  };
}

export const isStrip = ({ cover }: Problem, request: number): boolean =>
  cover !== undefined && cover.regionOf[request] !== NONE;

/** By cell: how many of some strips cover it. */
export function timesCovered(
  { cellValue, firstRun, runs }: Cover,
  strips: Iterable<number>,
  counts: Int32Array = new Int32Array(cellValue.length + 1),
): Int32Array {
  counts.fill(0);
  for (const strip of strips)
    for (let at = firstRun[strip]; at < firstRun[strip + 1]; at += 2) {
      counts[runs[at]]++;
      counts[runs[at + 1]]--;
    }
  for (let cell = 1; cell < counts.length; cell++) counts[cell] += counts[cell - 1];
  return counts;
}

/** By region: the value of the cells that some strips cover. */
export function coveredValues(cover: Cover, strips: Iterable<number>): Float64Array {
  const { cellValue, firstCell, onePass } = cover;
  const counts = timesCovered(cover, strips);
  return Float64Array.from(onePass, (_, region) => {
    let total = 0;
    for (let cell = firstCell[region]; cell < firstCell[region + 1]; cell++)
      if (counts[cell] > 0) total += cellValue[cell];
    return total;
  });
}

/** By region: its strips that have a node and are worth something. */
export const stripsByRegion = onceForEach(({ cover, requests }: Problem): number[][] => {
  const strips = Array.from(cover?.onePass ?? [], (): number[] => []);
  cover?.regionOf.forEach(
    (region, request) =>
      region !== NONE &&
      optionCount(requests, request) > 0 &&
      requests.value[request] > 0 &&
      strips[region].push(request),
  );
  return strips;
});

/** By region: what a unit of its value weighs. All the strips of a region have one priority, so any of them tells. */
export function ratesOf(problem: Problem, weight: ArrayLike<number>): number[] {
  return stripsByRegion(problem).map(([strip]) =>
    strip === undefined ? 0 : weight[strip] / problem.requests.value[strip],
  );
}
