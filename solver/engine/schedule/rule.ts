import { NONE } from "../problem/problem.ts";

/** A limit that some takes exceed together. Dropping one that uses the resource relieves it. */
export interface Overload {
  /** The takes involved run from `first` to `last`, on one satellite. */
  first: number;
  last: number;
  /** What each node uses of the resource. */
  use: Float64Array;
  /** Whether takes inside declared windows are exempt. */
  nominalOnly: boolean;
  excess: number;
}

export const emptyOverload = (): Overload => ({
  first: NONE,
  last: NONE,
  use: new Float64Array(0),
  nominalOnly: false,
  excess: 0,
});

/**
 * A rule that a new take can break, and that dropping other takes mends. The scheduler holds a list of them, and asks
 * only about a schedule that kept the rule before `take` came in.
 */
export interface MoveRule {
  isBrokenAt(take: number): boolean;
  /** Straight after `isBrokenAt` said so: a take that could make way, or NONE. */
  victimAt(take: number): number;
}
