import { groupBy, sumBy } from "../../model/collections.ts";
import type { Span } from "../../model/time.ts";
import { MEMORY_ALLOWANCE_MBIT, type Link, type Problem } from "../problem/problem.ts";
import { slicesOf, type OwnedLink } from "../problem/slices.ts";
import { channelOf, pieceOf, withPiece } from "../schedule/channels.ts";
import type { Channel } from "../schedule/schedule.ts";
import { lastChancesMs } from "../schedule/send-order.ts";
import type { Milp, Term } from "./milp.ts";
import { turnsOf } from "./open-shop.ts";
import { TurnaroundRows, type Visit } from "./turnaround-rows.ts";

/** Flows are in seconds, which keeps the coefficients near those of the other rows. */
const MS = 1000;

/** The time that one link gives to the images of one station set. */
interface Flow extends OwnedLink {
  set: number;
  column: number;
}

/** Part of a slice in which no image starts, ends or falls due, so that the order within it does not matter. */
interface Interval extends Span {
  links: OwnedLink[];
  flows: Flow[];
}

const spanS = ({ startMs, endMs }: Span): number => (endMs - startMs) / MS;

/**
 * Memory, deadlines, stations, antennas, turnarounds and the bus, as flows of data. It errs only towards allowing a plan:
 * by the rounding of flows to milliseconds, and where turnarounds leave a satellite at two stations at once.
 */
export class DownlinkRows {
  private readonly milp: Milp;
  private readonly problem: Problem;
  private readonly columnOf: Int32Array;
  private readonly dueMs: Float64Array;
  private readonly intervals: Interval[] = [];
  private readonly turnarounds: { rows: TurnaroundRows; visits: (Visit & { flows: Flow[] })[] }[] = [];

  constructor(milp: Milp, problem: Problem, columnOf: Int32Array) {
    this.milp = milp;
    this.problem = problem;
    this.columnOf = columnOf;
    this.dueMs = lastChancesMs(problem);
    const senders = problem.satellites.map((_, satellite) => this.nodesThatMustBeSent(satellite));
    const intervalsOf = this.cutIntervals(senders);
    senders.forEach((own, satellite) => {
      if (own.length === 0) return;
      const classOf = (node: number): string => `${this.setOf(node)} ${this.dueMs[node]}`;
      for (const members of groupBy(own, classOf).values()) this.addBacklog(satellite, members, intervalsOf[satellite]);
      this.addSatellite(satellite, intervalsOf[satellite]);
    });
    for (const interval of this.intervals)
      for (const flows of groupBy(interval.flows, ({ link }) => link.station).values())
        milp.atMost(
          flows.map(({ column }) => [column, 1]),
          spanS(interval),
        );
    problem.turnaroundMs.forEach((turnaroundMs, station) => turnaroundMs > 0 && this.addTurnaround(station));
  }

  /** Channels that carry a solution's flows. */
  read(solution: Float64Array): Channel[] {
    const pieces: Link[][] = this.problem.satellites.map(() => []);
    const timed = this.timedPieces(solution);
    for (const { startMs, endMs, flows } of this.intervals) {
      const used = flows.filter((flow) => solution[flow.column] * MS > 0.01 && !timed.has(flow));
      if (used.length === 0) continue;
      const satellites = [...new Set(used.map(({ satellite }) => satellite))];
      const stations = [...new Set(used.map(({ link }) => link.station))];
      const amountsMs = satellites.map(() => stations.map(() => 0));
      const queue = used.map((flow) => {
        const [row, place] = [satellites.indexOf(flow.satellite), stations.indexOf(flow.link.station)];
        const spentMs = Math.max(
          sumBy(amountsMs[row], Number),
          sumBy(amountsMs, (other) => other[place]),
        );
        const leftMs = Math.min(Math.ceil(solution[flow.column] * MS - 0.01), endMs - startMs - spentMs);
        amountsMs[row][place] += leftMs;
        return { ...flow, row, place, leftMs };
      });
      for (const turn of turnsOf(amountsMs, endMs - startMs)) {
        let nowMs = startMs + turn.offsetMs;
        const untilMs = nowMs + turn.lengthMs;
        for (const flow of queue.filter(({ row, place }) => row === turn.satellite && place === turn.station)) {
          const lengthMs = Math.min(flow.leftMs, untilMs - nowMs);
          if (lengthMs > 0) pieces[flow.satellite].push(pieceOf(flow.link, nowMs, nowMs + lengthMs, flow.set));
          flow.leftMs -= lengthMs;
          nowMs += lengthMs;
        }
      }
    }
    const channels = pieces.map(channelOf);
    for (const [{ satellite }, piece] of timed)
      if (piece.startMs < piece.endMs) channels[satellite] = withPiece(channels[satellite], piece);
    return channels;
  }

