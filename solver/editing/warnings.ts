import { readableOrbitOf, STALE_ELEMENT_DAYS } from "../geometry/orbit.ts";
import { Airtime, mergeSpans, subtractSpans } from "../model/airtime.ts";
import { groupBy, indexById } from "../model/collections.ts";
import { liesInWindow } from "../model/eligibility.ts";
import type { Opportunity, Request, Satellite, Scenario, TableName } from "../model/scenario.ts";
import { filtering } from "../model/steps.ts";
import { spanOf } from "../model/time.ts";
import { has, openRequestsOf } from "../model/versions.ts";
import { USABLE_IN } from "./horizon.ts";
import { countOf, rowsOf } from "./tables.ts";

/** Something legal that a planner probably does not mean, with every row of one table that it concerns. */
export interface Warning {
  kind:
    | "old-elements"
    | "short-ephemeris"
    | "no-priority"
    | "bad-elements"
    | "no-opportunity"
    | "deadline"
    | "too-large"
    | "outside-horizon"
    | "outside-window";
  table: TableName;
  /** The column to point at. */
  field: string;
  ids: Set<string>;
  summary: string;
  /** What to say beside one row. */
  cause: string;
}

/** The opportunities, sorted out by the horizon. */
interface Chances extends Pick<Scenario, "horizon" | "opportunities"> {
  ofRequest: Map<string, Opportunity[]>;
  outside: Opportunity[];
}

/** Most edits leave the opportunities alone, so the last answer is kept. */
let last: Chances | undefined;

function* chancesOf({ horizon, opportunities }: Scenario): Generator<void, Chances> {
  if (last?.horizon === horizon && last.opportunities === opportunities) return last;
  const span = spanOf(horizon);
  const ofRequest = new Map<string, Opportunity[]>();
  const outside = yield* filtering(opportunities, (row) => {
    const isUsable = USABLE_IN.opportunities(span, spanOf(row));
    if (isUsable && !ofRequest.get(row.request)?.push(row)) ofRequest.set(row.request, [row]);
    return !isUsable;
  });
  return (last = { horizon, opportunities, ofRequest, outside });
}

/** Tells whether an image could meet its deadline if it had every allowed contact to itself. */
function deadlineTest(scenario: Scenario): (request: Request, opportunity: Opportunity) => boolean {
  const horizonEndMs = Date.parse(scenario.horizon.end);
  const satellites = indexById(scenario.satellites);
  const contacts = groupBy(scenario.contacts, (contact) => contact.satellite);
  const airtimes = new Map<string, Airtime>();

  function airtimeOf({ id, unavailable = [] }: Satellite, stations: string[] | undefined): Airtime {
    const key = stations ? JSON.stringify([id, stations]) : `all ${id}`;
    if (!airtimes.has(key)) {
      const pauses = mergeSpans(unavailable.map(spanOf));
      const allowed = (contacts.get(id) ?? []).filter(({ station }) => stations?.includes(station) ?? true);
      airtimes.set(key, new Airtime(allowed.flatMap((contact) => subtractSpans(spanOf(contact), pauses))));
    }
    return airtimes.get(key)!;
  }

  return (request, opportunity) => {
    const satellite = satellites.get(opportunity.satellite);
    if (!satellite) return false;
    const untilMs = Math.min(horizonEndMs, Date.parse(request.deadline!));
    const airtimeMs = airtimeOf(satellite, request.stations).betweenMs(Date.parse(opportunity.end), untilMs);
    return airtimeMs >= (request.sizeMbit * 1000) / satellite.downlinkMbps;
  };
}

function warning(
  place: Pick<Warning, "kind" | "table" | "field">,
  rows: { id: string }[],
  [ofOne, ofMany]: [string, string],
  rest: string,
): Warning[] {
  if (rows.length === 0) return [];
  const summary = `${countOf(rows.length, place.table)} ${rows.length === 1 ? ofOne : ofMany} ${rest}`;
  return [{ ...place, ids: new Set(rows.map(({ id }) => id)), summary, cause: `${ofOne} ${rest}` }];
}

