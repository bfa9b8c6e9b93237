import { optionCount, type Problem } from "../problem/problem.ts";
import { MOMENTUM, Multiplier, SPREAD_MEMORY, STEP_GROWTH } from "./multiplier.ts";
import { SatelliteDual } from "./satellite-dual.ts";

/** Keeps the step of a request that is nearly always taken once from growing without limit. */
const SPREAD_FLOOR = 0.02;
/** Keeps a decaying drift out of the denormal range, where arithmetic is slow. */
const TINY = 1e-30;
const QUOTA_STEP = 0.3;

/** Between full iterations, the subproblems see only the nodes that they chose lately. */
const FULL_EVERY = 8;
const FULL_AT_FIRST = 8;
/** Profits start at the larger of these shares: of a typical weight, and of the request's own. */
const FIRST_SHARE_OF_SCALE = 0.5;
const FIRST_SHARE_OF_WEIGHT = 0.15;

/**
 * The Lagrangean dual of the full model. Only set-up times and the shape of windows stay in the subproblems.
 */
export class Dual {
  readonly satellites: SatelliteDual[];
  /** The weight of a typical request, which sets the size of the steps. */
  private readonly scale: number;
  /** A request's weight less its multiplier. */
  private readonly profit: Float64Array;

  private readonly problem: Problem;
  private readonly weight: Float64Array;
  private readonly netProfit: Float64Array;
  private readonly timesTaken: Int32Array;
  private readonly drift: Float64Array;
  private readonly spread: Float64Array;
  private readonly imageQuotas: Multiplier[];
  private readonly mbitQuotas: Multiplier[];
  private readonly usedImages: Float64Array;
  private readonly usedMbit: Float64Array;
  private readonly meanSizeMbit: number;
  private iterations = 0;

  constructor(problem: Problem, weight: Float64Array, scale: number) {
    const { requests, quotas } = problem;
    this.problem = problem;
    this.weight = weight.map((own, request) => (optionCount(requests, request) > 0 ? own : 0));
    this.scale = scale;
    this.satellites = problem.satellites.map((satellite) => new SatelliteDual(problem, satellite));
    this.profit = this.weight.map((own) =>
      Math.min(own, Math.max(FIRST_SHARE_OF_SCALE * scale, FIRST_SHARE_OF_WEIGHT * own)),
    );
    this.netProfit = new Float64Array(requests.count);
    this.timesTaken = new Int32Array(requests.count);
    this.drift = new Float64Array(requests.count);
    this.spread = new Float64Array(requests.count).fill(1);
    this.imageQuotas = Array.from(quotas.maxImages, () => new Multiplier());
    this.mbitQuotas = Array.from(quotas.maxMbit, () => new Multiplier());
    this.usedImages = new Float64Array(quotas.maxImages.length);
    this.usedMbit = new Float64Array(quotas.maxImages.length);
    this.meanSizeMbit = requests.sizeMbit.reduce((total, mbit) => total + mbit, 0) / requests.count;
  }

  /**
   * Solves the subproblems, then takes one step of relative size `step`. Returns an upper bound on the total weight of
   * any valid plan, or Infinity where the subproblems were restricted and so prove nothing.
   */
  iterate(step: number, forceFull = false): number {
    const coreOnly = !forceFull && this.iterations >= FULL_AT_FIRST && this.iterations % FULL_EVERY !== 0;
    this.iterations++;
    let bound = this.priceRequests();
    this.timesTaken.fill(0);
    for (const satellite of this.satellites) {
      bound += satellite.iterate(this.netProfit, step, this.scale, coreOnly);
      const { nodes, count } = satellite.subproblem.selection;
      const { request } = satellite.track.nodes;
      for (let position = 0; position < count; position++) this.timesTaken[request[nodes[position]]]++;
    }
    this.moveProfits(step);
    this.moveQuotas(QUOTA_STEP * step);
    return bound;
  }

  /** The size of a request's steps. */
  scaleOf(request: number): number {
    return Math.max(this.scale, STEP_GROWTH * this.profit[request]);
  }

  /** Fills `netProfit`, and returns the worth of the limits that the satellites share. */
  private priceRequests(): number {
    const { requests, quotas } = this.problem;
    const { profit, netProfit, weight, imageQuotas, mbitQuotas } = this;
    let worth = 0;
    for (let request = 0; request < requests.count; request++) {
      const quota = requests.quota[request];
      worth += weight[request] - profit[request];
      netProfit[request] = profit[request];
      if (quota >= 0)
        netProfit[request] -= imageQuotas[quota].price + mbitQuotas[quota].price * requests.sizeMbit[request];
    }
    for (let quota = 0; quota < imageQuotas.length; quota++) {
      if (imageQuotas[quota].price > 0) worth += imageQuotas[quota].price * quotas.maxImages[quota];
      if (mbitQuotas[quota].price > 0) worth += mbitQuotas[quota].price * quotas.maxMbit[quota];
    }
    return worth;
  }

  /**
   * A request's multiplier may not be negative, unless a pin requires it. The parts of a split are taken equally
   * often, so only the sum of theirs may not be.
   */
  private moveProfits(step: number): void {
    const { requests, groups } = this.problem;
    const { profit, weight, drift, spread } = this;
    for (let request = 0; request < requests.count; request++) {
      if (weight[request] === 0 && requests.group[request] < 0) continue;
      const excess = this.timesTaken[request] - 1;
      drift[request] += (1 - MOMENTUM) * (excess - drift[request]) + TINY;
      spread[request] += (1 - SPREAD_MEMORY) * (excess * excess + SPREAD_FLOOR - spread[request]);
      profit[request] -= (step * this.scaleOf(request) * drift[request]) / Math.sqrt(spread[request]);
      if (profit[request] > weight[request] && requests.group[request] < 0 && !requests.required[request])
        profit[request] = weight[request];
    }
    for (const parts of groups) {
      let surplus = 0;
      let mobility = 0;
      for (const part of parts) {
        surplus += profit[part] - weight[part];
        mobility += 1 / Math.sqrt(spread[part]);
      }
      if (surplus > 0 && !requests.required[parts[0]])
        for (const part of parts) profit[part] -= surplus / mobility / Math.sqrt(spread[part]);
    }
  }

  private moveQuotas(step: number): void {
    const { requests, quotas } = this.problem;
    const { usedImages, usedMbit, meanSizeMbit } = this;
    if (usedImages.length === 0) return;
    usedImages.fill(0);
    usedMbit.fill(0);
    for (let request = 0; request < requests.count; request++) {
      const quota = requests.quota[request];
      if (quota < 0) continue;
      usedImages[quota] += this.timesTaken[request];
      usedMbit[quota] += this.timesTaken[request] * requests.sizeMbit[request];
    }
    for (let quota = 0; quota < usedImages.length; quota++) {
      const [images, mbit] = [this.imageQuotas[quota], this.mbitQuotas[quota]];
      if (quotas.maxImages[quota] < Infinity)
        images.move(usedImages[quota] - quotas.maxImages[quota], step * Math.max(this.scale, images.price));
      if (quotas.maxMbit[quota] < Infinity)
        mbit.move(
          (usedMbit[quota] - quotas.maxMbit[quota]) / meanSizeMbit,
          step * Math.max(this.scale / meanSizeMbit, mbit.price),
        );
    }
  }
}
