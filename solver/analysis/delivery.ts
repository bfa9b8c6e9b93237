import { sumBy } from "../model/collections.ts";
import type { Satellite } from "../model/scenario.ts";
import { lengthMs, sendMs, type Take } from "../rules/activities.ts";

export interface Delivery {
  /** When the last piece reaches the ground. Absent where some of the image stays on board. */
  deliveredMs?: number;
  /** From the end of the acquisition to `deliveredMs`. */
  latencyS?: number;
  onBoardMbit: number;
}

export function deliveryOf(satellite: Satellite, take: Take): Delivery {
  const sentMs = sumBy(take.sends, lengthMs);
  if (sentMs < sendMs(satellite, take.request))
    return { onBoardMbit: take.request.sizeMbit - (sentMs * satellite.downlinkMbps) / 1000 };
  const deliveredMs = take.sends.at(-1)?.endMs ?? take.endMs;
  return { deliveredMs, latencyS: (deliveredMs - take.endMs) / 1000, onBoardMbit: 0 };
}
