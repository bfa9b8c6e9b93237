/** From one time to another, in seconds. */
export type TimeRange = [fromS: number, toS: number];

/** Cells that lie further apart than this along the track are worth strips of their own. */
const LEAST_GAP_S = 8;
/** A stretch of this many shortest strips is also offered in halves, for a satellite that is short of time. */
const HALVED_FROM = 3;

/**
 * The stretches of one look that are worth flying, for cells that pass at `timesS`, in ascending order. `padS` is how far the
 * area may reach beyond its outer cells.
 */
export function stretchesOver(
  timesS: Float64Array,
  padS: number,
  shortestS: number,
  longestS: number,
  withParts: boolean,
): TimeRange[] {
  const runs: TimeRange[] = [];
  for (const timeS of timesS) {
    const last = runs.at(-1);
    if (last && timeS - last[1] < Math.max(LEAST_GAP_S, shortestS)) last[1] = timeS + padS;
    else runs.push([timeS - padS, timeS + padS]);
  }
  if (runs.length > 1 && runs.at(-1)![1] - runs[0][0] <= longestS) runs.push([runs[0][0], runs.at(-1)![1]]);

  return runs.flatMap(([fromS, toS]): TimeRange[] => {
    const sliding = (lengthS: number, count: number): TimeRange[] =>
      Array.from({ length: count }, (_, index) => {
        const startS = fromS + (toS - fromS - lengthS) * (count > 1 ? index / (count - 1) : 0.5);
        return [startS, startS + lengthS];
      });
    const lengthS = toS - fromS;
    if (lengthS > longestS)
      return sliding(longestS, Math.ceil(((withParts ? 2 : 1) * (lengthS - longestS)) / longestS) + 1);
    const whole = sliding(Math.max(shortestS, lengthS), 1);
    return withParts && lengthS >= HALVED_FROM * shortestS ? [...whole, ...sliding(lengthS / 2, 2)] : whole;
  });
}
