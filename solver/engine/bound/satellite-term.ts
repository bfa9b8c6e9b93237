import type { Problem } from "../problem/problem.ts";
import { familiesOf } from "./families.ts";
import { closesFrom, type Family, limitOf, opensBefore } from "./family.ts";
import type { RowPrice, SatellitePrices } from "./prices.ts";
import { KINDS, Profits } from "./selection.ts";
import { barredBy, spacingRowsOf, type SpacingRow } from "./spacing.ts";
import type { Seats, StationContest } from "./station-contest.ts";
import { Subproblem } from "./subproblem.ts";
import { satelliteViewOf, type SatelliteView } from "./satellite-view.ts";

/** One satellite's part of the Lagrangean: its rows, and its subproblem. */
export class SatelliteTerm {
  readonly view: SatelliteView;
  readonly seats: Seats;
  readonly families: Family[];
  readonly spacingRows: SpacingRow[];
  readonly subproblem: Subproblem;
  readonly profits: Profits;
  /** By boundary: how the summed price of a family's rows changes there. All zero between uses. */
  private readonly priceChanges: Float64Array;

  constructor(problem: Problem, satellite: number, contest: StationContest) {
    const view = (this.view = satelliteViewOf(problem, problem.satellites[satellite]));
    this.seats = contest.seats[satellite];
    this.families = familiesOf(view, problem, this.seats);
    this.spacingRows = spacingRowsOf(view);
    this.subproblem = new Subproblem(view);
    this.profits = new Profits(view.nodes.count);
    this.priceChanges = new Float64Array(view.nodes.count + 1);
  }

  /** The term itself. Under a fork it is the higher of the two cases, which share the prices of the downlink. */
  evaluate(
    netProfit: Float64Array,
    prices: SatellitePrices,
    barred: readonly SpacingRow[] = [],
    root = prices,
  ): number {
    if (prices.fork) {
      const { row, at, early, late } = prices.fork;
      const sides = barredBy(this.spacingRows[row], at);
      return Math.max(
        this.evaluate(netProfit, early, [...barred, sides.early], root),
        this.evaluate(netProfit, late, [...barred, sides.late], root),
      );
    }
    const rows = this.families.map(({ rule }, index) => (rule === "downlink" ? root : prices).rows[index]);
    const own = { rows, spacing: prices.spacing };
    return this.charge(netProfit, own) + this.solve(own, barred);
  }

  /** Sets what each node earns and what each seat is worth. Returns the worth of the rows' limits. */
  charge(netProfit: Float64Array, prices: SatellitePrices): number {
    const { nominal, exempt } = this.profits;
    const { firstNode, endNode } = this.view.satellite;
    nominal.set(netProfit.subarray(firstNode, endNode));
    exempt.set(nominal);
    this.seats.bidChanges.fill(0);
    let worth = 0;
    this.families.forEach((family, index) => (worth += this.chargeFamily(family, prices.rows[index])));
    for (let row = 0; row < prices.spacing.length; row++) worth += prices.spacing[row];
    return worth;
  }

  /** After `charge`: the profit of the best path, with its windows free but for the openings `barred`. */
  solve(prices: SatellitePrices, barred: readonly SpacingRow[]): number {
    // Where no row tells the two sides of a window apart, no window gains anything.
    const windowsMatter = this.families.some(
      ({ nominalUse, exemptUse }, index) =>
        nominalUse !== exemptUse && prices.rows[index].some(({ price }) => price > 0),
    );
    if (!windowsMatter) return this.subproblem.solveWithWindows(this.profits, []);
    this.priceWindows(prices);
    for (const { kind, from, to } of barred) this.profits.opening[kind].fill(-Infinity, from, to);
    if (barred.length > 0) this.dropUnreachableExemptions();
    return this.subproblem.solve(this.profits);
  }

  /** A node that no window can hold need not be swept as an exempt one, which saves most of the time. */
  private dropUnreachableExemptions(): void {
    const { opening, exempt } = this.profits;
    const closesBy = this.priceChanges;
    this.subproblem.placements.forEach(({ opens, closes }, kind) => {
      for (let placement = 0; placement < opens.length; placement++) {
        const first = opens[placement];
        if (opening[kind][first] > -Infinity) closesBy[first] = Math.max(closesBy[first], closes[placement]);
      }
    });
    for (let node = 0, reach = 0; node < exempt.length; node++) {
      reach = Math.max(reach, closesBy[node]);
      closesBy[node] = 0;
      if (node >= reach) exempt[node] = 0;
    }
  }

  private chargeFamily(family: Family, rows: readonly RowPrice[]): number {
    const { priceChanges } = this;
    const { startMs } = this.view.nodes;
    const { nominalUse, exemptUse, supply } = family;
    let [first, end] = [priceChanges.length, 0];
    let worth = 0;
    for (const { from, to, price } of rows) {
      if (price === 0) continue;
      if (!(price > 0 && from < to && startMs[to - 1] - startMs[from] < family.spanMs))
        throw new RangeError(`The family ${family.name} has no row from ${from} to ${to} at a price of ${price}.`);
      worth += price * limitOf(family, from, to);
      priceChanges[from] += price;
      priceChanges[to] -= price;
      first = Math.min(first, from);
      end = Math.max(end, to);
      if (supply?.seats) this.seats.bid(supply.seats.first[from], supply.seats.end[to - 1], price * supply.perMs);
    }
    if (nominalUse) deduct(this.profits.nominal, nominalUse, priceChanges, first, end);
    if (exemptUse) deduct(this.profits.exempt, exemptUse, priceChanges, first, end);
    priceChanges.fill(0, first, end + 1);
    return worth;
  }

  /**
   * A window earns a row's credit if it opens before one boundary and closes at or after another. That is the credit
   * for closing late enough, less the credit for opening too late: no window is short enough to fail at both.
   */
  private priceWindows(prices: SatellitePrices): void {
    const { opening, closing } = this.profits;
    for (const changes of [...opening, ...closing]) changes.fill(0);
    this.spacingRows.forEach(({ kind, from, to }, row) => {
      opening[kind][from] -= prices.spacing[row];
      opening[kind][to] += prices.spacing[row];
    });
    this.families.forEach(({ credit }, index) => {
      if (!credit) return;
      for (const { from, to, price } of prices.rows[index]) {
        for (let kind = 0; kind < KINDS; kind++) {
          opening[kind][opensBefore(credit, from, to)] -= price * credit.amounts[kind];
          closing[kind][closesFrom(credit, from, to)] += price * credit.amounts[kind];
        }
      }
    });
    for (const changes of [...opening, ...closing]) accumulate(changes);
  }
}

function deduct(profit: Float64Array, use: Float64Array, priceChanges: Float64Array, first: number, end: number): void {
  let price = 0;
  for (let node = first; node < end; node++) {
    price += priceChanges[node];
    profit[node] -= price * use[node];
  }
}

function accumulate(changes: Float64Array): void {
  let total = 0;
  for (let index = 0; index < changes.length; index++) changes[index] = total += changes[index];
}
