import { groupBy } from "../../../solver/model/collections.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import { spanOf, type Span } from "../../../solver/model/time.ts";
import { byStart } from "../../../solver/rules/activities.ts";
import type { Send } from "../../../solver/rules/take.ts";
import { nearest, type Hit, type Lane } from "./lanes.ts";

export const STATION_LANE_PX = 20;

/** One row of a timeline: all that a station receives. */
export interface StationLane {
  id: string;
  passes: Lane["passes"];
  sends: Send[];
  outages: Span[];
}

export function stationLanesOf({ stations }: Scenario, lanes: Lane[]): StationLane[] {
  const passesAt = groupBy(lanes.flatMap(({ passes }) => passes).sort(byStart), ({ contact }) => contact.station);
  const sendsAt = groupBy(lanes.flatMap(({ sends }) => sends).sort(byStart), ({ contact }) => contact.station);
  return stations.map(({ id, unavailable = [] }) => ({
    id,
    passes: passesAt.get(id) ?? [],
    sends: sendsAt.get(id) ?? [],
    outages: unavailable.map(spanOf).sort(byStart),
  }));
}

export function hitAtStation({ sends, passes, outages }: StationLane, atMs: number, slackMs: number): Hit | undefined {
  const [send, pass, outage] = [nearest(sends, atMs, slackMs), nearest(passes, atMs, slackMs), nearest(outages, atMs)];
  if (send) return { kind: "send", span: send };
  return pass ? { kind: "pass", span: pass } : outage && { kind: "outage", span: outage };
}
