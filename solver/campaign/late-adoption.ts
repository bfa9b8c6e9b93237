import { commandedIn } from "../model/freezes.ts";
import type { Scenario } from "../model/scenario.ts";
import { formatCount, named } from "../model/text/format.ts";
import type { Activities } from "../rules/activities.ts";
import { frozenRequestsOf } from "../rules/freeze.ts";
import type { Campaign } from "./facts.ts";
import { freezeTimes } from "./uplink.ts";

/** Warns of the images that a plan adopted at `at` takes before their satellites can be told of it. */
export function uplinkWarningOf(
  campaign: Campaign,
  scenario: Scenario,
  fleet: Activities[],
  at: string,
): string | undefined {
  const toldMs = freezeTimes(campaign, Date.parse(at), Date.parse(scenario.horizon.end));
  const frozen = frozenRequestsOf(commandedIn(scenario));
  const untold = fleet.flatMap(({ satellite, takes }) =>
    takes.filter(
      ({ request, startMs }) => !frozen.has(request.id) && startMs < (toldMs.get(satellite.id) ?? -Infinity),
    ),
  );
  if (untold.length === 0) return undefined;
  const satellites = untold.map(({ opportunity }) => opportunity.satellite);
  return `The plan takes ${formatCount(untold.length, "image")} before ${named(satellites)} can now be told of it. Unless the commands have been sent already, plan the period again.`;
}
