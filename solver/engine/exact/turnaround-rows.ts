import { groupBy } from "../../model/collections.ts";
import type { Span } from "../../model/time.ts";
import type { Milp, Term } from "./milp.ts";

/** The time that one satellite sends to a station within a span, as the sum of some columns, in seconds. */
export interface Visit extends Span {
  satellite: number;
  columns: number[];
}

interface PlacedVisit extends Visit {
  /** The columns of whether it happens, and of how long after the span's start. */
  isUsed: number;
  offset: number;
}

const spanS = ({ startMs, endMs }: Span): number => (endMs - startMs) / 1000;
const lengthOf = ({ columns }: Visit): Term[] => columns.map((column) => [column, 1]);

/**
 * The turnaround rule at one station. Each visit is one unbroken stretch: joining a satellite's pieces within a span
 * saves turnarounds, so for the station this loses no plan.
 */
export class TurnaroundRows {
  private readonly milp: Milp;
  private readonly turnaroundS: number;
  private readonly placed = new Map<Visit, PlacedVisit>();

  /** Any two of the visits' spans are the same or do not overlap. */
  constructor(milp: Milp, visits: Visit[], turnaroundMs: number) {
    this.milp = milp;
    this.turnaroundS = turnaroundMs / 1000;
    const inOrder = [...visits].sort((a, b) => a.startMs - b.startMs);
    inOrder.forEach((first, at) => {
      for (let later = at + 1; inOrder[later]?.startMs < first.endMs + turnaroundMs; later++) {
        milp.spend(1);
        if (inOrder[later].satellite !== first.satellite) this.keepApart(this.place(first), this.place(inOrder[later]));
      }
    });
    // The rows above imply these, but only once every choice is whole.
    for (const together of groupBy(this.placed.values(), ({ startMs }) => startMs).values())
      milp.atMost(
        together.flatMap((visit): Term[] => [...lengthOf(visit), [visit.isUsed, this.turnaroundS]]),
        spanS(together[0]) + this.turnaroundS,
      );
  }

  /** When a visit starts in a solution. Nothing where no rival is near, so that any time in its span will do. */
  startMsOf(visit: Visit, solution: Float64Array): number | undefined {
    const placed = this.placed.get(visit);
    return placed && visit.startMs + Math.round(solution[placed.offset] * 1000);
  }

  private place(visit: Visit): PlacedVisit {
    const { milp, placed } = this;
    if (!placed.has(visit)) {
      const [isUsed, offset] = [milp.binary(), milp.real(0, spanS(visit))];
      milp.atMost([...lengthOf(visit), [isUsed, -spanS(visit)]], 0);
      milp.atMost([...lengthOf(visit), [offset, 1]], spanS(visit));
      placed.set(visit, { ...visit, isUsed, offset });
    }
    return placed.get(visit)!;
  }

  private keepApart(first: PlacedVisit, second: PlacedVisit): void {
    if (first.startMs < second.startMs) return this.addOrder(first, second, [first.isUsed, second.isUsed]);
    const [inThisOrder, reversed] = [this.milp.binary(), this.milp.binary()];
    const bothUsed = [first, second].map(({ isUsed }): Term => [isUsed, 1]);
    this.milp.atMost([...bothUsed, [inThisOrder, -1], [reversed, -1]], 1);
    this.addOrder(first, second, [inThisOrder]);
    this.addOrder(second, first, [reversed]);
  }

  /** Where all the `conditions` are 1, `second` starts at least a turnaround after `first` ends. */
  private addOrder(first: PlacedVisit, second: PlacedVisit, conditions: number[]): void {
    const mostShortS = this.turnaroundS - (second.startMs - first.endMs) / 1000;
    this.milp.atMost(
      [
        ...lengthOf(first),
        [first.offset, 1],
        [second.offset, -1],
        ...conditions.map((column): Term => [column, mostShortS]),
      ],
      spanS(first) + (conditions.length - 1) * mostShortS,
    );
  }
}
