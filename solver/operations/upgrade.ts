import { groupBy, indexById } from "../model/collections.ts";
import { liesInWindow } from "../model/eligibility.ts";
import { VERSION_2_SHAPES, type Scenario } from "../model/scenario.ts";
import { formatCount } from "../model/text/format.ts";
import { spanOf, toIso } from "../model/time.ts";
import { mapNewerFields } from "../model/version-3-fields.ts";
import { has, isVersion1, mapOwnFields } from "../model/versions.ts";

const OWN_PREFIX = "own_";

/**
 * A scenario of version 1 as one of version 2 that allows the same plans inside the horizon, with a list of what changes.
 * Version 2 is returned as it is.
 */
export function upgradeScenario(scenario: Scenario): { scenario: Scenario; changes: string[] } {
  if (!isVersion1(scenario)) return { scenario, changes: [] };
  const renamed = new Set<string>();
  const { history, orders, ...next } = mapOwnFields(scenario, (table, field, value) => {
    const shape = VERSION_2_SHAPES.opportunities[field as "pass"];
    if (table === "opportunities" && field !== "value" && shape.safeParse(value).success) return field;
    renamed.add(`The field "${field}" of ${table} has a meaning in version 2, so it becomes "${OWN_PREFIX}${field}".`);
    return OWN_PREFIX + field;
  });
  const own = Object.entries({ history, orders }).filter(([, value]) => value !== undefined);
  for (const [field] of own)
    renamed.add(`The field "${field}" has a meaning in version 2, so it becomes "${OWN_PREFIX}${field}".`);

  const requestOf = indexById(next.requests);
  const strays = groupBy(
    next.opportunities.filter((row) => !liesInWindow(row, requestOf.get(row.request)!)),
    (row) => row.request,
  );
  const requests = next.requests.map((request) => {
    if (!strays.has(request.id)) return request;
    const spans = [request.window!, ...strays.get(request.id)!].map(spanOf);
    const startMs = spans.reduce((first, span) => Math.min(first, span.startMs), Infinity);
    const endMs = spans.reduce((last, span) => Math.max(last, span.endMs), -Infinity);
    return { ...request, window: { start: toIso(startMs), end: toIso(endMs) } };
  });

  const horizon = spanOf(next.horizon);
  const outside = [...next.opportunities, ...next.contacts]
    .map(spanOf)
    .filter((span) => span.startMs < horizon.startMs || span.endMs > horizon.endMs);
  const changes = [...renamed];
  if (strays.size > 0)
    changes.push(
      `A window limits planning in version 2, so that of ${formatCount(strays.size, "request")} widens to hold the opportunities outside it.`,
    );
  if (outside.length > 0)
    changes.push(
      `What lies outside the horizon, of ${formatCount(outside.length, "opportunity or contact", "opportunities and contacts")}, waits for later plans and no longer counts in the bounds.`,
    );
  const upgraded = {
    ...next,
    ...Object.fromEntries(own.map(([field, value]) => [OWN_PREFIX + field, value])),
    version: 2 as const,
  };
  return { scenario: strays.size > 0 ? { ...upgraded, requests } : upgraded, changes };
}

/** A scenario as one of the newest version that allows the same plans inside the horizon, with a list of what changes. */
export function upgradeToNewest(given: Scenario): { scenario: Scenario; changes: string[] } {
  const { scenario, changes } = upgradeScenario(given);
  if (has(scenario, "campaigns")) return { scenario, changes };
  const renamed = new Set<string>();
  const ownName = (field: string, place?: string): string => {
    renamed.add(
      `The field "${field}"${place ? ` of ${place}` : ""} has a meaning in version 3, so it becomes "${OWN_PREFIX}${field}".`,
    );
    return OWN_PREFIX + field;
  };
  const { pastDigest, regions, freezes, ...rest } = mapNewerFields(scenario, ownName);
  const own = Object.entries({ pastDigest, regions, freezes }).flatMap(([field, value]) =>
    value === undefined ? [] : [[ownName(field), value]],
  );
  const areas = rest.orders?.some(({ area }) => area)
    ? ["Areas are covered by strips from every pass, once access is computed again."]
    : [];
  return { scenario: { ...rest, ...Object.fromEntries(own), version: 3 }, changes: [...changes, ...renamed, ...areas] };
}
