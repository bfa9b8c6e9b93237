import { STEPS } from "../tuning.ts";

const { momentum, spreadMemory } = STEPS;

/** A price that is never negative, with its own step: momentum, divided by the recent size of its subgradient. */
export class Multiplier {
  price = 0;
  private drift = 0;
  private spread = 0;

  copy(other: Multiplier): this {
    ({ price: this.price, drift: this.drift, spread: this.spread } = other);
    return this;
  }

  /** `excess` is by how much the subproblem's solution breaks the row. */
  move(excess: number, step: number): void {
    this.drift += (1 - momentum) * (excess - this.drift);
    this.spread =
      this.spread === 0 ? excess * excess : this.spread + (1 - spreadMemory) * (excess * excess - this.spread);
    if (this.spread > 1e-12) this.price = Math.max(0, this.price + (step * this.drift) / Math.sqrt(this.spread));
  }
}
