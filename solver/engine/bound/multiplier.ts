export const MOMENTUM = 0.8;
export const SPREAD_MEMORY = 0.98;
/** A large price takes steps in proportion to this share of itself, so that weights may span orders of magnitude. */
export const STEP_GROWTH = 0.35;

/** A non-negative Lagrangean multiplier with its own step: momentum, divided by the recent size of its subgradient. */
export class Multiplier {
  price = 0;
  private drift = 0;
  private spread = 0;

  /** `excess` is by how much the subproblem's solution breaks the row. */
  move(excess: number, step: number): void {
    this.drift += (1 - MOMENTUM) * (excess - this.drift);
    this.spread =
      this.spread === 0 ? excess * excess : this.spread + (1 - SPREAD_MEMORY) * (excess * excess - this.spread);
    if (this.spread > 1e-12) this.price = Math.max(0, this.price + (step * this.drift) / Math.sqrt(this.spread));
  }
}
