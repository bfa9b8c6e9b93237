import { isStrip } from "../problem/cover.ts";
import type { Cover, Problem } from "../problem/problem.ts";

/** Which strips a schedule has, and how often they cover each cell. */
export class CellCounts {
  /** By region: the nodes taken. */
  readonly takesOf: number[][];
  private readonly cover: Cover;
  private readonly counts: Int32Array;

  constructor(cover: Cover) {
    this.cover = cover;
    this.counts = new Int32Array(cover.cellValue.length);
    this.takesOf = Array.from(cover.onePass, () => []);
  }

  /** Takes a strip in, or with a `sign` of −1 out. Returns the value of its cells that others cover too. */
  toggle(node: number, strip: number, sign: number): number {
    const { cellValue, firstRun, runs, regionOf } = this.cover;
    const { counts } = this;
    const alone = sign > 0 ? 0 : 1;
    let shared = 0;
    for (let at = firstRun[strip]; at < firstRun[strip + 1]; at += 2)
      for (let cell = runs[at], end = runs[at + 1]; cell < end; cell++) {
        if (counts[cell] > alone) shared += cellValue[cell];
        counts[cell] += sign;
      }
    const takes = this.takesOf[regionOf[strip]];
    if (sign > 0) takes.push(node);
    else takes.splice(takes.indexOf(node), 1);
    return shared;
  }

  /** What a strip would add or, where it is taken, what it alone covers. */
  ownValueOf(strip: number, isTaken: boolean): number {
    const { cellValue, firstRun, runs } = this.cover;
    const { counts } = this;
    const alone = Number(isTaken);
    let own = 0;
    for (let at = firstRun[strip]; at < firstRun[strip + 1]; at += 2)
      for (let cell = runs[at], end = runs[at + 1]; cell < end; cell++)
        if (counts[cell] === alone) own += cellValue[cell];
    return own;
  }
}

/** Some takes, less each strip that covers nothing of its own. */
export function withoutIdleStrips(problem: Problem, takes: number[]): number[] {
  if (!problem.cover) return takes;
  const { request } = problem.nodes;
  const cells = new CellCounts(problem.cover);
  for (const take of takes) if (isStrip(problem, request[take])) cells.toggle(take, request[take], 1);
  return takes.filter((take) => {
    const strip = request[take];
    const isIdle = isStrip(problem, strip) && !problem.requests.required[strip] && cells.ownValueOf(strip, true) === 0;
    if (isIdle) cells.toggle(take, strip, -1);
    return !isIdle;
  });
}
