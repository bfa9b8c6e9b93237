import { subtractSpans } from "../../model/airtime.ts";
import type { Link, Problem } from "../problem/problem.ts";
import { groupBy } from "../../model/collections.ts";
import { overlaps, type Span } from "../../model/time.ts";
import type { Channel } from "./schedule.ts";

/** A satellite keeps a contested station about this long before a needier one takes over. */
const TURN_MS = 90_000;

export function pieceOf({ station, contact }: Link, startMs: number, endMs: number): Link {
  return { startMs, endMs, station, contact };
}

/** Adds a piece to the end of a channel, joined to the last one where it continues it. */
export function appendPiece(channel: Link[], link: Link, startMs: number, endMs: number): void {
  const last = channel.at(-1);
  if (last?.contact === link.contact && last.endMs === startMs)
    channel[channel.length - 1] = pieceOf(last, last.startMs, endMs);
  else channel.push(pieceOf(link, startMs, endMs));
}

/** The channel that disjoint pieces make, in whatever order they come. */
export function channelOf(pieces: readonly Link[]): Channel {
  const channel: Link[] = [];
  for (const piece of [...pieces].sort((a, b) => a.startMs - b.startMs))
    appendPiece(channel, piece, piece.startMs, piece.endMs);
  return channel;
}

/** A channel less `span`: at every station, or at just the one given. */
export function without(channel: Channel, span: Span, station?: number): Channel {
  const isCut = (slot: Link): boolean => overlaps(slot, span) && (station ?? slot.station) === slot.station;
  if (!channel.some(isCut)) return channel;
  const rest: Link[] = [];
  for (const slot of channel) {
    if (!isCut(slot)) rest.push(slot);
    else for (const { startMs, endMs } of subtractSpans(slot, [span])) rest.push(pieceOf(slot, startMs, endMs));
  }
  return rest;
}

/** A channel in which `piece` replaces whatever it overlaps. */
export function withPiece(channel: Channel, piece: Link): Channel {
  return channelOf([...without(channel, piece), piece]);
}

interface OwnedLink {
  satellite: number;
  link: Link;
}

function linksInTimeOrder({ satellites }: Problem): OwnedLink[] {
  return satellites
    .flatMap(({ links }, satellite) => links.map((link) => ({ satellite, link })))
    .sort((a, b) => a.link.startMs - b.link.startMs);
}

/** For each link, the other satellites that see its station at the same time. */
export function rivalsOfLinks(problem: Problem): Map<Link, number[]> {
  const rivals = new Map<Link, number[]>();
  for (const atStation of groupBy(linksInTimeOrder(problem), ({ link }) => link.station).values()) {
    let open: OwnedLink[] = [];
    for (const owned of atStation) {
      open = open.filter(({ link }) => link.endMs > owned.link.startMs);
      const others = open.filter(({ satellite }) => satellite !== owned.satellite);
      for (const { link } of others) rivals.get(link)!.push(owned.satellite);
      rivals.set(owned.link, [...new Set(others.map(({ satellite }) => satellite))]);
      open.push(owned);
    }
  }
  return rivals;
}

/**
 * A first division of station time, so that no two satellites can collide. The satellite that has had the least
 * airtime lately chooses first, and picks the station that accepts the most requests.
 */
export function fairChannels(problem: Problem): Channel[] {
  const { satellites, stationSets, requests } = problem;
  const acceptance = new Float64Array(problem.stationCount);
  for (const [set, members] of groupBy(requests.stationSet, (set) => set))
    stationSets[set].forEach((flag, station) => (acceptance[station] += flag * members.length));

  const channels: Link[][] = satellites.map(() => []);
  const recentMs = new Float64Array(satellites.length);
  const recentAsOfMs = new Float64Array(satellites.length).fill(-Infinity);
  const waiting = linksInTimeOrder(problem).reverse();
  let open: OwnedLink[] = [];
  for (let nowMs = -Infinity; waiting.length > 0 || open.length > 0;) {
    if (open.length === 0) nowMs = waiting.at(-1)!.link.startMs;
    while (waiting.length > 0 && waiting.at(-1)!.link.startMs <= nowMs) open.push(waiting.pop()!);
    let untilMs = waiting.at(-1)?.link.startMs ?? Infinity;
    for (const { satellite, link } of open) {
      untilMs = Math.min(untilMs, link.endMs);
      recentMs[satellite] *= Math.exp((recentAsOfMs[satellite] - nowMs) / satellites[satellite].orbitMs);
      recentAsOfMs[satellite] = nowMs;
    }
    if (open.length > 1) untilMs = Math.min(untilMs, nowMs + Math.max(TURN_MS, Math.ceil((untilMs - nowMs) / 8)));

    const claim = ({ satellite }: OwnedLink): number =>
      recentMs[satellite] - (channels[satellite].at(-1)?.endMs === nowMs ? TURN_MS : 0);
    open.sort((a, b) => claim(a) - claim(b) || acceptance[b.link.station] - acceptance[a.link.station]);
    const busyStations = new Set<number>();
    for (const { satellite, link } of open) {
      if (busyStations.has(link.station) || channels[satellite].at(-1)?.endMs === untilMs) continue;
      busyStations.add(link.station);
      appendPiece(channels[satellite], link, nowMs, untilMs);
      recentMs[satellite] += untilMs - nowMs;
    }
    nowMs = untilMs;
    open = open.filter(({ link }) => link.endMs > untilMs);
  }
  return channels;
}
