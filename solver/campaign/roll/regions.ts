import { indexById } from "../../model/collections.ts";
import { asPlainRequest, CellTally } from "../../model/regions.ts";
import type { CellRegion, Opportunity, Request, Scenario } from "../../model/scenario.ts";
import { byStart } from "../../rules/activities.ts";
import type { Take } from "../../rules/take.ts";

/**
 * What is left of the regions after a cut. `settled` are the strips that are flown or promised. Each becomes a plain
 * request with its share of the value, its cells earn no more, and it settles the direction of its region.
 */
export function regionsAfter(
  regions: CellRegion[],
  requests: Request[],
  opportunities: Opportunity[],
  settled: Take[],
): Pick<Scenario, "regions" | "requests" | "opportunities"> {
  const [tally, regionOf] = [new CellTally(regions), indexById(regions)];
  const [shares, passes] = [new Map<string, number>(), new Map<string | undefined, Opportunity["pass"]>()];
  for (const { request, opportunity } of settled.filter((take) => take.request.covers).sort(byStart)) {
    shares.set(request.id, tally.cover(request.covers!));
    if (regionOf.get(request.covers!.region)!.onePass) passes.set(request.covers!.region, opportunity.pass);
  }
  const byId = indexById(requests);
  const possible = opportunities.filter(({ request, pass }) => {
    const region = byId.get(request)!.covers?.region;
    return !passes.has(region) || passes.get(region) === pass;
  });
  const hasChance = new Set(possible.map(({ request }) => request));
  const next = requests.flatMap((request) => {
    if (!request.covers) return request;
    if (shares.has(request.id))
      return asPlainRequest(request, shares.get(request.id)!, regionOf.get(request.covers.region)!.priority);
    return hasChance.has(request.id) ? request : [];
  });
  const open = new Set(next.map(({ covers }) => covers?.region));
  return {
    regions: regions
      .filter(({ id }) => open.has(id))
      .map((region) => ({ ...region, cellValues: tally.openValuesOf(region) })),
    requests: next,
    opportunities: possible,
  };
}
