import type { Prices, SatellitePrices } from "../bound/prices.ts";
import { barredBy } from "../bound/spacing.ts";
import { WINDOW_KINDS } from "../problem/windows.ts";
import { glide } from "../threads/budget.ts";
import { CORE, FORKS } from "../tuning.ts";
import type { SatelliteSteering } from "./satellite-steering.ts";
import type { Steering } from "./steering.ts";

type Writable<Type> = { -readonly [Key in keyof Type]: Type[Key] };

/** The plans of one satellite whose windows open in some stretches only. */
export interface Branch {
  steering: SatelliteSteering;
  /** Its place in the tree, with the best prices found for it, and the term that those give. */
  prices: Writable<SatellitePrices>;
  value: number;
  iterations: number;
}

/** The fork that best divides the windows of a case's average: into equal shares, far apart. */
function bestFork({ term, average }: SatelliteSteering): { row: number; at: number } | undefined {
  const { nodes, satellite } = term.view;
  let [best, bestScore]: [{ row: number; at: number } | undefined, number] = [undefined, 0];
  term.spacingRows.forEach(({ kind, from, to }, row) => {
    const opened = average.opened[kind];
    const size = satellite[WINDOW_KINDS[kind]]!.lengthMs;
    let [share, moment, shareBefore, momentBefore] = [0, 0, 0, 0];
    for (let at = from; at < to; at++) [share, moment] = [share + opened[at], moment + opened[at] * nodes.startMs[at]];
    for (let at = from, last = from; at < to; at++) {
      if (opened[at] === 0) continue;
      if (shareBefore > 0) {
        const apartMs = (moment - momentBefore) / (share - shareBefore) - momentBefore / shareBefore;
        const score = size * shareBefore * (share - shareBefore) * apartMs;
        if (score > bestScore) [best, bestScore] = [{ row, at: (last + at + 1) >> 1 }, score];
      }
      shareBefore += opened[at];
      momentBefore += opened[at] * nodes.startMs[at];
      last = at;
    }
  });
  return best;
}

/**
 * Branch and bound on where each satellite's windows open, with the shared prices held. The satellites do not depend on
 * each other then, so the work adds over them and does not multiply.
 */
export class Forking {
  /** What proves the bound that has been reached. */
  readonly prices: Prices;
  /** By satellite, the highest first. Empty where windows do not matter. */
  readonly cases: Branch[][];

  private readonly steering: Steering;
  private readonly netProfit: Float64Array;
  private nodesHeld = 0;

  constructor(steering: Steering) {
    const { lagrangean, satellites } = steering;
    const { satellites: _, ...shared } = steering.prices;
    this.steering = steering;
    this.prices = { ...structuredClone(shared), satellites: satellites.map((own) => own.frozenPrices()) };
    steering.priceRequests();
    this.netProfit = lagrangean.netProfit.slice();
    this.cases = satellites.map((root, satellite) => {
      const prices = this.prices.satellites[satellite];
      if (root.term.spacingRows.length === 0 || !root.windowsMatter(this.netProfit)) return [];
      return [
        { steering: root.narrowed([]), prices, value: root.term.evaluate(this.netProfit, prices), iterations: 0 },
      ];
    });
  }

  get isWorthwhile(): boolean {
    return this.cases.some((own) => own.length > 0) && this.nodesHeld < FORKS.mostNodes;
  }

  /** A few iterations on each satellite's highest case, which is split first if it has had its share. */
  advance(): void {
    for (const cases of this.cases) {
      if (cases.length === 0) continue;
      if (cases[0].iterations >= FORKS.iterationsPerCase) cases.splice(0, 1, ...this.split(cases[0]));
      this.lower(cases[0]);
      cases.sort((a, b) => b.value - a.value);
    }
  }

  /** A case whose windows no longer mix starts again whole. */
  private split(parent: Branch): Branch[] {
    const { steering, prices, value } = parent;
    const fork = bestFork(steering);
    if (!fork) return [{ ...parent, steering: steering.narrowed([]), iterations: 0 }];
    const sides = barredBy(steering.term.spacingRows[fork.row], fork.at);
    const [early, late] = [sides.early, sides.late].map((barred) => ({
      steering: steering.narrowed([barred]),
      prices: { rows: prices.rows, spacing: prices.spacing },
      value,
      iterations: 0,
    }));
    prices.fork = { ...fork, early: early.prices, late: late.prices };
    this.nodesHeld += steering.term.view.nodes.count;
    return [early, late];
  }

  private lower(own: Branch): void {
    const { steering } = own;
    const { scale, support } = this.steering;
    for (let count = 1; count <= CORE.fullEvery; count++) {
      if (count < CORE.fullEvery) steering.explore(this.netProfit, true);
      else {
        const value = steering.term.evaluate(this.netProfit, steering.prices, steering.barred);
        if (value < own.value) Object.assign(own.prices, steering.frozenPrices());
        own.value = Math.min(own.value, value);
      }
      steering.learn(
        glide(FORKS.firstStep, FORKS.lastStep, own.iterations++ / FORKS.iterationsPerCase),
        scale,
        support,
      );
    }
  }
}
