import type { Scenario } from "../model/scenario.ts";
import { hasOrbits } from "./geometry.ts";
import { rowsOf } from "./tables.ts";

export const STEPS = ["satellites", "stations", "requests", "access"] as const;
export type Step = (typeof STEPS)[number];

/** What a scenario still needs for a first plan, in order. */
export function missingSteps(scenario: Scenario): Step[] {
  const { stations, requests, opportunities } = scenario;
  // Stations and orbits are not needed by one who already has the opportunities.
  if (opportunities.length > 0) return [];
  const done = {
    satellites: hasOrbits(scenario),
    stations: stations.length > 0,
    requests: requests.length + rowsOf(scenario, "orders").length > 0,
    access: false,
  };
  return STEPS.filter((step) => !done[step]);
}
