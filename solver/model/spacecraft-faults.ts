import { Airtime, mergeSpans } from "./airtime.ts";
import type { Fault } from "./errors.ts";
import type { Order } from "./order.ts";
import type { Request, Scenario } from "./scenario.ts";
import { formatNumber } from "./text/format.ts";
import { MS_PER_HOUR, secondsToMs, spanOf } from "./time.ts";

const ORBITS_TO_JUDGE = 3;

/** Reports what contradicts itself among the fields of agile satellites. */
export function checkSpacecraft(scenario: Scenario, fail: (path: Fault["path"], cause: string) => void): void {
  const horizon = spanOf(scenario.horizon);
  scenario.satellites.forEach(({ minLookDeg = 0, maxLookDeg = 90, battery, eclipses = [], orbitPeriodS }, row) => {
    const failAt = (cause: string, ...path: Fault["path"]): void => fail(["satellites", row, ...path], cause);
    if (minLookDeg > maxLookDeg) failAt("must be at least minLookDeg", "maxLookDeg");
    eclipses.forEach(
      ({ start, end }, index) =>
        Date.parse(end) <= Date.parse(start) && failAt("must be after the start", "eclipses", index, "end"),
    );
    if (!battery) return;
    for (const field of ["floorWh", "initialWh"] as const)
      if ((battery[field] ?? 0) > battery.capacityWh)
        failAt(`is above the capacity of ${battery.capacityWh} Wh`, "battery", field);
    // A short horizon may lie mostly in one eclipse, which says nothing of a whole orbit.
    const spansOrbits = horizon.endMs - horizon.startMs >= ORBITS_TO_JUDGE * secondsToMs(orbitPeriodS);
    const shadowMs = spansOrbits
      ? new Airtime(mergeSpans(eclipses.map(spanOf))).betweenMs(horizon.startMs, horizon.endMs)
      : 0;
    const meanChargeW = battery.chargeW * (1 - shadowMs / (horizon.endMs - horizon.startMs));
    const drainedWh = ((battery.idleW - meanChargeW) * (horizon.endMs - horizon.startMs)) / MS_PER_HOUR;
    const runsFlat = drainedWh > battery.capacityWh - (battery.floorWh ?? 0);
    if (battery.idleW > battery.chargeW || runsFlat)
      failAt(
        `is more than the Sun can cover, which is ${formatNumber(meanChargeW, 1)} W on average`,
        "battery",
        "idleW",
      );
  });
  scenario.modes.forEach(({ squintsDeg = [] }, row) => {
    if (new Set(squintsDeg).size < squintsDeg.length) fail(["modes", row, "squintsDeg"], "lists a squint twice");
  });
  for (const table of ["requests", "orders"] as const)
    scenario[table]?.forEach(({ minSquintDeg = -90, maxSquintDeg = 90 }: Request | Order, row) => {
      if (minSquintDeg > maxSquintDeg) fail([table, row, "maxSquintDeg"], "must be at least minSquintDeg");
    });
}
