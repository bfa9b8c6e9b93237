import { sumBy } from "../../model/collections.ts";
import type { Satellite } from "../../model/scenario.ts";
import { lengthMs, sendMs } from "../../rules/activities.ts";
import type { Send, Take } from "../../rules/take.ts";

export interface Delivery {
  /** When the last piece reaches the ground. Absent where some of the image stays on board. */
  deliveredMs?: number;
  /** From the end of the acquisition to `deliveredMs`. */
  latencyS?: number;
  onBoardMbit: number;
}

/** A piece of a downlink, with the data that it carries. */
export interface Piece extends Send {
  mbit: number;
}

/** The last piece is rounded up to a millisecond, and carries only what is left. */
export function piecesOf(satellite: Satellite, { request, sends }: Take): Piece[] {
  let leftMbit = request.sizeMbit;
  return sends.map((send) => {
    const mbit = Math.min(leftMbit, (lengthMs(send) * satellite.downlinkMbps) / 1000);
    leftMbit -= mbit;
    return { ...send, mbit };
  });
}

export function deliveryOf(satellite: Satellite, take: Take): Delivery {
  const sentMs = sumBy(take.sends, lengthMs);
  if (sentMs < sendMs(satellite, take.request))
    return { onBoardMbit: take.request.sizeMbit - (sentMs * satellite.downlinkMbps) / 1000 };
  const deliveredMs = take.sends.at(-1)?.endMs ?? take.endMs;
  return { deliveredMs, latencyS: (deliveredMs - take.endMs) / 1000, onBoardMbit: 0 };
}
