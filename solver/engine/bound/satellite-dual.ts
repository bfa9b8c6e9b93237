import type { Problem, SatelliteData } from "../problem/problem.ts";
import { WINDOW_KINDS, type Window } from "../problem/windows.ts";
import { familiesOf } from "./families.ts";
import { Rows } from "./rows.ts";
import { AverageSelection, Profits } from "./selection.ts";
import { SpacingRows } from "./spacing-rows.ts";
import { Subproblem } from "./subproblem.ts";
import { trackOf, type Track } from "./track.ts";

const ITERATIONS_PER_SEPARATION = 10;
const RECENT_FADE = 0.65;
const AVERAGE_FADE = 0.85;
/** A node stays in the core for this many iterations after it was last chosen. */
const CORE_ITERATIONS = 100;

/** One satellite's subproblem, with the multipliers of the rows that concern it alone. */
export class SatelliteDual {
  readonly track: Track;
  readonly subproblem: Subproblem;
  /** A running average of the selections. */
  readonly average: AverageSelection;
  /** Extra profit per node, to steer the selections. While it is set, they prove nothing. */
  bonus: Float64Array | undefined;

  private readonly profits: Profits;
  private readonly recent: AverageSelection;
  private readonly families: Rows[];
  private readonly spacing: SpacingRows;
  private readonly lastChosen: Int32Array;
  private windowsAreFixed = false;
  private iterations = 0;

  constructor(problem: Problem, satellite: SatelliteData) {
    const track = (this.track = trackOf(problem, satellite));
    const { count } = track.nodes;
    this.subproblem = new Subproblem(track);
    this.profits = new Profits(count);
    this.average = new AverageSelection(count);
    this.recent = new AverageSelection(count);
    this.families = familiesOf(track, problem.requests).map((family) => new Rows(track, family));
    this.spacing = new SpacingRows(track);
    this.lastChosen = new Int32Array(count).fill(-CORE_ITERATIONS - 1);
  }

  /** Holds the windows where they are, or frees them again. While they are held, the selections prove nothing. */
  fixWindows(windows: readonly Window[] | undefined): void {
    this.windowsAreFixed = windows !== undefined;
    if (!windows) return this.subproblem.freeWindows();
    const offset = this.track.satellite.firstNode;
    this.subproblem.fixWindows(
      windows
        .filter(({ firstNode, endNode }) => firstNode < endNode)
        .map(({ kind, firstNode, endNode }) => ({
          kind: WINDOW_KINDS.indexOf(kind),
          opens: firstNode - offset,
          closes: endNode - offset,
        })),
    );
  }

  /** Returns the satellite's term of the bound, or Infinity where it proves nothing, and moves its own multipliers. */
  iterate(requestProfit: Float64Array, step: number, scale: number, coreOnly: boolean): number {
    const term = this.price(requestProfit, coreOnly) + this.subproblem.solve(this.profits);
    const { selection } = this.subproblem;
    for (let position = 0; position < selection.count; position++)
      this.lastChosen[selection.nodes[position]] = this.iterations;
    this.average.add(selection);
    this.recent.add(selection);
    if (this.iterations++ % ITERATIONS_PER_SEPARATION === 0) {
      for (const rows of this.families) rows.separate(this.recent);
      this.recent.fade(RECENT_FADE);
      this.average.fade(this.bonus ? RECENT_FADE : AVERAGE_FADE);
    }

    for (const rows of this.families) rows.move(selection, step, scale);
    if (!this.windowsAreFixed) this.spacing.move(selection, step, scale);
    for (let kind = 0; kind < WINDOW_KINDS.length; kind++) {
      let meanCredit = 0;
      for (const rows of this.families) meanCredit += rows.meanCredit(kind);
      this.spacing.offset(kind, meanCredit);
    }
    return coreOnly || this.windowsAreFixed || this.bonus ? Infinity : term;
  }

  /** Fills `profits`, and returns the worth of the rows' limits. */
  private price(requestProfit: Float64Array, coreOnly: boolean): number {
    const { profits, lastChosen, bonus } = this;
    const { nominal, opening, closing } = profits;
    const { request, count } = this.track.nodes;
    const since = coreOnly ? this.iterations - CORE_ITERATIONS : -CORE_ITERATIONS - 1;
    for (let node = 0; node < count; node++)
      nominal[node] = (requestProfit[request[node]] + (bonus ? bonus[node] : 0)) * +(lastChosen[node] >= since);
    profits.exempt.set(nominal);

    const windowProfits = [...opening, ...closing];
    for (const differences of windowProfits) differences.fill(0);
    let worth = this.spacing.charge(profits);
    for (const rows of this.families) worth += rows.charge(profits);
    if (!this.windowsAreFixed) for (const differences of windowProfits) accumulate(differences);
    return worth;
  }
}

function accumulate(differences: Float64Array): void {
  let total = 0;
  for (let index = 0; index < differences.length; index++) differences[index] = total += differences[index];
}
