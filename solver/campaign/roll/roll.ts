import { accessDigest, isAccessStale } from "../../geometry/digest.ts";
import { ephemerisFrom } from "../../geometry/tabulated-orbit.ts";
import { rollOptionsSchema, type RollOptions } from "../../model/campaign.ts";
import { InputError } from "../../model/errors.ts";
import type { History } from "../../model/history.ts";
import { highestNumber, highestUsed } from "../../model/ids.ts";
import type { Plan } from "../../model/plan.ts";
import type { Interval, Request, Satellite, Scenario } from "../../model/scenario.ts";
import { spanOf, toIso } from "../../model/time.ts";
import { checkSettings, parseScenario } from "../../model/validate.ts";
import { has, unmetOf } from "../../model/versions.ts";
import { restOf } from "../../operations/planning/rest.ts";
import { upgradeScenario } from "../../operations/upgrade.ts";
import { activitiesOf, imagesOf } from "../../rules/activities.ts";
import { checkPlan } from "../../rules/check.ts";
import { InvalidPlanError } from "../../rules/require-valid.ts";
import type { Take } from "../../rules/take.ts";
import { afterDraws } from "../charge.ts";
import { historyAt } from "../history.ts";
import { ordersAfter } from "../order-progress.ts";
import { pastOfPlan, resultsOf } from "./flown.ts";
import { regionsAfter } from "./regions.ts";

function nextHorizon({ horizon }: Scenario, { at, until = horizon.end }: RollOptions): Interval {
  const { startMs, endMs } = spanOf(horizon);
  const [atMs, untilMs] = [at, until].map(Date.parse);
  if (atMs < startMs || atMs > endMs)
    throw new InputError(`The cut at ${at} lies outside the plan, which runs from ${horizon.start} to ${horizon.end}.`);
  if (untilMs <= atMs)
    throw new InputError(
      `The next period would end at ${until}, which is not after the cut at ${at}. Give a later end.`,
    );
  return { start: toIso(atMs), end: toIso(untilMs) };
}

function checkPlanBelongs(scenario: Scenario, plan: Plan): void {
  const { violations } = checkPlan(scenario, plan);
  // A plan that takes nothing fits any scenario, so only its name can tell.
  if (violations.length === 0 && (plan.acquisitions.length > 0 || plan.scenario === scenario.name)) return;
  if (plan.scenario === scenario.name && !violations.some(({ rule }) => rule === "reference"))
    throw new InvalidPlanError(violations);
  const made =
    plan.scenario === scenario.name ? "another revision of this scenario" : `the scenario "${plan.scenario}"`;
  throw new InputError(
    `The plan was made for ${made}, and does not fit this one${violations.length > 0 ? `: ${violations[0].message}` : ""}.`,
  );
}

const hasExpired = ({ deadline, window }: Request, atMs: number): boolean =>
  [deadline, window?.end].some((time) => time !== undefined && Date.parse(time) <= atMs);

/** The requests that go on: those on board, and those open that can still be served or are still to be reported unmet. */
function remainingRequests(
  scenario: Scenario,
  plan: Plan,
  history: History,
  done: Set<string>,
  atMs: number,
): Request[] {
  const onBoard = new Set(history.onBoard?.map(({ request }) => request));
  const underWay = new Set<string | undefined>(history.splitsUnderWay);
  const reported = new Set(unmetOf(plan).map(({ request }) => request));
  const expired = scenario.requests.filter((request) => !done.has(request.id) && hasExpired(request, atMs));
  const brokenSplits = new Set(expired.map(({ group }) => group));
  return scenario.requests.filter((request) => {
    const { id, group } = request;
    if (done.has(id)) return onBoard.has(id);
    if (underWay.has(group)) return !(hasExpired(request, atMs) && reported.has(id));
    return group === undefined ? !hasExpired(request, atMs) : !brokenSplits.has(group);
  });
}

function highestIdsIn(scenario: Scenario): Record<string, number> {
  const tables = { O: scenario.orders ?? [], R: scenario.requests, D: scenario.opportunities, C: scenario.contacts };
  return Object.fromEntries(
    Object.entries(tables).map(([prefix, rows]) => [
      prefix,
      Math.max(highestUsed(scenario, prefix), highestNumber(prefix, rows)),
    ]),
  );
}

/** The part of the rest of the plan that meets obligations. It also sends all that is on board, to free the memory for them. */
function fallbackOf(next: Scenario, plan: Plan): History["fallback"] {
  const rest = restOf(plan, next);
  const underWay = new Set<string | undefined>(next.history?.splitsUnderWay);
  const fleet = activitiesOf(next, rest);
  const parts = fleet.flatMap(({ takes }) => takes.filter(({ request }) => underWay.has(request.group)));
  const carried = fleet.flatMap((activities) => activities.carried);
  if (parts.length === 0 && !carried.some(({ request }) => request.deadline ?? request.latencyS !== undefined))
    return undefined;
  const kept = new Set([...parts, ...carried].map(({ request }) => request.id));
  return {
    acquisitions: parts.map(({ opportunity }) => ({ opportunity: opportunity.id })),
    peakWindows: parts.length > 0 ? rest.peakWindows : [],
    downlinks: rest.downlinks.filter(({ request }) => kept.has(request)),
  };
}

