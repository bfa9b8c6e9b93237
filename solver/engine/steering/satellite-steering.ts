import { sumBy } from "../../model/collections.ts";
import type { SatellitePrices } from "../bound/prices.ts";
import type { SatelliteTerm } from "../bound/satellite-term.ts";
import type { SpacingRow } from "../bound/spacing.ts";
import { KINDS, type ChosenWindow } from "../bound/selection.ts";
import { WINDOW_KINDS, type Window } from "../problem/windows.ts";
import { CORE, FORKS, SEPARATION } from "../tuning.ts";
import { AverageSelection, type Support } from "./average.ts";
import { RowSteering } from "./row-steering.ts";
import { SpacingSteering } from "./spacing-steering.ts";

/** The corners that a steering cuts where time is short. */
export interface Pace {
  /** While no row that windows bear on is taken up, the subproblems take a third of the time. */
  ignoresWindows: boolean;
  /** The iterations from one search for broken rows to the next. */
  separatesEvery: number;
}

export const USUAL_PACE: Readonly<Pace> = { ignoresWindows: false, separatesEvery: SEPARATION.everyIterations };

/** Moves the prices of the rows that concern one satellite alone. */
export class SatelliteSteering {
  readonly term: SatelliteTerm;
  readonly prices: SatellitePrices;
  readonly families: RowSteering[];
  /** A running average of the selections. */
  readonly average: AverageSelection;
  /** Extra profit per node, to lean the selections one way. */
  bonus: Float64Array | undefined;
  /** The openings that its case rules out. */
  readonly barred: readonly SpacingRow[];

  private moving: RowSteering[];
  private readonly recent: AverageSelection;
  private readonly spacing: SpacingSteering;
  private readonly lastChosen: Int32Array;
  /** By seat: the airtime lost before it, in the last selection and on average. */
  private readonly lostBeforeMs: Float64Array;
  private readonly meanLostBeforeMs: Float64Array;
  private fixedWindows: ChosenWindow[] | undefined;
  private iterations = 0;

  constructor(term: SatelliteTerm, barred: readonly SpacingRow[] = []) {
    this.barred = barred;
    const { count } = term.view.nodes;
    this.term = term;
    this.average = new AverageSelection(count);
    this.recent = new AverageSelection(count);
    this.families = term.families.map((family) => new RowSteering(term.view, family));
    this.moving = this.families;
    this.spacing = new SpacingSteering(term);
    this.prices = { rows: this.families.map(({ rows }) => rows), spacing: this.spacing.prices };
    this.lastChosen = new Int32Array(count).fill(-CORE.iterationsKept - 1);
    this.lostBeforeMs = new Float64Array(term.seats.count + 1);
    this.meanLostBeforeMs = new Float64Array(term.seats.count + 1);
  }

  /** A narrower case, which starts from these prices and leaves those of the downlink as they are. */
  narrowed(barred: readonly SpacingRow[]): SatelliteSteering {
    const child = new SatelliteSteering(this.term, [...this.barred, ...barred]);
    child.families.forEach((rows, index) => rows.copy(this.families[index]));
    child.moving = child.families.filter(({ family }) => family.rule === "profiles");
    child.spacing.copy(this.spacing);
    child.lastChosen.set(this.lastChosen);
    child.iterations = this.iterations;
    return child;
  }

  /** Whether it is worth looking closely at where this satellite's windows go. */
  windowsMatter(netProfit: Float64Array): boolean {
    const worth = sumBy(this.families, ({ family, rows }) =>
      family.credit ? sumBy(rows, (row) => row.price * row.limit) : 0,
    );
    return worth > 0 && worth > FORKS.leastWorth * this.term.evaluate(netProfit, this.prices);
  }

  /** The prices as they stand, which later steps leave alone. */
  frozenPrices(): SatellitePrices {
    const rows = this.families.map((own) =>
      own.rows.flatMap(({ from, to, price }) => (price > 0 ? { from, to, price } : [])),
    );
    return { rows, spacing: this.spacing.prices.slice() };
  }

  /** Holds the windows where they are in `explore`, or frees them again. */
  fixWindows(windows: readonly Window[] | undefined): void {
    const offset = this.term.view.satellite.firstNode;
    this.fixedWindows = windows
      ?.filter(({ firstNode, endNode }) => firstNode < endNode)
      .map(({ kind, firstNode, endNode }) => ({
        kind: WINDOW_KINDS.indexOf(kind),
        opens: firstNode - offset,
        closes: endNode - offset,
      }));
  }

  /** Solves the subproblem with the bonus and the fixed windows and, if asked, with only the nodes chosen lately.
   * Returns an estimate of the term.
   */
  explore(netProfit: Float64Array, coreOnly: boolean): number {
    const { term, bonus, lastChosen } = this;
    const { nominal, exempt } = term.profits;
    const worth = term.charge(netProfit, this.prices);
    for (let node = 0; bonus && node < bonus.length; node++) {
      nominal[node] += bonus[node];
      exempt[node] += bonus[node];
    }
    const since = this.iterations - CORE.iterationsKept;
    for (let node = 0; coreOnly && node < lastChosen.length; node++) {
      const inCore = +(lastChosen[node] >= since);
      nominal[node] *= inCore;
      exempt[node] *= inCore;
    }
    if (!this.fixedWindows) return worth + term.solve(this.prices, this.barred);
    const credits =
      sumBy(this.families, (rows) => rows.creditFor(this.fixedWindows!)) - sumBy(this.spacing.prices, Number);
    return worth + credits + term.subproblem.solveWithWindows(term.profits, this.fixedWindows);
  }

  /** One step against the subproblem's last solution. `support` is working space. */
  learn(step: number, scale: number, support: Support, { ignoresWindows, separatesEvery }: Pace = USUAL_PACE): void {
    const { selection } = this.term.subproblem;
    for (let position = 0; position < selection.count; position++)
      this.lastChosen[selection.nodes[position]] = this.iterations;
    this.average.add(selection);
    this.recent.add(selection);
    this.noteLostSeats();
    if (this.iterations++ % separatesEvery === 0) {
      support.read(this.recent);
      for (const rows of this.moving)
        if (!(ignoresWindows && rows.family.credit)) rows.separate(support, this.meanLostBeforeMs);
      this.recent.fade(SEPARATION.recentFade);
      this.average.fade(this.bonus ? SEPARATION.recentFade : SEPARATION.averageFade);
    }

    support.locate(selection, this.lastChosen.length);
    for (const rows of this.moving) rows.move(selection, this.lostBeforeMs, step, scale, support);
    if (!this.fixedWindows) this.spacing.move(selection, step, scale);
    for (let kind = 0; kind < KINDS; kind++) {
      let meanCredit = 0;
      for (const rows of this.families) meanCredit += rows.meanCredit(kind);
      this.spacing.offset(kind, meanCredit);
    }
  }

  private noteLostSeats(): void {
    const { lostBeforeMs, meanLostBeforeMs } = this;
    const { count, lost, startMs, endMs } = this.term.seats;
    const share = 1 / this.recent.weight;
    for (let seat = 0; seat < count; seat++) {
      lostBeforeMs[seat + 1] = lostBeforeMs[seat] + lost[seat] * (endMs[seat] - startMs[seat]);
      meanLostBeforeMs[seat + 1] += share * (lostBeforeMs[seat + 1] - meanLostBeforeMs[seat + 1]);
    }
  }
}