  /** The flows that a turnaround ties to a time. */
  private timedPieces(solution: Float64Array): Map<Flow, Link> {
    const pieces = new Map<Flow, Link>();
    for (const { rows, visits } of this.turnarounds) {
      for (const visit of visits) {
        let nowMs = rows.startMsOf(visit, solution);
        if (nowMs === undefined) continue;
        for (const flow of visit.flows) {
          const endMs: number = Math.min(visit.endMs, nowMs + Math.ceil(solution[flow.column] * MS - 0.01));
          pieces.set(flow, pieceOf(flow.link, nowMs, endMs, flow.set));
          nowMs = endMs;
        }
      }
    }
    return pieces;
  }

  private addTurnaround(station: number): void {
    const visits = this.intervals.flatMap(({ startMs, endMs, flows: all }) => {
      const here = all.filter(({ link }) => link.station === station);
      return Array.from(
        groupBy(here, ({ satellite }) => satellite),
        ([satellite, flows]) => ({
          startMs,
          endMs,
          satellite,
          flows,
          columns: flows.map(({ column }) => column),
        }),
      );
    });
    this.turnarounds.push({ visits, rows: new TurnaroundRows(this.milp, visits, this.problem.turnaroundMs[station]) });
  }

  private setOf(node: number): number {
    return this.problem.requests.stationSet[this.problem.nodes.request[node]];
  }

  private nodesOf(satellite: number): number[] {
    const { firstNode, endNode } = this.problem.satellites[satellite];
    return Array.from({ length: endNode - firstNode }, (_, index) => firstNode + index);
  }

  private canOverflow(satellite: number): boolean {
    const { nodes, requests, satellites } = this.problem;
    const own = new Set(this.nodesOf(satellite).map((node) => nodes.request[node]));
    return sumBy(own, (request) => requests.sizeMbit[request]) > satellites[satellite].memoryMbit;
  }

  private nodesThatMustBeSent(satellite: number): number[] {
    const own = this.nodesOf(satellite);
    return this.canOverflow(satellite) ? own : own.filter((node) => this.dueMs[node] < Infinity);
  }

  /** Fills `intervals`, and returns those of each satellite in time order. */
  private cutIntervals(senders: number[][]): Interval[][] {
    const { nodes } = this.problem;
    const eventsMs = senders.map((own, satellite) =>
      this.nodesOf(satellite).flatMap((node) =>
        own.length > 0 ? [nodes.startMs[node], nodes.endMs[node], this.dueMs[node]] : [],
      ),
    );
    const intervalsOf: Interval[][] = senders.map(() => []);
    if (senders.every((own) => own.length === 0)) return intervalsOf;
    for (const slice of slicesOf(this.problem)) {
      const links = slice.links.filter(({ satellite }) => senders[satellite].length > 0);
      const satellites = [...new Set(links.map(({ satellite }) => satellite))];
      const inside = satellites.flatMap((satellite) =>
        eventsMs[satellite].filter((timeMs) => timeMs > slice.startMs && timeMs < slice.endMs),
      );
      const edgesMs = [...new Set([slice.startMs, ...inside, slice.endMs])].sort((a, b) => a - b);
      this.milp.spend(links.length * edgesMs.length);
      for (let edge = 1; edge < edgesMs.length; edge++) {
        const interval = { startMs: edgesMs[edge - 1], endMs: edgesMs[edge], links, flows: [] };
        this.intervals.push(interval);
        for (const satellite of satellites) intervalsOf[satellite].push(interval);
      }
    }
    return intervalsOf;
  }

