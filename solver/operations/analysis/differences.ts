import type { Request } from "../../model/scenario.ts";
import type { Span } from "../../model/time.ts";
import type { Activities } from "../../rules/activities.ts";
import type { Take } from "../../rules/take.ts";

/** A request that two plans treat differently. */
export interface Difference {
  kind: "gained" | "lost" | "moved";
  request: Request;
  before?: Take;
  after?: Take;
}

/** A new orbit file shifts every time by less than this, which changes no plan. */
const LEAST_MOVE_MS = 1000;

export const isAboutSameTime = (a: Span, b: Span): boolean =>
  Math.abs(a.startMs - b.startMs) < LEAST_MOVE_MS && Math.abs(a.endMs - b.endMs) < LEAST_MOVE_MS;

type Placed = Span & { opportunity: { satellite: string } };

export const isSameAcquisition = (a: Placed, b: Placed): boolean =>
  a.opportunity.satellite === b.opportunity.satellite && isAboutSameTime(a, b);

export function takesByRequest(satellites: Activities[]): Map<string, Take> {
  return new Map(satellites.flatMap(({ takes }) => takes.map((take) => [take.request.id, take] as const)));
}

/**
 * What changes from one plan to the next, in time order. An acquisition is the same where its satellite and times are,
 * as opportunity ids may differ between revisions.
 */
export function differencesBetween(baseline: Activities[], other: Activities[]): Difference[] {
  const takesBefore = takesByRequest(baseline);
  const takesAfter = takesByRequest(other);
  const differences: Difference[] = [];
  for (const [id, before] of takesBefore)
    if (!takesAfter.has(id)) differences.push({ kind: "lost", request: before.request, before });
  for (const [id, after] of takesAfter) {
    const before = takesBefore.get(id);
    if (!before || !isSameAcquisition(before, after))
      differences.push({ kind: before ? "moved" : "gained", request: after.request, before, after });
  }
  const startMsOf = ({ before, after }: Difference): number => (after ?? before)!.startMs;
  return differences.sort((a, b) => startMsOf(a) - startMsOf(b));
}
