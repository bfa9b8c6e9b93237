import type { Random } from "../../model/random.ts";
import { isStrip } from "../problem/cover.ts";
import { bundleOf, NONE, optionCount, type Problem } from "../problem/problem.ts";
import type { Window } from "../problem/windows.ts";
import { CLAIMS } from "../tuning.ts";
import { BatteryRule } from "./battery-rule.ts";
import { DownlinkSimulator, mustSend, type Shortage } from "./downlink.ts";
import { OnePassRule } from "./one-pass-rule.ts";
import { ProfileRule } from "./profile-rule.ts";
import { QuotaRule } from "./quota-rule.ts";
import type { MoveRule } from "./rule.ts";
import type { Schedule, Snapshot } from "./schedule.ts";
import { SetupRule } from "./setup-rule.ts";
import { StationTime } from "./station-time.ts";
import { VariantRule } from "./variant-rule.ts";
import { Victims } from "./victims.ts";

/** The most that a move may resort to where memory or a deadline fails. */
type Means = "nothing" | "claims" | "evictions";

/**
 * Changes a schedule by moves that keep every rule. A move is `begin`, any number of changes, then `finish`, which
 * either leaves a valid schedule or undoes the move. Each change keeps the `rules`. Splits and the downlink, which
 * cost more, wait for `finish`.
 */
export class Scheduler {
  readonly schedule: Schedule;
  readonly problem: Problem;
  readonly random: Random;
  readonly setup: SetupRule;
  readonly variants: VariantRule;
  readonly onePass: OnePassRule;
  readonly downlink: DownlinkSimulator;
  readonly stationTime: StationTime;
  readonly victims: Victims;
  /** The requests that lost their place in this move, in order. Some may have found another since. */
  readonly evicted: number[] = [];

  private readonly profiles: ProfileRule;
  private readonly rules: MoveRule[];
  private readonly mustSend: boolean[];
  /** New takes whose effect on the downlink is still to be simulated, in descending order. */
  private readonly unchecked: number[] = [];
  private settledEvictions = 0;

  constructor(schedule: Schedule, random: Random) {
    this.schedule = schedule;
    this.problem = schedule.problem;
    this.random = random;
    this.victims = new Victims(schedule, random);
    this.setup = new SetupRule(schedule);
    this.profiles = new ProfileRule(schedule, this.victims);
    this.rules = [this.setup, new QuotaRule(schedule, this.victims), this.profiles];
    if (this.problem.satellites.some(({ power }) => power)) this.rules.push(new BatteryRule(schedule, this.victims));
    this.variants = new VariantRule(schedule);
    if (this.problem.requests.order.some((order) => order !== NONE)) this.rules.unshift(this.variants);
    this.onePass = new OnePassRule(schedule);
    if (this.problem.cover?.onePass.includes(1)) this.rules.unshift(this.onePass);
    this.downlink = new DownlinkSimulator(schedule);
    this.mustSend = this.problem.satellites.map((satellite) => mustSend(this.problem, satellite));
    this.stationTime = new StationTime(schedule, this.downlink, random);
  }

  begin(): void {
    this.schedule.commit();
    this.victims.releaseAll();
    this.forgetEvictions(0);
  }

  cancel(): false {
    this.schedule.undoTo(0);
    return false;
  }