const HAS: [string, string] = ["has", "have"];
const IS: [string, string] = ["is", "are"];

export function* findingWarnings(scenario: Scenario): Generator<void, Warning[]> {
  const horizon = spanOf(scenario.horizon);
  const { ofRequest: chances, outside } = yield* chancesOf(scenario);
  const meetsDeadline = deadlineTest(scenario);
  const largestMemoryMbit = Math.max(...scenario.satellites.map(({ memoryMbit }) => memoryMbit));
  const { satellites } = scenario;
  const requests = openRequestsOf(scenario);
  const orders = rowsOf(scenario, "orders");
  const windowed = indexById(has(scenario, "limits") ? [] : requests.filter(({ window }) => window));
  const later = has(scenario, "horizonRule") ? "and so for later plans" : undefined;
  // Until there are windows at all, saying that every request lacks one would only be noise.
  const hasWindows = scenario.opportunities.length > 0 || scenario.accessDigest !== undefined;

  return [
    ...warning(
      { kind: "bad-elements", table: "satellites", field: "orbit" },
      satellites.filter((row) => (row.tle ?? row.omm) && !readableOrbitOf(row)),
      HAS,
      "orbital elements that cannot be read",
    ),
    ...warning(
      { kind: "old-elements", table: "satellites", field: "orbit" },
      satellites.filter((row) => (row.tle ?? row.omm) && readableOrbitOf(row)?.ageWarning(scenario.horizon)),
      HAS,
      `elements over ${STALE_ELEMENT_DAYS} days old for the horizon, whose times can be seconds off`,
    ),
    ...warning(
      { kind: "short-ephemeris", table: "satellites", field: "orbit" },
      satellites.filter((row) => !row.tle && !row.omm && readableOrbitOf(row)?.ageWarning(scenario.horizon)),
      HAS,
      "an ephemeris that does not cover the horizon",
    ),
    ...warning(
      { kind: "no-priority", table: "orders", field: "priority" },
      [...orders, ...requests].some(({ priority = 1 }) => priority > 1)
        ? orders.filter(({ priority }) => priority === undefined)
        : [],
      HAS,
      "no priority, which outranks the others as priority 1",
    ),
    ...warning(
      { kind: "no-opportunity", table: "requests", field: "id" },
      hasWindows ? requests.filter(({ id, variant }) => !chances.has(id) && variant === undefined) : [],
      HAS,
      "no opportunity inside the horizon",
    ),
    ...warning(
      { kind: "deadline", table: "requests", field: "deadline" },
      yield* filtering(
        requests,
        (row) => row.deadline && chances.get(row.id)?.every((chance) => !meetsDeadline(row, chance)),
      ),
      HAS,
      "a deadline that no contact can meet",
    ),
    ...warning(
      { kind: "too-large", table: "requests", field: "sizeMbit" },
      satellites.length > 0 ? requests.filter(({ sizeMbit }) => sizeMbit > largestMemoryMbit) : [],
      IS,
      "larger than the memory of every satellite",
    ),
    ...warning(
      { kind: "outside-horizon", table: "opportunities", field: "start" },
      outside,
      IS,
      `not wholly inside the horizon, ${later ?? "and will never be planned"}`,
    ),
    ...warning(
      { kind: "outside-horizon", table: "contacts", field: "start" },
      scenario.contacts.filter((row) => !USABLE_IN.contacts(horizon, spanOf(row))),
      IS,
      `outside the horizon, ${later ?? "and will never be used"}`,
    ),
    ...warning(
      { kind: "outside-window", table: "opportunities", field: "start" },
      yield* filtering(
        windowed.size > 0 ? scenario.opportunities : [],
        (row) => windowed.has(row.request) && !liesInWindow(row, windowed.get(row.request)!),
      ),
      IS,
      "outside the request's window, and version 1 may still plan there",
    ),
  ];
}