  /** Images of one station set and due time are alike on board: no more is sent than was taken, and all of it in time. */
  private addBacklog(satellite: number, members: number[], intervals: Interval[]): void {
    const { milp } = this;
    const { nodes, stationSets } = this.problem;
    const [set, dueMs] = [this.setOf(members[0]), this.dueMs[members[0]]];
    const waiting = [...members].sort((a, b) => nodes.endMs[b] - nodes.endMs[a]);
    const arrival = (node: number): Term => [this.columnOf[node], nodes.sendMs[node] / MS];
    const hasArrived = (byMs: number): boolean => waiting.length > 0 && nodes.endMs[waiting.at(-1)!] <= byMs;
    let backlog: Term[] = [];
    for (const interval of intervals) {
      if (interval.endMs > dueMs) break;
      if (hasArrived(interval.startMs) && backlog.length > 0) {
        const carried = milp.real(0, Infinity);
        milp.equal([...backlog, [carried, -1]], 0);
        backlog = [[carried, 1]];
      }
      while (hasArrived(interval.startMs)) backlog.push(arrival(waiting.pop()!));
      for (const owned of backlog.length > 0 ? interval.links : []) {
        if (owned.satellite !== satellite || !stationSets[set][owned.link.station]) continue;
        const column = milp.real(0, spanS(interval));
        interval.flows.push({ ...owned, set, column });
        backlog.push([column, -1]);
      }
    }
    if (dueMs < Infinity) milp.equal([...backlog, ...waiting.map(arrival)], 0);
    else milp.between(0, backlog, Infinity);
  }

  /** The satellite's antenna, bus and memory. Memory is counted in seconds of sending. */
  private addSatellite(satellite: number, intervals: Interval[]): void {
    const { milp, columnOf } = this;
    const { nodes, requests, satellites } = this.problem;
    const { mostStoredMbit, downlinkMbps, downlinkWhileImaging } = satellites[satellite];
    const own = this.nodesOf(satellite);
    const waiting = this.canOverflow(satellite) ? [...own].reverse() : [];
    let stored: Term[] = [];
    const storeUntil = (timeMs: number): void => {
      const before = waiting.length;
      while (waiting.length > 0 && nodes.startMs[waiting.at(-1)!] <= timeMs) {
        const node = waiting.pop()!;
        stored.push([columnOf[node], requests.sizeMbit[nodes.request[node]] / downlinkMbps]);
      }
      if (waiting.length === before) return;
      const level = milp.real(-Infinity, (mostStoredMbit + MEMORY_ALLOWANCE_MBIT) / downlinkMbps);
      milp.equal([...stored, [level, -1]], 0);
      stored = [[level, 1]];
    };
    for (const interval of intervals) {
      const flows = interval.flows.filter((flow) => flow.satellite === satellite);
      if (flows.length === 0) continue;
      storeUntil(interval.startMs);
      stored.push(...flows.map(({ column }): Term => [column, -1]));
      const imaging = own.filter(
        (node) => !downlinkWhileImaging && nodes.startMs[node] < interval.endMs && nodes.endMs[node] > interval.startMs,
      );
      const busy = [
        ...flows.map(({ column }): Term => [column, 1]),
        ...imaging.map((node): Term => [columnOf[node], spanS(interval)]),
      ];
      milp.atMost(busy, spanS(interval));
    }
    storeUntil(Infinity);
  }
}
