import { canFollow, optionCount, type Problem } from "../problem/problem.ts";
import type { Window } from "../problem/windows.ts";
import type { Random } from "../../model/random.ts";
import { DownlinkSimulator } from "./downlink.ts";
import { ProfileWatch, type Overload } from "./overload.ts";
import { QuotaWatch } from "./quotas.ts";
import type { Schedule, Snapshot } from "./schedule.ts";
import { NONE } from "./sequence.ts";
import { StationTime } from "./station-time.ts";
import { Victims } from "./victims.ts";

/**
 * Changes a schedule by moves that keep every rule. A move is `begin`, any number of changes, then `finish`, which
 * either leaves a valid schedule or undoes the move.
 */
export class Editor {
  readonly schedule: Schedule;
  readonly problem: Problem;
  readonly random: Random;
  readonly downlink: DownlinkSimulator;
  readonly stationTime: StationTime;
  readonly victims: Victims;
  /** The requests that lost their place in this move, in order. Some may have found another since. */
  readonly evicted: Int32Array;
  evictedCount = 0;

  private readonly profiles: ProfileWatch;
  private readonly quotas: QuotaWatch;
  /** New takes whose effect on the downlink is still to be simulated, in descending order. */
  private readonly unchecked: number[] = [];

  constructor(schedule: Schedule, random: Random) {
    const { problem } = schedule;
    this.schedule = schedule;
    this.problem = problem;
    this.random = random;
    this.profiles = new ProfileWatch(schedule);
    this.quotas = new QuotaWatch(schedule);
    this.downlink = new DownlinkSimulator(schedule);
    this.stationTime = new StationTime(schedule, this.downlink, random);
    this.victims = new Victims(schedule, random);
    this.evicted = new Int32Array(problem.nodes.count + problem.requests.count);
  }

  begin(): void {
    this.schedule.commit();
    this.victims.releaseAll();
    this.evictedCount = 0;
  }

  cancel(): false {
    this.schedule.undoTo(0);
    return false;
  }

  /** Whether the takes around `node`, which is free, leave it time to set up. */
  hasRoom(node: number): boolean {
    const { nodes, satellites } = this.problem;
    const { sequence } = this.schedule;
    const satellite = nodes.satellite[node];
    const previous = sequence.before(satellite, node);
    if (previous !== NONE && !canFollow(nodes, satellites[satellite], previous, node)) return false;
    const next = sequence.after(satellite, previous);
    return next === NONE || canFollow(nodes, satellites[satellite], node, next);
  }

  /** Takes `node`, whose request is not taken, if nothing has to make way. Downlink is left to `finish`. */
  fit(node: number): boolean {
    if (!this.hasRoom(node)) return false;
    const mark = this.schedule.mark();
    this.schedule.toggle(node);
    if (!this.quotas.isExceededAt(node) && !this.profiles.overloadAt(node)) return true;
    this.schedule.undoTo(mark);
    return false;
  }

  /** Fits a request that is not taken at any of its nodes. */
  fitAnywhere(request: number): boolean {
    const { requests } = this.problem;
    const count = optionCount(requests, request);
    for (let tried = 0, option = this.random.below(count); tried < count; tried++) {
      const node = requests.options[requests.firstOption[request] + option];
      if (this.fit(node)) return true;
      if (++option === count) option = 0;
    }
    return false;
  }

  /** Takes `node`, evicting what stands in its way. Nothing that this move forced in is evicted. */
  force(node: number): boolean {
    const { nodes, satellites } = this.problem;
    const { schedule, victims } = this;
    const { previous, next } = schedule.sequence;
    const satellite = satellites[nodes.satellite[node]];
    const request = nodes.request[node];
    if (schedule.takeOf[request] !== NONE) schedule.toggle(schedule.takeOf[request]);
    schedule.toggle(node);
    victims.protect(node);

    // Set-up times obey the triangle inequality, so the clashes end at the first take that fits.
    while (previous[node] !== NONE && !canFollow(nodes, satellite, previous[node], node))
      if (!this.evict(previous[node])) return false;
    while (next[node] !== NONE && !canFollow(nodes, satellite, node, next[node]))
      if (!this.evict(next[node])) return false;
    if (!this.relieveProfiles(node)) return false;
    while (this.quotas.isExceededAt(node))
      if (!this.evict(victims.ofQuota(this.problem.requests.quota[request]))) return false;
    return true;
  }

  evict(take: number): boolean {
    if (take === NONE || this.victims.isProtected(take)) return false;
    this.schedule.toggle(take);
    this.evicted[this.evictedCount++] = this.problem.nodes.request[take];
    return true;
  }

