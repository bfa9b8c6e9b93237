import { digestOf, isAccessStale } from "../geometry/digest.ts";
import { hasOrbit } from "../geometry/orbit.ts";
import type { Scenario } from "../model/scenario.ts";

export const hasOrbits = ({ satellites }: Scenario): boolean => satellites.some(hasOrbit);

/** Windows are most of a scenario's size, and neither access computation nor an importer reads them. */
export function textWithoutWindows(scenario: Scenario): string {
  return JSON.stringify({ ...scenario, opportunities: [], contacts: [] });
}

/** For an edit that changes the digest but leaves every window true: a new id, or a deletion. */
export function keepingAccessCurrent(before: Scenario, after: Scenario): Scenario {
  const wasCurrent = before.accessDigest === undefined ? couldGoStale(before) : !isAccessStale(before);
  return wasCurrent ? { ...after, accessDigest: digestOf(after) } : after;
}

function couldGoStale(scenario: Scenario): boolean {
  return scenario.opportunities.length > 0 && hasOrbits(scenario);
}

/** Windows that came in a file have no digest. The first change of geometry records the one that they belong to. */
export function notingGeometry(before: Scenario, after: Scenario): Scenario {
  if (after.accessDigest !== undefined || !couldGoStale(before)) return after;
  const digest = digestOf(before);
  return digest === digestOf(after) ? after : { ...after, accessDigest: digest };
}
