import { groupBy, sumBy } from "../../model/collections.ts";
import type { Span } from "../../model/time.ts";
import { NONE, type Link } from "../problem/problem.ts";
import { appendPiece } from "./channels.ts";
import { DownlinkSimulator, downTimesMs, LEFT_ASIDE, type Sending, type Shortage } from "./downlink.ts";
import { takesOf } from "./schedule.ts";
import type { Scheduler } from "./scheduler.ts";
import { sendRanks } from "./send-order.ts";

/** How many late images are put first one at a time, before all that are due around them go with each. */
const MOST_SINGLE_MENDS = 24;
/** A pass that carries only pieces of images is worth saving below the first, and any pass below the second. */
const [SLIVER_PASS_MS, BRIEF_PASS_MS] = [10_000, 5000];
/** To save a pass, an image waits no longer than this, unless the pass carries a piece of it and it is not the most urgent. */
const SHORT_DELAY_MS = 60_000;

function compareLists(a: number[], b: number[]): number {
  const at = a.findIndex((figure, index) => figure !== b[index]);
  return at < 0 ? 0 : a[at] - b[at];
}

const lengthOf = ({ startMs, endMs }: Span): number => endMs - startMs;

/**
 * Rearranges the downlinks of a valid schedule, whose takes stay, so that urgent images go first and soonest. It only
 * chooses ranks and channels: the downlink simulator does the sending, and tests memory and deadlines as in any move.
 */
export class PromptDelivery {
  /** By satellite. */
  private readonly sendings: Sending[][];
  private readonly scheduler: Scheduler;
  private readonly takes: number[][];
  private readonly priorities: number[];
  /** By node: the rank in the search, which meets deadlines and memory, that by priority, and the one in use. */
  private readonly safeRank: Float64Array;
  private readonly priorityRank: Float64Array;
  private readonly rank: Float64Array;
  private readonly simulator: DownlinkSimulator;

  /** The scheduler's channels must hold only the time that is used. They end as those of the result. */
  constructor(scheduler: Scheduler) {
    const { problem, schedule, downlink } = scheduler;
    const { nodes } = problem;
    this.scheduler = scheduler;
    this.sendings = problem.satellites.map((_, satellite) => downlink.sendingsOf(satellite).sendings);
    const takes = takesOf(schedule).sort((a, b) => a - b);
    const takesBy = groupBy(takes, (take) => nodes.satellite[take]);
    this.takes = problem.satellites.map((_, satellite) => takesBy.get(satellite) ?? []);
    this.priorities = [...new Set(takes.map((take) => this.priorityOf(take)))].sort((a, b) => a - b);

    // Places in two orders. All of the first lie below the second, so an image in trouble goes ahead of the rest.
    const [safeRank, priorityRank] = [sendRanks(problem).slice(), new Float64Array(nodes.count)];
    const byDue = (a: number, b: number): number => compareLists([nodes.deadlineMs[a], a], [nodes.deadlineMs[b], b]);
    [...takes]
      .sort((a, b) => this.priorityOf(a) - this.priorityOf(b) || byDue(a, b))
      .forEach((take, place) => (priorityRank[take] = takes.length + place));
    takes
      .filter((take) => safeRank[take] < Infinity)
      .sort((a, b) => safeRank[a] - safeRank[b] || a - b)
      .forEach((take, place) => (safeRank[take] = place));
    [this.safeRank, this.priorityRank, this.rank] = [safeRank, priorityRank, priorityRank.slice()];
    this.simulator = new DownlinkSimulator(schedule, this.rank);
  }

  /** Returns what each satellite sends, in time order. */
  run(): Sending[][] {
    const fleet = [...this.takes.keys()];
    // Where stations are contested, the whole fleet seldom fits another way, and each satellite keeps its share.
    if (!this.keptIfSooner(fleet, () => this.sendClassByClass(fleet)))
      for (const satellite of fleet)
        if (!this.keptIfSooner([satellite], () => this.sendClassByClass([satellite])))
          this.keptIfSooner([satellite], () => this.sendIn(satellite, this.linksOf(satellite)));
    for (const satellite of fleet) this.saveBriefPasses(satellite);
    return this.sendings;
  }

  /** Gives out station time anew: priority by priority, and in each first to the images that few stations accept. */
  private sendClassByClass(satellites: number[]): boolean {
    const { problem, schedule } = this.scheduler;
    const { nodes, requests, stationSets } = problem;
    const takes = satellites.flatMap((satellite) => this.takes[satellite]);
    const setOf = (take: number): number => requests.stationSet[nodes.request[take]];
    const classOf = (take: number): number => (this.priorityOf(take) + 1) * stationSets.length - setOf(take);
    for (const take of takes) this.rank[take] = LEFT_ASIDE;
    for (const satellite of satellites) schedule.setChannel(satellite, []);

    for (const [, members] of [...groupBy(takes, classOf)].sort(([a], [b]) => a - b)) {
      for (const [satellite, own] of groupBy(members, (take) => nodes.satellite[take])) {
        for (const take of own) this.rank[take] = this.priorityRank[take];
        const accepted = this.linksOf(satellite).filter(({ station }) => stationSets[setOf(own[0])][station]);
        if (!this.sendIn(satellite, accepted)) return false;
      }
    }
    return satellites.every((satellite) => this.sendIn(satellite, this.linksOf(satellite)));
  }

