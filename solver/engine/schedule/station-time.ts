import { mergeSpans, subtractSpans } from "../../model/airtime.ts";
import type { Random } from "../../model/random.ts";
import type { Span } from "../../model/time.ts";
import { NONE, type Link } from "../problem/problem.ts";
import { nodeAt } from "../problem/windows.ts";
import { CLAIMS } from "../tuning.ts";
import { channelOf, pieceOf, slotsIn, without, withPiece } from "./channels.ts";
import type { DownlinkSimulator, Shortage } from "./downlink.ts";
import { FreeTime } from "./free-time.ts";
import type { Schedule } from "./schedule.ts";

/** Part of a link that a satellite could use and does not hold. */
interface FreePiece {
  link: Link;
  span: Span;
  /** The rival that has the station then, or NONE. */
  holder: number;
}

/** The nodes of one satellite around which its downlink has changed. */
interface NodeRange {
  satellite: number;
  fromNode: number;
  toNode: number;
}

/** Evicts a take to ease a shortage, and says whether it could. */
type Relief = (shortage: Shortage) => boolean;

/**
 * The one allocator of station time. No two satellites ever hold one station at once, or within its turnaround.
 *
 * A satellite that is short takes piece after piece, idle ones first, until it is short no more. A rival that this
 * leaves short does the same in its turn, as along an augmenting path of a flow, or else keeps what it cannot spare.
 */
export class StationTime {
  /** A claim costs as much as many plain moves, so where claims mostly fail only this share of shortages get one. */
  leastClaimChance = CLAIMS.leastChance;

  private readonly schedule: Schedule;
  private readonly downlink: DownlinkSimulator;
  private readonly random: Random;
  private readonly freeTime: FreeTime;
  /** The satellites that are waiting for the current claim. Nothing is taken from them. */
  private readonly chain: number[] = [];
  private successRate = 1;

  constructor(schedule: Schedule, downlink: DownlinkSimulator, random: Random) {
    this.schedule = schedule;
    this.downlink = downlink;
    this.random = random;
    this.freeTime = new FreeTime(schedule.problem, schedule.channels);
  }

  /** Whether to claim for a shortage that `take` has caused. The more it is worth, the likelier. */
  isWorthAClaim(take: number): boolean {
    const { problem, tiers } = this.schedule;
    const request = problem.nodes.request[take];
    const weight = tiers.bundleWeight[request] / tiers.meanWeight[tiers.tierOf[request]];
    const chance = Math.max(this.leastClaimChance, CLAIMS.chancePerSuccess * this.successRate);
    return weight > CLAIMS.sureWeight || this.random.chance(chance);
  }

  /** Ends the shortage around `node` with time that is idle or that rivals can spare, or changes nothing. */
  claim(node: number): boolean {
    const succeeded = this.mend(this.stretchAt(node));
    this.successRate += (Number(succeeded) - this.successRate) / CLAIMS.rateMemory;
    return succeeded;
  }

  /** Ends the shortage around `node` at the cost of rivals' takes. Where that fails, the caller must undo it. */
  seize(node: number, relieve: Relief): boolean {
    const strained: NodeRange[] = [];
    if (!this.mend(this.stretchAt(node), strained)) return false;
    for (const { satellite, fromNode, toNode } of strained) {
      for (let shortage; (shortage = this.downlink.check(satellite, fromNode, toNode));)
        if (!relieve(shortage)) return false;
    }
    return true;
  }

  /** Widens a satellite's channel with the time in `links` at which neither it nor the station is spoken for. */
  addIdleTime(satellite: number, links: readonly Link[]): void {
    const { channels } = this.schedule;
    const added: Link[] = [];
    let stillOpen: Link[] = [];
    for (const link of links) {
      stillOpen = stillOpen.filter((piece) => piece.endMs > link.startMs);
      for (const { startMs, endMs } of this.freeTime.within(satellite, link, stillOpen)) {
        added.push(pieceOf(link, startMs, endMs));
        stillOpen.push(added.at(-1)!);
      }
    }
    this.schedule.setChannel(satellite, channelOf([...channels[satellite], ...added]));
  }

  private stretchAt(node: number): NodeRange {
    return { satellite: this.schedule.problem.nodes.satellite[node], fromNode: node, toNode: node };
  }

  private stretchOver(satellite: number, { startMs, endMs }: Span): NodeRange {
    const { problem } = this.schedule;
    const nodeFrom = (timeMs: number): number => nodeAt(problem, problem.satellites[satellite], timeMs);
    return { satellite, fromNode: nodeFrom(startMs), toNode: nodeFrom(endMs) };
  }

  /** A copy, as the simulator reuses its own. */
  private shortageIn({ satellite, fromNode, toNode }: NodeRange): Shortage | undefined {
    const shortage = this.downlink.check(satellite, fromNode, toNode);
    return shortage && { ...shortage };
  }

