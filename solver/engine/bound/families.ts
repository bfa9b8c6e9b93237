import { powerNeedsOf } from "../problem/power.ts";
import type { Problem } from "../problem/problem.ts";
import { deliveryFamilies } from "./delivery-families.ts";
import type { Family } from "./family.ts";
import { profileFamilies } from "./profile-families.ts";
import type { Seats } from "./station-contest.ts";
import type { SatelliteView } from "./satellite-view.ts";

/** The takes of a run draw no more than lies between the highest level at its start and the lowest at its end. */
function batteryFamilies({ satellite: { power }, nodes }: SatelliteView): Family[] {
  if (!power) return [];
  const { useWh, idleLevelWh, emptyLevelWh } = powerNeedsOf(power, nodes);
  const [beforeFirstMs, beforeLastMs] = [idleLevelWh, emptyLevelWh].map((levels) => levels.map((levelWh) => -levelWh));
  const supply = { perMs: 1, beforeFirstMs, beforeLastMs };
  return [
    { name: "battery", rule: "profiles", nominalUse: useWh, exemptUse: useWh, spanMs: Infinity, limit: 0, supply },
  ];
}

/** Leaves out those that even every node together could not break. */
export function familiesOf(view: SatelliteView, problem: Problem, seats: Seats): Family[] {
  const total = (use?: Float64Array): number => use?.reduce((sum, own) => sum + own, 0) ?? 0;
  return [...profileFamilies(view), ...batteryFamilies(view), ...deliveryFamilies(view, problem, seats)].filter(
    ({ nominalUse, exemptUse, limit }) => Math.max(total(nominalUse), total(exemptUse)) > limit,
  );
}
