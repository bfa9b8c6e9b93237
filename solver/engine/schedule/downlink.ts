import type { Span } from "../../model/time.ts";
import {
  byNode,
  MEMORY_ALLOWANCE_MBIT,
  NONE,
  type Link,
  type Problem,
  type SatelliteData,
} from "../problem/problem.ts";
import { firstSlotAfter } from "./channels.ts";
import { emptyOverload, type Overload } from "./rule.ts";
import type { Channel, Schedule } from "./schedule.ts";
import { sendRanks } from "./send-order.ts";

type SendListener = (take: number, slot: Link, startMs: number, endMs: number) => void;

/** One piece of a downlink. */
export interface Sending extends Span {
  take: number;
  slot: Link;
}

/** Leaves the checker room for its own rounding. */
const MEMORY_TOLERANCE_MBIT = MEMORY_ALLOWANCE_MBIT / 10;

/** The rank of a take whose image a simulation neither stores nor sends. It still keeps a shared bus busy. */
export const LEFT_ASIDE = -1;

/** A lack of station time. */
export interface Shortage extends Overload {
  /** The take that misses its deadline, or NONE where the memory overflows as `last` starts. */
  lateTake: number;
  /** How much more would have to be sent in time. */
  missingMs: number;
}

/**
 * Plays a satellite's takes through its channel, always sending the most urgent image that the station accepts.
 * The search tests memory and deadlines with it, and a plan's downlinks come from the same simulation.
 */
export class DownlinkSimulator {
  /** After a success: every change below this node has been simulated. */
  reachedNode = 0;

  private readonly schedule: Schedule;
  private readonly rank: Float64Array;
  private readonly sizeMbit: Float64Array;
  private readonly deadlineMs: Float64Array;
  private readonly urgentSendMs: Float64Array;
  private readonly unsentMs: Float64Array;
  private readonly found: Shortage = { ...emptyOverload(), lateTake: NONE, missingMs: 0 };

  /** Images with a finite rank, the most urgent last. */
  private readonly urgent: Int32Array;
  private urgentCount = 0;
  private readonly plain: Int32Array;
  private plainHead = 0;
  private plainTail = 0;
  private readonly flips: Int32Array;

  private channel: Channel = [];
  private slot = 0;
  private mbitPerMs = 0;
  private storedMbit = 0;
  /** Whether the link ran out of images that it could send since this was last cleared. */
  private idled = false;
  private listener: SendListener | undefined;

  /** `rank` is by node: the lowest goes down first. It is read at every simulation, so its owner may change it. */
  constructor(schedule: Schedule, rank: Float64Array = sendRanks(schedule.problem)) {
    const { nodes, requests } = schedule.problem;
    this.schedule = schedule;
    this.rank = rank;
    this.sizeMbit = byNode(nodes, requests.sizeMbit);
    this.deadlineMs = nodes.deadlineMs;
    this.urgentSendMs = nodes.sendMs.map((ms, node) => (this.deadlineMs[node] < Infinity ? ms : 0));
    this.unsentMs = new Float64Array(nodes.count);
    this.urgent = new Int32Array(requests.count);
    this.plain = new Int32Array(requests.count);
    this.flips = new Int32Array(requests.count);
  }

  /** What a satellite sends, in time order, up to the first shortage if there is one. */
  sendingsOf(satellite: number): { sendings: Sending[]; shortage?: Shortage } {
    const sendings: Sending[] = [];
    const shortage = this.checkAll(satellite, (take, slot, startMs, endMs) => {
      const last = sendings.at(-1);
      if (last?.take === take && last.slot.contact === slot.contact && last.endMs === startMs) last.endMs = endMs;
      else sendings.push({ take, slot, startMs, endMs });
    });
    return { sendings, shortage };
  }

  /** Simulates a satellite's whole schedule. */
  checkAll(satellite: number, listener?: SendListener): Shortage | undefined {
    const { firstNode, endNode } = this.schedule.problem.satellites[satellite];
    this.listener = listener;
    const shortage = this.check(satellite, firstNode, endNode);
    this.listener = undefined;
    return shortage;
  }

