import { NONE, optionCount, type Problem } from "../problem/problem.ts";
import { STEPS } from "../tuning.ts";
import type { Lagrangean } from "../bound/lagrangean.ts";
import { Multiplier } from "./multiplier.ts";
import { VariantSteering } from "./variant-steering.ts";

/** Keeps a decaying drift out of the denormal range, where arithmetic is slow. */
const TINY = 1e-30;

/** Moves the prices that the satellites share: the requests' profits, and the quotas'. */
export class RequestSteering {
  readonly profit: Float64Array;
  readonly imageQuota: Float64Array;
  readonly mbitQuota: Float64Array;
  /** How often the last selections hold each request. */
  readonly timesTaken: Int32Array;

  readonly variants: VariantSteering;

  private readonly problem: Problem;
  private readonly weight: Float64Array;
  private readonly scale: number;
  private readonly drift: Float64Array;
  private readonly spread: Float64Array;
  /** By request: how far a unit of drift moved its profit in the last step. */
  private readonly mobility: Float64Array;
  private readonly quotas: { images: Multiplier; mbit: Multiplier; usedImages: number; usedMbit: number }[];
  private readonly meanSizeMbit: number;

  /** `weight` is read at every step, so its owner may change it. `scale` is that of a typical request. */
  constructor({ problem, choices }: Lagrangean, weight: Float64Array, scale: number) {
    const { requests, quotas } = problem;
    this.problem = problem;
    this.variants = new VariantSteering(problem, choices);
    this.weight = weight;
    this.scale = scale;
    this.profit = weight.map((own) => Math.min(own, Math.max(STEPS.firstOfScale * scale, STEPS.firstOfWeight * own)));
    this.timesTaken = new Int32Array(requests.count);
    this.drift = new Float64Array(requests.count);
    this.spread = new Float64Array(requests.count).fill(1);
    this.mobility = new Float64Array(requests.count);
    this.imageQuota = new Float64Array(quotas.maxImages.length);
    this.mbitQuota = new Float64Array(quotas.maxImages.length);
    this.quotas = Array.from(quotas.maxImages, () => ({
      images: new Multiplier(),
      mbit: new Multiplier(),
      usedImages: 0,
      usedMbit: 0,
    }));
    this.meanSizeMbit = requests.sizeMbit.reduce((total, mbit) => total + mbit, 0) / requests.count;
  }

  /** The size of a request's steps. */
  scaleOf(request: number): number {
    return Math.max(this.scale, STEPS.growth * this.profit[request]);
  }

  /** By group: how much of it the last selections hold, going by the parts that it pays for. */
  takenShares(): Float64Array {
    return Float64Array.from(this.problem.groups, (parts) => {
      let [taken, paid] = [0, 0];
      for (const part of parts) {
        taken += this.profit[part] * this.timesTaken[part];
        paid += this.profit[part];
      }
      return paid > 0 ? taken / paid : 1;
    });
  }

  /** `creditOfGroup` adds to the weight of each split. */
  move(step: number, creditOfGroup: Float64Array): void {
    this.moveProfits(step);
    this.variants.move(this.profit, this.weight, this.mobility, creditOfGroup);
    this.problem.groups.forEach((parts, group) => this.capSplit(parts, creditOfGroup[group]));
    this.moveQuotas(STEPS.quota * step);
  }

  /** A profit above the request's weight gains nothing, unless a pin requires the request. */
  private moveProfits(step: number): void {
    const { requests } = this.problem;
    const { profit, weight, drift, spread, mobility } = this;
    const { wanted } = this.variants;
    const { momentum, spreadMemory, spreadFloor } = STEPS;
    for (let request = 0; request < requests.count; request++) {
      if (optionCount(requests, request) === 0) continue;
      const excess = this.timesTaken[request] - 1;
      drift[request] += (1 - momentum) * (excess - drift[request]) + TINY;
      // The spread about the drift, so that a request which is wrong the same way each time moves fast.
      spread[request] += (1 - spreadMemory) * ((excess - drift[request]) ** 2 + spreadFloor - spread[request]);
      mobility[request] = (step * this.scaleOf(request)) / Math.sqrt(spread[request]);
      const moved = profit[request] - mobility[request] * (drift[request] + (1 - wanted[request]));
      if (requests.group[request] !== NONE) profit[request] = moved;
      else profit[request] = Math.max(0, requests.required[request] ? moved : Math.min(moved, weight[request]));
    }
  }

  /**
   * Of a split's profits only the sum is capped. Each gives way as readily as it moved: in any other proportion they
   * would come to rest with the parts taken unequally often, and the bound too high.
   */
  private capSplit(parts: Int32Array, credit: number): void {
    const { profit, weight, mobility } = this;
    let surplus = this.problem.requests.required[parts[0]] ? -Infinity : -credit;
    for (const part of parts) surplus += (profit[part] = Math.max(0, profit[part])) - weight[part];
    for (let hitZero = true; hitZero && surplus > 0;) {
      let free = 0;
      for (const part of parts) if (profit[part] > 0) free += mobility[part];
      if (free === 0) return;
      const pressure = surplus / free;
      hitZero = false;
      for (const part of parts) {
        if (profit[part] === 0) continue;
        const given = Math.min(profit[part], pressure * mobility[part]);
        hitZero ||= given === profit[part];
        profit[part] -= given;
        surplus -= given;
      }
    }
  }

  private moveQuotas(step: number): void {
    const { requests, quotas: limits } = this.problem;
    const { quotas, meanSizeMbit, scale } = this;
    if (quotas.length === 0) return;
    for (const quota of quotas) quota.usedImages = quota.usedMbit = 0;
    for (let request = 0; request < requests.count; request++) {
      if (requests.quota[request] === NONE) continue;
      const quota = quotas[requests.quota[request]];
      quota.usedImages += this.timesTaken[request];
      quota.usedMbit += this.timesTaken[request] * requests.sizeMbit[request];
    }
    quotas.forEach(({ images, mbit, usedImages, usedMbit }, quota) => {
      if (limits.maxImages[quota] < Infinity)
        images.move(usedImages - limits.maxImages[quota], step * Math.max(scale, images.price));
      if (limits.maxMbit[quota] < Infinity)
        mbit.move((usedMbit - limits.maxMbit[quota]) / meanSizeMbit, step * Math.max(scale / meanSizeMbit, mbit.price));
      this.imageQuota[quota] = images.price;
      this.mbitQuota[quota] = mbit.price;
    });
  }
}
