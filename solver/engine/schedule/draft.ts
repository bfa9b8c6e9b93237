import { NONE } from "../problem/problem.ts";
import { channelOf, pieceOf, withTurnarounds } from "./channels.ts";
import type { Channel, Snapshot } from "./schedule.ts";
import type { Scheduler } from "./scheduler.ts";

/** A schedule from outside, which may break rules. Its windows must not, nor its channels collide. */
export interface ScheduleDraft {
  takes: number[];
  windows: Snapshot["windows"];
  /** Where these are left out, the scheduler keeps its own. */
  channels?: Channel[];
}

/** Each piece of a loaded plan's station time is reserved for the images that it carried. This lifts that wherever the schedule stays valid. */
function liftNeedlessReservations({ schedule, downlink }: Scheduler): void {
  schedule.channels.forEach((channel, satellite) => {
    const mark = schedule.mark();
    schedule.setChannel(satellite, channelOf(channel.map((slot) => pieceOf(slot, slot.startMs, slot.endMs, NONE))));
    if (downlink.checkAll(satellite)) schedule.undoTo(mark);
  });
}

/** Replaces the schedule with as much of a draft as the rules allow, the weightiest takes first. */
export function loadDraft(scheduler: Scheduler, { takes, windows, channels }: ScheduleDraft): void {
  const { problem, schedule, stationTime } = scheduler;
  const { request } = problem.nodes;
  const { weight } = schedule.tiers;
  scheduler.clear(windows);
  if (channels)
    withTurnarounds(problem, channels).forEach((channel, satellite) => schedule.setChannel(satellite, channel));
  if (channels) problem.satellites.forEach(({ links }, satellite) => stationTime.addIdleTime(satellite, links));

  const leastClaimChance = stationTime.leastClaimChance;
  stationTime.leastClaimChance = 1;
  const takeOf = new Int32Array(problem.requests.count).fill(NONE);
  for (const take of takes) takeOf[request[take]] = take;
  const inOrder = [...takes].sort((a, b) => weight[request[b]] - weight[request[a]] || a - b);
  for (const take of inOrder) scheduler.add(take, (part) => takeOf[part]);
  stationTime.leastClaimChance = leastClaimChance;
  if (channels) liftNeedlessReservations(scheduler);
  scheduler.begin();
}
