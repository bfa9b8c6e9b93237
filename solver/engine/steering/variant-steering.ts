import type { Choice } from "../bound/choices.ts";
import { bundleOf, type Problem } from "../problem/problem.ts";

interface Variant {
  bundles: number[][];
  share: number;
  /** What its bundles have left over at the current profits, and how fast a larger share would use that up. */
  surplus: number;
  mobility: number;
}

/**
 * Shares each order out among its variants. A request is then wanted only as often as its variant's share, and the shares
 * move so that the variants in use have the same surplus: the order counts as its highest.
 */
export class VariantSteering {
  /** By request: how often it should be taken. */
  readonly wanted: Float64Array;
  private readonly problem: Problem;
  private readonly orders: Variant[][];

  constructor(problem: Problem, choices: Choice[]) {
    this.problem = problem;
    this.wanted = new Float64Array(problem.requests.count).fill(1);
    this.orders = choices.map((variants) =>
      variants.map((firsts) => ({
        bundles: firsts.map((first) => Array.from(bundleOf(problem, first))),
        share: 1 / variants.length,
        surplus: 0,
        mobility: 0,
      })),
    );
    for (const { bundles, share } of this.orders.flat())
      for (const request of bundles.flat()) this.wanted[request] = share;
  }

  /** After the profits have moved: moves the shares, and the profits again as if they had had the new shares. */
  move(profit: Float64Array, weight: Float64Array, mobility: Float64Array, creditOfGroup: Float64Array): void {
    const { group } = this.problem.requests;
    for (const variants of this.orders) {
      for (const variant of variants) {
        variant.surplus = variant.mobility = 0;
        for (const parts of variant.bundles) {
          let surplus = parts.length > 1 ? creditOfGroup[group[parts[0]]] : 0;
          for (const part of parts) {
            surplus += weight[part] - profit[part];
            variant.mobility += mobility[part];
          }
          variant.surplus += Math.max(0, surplus);
        }
      }
      const level = levelOf(variants);
      for (const variant of variants) {
        const share = Math.max(0, variant.share + (variant.surplus - level) / variant.mobility);
        for (const parts of variant.bundles)
          for (const part of parts) {
            const moved = Math.max(0, profit[part] + mobility[part] * (share - variant.share));
            profit[part] = parts.length > 1 ? moved : Math.min(moved, weight[part]);
            this.wanted[part] = share;
          }
        variant.share = share;
      }
    }
  }
}

/** The surplus at which the shares add up to 1, with none below 0. Each pass drops the variants that would go negative. */
function levelOf(variants: Variant[]): number {
  let level = -Infinity;
  for (let pass = 0; pass < variants.length; pass++) {
    let [shares, slope] = [-1, 0];
    for (const { share, surplus, mobility } of variants) {
      if (share * mobility + surplus <= level) continue;
      shares += share + surplus / mobility;
      slope += 1 / mobility;
    }
    if (!(shares / slope > level)) break;
    level = shares / slope;
  }
  return level;
}
