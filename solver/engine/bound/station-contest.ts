import { groupBy } from "../../model/collections.ts";
import type { Span } from "../../model/time.ts";
import { Matching } from "../problem/matching.ts";
import type { Problem } from "../problem/problem.ts";
import { slicesOf } from "../problem/slices.ts";
import { ROWS } from "../tuning.ts";

/** One satellite's *seats*: its places in the slices where some satellite must go without a station, in time order. */
export class Seats {
  readonly count: number;
  readonly startMs: Float64Array;
  readonly endMs: Float64Array;
  /** How the worth of a millisecond of airtime changes from each seat to the next. */
  readonly bidChanges: Float64Array;
  readonly bidPerMs: Float64Array;
  /** 1 where the last settlement gave the station to a rival. */
  readonly lost: Uint8Array;

  constructor(spans: readonly Span[]) {
    this.count = spans.length;
    this.startMs = Float64Array.from(spans, (span) => span.startMs);
    this.endMs = Float64Array.from(spans, (span) => span.endMs);
    this.bidChanges = new Float64Array(spans.length + 1);
    this.bidPerMs = new Float64Array(spans.length);
    this.lost = new Uint8Array(spans.length);
  }

  bid(first: number, end: number, perMs: number): void {
    if (first >= end) return;
    this.bidChanges[first] += perMs;
    this.bidChanges[end] -= perMs;
  }
}

interface Contest {
  lengthMs: number;
  /** By bidder. */
  satellites: number[];
  seats: number[];
  /** Left out where there is one station. */
  matching?: Matching;
}

/** The antenna rule in the Lagrangean: in each slice the stations go to the satellites whose rows pay most for airtime. */
export class StationContest {
  readonly seats: Seats[];
  private readonly contests: Contest[] = [];
  private readonly bids: Float64Array;
  private readonly order: Int32Array;

  constructor(problem: Problem) {
    const spans: Span[][] = problem.satellites.map(() => []);
    let linksSeen = 0;
    for (const { startMs, endMs, links } of slicesOf(problem)) {
      // Leaving a slice out only raises the bound.
      if ((linksSeen += links.length) > ROWS.mostSliceLinks) break;
      const linksOf = groupBy(links, ({ satellite }) => satellite);
      if (linksOf.size === 1) continue;
      const stations = [...new Set(links.map(({ link }) => link.station))];
      const placesOf = [...linksOf.values()].map((own) => own.map(({ link }) => stations.indexOf(link.station)));
      const matching = stations.length > 1 ? new Matching(placesOf, stations.length) : undefined;
      if (matching && placesOf.every((_, bidder) => matching.admit(bidder))) continue;
      const satellites = [...linksOf.keys()];
      const seats = satellites.map((satellite) => spans[satellite].push({ startMs, endMs }) - 1);
      this.contests.push({ lengthMs: endMs - startMs, satellites, seats, matching });
    }
    this.seats = spans.map((own) => new Seats(own));
    this.bids = new Float64Array(spans.length);
    this.order = new Int32Array(spans.length);
  }

  /** Returns what the losers bid, in all. Equal bids win by `turn`, which changes who loses but not the sum. */
  settle(turn = 0): number {
    const { bids, order } = this;
    for (const { count, bidChanges, bidPerMs } of this.seats)
      for (let seat = 0, bid = 0; seat < count; seat++) bidPerMs[seat] = Math.max(0, (bid += bidChanges[seat]));
    let forgone = 0;
    for (const { lengthMs, satellites, seats, matching } of this.contests) {
      const count = satellites.length;
      for (let entered = 0; entered < count; entered++) {
        const bidder = (entered + turn) % count;
        const bid = (bids[bidder] = this.seats[satellites[bidder]].bidPerMs[seats[bidder]]);
        // With one station only the first place matters.
        let place = entered;
        if (matching) for (; place > 0 && bids[order[place - 1]] < bid; place--) order[place] = order[place - 1];
        else if (place > 0 && bids[order[0]] < bid) [order[place], place] = [order[0], 0];
        order[place] = bidder;
      }
      matching?.holder.fill(-1);
      for (let rank = 0; rank < count; rank++) {
        const bidder = order[rank];
        const wins = matching ? matching.admit(bidder) : rank === 0;
        this.seats[satellites[bidder]].lost[seats[bidder]] = wins ? 0 : 1;
        if (!wins) forgone += bids[bidder] * lengthMs;
      }
    }
    return forgone;
  }
}
