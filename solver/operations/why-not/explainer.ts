import { groupBy, indexById, sumBy } from "../../model/collections.ts";
import { limitMissedBy } from "../../model/eligibility.ts";
import { commandedIn } from "../../model/freezes.ts";
import type { Plan } from "../../model/plan.ts";
import { openValuesAfter, shortfallOf } from "../../model/regions.ts";
import { valueOf, type Opportunity, type Request, type Scenario } from "../../model/scenario.ts";
import { spanOf } from "../../model/time.ts";
import { has, meaningOf, openRequestsOf, withOneVariant } from "../../model/versions.ts";
import { activitiesOf, byStart, type Activities } from "../../rules/activities.ts";
import type { Take } from "../../rules/take.ts";
import { batteryProbe } from "./battery.ts";
import { airtimesOf, deadlineProbe, memoryProbe } from "./delivery.ts";
import { coverFinderOf, lateFinderOf, missFinderOf, passFinderOf } from "./geometry.ts";
import { busProbe, freezeProbe, type Probe, setupProbe, unavailableProbe } from "./instrument.ts";
import { imagingProbe, nominalProbe, peakProbe } from "./profiles.ts";
import { costsOf, mainReason } from "./reasons.ts";
import type { Blocker, OpportunityExplanation, Overview, Reason, RequestExplanation } from "./types.ts";

/** A split request can have hundreds of parts, and each would name all the others. */
const PARTS_NAMED = 10;

function pinProbe({ pins }: Plan): Probe {
  const requests = new Set(pins?.forbidRequests);
  const opportunities = new Set(pins?.forbidOpportunities);
  return ({ request, opportunity }) => {
    if (requests.has(request.id)) return { rule: "pin", forbidden: "request" };
    return opportunities.has(opportunity.id) ? { rule: "pin", forbidden: "opportunity" } : undefined;
  };
}

function quotaProbe(scenario: Scenario, takes: Take[]): Probe {
  const takesOf = groupBy(takes, (take) => take.request.user);
  const usedBy = new Map(scenario.history?.quotaUsed?.map((used) => [used.user, used]));
  const accounts = indexById(
    scenario.users?.map((user) => {
      const own = takesOf.get(user.id) ?? [];
      const used = usedBy.get(user.id) ?? { images: 0, mbit: 0 };
      return {
        ...user,
        used,
        images: used.images + own.length,
        mbit: used.mbit + sumBy(own, (take) => take.request.sizeMbit),
      };
    }),
  );
  return ({ request }) => {
    const account = request.user === undefined ? undefined : accounts.get(request.user);
    if (!account) return undefined;
    const { id: user, used, images, mbit, maxImages = Infinity, maxMbit = Infinity } = account;
    const inherent = used.images >= maxImages || used.mbit + request.sizeMbit > maxMbit;
    if (images >= maxImages)
      return { rule: "quota", user, measure: "images", total: images + 1, limit: maxImages, inherent };
    const total = mbit + request.sizeMbit;
    return total > maxMbit ? { rule: "quota", user, measure: "mbit", total, limit: maxMbit, inherent } : undefined;
  };
}

function onePassProbe({ regions = [] }: Scenario, takes: Take[]): Probe {
  const held = new Set<string | undefined>(regions.filter(({ onePass }) => onePass).map(({ id }) => id));
  const takenIn = new Map(takes.map(({ request, opportunity }) => [request.covers?.region, opportunity]));
  return ({ request: { covers }, opportunity: { pass } }) => {
    const other = held.has(covers?.region) ? takenIn.get(covers!.region) : undefined;
    return other && other.pass !== pass
      ? { rule: "variant", order: covers!.region, chosen: other.pass ?? "of no direction" }
      : undefined;
  };
}

function variantProbe({ history }: Scenario, takes: Take[]): Probe {
  const flown = new Map(history?.variants?.map(({ order, variant }) => [order, variant]));
  const planned = new Map(
    takes.flatMap(({ request: { order, variant } }) => (variant ? [[order, variant] as const] : [])),
  );
  return ({ request: { order, variant } }) => {
    if (order === undefined || variant === undefined) return undefined;
    const chosen = flown.get(order) ?? planned.get(order) ?? variant;
    return chosen === variant ? undefined : { rule: "variant", order, chosen, inherent: flown.has(order) };
  };
}

function eligibleProbe({ satellite }: Activities): Probe {
  return ({ opportunity, request }) => {
    const limit = limitMissedBy(opportunity, request, satellite);
    return limit && { rule: "eligible", limit, inherent: true };
  };
}

function probesBySatellite(scenario: Scenario, plan: Plan, fleet: Activities[]): Map<string, Probe[]> {
  const takes = fleet.flatMap((activities) => activities.takes);
  const shared = [
    pinProbe(plan),
    quotaProbe(scenario, takes),
    variantProbe(scenario, takes),
    onePassProbe(scenario, takes),
  ];
  const airtimes = airtimesOf(scenario, fleet);
  const commanded = commandedIn(scenario);
  return new Map(
    fleet.map((activities, index) => [
      activities.satellite.id,
      [
        ...shared,
        ...(has(scenario, "limits") ? [eligibleProbe(activities)] : []),
        ...[unavailableProbe, setupProbe, nominalProbe, peakProbe, imagingProbe, busProbe].map((probeOf) =>
          probeOf(activities),
        ),
        freezeProbe(activities, commanded),
        batteryProbe(activities, spanOf(scenario.horizon)),
        ...[memoryProbe, deadlineProbe].map((probeOf) => probeOf(activities, airtimes[index])),
      ],
    ]),
  );
}