  /**
   * Simulates what changes at the nodes `fromNode` to `toNode` can affect: from the last empty memory before them to
   * the first after them that was empty before the change too.
   */
  check(satellite: number, fromNode: number, toNode: number): Shortage | undefined {
    const { problem, sequence, startsEmpty } = this.schedule;
    const { startMs, endMs } = problem.nodes;
    const { memoryMbit, downlinkWhileImaging, endNode } = problem.satellites[satellite];
    let take = sequence.before(satellite, fromNode);
    while (take !== NONE && !startsEmpty[take]) take = sequence.previous[take];
    if (take === NONE) take = sequence.first[satellite];
    let nowMs = take === NONE ? 0 : startMs[take];
    this.begin(satellite, nowMs);

    const firstTake = take;
    let lastTake = take;
    let busySince = take;
    let flipCount = 0;
    for (; take !== NONE; take = sequence.next[take]) {
      if (!this.transmit(nowMs, startMs[take])) return this.missedDeadline(firstTake, lastTake);
      const empty = this.urgentCount === 0 && this.plainHead === this.plainTail;
      if (empty && startsEmpty[take] && take > toNode) break;
      if (empty !== (startsEmpty[take] === 1)) this.flips[flipCount++] = take;
      if (empty) this.storedMbit = 0;
      if (empty || this.idled) busySince = take;
      this.idled = false;
      lastTake = take;
      const counts = this.rank[take] !== LEFT_ASIDE;
      if (counts) this.storedMbit += this.sizeMbit[take];
      // What is on board at the start is a fact, however much it is.
      if (this.storedMbit > memoryMbit + MEMORY_TOLERANCE_MBIT && startMs[take] >= 0)
        return this.overflow(busySince === take ? firstTake : busySince, take, this.storedMbit - memoryMbit);
      nowMs = endMs[take];
      if (downlinkWhileImaging && !this.transmit(startMs[take], nowMs)) return this.missedDeadline(firstTake, take);
      if (counts) this.enqueue(take);
    }
    if (take === NONE && !(this.transmit(nowMs, Infinity) && this.noDeadlineIsLeft()))
      return this.missedDeadline(firstTake, lastTake);

    while (flipCount > 0) this.schedule.flipStartsEmpty(this.flips[--flipCount]);
    this.reachedNode = take === NONE ? endNode : take;
    return undefined;
  }

  private begin(satellite: number, nowMs: number): void {
    this.channel = this.schedule.channels[satellite];
    this.slot = firstSlotAfter(this.channel, nowMs);
    this.mbitPerMs = this.schedule.problem.satellites[satellite].downlinkMbps / 1000;
    this.urgentCount = this.plainHead = this.plainTail = this.storedMbit = 0;
  }

  private enqueue(take: number): void {
    const { rank, urgent } = this;
    this.unsentMs[take] = this.schedule.problem.nodes.sendMs[take];
    if (rank[take] === Infinity) {
      this.plain[this.plainTail++] = take;
      return;
    }
    let place = this.urgentCount++;
    for (; place > 0 && rank[urgent[place - 1]] <= rank[take]; place--) urgent[place] = urgent[place - 1];
    urgent[place] = take;
  }

  /** Sends between two times. Returns false as soon as an image arrives late. */
  private transmit(fromMs: number, toMs: number): boolean {
    const { channel } = this;
    for (; this.slot < channel.length; this.slot++) {
      const slot = channel[this.slot];
      if (slot.startMs >= toMs) break;
      if (!this.sendIn(slot, Math.max(fromMs, slot.startMs), Math.min(toMs, slot.endMs))) return false;
      if (slot.endMs > toMs || (toMs === Infinity && this.urgentCount === 0 && !this.listener)) break;
    }
    return true;
  }

  private sendIn(slot: Link, nowMs: number, untilMs: number): boolean {
    if (slot.reservedFor !== NONE) nowMs = this.sendOf(slot.reservedFor, slot, nowMs, untilMs);
    if (nowMs < untilMs) nowMs = this.sendOf(NONE, slot, nowMs, untilMs);
    if (nowMs < untilMs) this.idled = true;
    return nowMs < Infinity;
  }

