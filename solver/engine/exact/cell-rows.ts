import { groupBy, sumBy } from "../../model/collections.ts";
import { stripsByRegion } from "../problem/cover.ts";
import { optionsOf, type Problem } from "../problem/problem.ts";
import type { Milp, Term } from "./milp.ts";

/** Cells that the same strips cover, as one column. */
export interface CellGroup {
  column: number;
  value: number;
  /** Any node of the region, in the problem that the programme has. */
  node: number;
}

/** A column for each patch, which counts only if one of its strips is taken, and the rule of one direction. */
export function addPatches(milp: Milp, problem: Problem, columnOf: Int32Array): CellGroup[] {
  const { cover, requests } = problem;
  return stripsByRegion(problem).flatMap((strips, region) => {
    const { cellValue, firstCell, firstRun, runs } = cover!;
    const stripsOver = Array.from({ length: firstCell[region + 1] - firstCell[region] }, (): number[] => []);
    for (const strip of strips)
      for (let at = firstRun[strip]; at < firstRun[strip + 1]; at += 2) {
        milp.spend(COST_OF_A_CELL * (runs[at + 1] - runs[at]));
        for (let cell = runs[at]; cell < runs[at + 1]; cell++) stripsOver[cell - firstCell[region]].push(strip);
      }
    const takesOf = (own: number[]): Term[] =>
      own.flatMap((strip) => Array.from(optionsOf(requests, strip), (node): Term => [columnOf[node], -1]));
    const reached = [...stripsOver.keys()].filter((cell) => stripsOver[cell].length > 0);
    return Array.from(groupBy(reached, (cell) => stripsOver[cell].join()).values(), (cells): CellGroup => {
      const column = milp.binary();
      milp.atMost([[column, 1], ...takesOf(stripsOver[cells[0]])], 0);
      return {
        column,
        value: sumBy(cells, (cell) => cellValue[firstCell[region] + cell]),
        node: optionsOf(requests, strips[0])[0],
      };
    });
  });
}

/** Listing a strip under a cell costs this share of a term. */
const COST_OF_A_CELL = 0.2;

export function addOnePass(milp: Milp, { cover, nodes }: Problem, columnOf: Int32Array): void {
  for (const [region, own] of cover
    ? groupBy(nodes.request.keys(), (node) => cover.regionOf[nodes.request[node]])
    : []) {
    if (!cover!.onePass[region]) continue;
    const directions = Array.from(groupBy(own, (node) => nodes.pass[node]).values(), (way): Term => {
      const isChosen = milp.binary();
      for (const node of way)
        milp.atMost(
          [
            [columnOf[node], 1],
            [isChosen, -1],
          ],
          0,
        );
      return [isChosen, 1];
    });
    milp.atMost(directions, 1);
  }
}