export interface Explainer {
  /** The requests that the plan does not take, in the scenario's order. */
  leftOut: Request[];
  /** Those of them that are not merely another variant of their order. One strip stands for what is left of a region, with its value. */
  missed: Request[];
  /** Takes one of `leftOut`. */
  explain(request: Request): RequestExplanation;
}

/**
 * Says why a valid plan leaves requests out, by trying each opportunity against the plan as it stands:
 * its acquisitions, peak windows and downlinks all stay where they are.
 */
export function explainerOf(given: Scenario, plan: Plan): Explainer {
  const scenario = meaningOf(given);
  const fleet = activitiesOf(scenario, plan);
  const probes = probesBySatellite(scenario, plan, fleet);
  const horizon = spanOf(scenario.horizon);
  const modes = indexById(scenario.modes);
  const taken = new Set(fleet.flatMap(({ takes }) => takes.map((take) => take.request)));
  const leftOut = openRequestsOf(scenario).filter((request) => !taken.has(request));
  const opportunitiesOf = groupBy(scenario.opportunities, (opportunity) => opportunity.request);
  const passesOver = passFinderOf(scenario);
  const [findMiss, isTooLate] = [missFinderOf(scenario, passesOver), lateFinderOf(scenario, passesOver)];
  const findCover = coverFinderOf(
    scenario,
    fleet.flatMap(({ takes }) => takes),
  );
  const underWay = new Set(scenario.history?.splitsUnderWay);
  const partsOf = groupBy(leftOut, (request) => request.group);

  function tryOpportunity(request: Request, opportunity: Opportunity): OpportunityExplanation {
    const { startMs, endMs } = spanOf(opportunity);
    const { class: kind, powerW } = modes.get(request.mode)!;
    const candidate: Take = {
      startMs,
      endMs,
      opportunity,
      request,
      value: valueOf(request, opportunity),
      spotlight: kind === "spotlight",
      powerW,
      sends: [],
    };
    const blockers: Blocker[] =
      startMs < horizon.startMs || endMs > horizon.endMs
        ? [{ rule: "horizon", inherent: true }]
        : probes
            .get(opportunity.satellite)!
            .map((probe) => probe(candidate))
            .filter((blocker) => blocker !== undefined);
    return { opportunity: opportunity.id, satellite: opportunity.satellite, startMs, endMs, blockers };
  }
  const tryRequest = (request: Request): OpportunityExplanation[] =>
    (opportunitiesOf.get(request.id) ?? []).map((opportunity) => tryOpportunity(request, opportunity)).sort(byStart);
  const fits = ({ blockers }: OpportunityExplanation): boolean => blockers.length === 0;

  const splitBlockers = new Map<string, Blocker>();
  function splitBlocker(group: string): Blocker {
    if (!splitBlockers.has(group)) {
      const parts = partsOf.get(group)!;
      const blocked = parts.filter((part) => !tryRequest(part).some(fits));
      const requests = (blocked.length > 0 ? blocked : parts).slice(0, PARTS_NAMED).map((part) => part.id);
      splitBlockers.set(group, { rule: "split", group, parts: parts.length, blockedParts: blocked.length, requests });
    }
    return splitBlockers.get(group)!;
  }

  const open = openValuesAfter(scenario.regions, [...taken]);
  const addsNothing = ({ covers }: Request): boolean =>
    !!covers &&
    covers.cells.every(
      ([first, last]) =>
        !open
          .get(covers.region)!
          .slice(first, last + 1)
          .some(Boolean),
    );

  function reasonWithoutMiss(request: Request, opportunities: OpportunityExplanation[]): Reason {
    if (addsNothing(request)) return "covered";
    return opportunities.length === 0 && isTooLate(request) ? "freeze" : mainReason(opportunities);
  }

  function explain(request: Request): RequestExplanation {
    const opportunities = tryRequest(request);
    const { group } = request;
    // Any part alone breaks the split rule, so it is news only where nothing else is in the way.
    if (group !== undefined && !underWay.has(group) && partsOf.get(group)!.length > 1)
      for (const { blockers } of opportunities.filter(fits)) blockers.push(splitBlocker(group));
    const impossible = opportunities.every(({ blockers }) => blockers.some((blocker) => blocker.inherent));
    const nearestMiss = impossible ? findMiss(request, opportunitiesOf.get(request.id) ?? []) : undefined;
    const coveredBy = findCover(request);
    const reason = nearestMiss ? "eligible" : reasonWithoutMiss(request, opportunities);
    return {
      request: request.id,
      reason,
      impossible,
      ...(nearestMiss && { nearestMiss }),
      ...(coveredBy && { coveredBy }),
      opportunities,
    };
  }

  const missed = withOneVariant(scenario, scenario.requests, (request) => taken.has(request));
  const [isLeftOut, shortfall] = [new Set(leftOut), shortfallOf(scenario.regions, [...taken])];
  const valued = (request: Request): Request => (request.covers ? { ...request, value: shortfall(request) } : request);
  return { leftOut, missed: missed.filter((request) => isLeftOut.has(request)).map(valued), explain };
}

/** One line per request left out, and what each reason costs. */
export function overviewOf(scenario: Scenario, plan: Plan): Overview {
  const explainer = explainerOf(scenario, plan);
  const leftOut = explainer.missed.map((request) => {
    const { opportunities, ...line } = explainer.explain(request);
    return line;
  });
  return { costs: costsOf(leftOut, explainer.missed), leftOut };
}
