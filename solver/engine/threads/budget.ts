/** Milliseconds on a clock that all threads share. */
export const nowMs = (): number => performance.timeOrigin + performance.now();

/** When work ends: after so many iterations, which repeats exactly, or else at a time on `nowMs`. */
export type Allowance = { iterations: number } | { deadlineMs: number };

/** What a phase may spend: so many iterations, and no more than a share of what remains of the allowance. */
export interface Effort {
  iterations: number;
  share?: number;
}

/** Shares an allowance out among the phases of a run. */
export class Budget {
  iterations = 0;
  private readonly allowance: Allowance;
  private readonly atFirst: number;

  constructor(allowance: Allowance) {
    this.allowance = allowance;
    this.atFirst = this.remaining();
  }

  /** In iterations or in milliseconds. */
  remaining(): number {
    const { allowance } = this;
    return "iterations" in allowance ? allowance.iterations - this.iterations : allowance.deadlineMs - nowMs();
  }

  spent(): number {
    return this.atFirst - this.remaining();
  }

  get isTimed(): boolean {
    return "deadlineMs" in this.allowance;
  }

  /** Counts off a phase, and yields how far it has come, from 0 to 1, by whichever of its two limits is nearer. */
  *phase({ iterations: mostIterations, share = 1 }: Effort): Generator<number> {
    const atStart = this.remaining();
    const available = share * atStart;
    for (let done = 0; available > 0; done++) {
      const progress = Math.max(done / mostIterations, (atStart - this.remaining()) / available);
      if (!(progress < 1)) return;
      this.iterations++;
      yield progress;
    }
  }
}

/** From `first` at progress 0 to `last` at 1, by a constant ratio. */
export function glide(first: number, last: number, progress: number): number {
  return first * (last / first) ** progress;
}
