import type { SatelliteView } from "../bound/satellite-view.ts";
import { powerNeedsOf } from "../problem/power.ts";
import { NONE } from "../problem/problem.ts";
import type { Milp } from "./milp.ts";

/** A column for the battery's level after each node. `Power` says what a level is. */
export function addBattery(milp: Milp, { satellite: { power }, nodes }: SatelliteView, columnOf: Int32Array): void {
  if (!power) return;
  const { useWh, needWh, leaveWh, idleLevelWh, emptyLevelWh } = powerNeedsOf(power, nodes);
  // In shares of the capacity, so that the solver's tolerance means the same for any battery.
  const share = (wattHours: number): number => wattHours / power.capacityWh;
  let before: { column: number; lowest: number } | undefined;
  for (let node = 0; node < nodes.count; node++) {
    if (nodes.opportunity[node] === NONE) continue;
    const [take, highest] = [columnOf[node], share(idleLevelWh[node])];
    const lowest = Math.min(highest, share(emptyLevelWh[node]), before?.lowest ?? Infinity);
    const column = milp.real(lowest, highest);
    milp.atMost(
      [
        [column, 1],
        [take, highest - share(leaveWh[node])],
      ],
      highest,
    );
    if (before) {
      milp.atMost(
        [
          [column, 1],
          [before.column, -1],
          [take, share(useWh[node])],
        ],
        0,
      );
      milp.atMost(
        [
          [before.column, -1],
          [take, Math.max(0, share(needWh[node]) - before.lowest)],
        ],
        -before.lowest,
      );
    }
    before = { column, lowest };
  }
}
