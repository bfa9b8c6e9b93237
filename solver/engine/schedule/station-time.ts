import { mergeSpans, subtractSpans } from "../../model/airtime.ts";
import type { Link } from "../problem/problem.ts";
import type { Random } from "../../model/random.ts";
import { overlaps, type Span } from "../../model/time.ts";
import { appendPiece, channelOf, pieceOf, rivalsOfLinks, withPiece, without } from "./channels.ts";
import type { DownlinkSimulator } from "./downlink.ts";
import type { Overload } from "./overload.ts";
import type { Channel, Schedule } from "./schedule.ts";
import { NONE } from "./sequence.ts";

/** Moves station time between satellites. No two ever hold one station at once. */
export class StationTime {
  /** How often a move that fails its downlink tries a claim. A claim costs as much as many plain moves. */
  claimChance = 1;

  private readonly schedule: Schedule;
  private readonly downlink: DownlinkSimulator;
  private readonly random: Random;
  private readonly rivals: Map<Link, number[]>;

  constructor(schedule: Schedule, downlink: DownlinkSimulator, random: Random) {
    this.schedule = schedule;
    this.downlink = downlink;
    this.random = random;
    this.rivals = rivalsOfLinks(schedule.problem);
  }

  /** Tries to end the overload just found with station time that the satellite lacks and its rivals can spare. */
  claimFor(overload: Overload): void {
    const { schedule } = this;
    const satellite = schedule.problem.nodes.satellite[overload.first];
    const wanted = this.wantedPiece(satellite, overload);
    if (!wanted) return;

    const { link, piece } = wanted;
    const mark = schedule.mark();
    schedule.setChannel(satellite, withPiece(schedule.channels[satellite], piece));
    let holds = !this.downlink.checkAll(satellite);
    for (const rival of this.rivals.get(link)!) {
      const rest = without(schedule.channels[rival], piece, piece.station);
      if (!holds || rest === schedule.channels[rival]) continue;
      schedule.setChannel(rival, rest);
      holds = !this.downlink.checkAll(rival);
    }
    if (!holds) schedule.undoTo(mark);
  }

  /** Offers each satellite the station time that the others leave idle, until no more can be sent. */
  shareIdleTime(): void {
    const { schedule } = this;
    const { satellites } = schedule.problem;
    const unsent = satellites.map((_, satellite) => this.keepOnlyUsedTime(satellite));
    const offer = (satellite: number, links: Link[]): void => {
      const mark = schedule.mark();
      this.addIdleTime(satellite, links);
      const left = this.keepOnlyUsedTime(satellite);
      if (left && left.totalMs <= unsent[satellite]!.totalMs) unsent[satellite] = left;
      else schedule.undoTo(mark);
    };
    satellites.forEach(({ links }, satellite) => offer(satellite, links));
    for (let progressed = true; progressed;) {
      progressed = false;
      satellites.forEach(({ links }, satellite) => {
        for (const [set, sinceMs] of unsent[satellite]!.sinceMsOfSet) {
          const beforeMs = unsent[satellite]!.totalMs;
          const accepts = schedule.problem.stationSets[set];
          offer(
            satellite,
            links.filter((link) => accepts[link.station] && link.endMs > sinceMs),
          );
          progressed ||= unsent[satellite]!.totalMs < beforeMs;
        }
      });
    }
  }

  /** Widens a satellite's channel with the time in `links` at which neither it nor the station is spoken for. */
  addIdleTime(satellite: number, links: readonly Link[]): void {
    const { channels } = this.schedule;
    const added: Link[] = [];
    let stillOpen: Link[] = [];
    for (const link of links) {
      stillOpen = stillOpen.filter((piece) => piece.endMs > link.startMs);
      const busy = [...stillOpen, ...slotsIn(channels[satellite], link)];
      for (const rival of this.rivals.get(link)!)
        busy.push(...slotsIn(channels[rival], link).filter((slot) => slot.station === link.station));
      for (const { startMs, endMs } of subtractSpans(link, mergeSpans(busy))) {
        added.push(pieceOf(link, startMs, endMs));
        stillOpen.push(added.at(-1)!);
      }
    }
    this.schedule.setChannel(satellite, channelOf([...channels[satellite], ...added]));
  }

  /** Trims a channel to what is sent in it. Returns what stays on board, or nothing if the schedule breaks a rule. */
  private keepOnlyUsedTime(satellite: number): { totalMs: number; sinceMsOfSet: Map<number, number> } | undefined {
    const { nodes, requests } = this.schedule.problem;
    const { first, next } = this.schedule.sequence;
    const used: Link[] = [];
    const sentMs = new Map<number, number>();
    const overload = this.downlink.checkAll(satellite, (take, slot, startMs, endMs) => {
      appendPiece(used, slot, startMs, endMs);
      sentMs.set(take, (sentMs.get(take) ?? 0) + endMs - startMs);
    });
    if (overload) return undefined;
    this.schedule.setChannel(satellite, used);
    const unsent = { totalMs: 0, sinceMsOfSet: new Map<number, number>() };
    for (let take = first[satellite]; take !== NONE; take = next[take]) {
      const leftMs = nodes.sendMs[take] - (sentMs.get(take) ?? 0);
      const set = requests.stationSet[nodes.request[take]];
      if (leftMs > 0 && !unsent.sinceMsOfSet.has(set)) unsent.sinceMsOfSet.set(set, nodes.endMs[take]);
      unsent.totalMs += leftMs;
    }
    return unsent;
  }

  /** A random piece of a link, in time to help, that is not in the satellite's channel. */
  private wantedPiece(satellite: number, overload: Overload): { link: Link; piece: Link } | undefined {
    const { random } = this;
    const { nodes, requests, satellites, stationSets } = this.schedule.problem;
    const { lateTake } = this.downlink;
    const late = lateTake !== NONE;
    const useful: Span = late
      ? { startMs: nodes.endMs[lateTake], endMs: requests.deadlineMs[nodes.request[lateTake]] }
      : { startMs: nodes.endMs[overload.first], endMs: nodes.startMs[overload.last] };
    const accepts = stationSets[late ? requests.stationSet[nodes.request[lateTake]] : 0];

    const gaps: { link: Link; gap: Span }[] = [];
    for (const link of satellites[satellite].links) {
      if (link.startMs >= useful.endMs) break;
      if (link.endMs <= useful.startMs || !accepts[link.station]) continue;
      const within = { startMs: Math.max(link.startMs, useful.startMs), endMs: Math.min(link.endMs, useful.endMs) };
      // Time that it already has at another station is of use only to an image which that station refuses.
      const switches = random.chance(0.1);
      const held = slotsIn(this.schedule.channels[satellite], within).filter((slot) =>
        switches ? slot.station === link.station : accepts[slot.station],
      );
      for (const gap of subtractSpans(within, held)) gaps.push({ link, gap });
    }
    if (gaps.length === 0) return undefined;

    const { link, gap } = random.pick(gaps);
    const neededMs = late
      ? nodes.sendMs[lateTake]
      : Math.ceil((overload.excess * 1000) / satellites[satellite].downlinkMbps);
    const lengthMs = Math.min(gap.endMs - gap.startMs, neededMs * (1 + random.below(2)));
    const startMs = random.chance(0.5) ? gap.startMs : gap.endMs - lengthMs;
    return { link, piece: pieceOf(link, startMs, startMs + lengthMs) };
  }
}

function slotsIn(channel: Channel, span: Span): Link[] {
  return channel.filter((slot) => overlaps(slot, span));
}
