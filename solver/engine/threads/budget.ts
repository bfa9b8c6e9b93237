/** Milliseconds on a clock that all threads share. */
export const nowMs = (): number => performance.timeOrigin + performance.now();

/** When work ends: after so many iterations, which repeats exactly, or else at a time on `nowMs`. */
export type Allowance = { iterations: number } | { deadlineMs: number };

/** What a phase may spend: so many iterations, and no more than a share of what remains of the allowance. */
export interface Effort {
  iterations: number;
  share?: number;
  /** Fewer iterations than these are of little use, so for them it may take a larger share. */
  atLeast?: { iterations: number; share: number };
}

export type BoundedEffort = Required<Pick<Effort, "iterations" | "share">>;

/** Shares an allowance out among the phases of a run. */
export class Budget {
  iterations = 0;
  private readonly allowance: Allowance;
  private readonly atFirst: number;
  private isClosed = false;

  constructor(allowance: Allowance) {
    this.allowance = allowance;
    this.atFirst = this.remaining();
  }

  /** In iterations or in milliseconds. */
  remaining(): number {
    const { allowance } = this;
    if (this.isClosed) return 0;
    return "iterations" in allowance ? allowance.iterations - this.iterations : allowance.deadlineMs - nowMs();
  }

  /** Leaves nothing for any phase, so that the work under way winds up. */
  close(): void {
    this.isClosed = true;
  }

  spent(): number {
    return this.atFirst - this.remaining();
  }

  /** An iteration budget that is just used up is not over: its last phase may still tidy up. */
  get isOver(): boolean {
    return this.isClosed || this.remaining() < 0;
  }

  get isTimed(): boolean {
    return "deadlineMs" in this.allowance;
  }

  /**
   * Counts off a phase, and yields how far it has come, from 0 to 1, by whichever of its two limits is nearer. A long
   * iteration can be made in several steps.
   */
  *phase({ iterations: mostIterations, share = 1, atLeast }: Effort, stepsPerIteration = 1): Generator<number> {
    const atStart = this.remaining();
    const available = share * atStart;
    for (let step = 0; available > 0 && !this.isClosed; step++) {
      const done = step / stepsPerIteration;
      const spent = this.isTimed ? atStart - this.remaining() : done;
      const ofLeast = atLeast ? Math.max(done / atLeast.iterations, spent / (atLeast.share * atStart)) : Infinity;
      const progress = Math.max(done / mostIterations, Math.min(spent / available, ofLeast));
      if (!(progress < 1)) return;
      if (step % stepsPerIteration === 0) this.iterations++;
      yield progress;
    }
  }
}

/** From `first` at progress 0 to `last` at 1, by a constant ratio. */
export function glide(first: number, last: number, progress: number): number {
  return first * (last / first) ** progress;
}
