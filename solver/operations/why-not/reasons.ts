import { indexById, sumBy } from "../../model/collections.ts";
import { valueOf, type Request } from "../../model/scenario.ts";
import type { Blocker, LeftOut, OpportunityExplanation, Reason, ReasonCost } from "./types.ts";

/** The rule to name for a request: the commonest among the opportunities that come closest to fitting. */
export function mainReason(opportunities: OpportunityExplanation[]): Reason {
  if (opportunities.length === 0) return "no-opportunity";
  const all = opportunities.map(({ blockers }) => blockers);
  const inherentOf = (blockers: Blocker[]): Blocker[] => blockers.filter((blocker) => blocker.inherent);
  const open = all.filter((blockers) => inherentOf(blockers).length === 0);
  const contenders = open.length > 0 ? open : all.map(inherentOf);
  const fewest = contenders.reduce((least, blockers) => Math.min(least, blockers.length), Infinity);

  const counts = new Map<Reason, number>();
  for (const blockers of contenders)
    if (blockers.length === fewest) for (const { rule } of blockers) counts.set(rule, (counts.get(rule) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? "fits";
}

/** For sorting: the fewest rules broken, then the fewest acquisitions in the way, then the least set-up time lacking. */
export function closestFirst(a: OpportunityExplanation, b: OpportunityExplanation): number {
  const distanceOf = ({ blockers }: OpportunityExplanation): number[] => [
    Number(blockers.some((blocker) => blocker.inherent)),
    blockers.length,
    sumBy(blockers, (blocker) => ("requests" in blocker ? blocker.requests.length : 0)),
    sumBy(blockers, (blocker) => (blocker.rule === "setup" ? blocker.shortS : 0)),
  ];
  const ofB = distanceOf(b);
  return (
    distanceOf(a)
      .map((figure, index) => figure - ofB[index])
      .find(Boolean) ?? 0
  );
}

export function costsOf(leftOut: LeftOut[], requests: Request[]): ReasonCost[] {
  const requestOf = indexById(requests);
  const costs = new Map<Reason, ReasonCost>();
  for (const { request, reason } of leftOut) {
    const { requests = 0, value = 0 } = costs.get(reason) ?? {};
    costs.set(reason, { reason, requests: requests + 1, value: value + valueOf(requestOf.get(request)!) });
  }
  return [...costs.values()].sort((a, b) => b.value - a.value);
}
