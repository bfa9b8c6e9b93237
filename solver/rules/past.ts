import { groupBy, indexById } from "../model/collections.ts";
import type { PastAcquisition } from "../model/history.ts";
import type { Request, Scenario } from "../model/scenario.ts";
import { spanOf, toIso } from "../model/time.ts";
import type { Take } from "./take.ts";

/** A satellite's history in the terms of a plan, each list in time order. */
export interface PastActivities {
  /** Its recent work. The requests are stand-ins, with an id and a mode only. */
  takes: Take[];
  /** The images on board. Each request has the size of what is left to send. */
  carried: Take[];
}

export function pastsOf({ history, modes, requests }: Scenario): (satellite: string) => PastActivities {
  const modeOf = indexById(modes);
  const acquisitionsOf = groupBy(history?.acquisitions ?? [], (row) => row.satellite);
  const onBoardOf = groupBy(history?.onBoard ?? [], (row) => row.satellite);
  const requestOf = indexById(onBoardOf.size > 0 ? requests : []);
  const takeOf = ({ mode, request: _, ...flown }: PastAcquisition, request: Request): Take => ({
    ...spanOf(flown),
    opportunity: { id: "", request: request.id, ...flown },
    request,
    value: 0,
    spotlight: modeOf.get(mode)?.class === "spotlight",
    powerW: modeOf.get(mode)?.powerW,
    sends: [],
  });
  const byEnd = (a: Take, b: Take): number => a.endMs - b.endMs;

  return (satellite) => {
    const acquisitions = acquisitionsOf.get(satellite) ?? [];
    const endingAt = new Map(acquisitions.map((row) => [Date.parse(row.end), row]));
    const carried = (onBoardOf.get(satellite) ?? []).map(({ request: id, leftMbit, acquired }) => {
      const request = { ...requestOf.get(id)!, sizeMbit: leftMbit };
      const end = toIso(Date.parse(acquired));
      const unrecorded = { satellite, start: end, end, mode: request.mode, side: "right", lookAngleDeg: 0 } as const;
      return takeOf(endingAt.get(Date.parse(acquired)) ?? unrecorded, request);
    });
    const takes = acquisitions.map((row) =>
      takeOf(row, { id: row.request ?? "an earlier image", mode: row.mode, sizeMbit: 0 }),
    );
    return { takes: takes.sort(byEnd), carried: carried.sort(byEnd) };
  };
}