/**
 * The scenario that follows a plan. The plan's past, with any valid plan of the result, is a valid plan of `given` over
 * both horizons, and the rest of the plan is a valid plan of the result.
 */
export function roll(given: Scenario, plan: Plan, options: RollOptions): Scenario {
  checkSettings(rollOptionsSchema, options);
  const horizon = nextHorizon(given, options);
  checkPlanBelongs(given, plan);
  const { scenario } = upgradeScenario(given);
  const atMs = Date.parse(horizon.start);
  const fleet = activitiesOf(scenario, plan);
  const results = resultsOf(options.flown ?? [], scenario, fleet, atMs);
  const past = pastOfPlan(scenario, plan, fleet, results, atMs);
  const failed = [...results.keys()].filter((request) => results.get(request) === "failed");
  const history = { ...historyAt(scenario, past, atMs), failed };

  const images = fleet.flatMap(imagesOf);
  const ahead = new Set(
    fleet.flatMap(({ takes }) => takes.filter((take) => take.startMs >= atMs).map((take) => take.request.id)),
  );
  const done = new Set(
    images.map(({ request }) => request.id).filter((id) => !ahead.has(id) && results.get(id) !== "failed"),
  );
  const requests = remainingRequests(scenario, plan, history, done, atMs).map((request) =>
    options.commit && ahead.has(request.id) ? { ...request, committed: true } : request,
  );
  const { orders, progress } = ordersAfter(scenario.orders ?? [], past, atMs);
  const [ids, groups] = (["id", "group"] as const).map((field) => new Set(requests.map((request) => request[field])));
  const orderIds = new Set([...requests.map(({ order }) => order), ...orders.map(({ id }) => id)]);
  const isNotOver = ({ end }: Interval): boolean => Date.parse(end) > atMs;
  const pruned = <Row extends { unavailable?: Interval[] }>(row: Row): Row =>
    row.unavailable ? { ...row, unavailable: row.unavailable.filter(isNotOver) } : row;
  const flownSpan = { startMs: Date.parse(scenario.horizon.start), endMs: atMs };
  const withoutPastEclipses = (row: Satellite): Satellite =>
    row.eclipses ? { ...row, eclipses: row.eclipses.filter(isNotOver) } : row;
  const next: Scenario = {
    ...scenario,
    horizon,
    satellites: scenario.satellites
      .map((row, index) =>
        has(scenario, "agility")
          ? withoutPastEclipses(afterDraws(row, flownSpan, [...fleet[index].pastTakes, ...fleet[index].takes]))
          : row,
      )
      .map(pruned)
      .map((row) => (row.ephemeris ? { ...row, ephemeris: ephemerisFrom(row.ephemeris, atMs) } : row)),
    stations: scenario.stations.map(pruned),
    ...(scenario.orders && { orders }),
    requests,
    opportunities: scenario.opportunities.filter(({ request, start }) => ids.has(request) && Date.parse(start) >= atMs),
    contacts: scenario.contacts.filter(isNotOver),
    ...(scenario.deletedWindows && { deletedWindows: scenario.deletedWindows.filter(isNotOver) }),
    history: {
      ...history,
      highestIds: highestIdsIn(scenario),
      quotaUsed: options.newQuotaPeriod ? [] : history.quotaUsed,
      splitsUnderWay: history.splitsUnderWay.filter((group) => groups.has(group)),
      variants: history.variants.filter(({ order }) => orderIds.has(order)),
      ...(progress.length > 0 && { orders: progress }),
    },
  };
  if (has(next, "regions") && next.regions) {
    const isSettled = ({ request: { id } }: Take): boolean => done.has(id) || (!!options.commit && ahead.has(id));
    Object.assign(
      next,
      regionsAfter(
        next.regions,
        next.requests,
        next.opportunities,
        fleet.flatMap(({ takes }) => takes.filter(isSettled)),
      ),
    );
  }
  // The past is now that of the plan, and no longer a campaign's.
  if (has(next, "campaigns")) delete next.pastDigest;
  const fallback = fallbackOf(next, plan);
  if (fallback) next.history!.fallback = fallback;
  // Windows that were computed for the old horizon still hold, unless the new one reaches further.
  const isCovered = Date.parse(horizon.end) <= Date.parse(given.horizon.end) && !isAccessStale(given);
  if (given.accessDigest !== undefined && isCovered) next.accessDigest = accessDigest(next);
  return parseScenario(next);
}
