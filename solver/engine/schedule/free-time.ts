import { mergeSpans, subtractSpans } from "../../model/airtime.ts";
import { groupBy } from "../../model/collections.ts";
import { sharedSpan, type Span } from "../../model/time.ts";
import type { Ground } from "../problem/ground.ts";
import type { Link } from "../problem/problem.ts";
import { linksInTimeOrder, type OwnedLink } from "../problem/slices.ts";
import { slotsIn } from "./channels.ts";
import type { Channel } from "./schedule.ts";

/** Part of a link in which a rival has the station, or the station is turning to or from that rival. */
export interface Holding {
  span: Span;
  holder: number;
}

/** For each link, the other satellites that see its station at the same time, or within its turnaround. */
function rivalsOfLinks(ground: Ground): Map<Link, number[]> {
  const rivals = new Map<Link, number[]>();
  for (const atStation of groupBy(linksInTimeOrder(ground), ({ link }) => link.station).values()) {
    let open: OwnedLink[] = [];
    for (const owned of atStation) {
      open = open.filter(({ link }) => link.endMs + ground.turnaroundMs[link.station] > owned.link.startMs);
      const others = open.filter(({ satellite }) => satellite !== owned.satellite);
      for (const { link } of others) rivals.get(link)!.push(owned.satellite);
      rivals.set(owned.link, [...new Set(others.map(({ satellite }) => satellite))]);
      open.push(owned);
    }
  }
  return rivals;
}

/** The one account of which station time is held, and which is free. */
export class FreeTime {
  private readonly turnaroundMs: Float64Array;
  private readonly channels: readonly Channel[];
  private readonly rivals: Map<Link, number[]>;

  /** `channels` is read at every question, so its owner may change it. */
  constructor(ground: Ground, channels: readonly Channel[]) {
    this.turnaroundMs = ground.turnaroundMs;
    this.channels = channels;
    this.rivals = rivalsOfLinks(ground);
  }

  /** The parts of a link in which neither its satellite nor its station is spoken for, and that lie outside `busy`. */
  within(satellite: number, link: Link, busy: readonly Span[] = []): Span[] {
    const held = this.holdingsAt(link, link).map(({ span }) => span);
    return subtractSpans(link, mergeSpans([...busy, ...slotsIn(this.channels[satellite], link), ...held]));
  }

  /** What rivals hold of a link's station within a span. */
  holdingsAt(link: Link, span: Span): Holding[] {
    const holdings: Holding[] = [];
    for (const holder of this.rivals.get(link)!)
      for (const slot of slotsIn(this.channels[holder], this.withTurnaround(link, span)))
        if (slot.station === link.station)
          holdings.push({ span: sharedSpan(span, this.withTurnaround(link, slot)), holder });
    return holdings;
  }

  /** A span at a link's station, with the time before and after it in which no other satellite can send there. */
  withTurnaround({ station }: Link, { startMs, endMs }: Span): Span {
    const turnaroundMs = this.turnaroundMs[station];
    return { startMs: startMs - turnaroundMs, endMs: endMs + turnaroundMs };
  }
}