  /** Sends in the satellite's channel and in what is free of `links`, and keeps the time that this uses. */
  private sendIn(satellite: number, links: Link[]): boolean {
    const { schedule, stationTime } = this.scheduler;
    this.holdOnly(
      satellite,
      schedule.channels[satellite].map((slot) => ({ ...slot, slot })),
    );
    stationTime.addIdleTime(satellite, links);
    for (let mends = 0; ; mends++) {
      const { sendings, shortage } = this.simulator.sendingsOf(satellite);
      if (shortage && !this.putFirst(satellite, shortage, mends < MOST_SINGLE_MENDS)) return false;
      if (shortage) continue;
      this.holdOnly(satellite, (this.sendings[satellite] = sendings));
      return true;
    }
  }

  /** Gives the late image its safe rank or, failing that, all that are on board in the shortage. False if all have it. */
  private putFirst(satellite: number, { lateTake, first, last }: Shortage, triesOne: boolean): boolean {
    const { rank, safeRank } = this;
    const canRise = (take: number): boolean => rank[take] > safeRank[take];
    const rising =
      triesOne && lateTake !== NONE && canRise(lateTake)
        ? [lateTake]
        : this.takes[satellite].filter((take) => take >= first && take <= last && canRise(take));
    for (const take of rising) rank[take] = safeRank[take];
    return rising.length > 0;
  }

  /** Moves what a pass of a few seconds carries into passes that are used anyway. */
  private saveBriefPasses(satellite: number): void {
    const { schedule } = this.scheduler;
    for (const contact of new Set(this.sendings[satellite].map(({ slot }) => slot.contact))) {
      const before = this.sendings[satellite];
      const pieces = before.filter(({ slot }) => slot.contact === contact);
      if (pieces.length === 0 || sumBy(pieces, lengthOf) >= SLIVER_PASS_MS) continue;
      const isWhole = (take: number): boolean =>
        before.every((own) => own.take !== take || own.slot.contact === contact);
      const images = pieces.map(({ take }) => take);
      if (sumBy(pieces, lengthOf) >= BRIEF_PASS_MS && images.some(isWhole)) continue;

      const patient = new Set(images.filter((take) => !isWhole(take) && !this.isMostUrgent(take)));
      const others = new Set(before.map(({ slot }) => slot.contact).filter((other) => other !== contact));
      const downBefore = this.downTimesMs(satellite);
      this.keptIf([satellite], () => {
        schedule.setChannel(
          satellite,
          schedule.channels[satellite].filter((slot) => slot.contact !== contact),
        );
        if (
          !this.sendIn(
            satellite,
            this.linksOf(satellite).filter((link) => others.has(link.contact)),
          )
        )
          return false;
        const down = this.downTimesMs(satellite);
        return [...downBefore].every(
          ([take, timeMs]) => down.has(take) && (patient.has(take) || down.get(take)! <= timeMs + SHORT_DELAY_MS),
        );
      });
    }
  }

  private keptIfSooner(satellites: number[], change: () => boolean): boolean {
    const waitsBefore = this.waitsMs(satellites);
    return this.keptIf(satellites, () => change() && compareLists(this.waitsMs(satellites), waitsBefore) < 0);
  }

  /** Undoes a change unless it succeeds and sends no less. */
  private keptIf(satellites: number[], change: () => boolean): boolean {
    const { schedule } = this.scheduler;
    const sentMs = (): number => sumBy(satellites, (satellite) => sumBy(this.sendings[satellite], lengthOf));
    const [mark, sendings, sentBeforeMs] = [schedule.mark(), [...this.sendings], sentMs()];
    const takes = satellites.flatMap((satellite) => this.takes[satellite]);
    const ranks = takes.map((take) => this.rank[take]);
    if (change() && sentMs() >= sentBeforeMs) return true;
    schedule.undoTo(mark);
    for (const satellite of satellites) this.sendings[satellite] = sendings[satellite];
    takes.forEach((take, at) => (this.rank[take] = ranks[at]));
    return false;
  }

  /** For each priority, how long its images wait in all. One that stays on board waits for twice the horizon's rest. */
  private waitsMs(satellites: number[]): number[] {
    const { nodes, horizonMs } = this.scheduler.problem;
    const waitsMs = this.priorities.map(() => 0);
    for (const satellite of satellites) {
      const down = this.downTimesMs(satellite);
      for (const take of this.takes[satellite]) {
        const waitMs = down.has(take) ? down.get(take)! - nodes.endMs[take] : 2 * (horizonMs - nodes.endMs[take]);
        waitsMs[this.priorities.indexOf(this.priorityOf(take))] += waitMs;
      }
    }
    return waitsMs;
  }

  private downTimesMs(satellite: number): Map<number, number> {
    return downTimesMs(this.scheduler.problem, this.sendings[satellite]);
  }

  private holdOnly(satellite: number, used: readonly (Span & { slot: Link })[]): void {
    const channel: Link[] = [];
    for (const { slot, startMs, endMs } of used) appendPiece(channel, slot, startMs, endMs, NONE);
    this.scheduler.schedule.setChannel(satellite, channel);
  }

  private linksOf(satellite: number): Link[] {
    return this.scheduler.problem.satellites[satellite].links;
  }

  private priorityOf(take: number): number {
    const { nodes, requests } = this.scheduler.problem;
    return requests.sendPriority[nodes.request[take]];
  }

  private isMostUrgent(take: number): boolean {
    return this.priorities.length > 1 && this.priorityOf(take) === this.priorities[0];
  }
}