  /** Replaces a satellite's windows, and evicts what the profiles no longer allow. */
  moveWindows(satellite: number, windows: readonly Window[]): boolean {
    const { sequence } = this.schedule;
    const before = this.schedule.windows[satellite];
    this.schedule.setWindows(satellite, windows);
    const gone = before.filter((window) => !windows.includes(window));
    const added = windows.filter((window) => !before.includes(window));
    for (const { firstNode, endNode } of gone) {
      for (let take = sequence.from(satellite, firstNode); take !== NONE && take < endNode;) {
        if (this.schedule.windowOf[take] === NONE && !this.relieveProfiles(take)) return false;
        take = sequence.from(satellite, take + 1);
      }
    }
    for (const { firstNode, endNode, workloadMs } of added)
      while (firstNode < endNode && this.schedule.windowLoadMs[firstNode] > workloadMs)
        if (!this.relieveProfiles(sequence.from(satellite, firstNode))) return false;
    return true;
  }

  /**
   * Ends a move: drops the rest of each split request that lost a part, and evicts for memory and deadlines.
   * The move stands if it gains at least `leastGain`. The caller has taken whole splits only.
   */
  finish(leastGain: number): boolean {
    const { schedule, unchecked } = this;
    const { nodes } = this.problem;
    let settledEvictions = 0;
    let seenMark = 0;
    let mayClaimStation = true;
    unchecked.length = 0;
    for (;;) {
      while (settledEvictions < this.evictedCount) this.dropBrokenSplit(this.evicted[settledEvictions++]);
      if (schedule.gain() < leastGain) return this.cancel();
      for (; seenMark < schedule.mark(); seenMark++) this.noteUnchecked(schedule.toggledAt(seenMark));
      if (unchecked.length === 0) return true;

      const node = unchecked[unchecked.length - 1];
      const overload = this.downlink.check(nodes.satellite[node], node, node);
      if (overload && mayClaimStation) {
        mayClaimStation = false;
        if (this.random.chance(this.stationTime.claimChance)) {
          this.stationTime.claimFor(overload);
          continue;
        }
      }
      if (overload) {
        if (!this.relieveDownlink(overload)) return this.cancel();
      } else
        while (unchecked.length > 0 && unchecked[unchecked.length - 1] < this.downlink.reachedNode) unchecked.pop();
    }
  }

  /** A move that adds `node`, and the rest of its split at `nodeOf` each part, if nothing has to make way. */
  add(node: number, nodeOf: (request: number) => number): boolean {
    const { nodes, requests, groups } = this.problem;
    const { takeOf, tiers } = this.schedule;
    const request = nodes.request[node];
    this.begin();
    if (takeOf[request] !== NONE || !this.fit(node)) return false;
    if (requests.group[request] !== NONE) {
      for (const part of groups[requests.group[request]])
        if (part !== request && !(nodeOf(part) !== NONE && this.fit(nodeOf(part))) && !this.fitAnywhere(part))
          return this.cancel();
    }
    return this.finish(this.schedule.gain() - 1e-6 * tiers.weight[request]);
  }

  /** Frees every take, and declares these windows. */
  clear(windows: Snapshot["windows"]): void {
    const { schedule } = this;
    for (const take of schedule.takeOf) if (take !== NONE) schedule.toggle(take);
    windows.forEach((own, satellite) => schedule.setWindows(satellite, own));
    schedule.tierTotals.fill(0);
    schedule.commit();
  }

  /** Returns to a schedule that was valid. */
  restore({ takeOf, windows, channels }: Snapshot): void {
    const { schedule } = this;
    this.clear(windows);
    for (const take of takeOf) if (take !== NONE) schedule.toggle(take);
    channels.forEach((channel, satellite) => {
      schedule.setChannel(satellite, channel);
      this.downlink.checkAll(satellite);
    });
    schedule.commit();
  }

  private relieveProfiles(take: number): boolean {
    while (this.schedule.sequence.has(take)) {
      const overload = this.profiles.overloadAt(take);
      if (!overload) break;
      if (!this.evict(this.victims.ofOverload(overload))) return false;
    }
    return true;
  }

  private relieveDownlink(overload: Overload): boolean {
    const { lateTake } = this.downlink;
    return this.evict(lateTake) || this.evict(this.victims.ofOverload(overload));
  }

  private dropBrokenSplit(request: number): void {
    const { takeOf } = this.schedule;
    const group = this.problem.requests.group[request];
    if (group === NONE || takeOf[request] !== NONE) return;
    for (const part of this.problem.groups[group]) if (takeOf[part] !== NONE) this.schedule.toggle(takeOf[part]);
  }

  private noteUnchecked(node: number): void {
    // Sending by rank is monotone: no image goes down later because another was dropped.
    if (node === NONE || !this.schedule.sequence.has(node)) return;
    const { unchecked } = this;
    let place = unchecked.length;
    for (; place > 0 && unchecked[place - 1] < node; place--) unchecked[place] = unchecked[place - 1];
    unchecked[place] = node;
  }
}
