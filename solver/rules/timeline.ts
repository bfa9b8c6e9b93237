import { firstAtLeast, groupBy, sumBy } from "../model/collections.ts";
import { overlaps, spanOf, toIso, type Span } from "../model/time.ts";
import {
  type Activities,
  byStart,
  dueMs,
  imagesOf,
  isLate,
  lengthMs,
  longestPauseMs,
  sendMs,
  setupMs,
} from "./activities.ts";
import type { Send, Take } from "./take.ts";
import type { Report, Rule, Violation } from "./violation.ts";

export function violation(rule: Rule, at: Span, message: string, ...takes: Take[]): Violation {
  const requests = takes.map((take) => take.request.id);
  return { rule, message, requests, satellite: takes[0].opportunity.satellite, atMs: at.startMs };
}

/** The setup, unavailable and bus rules. */
export function checkInstrument(activities: Activities, report: Report): void {
  const { satellite, sends } = activities;
  const past = satellite.setup.twoAxis ? activities.pastTakes : activities.pastTakes.slice(-1);
  const takes = [...past, ...activities.takes];
  // A two-axis satellite turns while it images, so a take that fits its neighbour may not fit an earlier one.
  const reachMs = satellite.setup.twoAxis ? longestPauseMs(satellite) : -Infinity;
  for (let index = Math.max(1, past.length); index < takes.length; index++) {
    const take = takes[index];
    for (
      let back = index - 1;
      back >= 0 && (back === index - 1 || take.startMs - takes[back].endMs < reachMs);
      back--
    ) {
      const earlier = takes[back];
      const shortMs = earlier.endMs + setupMs(satellite, earlier, take) - take.startMs;
      if (shortMs <= 0) continue;
      const message = `${take.request.id} starts ${shortMs / 1000} s too soon after ${earlier.request.id}`;
      report(violation("setup", take, message, earlier, take));
      break;
    }
  }

  for (const pause of (satellite.unavailable ?? []).map(spanOf)) {
    const during = `while ${satellite.id} is unavailable`;
    for (const take of activities.takes)
      if (overlaps(take, pause)) report(violation("unavailable", take, `${take.request.id} is taken ${during}`, take));
    for (const send of sends)
      if (overlaps(send, pause))
        report(violation("unavailable", send, `${send.take.request.id} is sent ${during}`, send.take));
  }

  if (satellite.downlinkWhileImaging !== false) return;
  const takeStartsMs = takes.map((take) => take.startMs);
  const lastToEnd: Take[] = [];
  for (const take of takes)
    lastToEnd.push(take.endMs > (lastToEnd.at(-1)?.endMs ?? -Infinity) ? take : lastToEnd.at(-1)!);
  for (const send of sends) {
    const take = lastToEnd[firstAtLeast(takeStartsMs, send.endMs) - 1];
    if (take && overlaps(take, send))
      report(
        violation("bus", send, `${send.take.request.id} is sent while ${take.request.id} is taken`, send.take, take),
      );
  }
}

/** The downlink, station and deadline rules. The deadline of a carried or a frozen image is for `checkUnmet`. */
export function checkDelivery(activities: Activities, frozen: ReadonlySet<string>, report: Report): void {
  const { satellite, carried } = activities;
  for (const [index, take] of imagesOf(activities).entries()) {
    const { request } = take;
    const fail = (rule: Rule, at: Span, what: string): void =>
      report(violation(rule, at, `${request.id} ${what}`, take));
    for (const send of take.sends) {
      const { id, station } = send.contact;
      const contact = spanOf(send.contact);
      if (send.startMs < contact.startMs || send.endMs > contact.endMs) fail("downlink", send, `is sent outside ${id}`);
      if (lengthMs(send) <= 0) fail("downlink", send, "has a downlink that does not end after it starts");
      if (send.startMs < take.endMs) fail("downlink", send, "is sent before its acquisition ends");
      if (request.stations && !request.stations.includes(station)) fail("station", send, `may not go to ${station}`);
    }
    const unsentMs = sendMs(satellite, request) - sumBy(take.sends, lengthMs);
    if (unsentMs < 0) fail("downlink", take, "is sent for longer than it needs");
    if (index >= carried.length && !frozen.has(request.id) && isLate(satellite, take))
      fail(
        "deadline",
        take,
        `is not wholly on the ground by ${request.latencyS === undefined ? request.deadline : toIso(dueMs(take))}`,
      );
  }
}

export function checkAntennas(sends: Send[], report: Report): void {
  const inOrder = [...sends].sort(byStart);
  for (const end of ["satellite", "station"] as const) {
    for (const [id, own] of groupBy(inOrder, (send) => send.contact[end])) {
      own.slice(1).forEach((send, index) => {
        if (!overlaps(own[index], send)) return;
        const message = `${id} handles ${own[index].take.request.id} and ${send.take.request.id} at once`;
        report(violation("antenna", send, message, send.take, own[index].take));
      });
    }
  }
}