  /** With `strained`, rivals are not asked, and those that lose time are listed there. Undoes all where it fails. */
  private mend(stretch: NodeRange, strained?: NodeRange[]): boolean {
    const { schedule, chain } = this;
    const start = schedule.mark();
    let shortage = this.shortageIn(stretch);
    let offers: FreePiece[] = [];
    let offersAreFor = NONE;
    let failuresLeft = CLAIMS.failures[Math.min(1, chain.length)];
    chain.push(stretch.satellite);
    for (let pieces = 0; shortage && failuresLeft > 0 && pieces < CLAIMS.mostPieces; pieces++) {
      if (offersAreFor !== culpritOf(shortage)) offers = this.offersFor(stretch.satellite, shortage);
      offersAreFor = culpritOf(shortage);
      const offer = offers.pop();
      if (!offer) break;
      const outcome = this.take(stretch, offer, shortage, strained);
      if (!outcome) failuresLeft--;
      else {
        shortage = outcome.left;
        // What was offered has changed hands, here or further down the chain.
        offersAreFor = NONE;
      }
    }
    chain.pop();
    if (shortage) schedule.undoTo(start);
    return !shortage;
  }

  /** Takes as much of an offer as is needed and can be had. Returns the shortage left, or nothing if none helped. */
  private take(
    own: NodeRange,
    offer: FreePiece,
    shortage: Shortage,
    strained?: NodeRange[],
  ): { left?: Shortage } | undefined {
    const { schedule } = this;
    const { link, span, holder } = offer;
    const mark = schedule.mark();
    const fromStart = this.random.chance(0.5);
    let lengthMs = Math.min(span.endMs - span.startMs, holder === NONE ? Infinity : shortage.missingMs);
    for (let attempt = 0; attempt < 2 && lengthMs > 0; attempt++) {
      const startMs = fromStart ? span.startMs : span.endMs - lengthMs;
      const piece = pieceOf(link, startMs, startMs + lengthMs);
      schedule.setChannel(own.satellite, withPiece(schedule.channels[own.satellite], piece));
      const over = this.stretchOver(own.satellite, piece);
      own.fromNode = Math.min(own.fromNode, over.fromNode);
      own.toNode = Math.max(own.toNode, over.toNode);
      const left = this.shortageIn(own);
      if (left && culpritOf(left) === culpritOf(shortage) && left.missingMs >= shortage.missingMs) break;
      const rivalsLackMs = this.displace(link, piece, strained);
      if (rivalsLackMs === 0) return { left };
      schedule.undoTo(mark);
      lengthMs -= rivalsLackMs;
    }
    schedule.undoTo(mark);
    return undefined;
  }

  /** Takes a piece, and the turnarounds around it, from its holders. Returns how much the first that cannot bear it lacks. */
  private displace(link: Link, piece: Span, strained?: NodeRange[]): number {
    const { schedule, chain } = this;
    const holders = new Set(this.freeTime.holdingsAt(link, piece).map(({ holder }) => holder));
    const cleared = this.freeTime.withTurnaround(link, piece);
    // All lose their share first, so that none gains it back from another further down the chain.
    for (const holder of holders)
      schedule.setChannel(holder, without(schedule.channels[holder], cleared, link.station));
    for (const holder of holders) {
      if (chain.includes(holder)) return Infinity;
      const stretch = this.stretchOver(holder, cleared);
      strained?.push(stretch);
      const lacksMs = strained ? 0 : (this.shortageIn(stretch)?.missingMs ?? 0);
      const passesItOn =
        lacksMs >= piece.endMs - piece.startMs && chain.length <= CLAIMS.chainLength && this.mend(stretch);
      if (lacksMs > 0 && !passesItOn) return lacksMs;
    }
    return 0;
  }

  /** The time that could ease a shortage, in random order but for the idle time, which is last. */
  private offersFor(satellite: number, { first, last, lateTake }: Shortage): FreePiece[] {
    const { nodes, requests, satellites, stationSets } = this.schedule.problem;
    const late = lateTake !== NONE;
    // Time that the late image cannot use may still clear its way, and time at another station may suit it better.
    const looksWider = this.random.chance(CLAIMS.widerChance);
    const fromMs = nodes.endMs[late && !looksWider ? lateTake : first];
    const untilMs = late ? nodes.deadlineMs[lateTake] : nodes.startMs[last];
    const wanted = late ? lateTake : this.random.chance(0.5) ? first : NONE;
    const accepts = stationSets[wanted === NONE || looksWider ? 0 : requests.stationSet[nodes.request[wanted]]];

    const [idle, held]: FreePiece[][] = [[], []];
    for (const link of satellites[satellite].links) {
      if (link.startMs >= untilMs) break;
      if (link.endMs <= fromMs || !accepts[link.station]) continue;
      const within = { startMs: Math.max(link.startMs, fromMs), endMs: Math.min(link.endMs, untilMs) };
      const own = slotsIn(this.schedule.channels[satellite], within).filter((slot) =>
        looksWider ? slot.station === link.station : accepts[slot.station],
      );
      for (const gap of subtractSpans(within, own)) {
        const holdings = this.freeTime.holdingsAt(link, gap);
        for (const holding of holdings)
          if (!this.chain.includes(holding.holder)) held.push({ link, span: holding.span, holder: holding.holder });
        for (const span of subtractSpans(gap, mergeSpans(holdings.map(({ span }) => span))))
          idle.push({ link, span, holder: NONE });
      }
    }
    return [...this.random.shuffled(held), ...this.random.shuffled(idle)];
  }
}

/** The take that is late or, where the memory overflows, the one that does not fit. The two never coincide. */
function culpritOf({ lateTake, last }: Shortage): number {
  return lateTake === NONE ? 2 * last : 2 * lateTake + 1;
}
