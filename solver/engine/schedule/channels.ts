import { subtractSpans } from "../../model/airtime.ts";
import type { Link, Problem } from "../problem/problem.ts";
import { groupBy } from "../../model/collections.ts";
import type { Span } from "../../model/time.ts";
import type { Channel } from "./schedule.ts";
import { linksInTimeOrder, type OwnedLink } from "../problem/slices.ts";
import { largest } from "../problem/values.ts";
import { CLAIMS } from "../tuning.ts";

export function pieceOf(link: Link, startMs: number, endMs: number, reservedFor = link.reservedFor): Link {
  return { startMs, endMs, station: link.station, contact: link.contact, reservedFor };
}

/** Adds a piece to the end of a channel, joined to the last one where it continues it. */
export function appendPiece(
  channel: Link[],
  link: Link,
  startMs: number,
  endMs: number,
  reservedFor = link.reservedFor,
): void {
  const last = channel.at(-1);
  if (last?.contact === link.contact && last.endMs === startMs && last.reservedFor === reservedFor)
    channel[channel.length - 1] = pieceOf(last, last.startMs, endMs);
  else channel.push(pieceOf(link, startMs, endMs, reservedFor));
}

/** The channel that disjoint pieces make, in whatever order they come. */
export function channelOf(pieces: readonly Link[]): Channel {
  const channel: Link[] = [];
  for (const piece of [...pieces].sort((a, b) => a.startMs - b.startMs))
    appendPiece(channel, piece, piece.startMs, piece.endMs);
  return channel;
}

export function firstSlotAfter(channel: Channel, timeMs: number): number {
  let [low, high] = [0, channel.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (channel[middle].endMs <= timeMs) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function slotsIn(channel: Channel, { startMs, endMs }: Span): Link[] {
  const slots: Link[] = [];
  for (let slot = firstSlotAfter(channel, startMs); slot < channel.length && channel[slot].startMs < endMs; slot++)
    slots.push(channel[slot]);
  return slots;
}

/** A channel with `span` cut out and, if given, `piece` in its place. */
function spliced(channel: Channel, span: Span, piece?: Link): Channel {
  const near = { startMs: span.startMs - 1, endMs: span.endMs + 1 };
  const [first, slots] = [firstSlotAfter(channel, near.startMs), slotsIn(channel, near)];
  const rest = slots.flatMap((slot) =>
    subtractSpans(slot, [span]).map(({ startMs, endMs }) => pieceOf(slot, startMs, endMs)),
  );
  const changed = channel.slice();
  changed.splice(first, slots.length, ...channelOf(piece ? [...rest, piece] : rest));
  return changed;
}

/** A channel less what it has of one station in `span`. */
export function without(channel: Channel, span: Span, station: number): Channel {
  const cut = (rest: Channel, { startMs, endMs }: Link): Channel =>
    spliced(rest, { startMs: Math.max(startMs, span.startMs), endMs: Math.min(endMs, span.endMs) });
  return slotsIn(channel, span)
    .filter((slot) => slot.station === station)
    .reduce(cut, channel);
}

/** A channel in which `piece` replaces whatever it overlaps. */
export const withPiece = (channel: Channel, piece: Link): Channel => spliced(channel, piece, piece);

/**
 * A first division of station time, so that no two satellites can collide. The satellite that has had the least
 * airtime lately chooses first, and picks the station that accepts the most requests.
 */
export function fairChannels(problem: Problem): Channel[] {
  const { satellites, stationSets, requests } = problem;
  const acceptance = new Float64Array(problem.stationCount);
  for (const [set, members] of groupBy(requests.stationSet, (set) => set))
    stationSets[set].forEach((flag, station) => (acceptance[station] += flag * members.length));

  const turnMs = Math.max(CLAIMS.firstTurnMs, CLAIMS.turnaroundsPerTurn * largest(problem.turnaroundMs));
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
    if (open.length > 1) untilMs = Math.min(untilMs, nowMs + Math.max(turnMs, Math.ceil((untilMs - nowMs) / 8)));

    const claim = ({ satellite }: OwnedLink): number =>
      recentMs[satellite] - (channels[satellite].at(-1)?.endMs === nowMs ? turnMs : 0);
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
  return withTurnarounds(problem, channels);
}

/** Channels that never overlap at a station, with the start of each piece put off until the station has turned. */
export function withTurnarounds({ turnaroundMs }: Problem, channels: Channel[]): Channel[] {
  if (!turnaroundMs.some(Boolean)) return channels;
  const kept: Link[][] = channels.map(() => []);
  const lastAt = new Map<number, OwnedLink>();
  const pieces = channels.flatMap((channel, satellite) => channel.map((link) => ({ satellite, link })));
  for (const { satellite, link } of pieces.sort((a, b) => a.link.startMs - b.link.startMs)) {
    const last = lastAt.get(link.station);
    const readyMs = last && last.satellite !== satellite ? last.link.endMs + turnaroundMs[link.station] : -Infinity;
    if (readyMs >= link.endMs) continue;
    kept[satellite].push(pieceOf(link, Math.max(readyMs, link.startMs), link.endMs));
    lastAt.set(link.station, { satellite, link });
  }
  return kept;
}