  /** Sends the images of one station set or, for NONE, of all. Returns when it ends, or Infinity if one is late. */
  private sendOf(onlySet: number, slot: Link, nowMs: number, untilMs: number): number {
    const { nodes, requests, stationSets } = this.schedule.problem;
    const { urgent, unsentMs } = this;
    for (let place = this.urgentCount - 1; place >= 0 && nowMs < untilMs; place--) {
      const take = urgent[place];
      const set = requests.stationSet[nodes.request[take]];
      if (!stationSets[set][slot.station] || (onlySet !== NONE && set !== onlySet)) continue;
      const spentMs = this.send(take, slot, nowMs, untilMs);
      nowMs += spentMs;
      if (nowMs > this.deadlineMs[take]) {
        this.noteLate(take, Math.min(spentMs, nowMs - this.deadlineMs[take]));
        return Infinity;
      }
      if (unsentMs[take] > 0) break;
      this.urgentCount--;
      for (let later = place; later < this.urgentCount; later++) urgent[later] = urgent[later + 1];
    }
    while (onlySet <= 0 && nowMs < untilMs && this.plainHead < this.plainTail) {
      const take = this.plain[this.plainHead];
      nowMs += this.send(take, slot, nowMs, untilMs);
      if (unsentMs[take] === 0) this.plainHead++;
    }
    return nowMs;
  }

  /** Sends as much of one image as fits, and returns how long that took. */
  private send(take: number, slot: Link, nowMs: number, untilMs: number): number {
    const unsentMs = this.unsentMs[take];
    const spentMs = Math.min(unsentMs, untilMs - nowMs);
    this.unsentMs[take] = unsentMs - spentMs;
    // The last millisecond of an image is rounded up, so it frees only what is left.
    const sentBeforeMs = this.schedule.problem.nodes.sendMs[take] - unsentMs;
    this.storedMbit -=
      spentMs < unsentMs ? spentMs * this.mbitPerMs : this.sizeMbit[take] - sentBeforeMs * this.mbitPerMs;
    if (this.listener && spentMs > 0) this.listener(take, slot, nowMs, nowMs + spentMs);
    return spentMs;
  }

  private noDeadlineIsLeft(): boolean {
    for (let place = this.urgentCount - 1; place >= 0; place--) {
      if (this.deadlineMs[this.urgent[place]] === Infinity) continue;
      this.noteLate(this.urgent[place], 0);
      return false;
    }
    return true;
  }

  private noteLate(take: number, sentLateMs: number): void {
    this.found.lateTake = take;
    this.found.missingMs = Math.max(1, this.unsentMs[take] + sentLateMs);
  }

  private missedDeadline(firstTake: number, lastTake: number): Shortage {
    return this.describe(firstTake, lastTake, this.urgentSendMs, 1);
  }

  private overflow(firstTake: number, lastTake: number, excessMbit: number): Shortage {
    this.found.lateTake = NONE;
    this.found.missingMs = Math.ceil(excessMbit / this.mbitPerMs);
    return this.describe(firstTake, lastTake, this.sizeMbit, excessMbit);
  }

  private describe(first: number, last: number, use: Float64Array, excess: number): Shortage {
    const { found } = this;
    found.first = first;
    found.last = last;
    found.use = use;
    found.excess = excess;
    return found;
  }
}

/** When each image that some sendings, in time order, bring wholly down arrives. */
export function downTimesMs({ nodes }: Problem, sendings: readonly Sending[]): Map<number, number> {
  const [sentMs, downMs] = [new Map<number, number>(), new Map<number, number>()];
  for (const { take, startMs, endMs } of sendings) {
    sentMs.set(take, (sentMs.get(take) ?? 0) + endMs - startMs);
    if (sentMs.get(take)! >= nodes.sendMs[take]) downMs.set(take, endMs);
  }
  return downMs;
}

/** False where no image of the satellite has a deadline, and its memory holds them all at once. */
export function mustSend({ nodes, requests }: Problem, { firstNode, endNode, memoryMbit }: SatelliteData): boolean {
  let totalMbit = 0;
  for (let node = firstNode; node < endNode; node++) {
    totalMbit += requests.sizeMbit[nodes.request[node]];
    if (nodes.deadlineMs[node] < Infinity || totalMbit > memoryMbit) return true;
  }
  return false;
}
