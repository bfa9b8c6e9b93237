import { formatNumber } from "../../model/text/format.ts";
import type { Span } from "../../model/time.ts";
import type { Request } from "../../model/scenario.ts";
import type { Activities, Take } from "../../rules/activities.ts";

/** A request that two plans treat differently. */
export interface Difference {
  kind: "gained" | "lost" | "moved";
  request: Request;
  before?: Take;
  after?: Take;
}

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
    const same =
      before?.opportunity.satellite === after.opportunity.satellite &&
      before.startMs === after.startMs &&
      before.endMs === after.endMs;
    if (!same) differences.push({ kind: before ? "moved" : "gained", request: after.request, before, after });
  }
  const startMsOf = ({ before, after }: Difference): number => (after ?? before)!.startMs;
  return differences.sort((a, b) => startMsOf(a) - startMsOf(b));
}

/** What changes against an earlier plan in the time that both cover. The rest of each is no change of plan. */
export function changesWithin(both: Span, baseline: Activities[], other: Activities[]): Difference[] {
  const isInside = (take: Take | undefined): boolean =>
    !!take && take.startMs >= both.startMs && take.startMs < both.endMs;
  const ahead = baseline.map((own) => ({ ...own, takes: own.takes.filter((take) => take.startMs >= both.startMs) }));
  return differencesBetween(ahead, other).filter(({ before, after }) => isInside(before) || isInside(after));
}

export const CHANGE_WORDS: Record<Difference["kind"], string> = { gained: "added", lost: "dropped", moved: "moved" };

/** `3 added, 1 dropped, 0 moved`. */
export function describeChanges(changes: Difference[]): string {
  const counted = Object.entries(CHANGE_WORDS).map(
    ([kind, word]) => `${formatNumber(changes.filter((row) => row.kind === kind).length)} ${word}`,
  );
  return counted.join(", ");
}
