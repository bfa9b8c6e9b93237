import { sumBy } from "../model/collections.ts";
import { lengthMs, type Activities } from "./activities.ts";
import type { Send, Take } from "./take.ts";
import type { Report } from "./violation.ts";

/** What is on board just as each acquisition starts, that image included, in the order of `takes`. */
export function storedMbitAtTakes({ satellite, takes, sends, carried }: Activities): number[] {
  const sentMs = new Map<Take, number>();
  const leftMbit = (take: Take, afterMs: number): number =>
    Math.max(0, take.request.sizeMbit - (afterMs * satellite.downlinkMbps) / 1000);
  const freedMbit = ({ take }: Send, forMs: number): number => {
    const beforeMs = sentMs.get(take) ?? 0;
    return leftMbit(take, beforeMs) - leftMbit(take, beforeMs + forMs);
  };

  let storedMbit = sumBy(carried, (image) => image.request.sizeMbit);
  let next = 0;
  return takes.map((take) => {
    for (; next < sends.length && sends[next].endMs <= take.startMs; next++) {
      const send = sends[next];
      storedMbit -= freedMbit(send, lengthMs(send));
      sentMs.set(send.take, (sentMs.get(send.take) ?? 0) + lengthMs(send));
    }
    storedMbit += take.request.sizeMbit;
    const underWay = sends[next];
    if (!underWay || underWay.startMs >= take.startMs) return storedMbit;
    return storedMbit - freedMbit(underWay, take.startMs - underWay.startMs);
  });
}

export function checkMemory(activities: Activities, report: Report): void {
  const { id, memoryMbit } = activities.satellite;
  storedMbitAtTakes(activities).forEach((storedMbit, index) => {
    if (storedMbit <= memoryMbit + 1e-6) return;
    const { request, startMs } = activities.takes[index];
    const message = `${id}: ${request.id} brings the memory to ${Number(storedMbit.toFixed(3))} of ${memoryMbit} Mbit`;
    report({ rule: "memory", message, requests: [request.id], satellite: id, atMs: startMs });
  });
}
