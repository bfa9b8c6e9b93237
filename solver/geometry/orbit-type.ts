import type { Interval } from "../model/scenario.ts";
import type { Span } from "../model/time.ts";

export interface Orbit {
  readonly epochMs: number;
  readonly periodS: number;
  /** Earth-fixed position (km) and velocity (km/s), or nothing where the orbit is not known. */
  stateAt(epochMs: number): number[] | undefined;
  /** The parts of a span for which it claims to be known. */
  reach(span: Span): Span[];
  /** Why times computed in a horizon may be wrong or missing, if they may. */
  ageWarning(horizon: Interval): string | undefined;
}