  /** Takes `node`, whose request is not taken, if nothing has to make way. */
  fit(node: number): boolean {
    // Most nodes fail here, and this costs less than taking one.
    if (!this.setup.hasRoom(node) || this.addsNothing(node)) return false;
    const mark = this.schedule.mark();
    this.schedule.toggle(node);
    for (const rule of this.rules) {
      if (rule === this.setup || !rule.isBrokenAt(node)) continue;
      this.schedule.undoTo(mark);
      return false;
    }
    return true;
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

  /** Fits `node` with the rest of its split, each part at `nodeOf` it or else anywhere. Fits all or none. */
  fitBundle(node: number, nodeOf?: (request: number) => number): boolean {
    const { nodes, requests } = this.problem;
    const request = nodes.request[node];
    const mark = this.schedule.mark();
    if (this.schedule.takeOf[request] !== NONE) return false;
    if (requests.group[request] === NONE) return this.fit(node);
    // Most splits fail here, which costs less than taking their first parts.
    for (const part of bundleOf(this.problem, request)) if (!this.hasRoomFor(part)) return false;
    if (!this.fit(node)) return false;
    for (const part of bundleOf(this.problem, request)) {
      const wanted = nodeOf?.(part) ?? NONE;
      if (part === request || (wanted !== NONE && this.fit(wanted)) || this.fitAnywhere(part)) continue;
      this.schedule.undoTo(mark);
      return false;
    }
    return true;
  }

  /** Takes `node`, evicting what stands in its way, or changes nothing. What this move forced in is never evicted. */
  force(node: number): boolean {
    const { schedule } = this;
    const [mark, evictions] = [schedule.mark(), this.evicted.length];
    const request = this.problem.nodes.request[node];
    if (schedule.takeOf[request] !== NONE) schedule.toggle(schedule.takeOf[request]);
    schedule.toggle(node);
    this.victims.protect(node);
    for (const rule of this.rules) {
      if (this.mend(rule, node)) continue;
      schedule.undoTo(mark);
      this.forgetEvictions(evictions);
      return false;
    }
    return true;
  }

  evict(take: number): boolean {
    if (take === NONE || this.victims.isProtected(take)) return false;
    this.schedule.toggle(take);
    this.evicted.push(this.problem.nodes.request[take]);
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
        if (this.schedule.windowOf[take] === NONE && !this.mend(this.profiles, take)) return false;
        take = sequence.from(satellite, take + 1);
      }
    }
    for (const { firstNode, endNode, workloadMs } of added)
      while (firstNode < endNode && this.schedule.windowLoadMs[firstNode] > workloadMs)
        if (!this.mend(this.profiles, sequence.from(satellite, firstNode))) return false;
    return true;
  }

  /** Drops the rest of each split that has lost a part. Returns whether there was one. */
  dropBrokenSplits(): boolean {
    const { takeOf } = this.schedule;
    const { requests, groups } = this.problem;
    const mark = this.schedule.mark();
    while (this.settledEvictions < this.evicted.length) {
      const request = this.evicted[this.settledEvictions++];
      if (requests.group[request] === NONE || takeOf[request] !== NONE) continue;
      for (const part of groups[requests.group[request]]) if (takeOf[part] !== NONE) this.schedule.toggle(takeOf[part]);
    }
    return this.schedule.mark() > mark;
  }

  /**
   * Ends a move: drops broken splits, and finds station time or evicts for memory and deadlines. The move stands if it
   * gains at least `leastGain`. The caller has taken whole splits only.
   */
  finish(leastGain: number, means: Means = "evictions"): boolean {
    const { schedule, unchecked, stationTime } = this;
    let seenMark = 0;
    const mayEvict = means === "evictions";
    let insists = means === "nothing" ? false : undefined;
    let claims = 0;
    unchecked.length = 0;
    for (;;) {
      this.dropBrokenSplits();
      const spareGain = schedule.gain() - leastGain;
      if (spareGain < 0) return this.cancel();
      for (; seenMark < schedule.mark(); seenMark++) this.noteUnchecked(schedule.toggledAt(seenMark));
      const shortage = this.firstShortage();
      if (!shortage) return true;

      const node = unchecked[unchecked.length - 1];
      insists ??= stationTime.isWorthAClaim(node);
      if (insists && claims < CLAIMS.perMove) {
        const victim = mayEvict ? this.victimOf(shortage) : NONE;
        const affordsVictim = victim !== NONE && this.victims.lossOf[victim] < spareGain;
        claims++;
        if (stationTime.claim(node)) continue;
        const seizes = mayEvict && (!affordsVictim || this.random.chance(CLAIMS.seizeChance));
        if (seizes && this.seize(node)) continue;
        claims = CLAIMS.perMove;
        if (!this.evict(victim)) return this.cancel();
      } else if (!mayEvict || !this.evict(this.victimOf(shortage))) return this.cancel();
    }
  }

  /** A move that adds `node`, with the rest of its split, if nothing has to make way. */
  add(node: number, nodeOf?: (request: number) => number, mayClaim = true): boolean {
    this.begin();
    return this.fitBundle(node, nodeOf) && this.finish(-Infinity, mayClaim ? "claims" : "nothing");
  }

  /** Frees every take, and declares these windows. */
  clear(windows: Snapshot["windows"]): void {
    const { schedule } = this;
    for (const take of schedule.takeOf) if (take !== NONE) schedule.toggle(take);
    windows.forEach((own, satellite) => schedule.setWindows(satellite, own));
    for (const totals of [schedule.tierTotals, schedule.quotaMbit]) totals.fill(0);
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

  /** A strip whose cells are all covered. */
  private addsNothing(node: number): boolean {
    const { problem, schedule } = this;
    const request = problem.nodes.request[node];
    return (
      isStrip(problem, request) &&
      !problem.requests.required[request] &&
      schedule.cells!.ownValueOf(request, false) === 0
    );
  }

  private hasRoomFor(request: number): boolean {
    const { firstOption, options } = this.problem.requests;
    for (let option = firstOption[request]; option < firstOption[request + 1]; option++)
      if (this.setup.hasRoom(options[option])) return true;
    return false;
  }

  private mend(rule: MoveRule, take: number): boolean {
    while (this.schedule.sequence.has(take) && rule.isBrokenAt(take))
      if (!this.evict(rule.victimAt(take))) return false;
    return true;
  }

  private seize(node: number): boolean {
    const [mark, evictions] = [this.schedule.mark(), this.evicted.length];
    if (this.stationTime.seize(node, (shortage) => this.evict(this.victimOf(shortage)))) return true;
    this.schedule.undoTo(mark);
    this.forgetEvictions(evictions);
    return false;
  }

  private forgetEvictions(from: number): void {
    while (this.evicted.length > from) this.evicted.pop();
    this.settledEvictions = Math.min(this.settledEvictions, from);
  }

  private victimOf(shortage: Shortage): number {
    const { lateTake } = shortage;
    return lateTake !== NONE && !this.victims.isProtected(lateTake) ? lateTake : this.victims.ofOverload(shortage);
  }

  /** Simulates the unchecked takes, and leaves the one that fails last in the list. */
  private firstShortage(): Shortage | undefined {
    const { unchecked, downlink } = this;
    while (unchecked.length > 0) {
      const node = unchecked[unchecked.length - 1];
      const shortage = downlink.check(this.problem.nodes.satellite[node], node, node);
      if (shortage) return shortage;
      while (unchecked.length > 0 && unchecked[unchecked.length - 1] < downlink.reachedNode) unchecked.pop();
    }
    return undefined;
  }

  private noteUnchecked(node: number): void {
    // Sending by rank is monotone: no image goes down later because another was dropped.
    if (node === NONE || !this.schedule.sequence.has(node)) return;
    if (!this.mustSend[this.problem.nodes.satellite[node]]) return;
    const { unchecked } = this;
    let place = unchecked.length;
    for (; place > 0 && unchecked[place - 1] < node; place--) unchecked[place] = unchecked[place - 1];
    unchecked[place] = node;
  }
}
