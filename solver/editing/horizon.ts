import { readableOrbitOf } from "../geometry/orbit.ts";
import type { Interval, Scenario } from "../model/scenario.ts";
import { MS_PER_DAY, overlaps, spanOf, toIso, type Span } from "../model/time.ts";
import { has } from "../model/versions.ts";
import { changeRows } from "./tables.ts";

export interface HorizonChange {
  horizon: Interval;
  /** Deadlines, request windows and unavailable periods move as far as the start does. */
  moveConstraints?: boolean;
  /** Opportunities and contacts stay at their times, move as far as the start does, or go if they are left outside. */
  windows?: "keep" | "move" | "trim";
}

/** An opportunity is planned only if all of it is inside the horizon. Any part of a contact can be used. */
export const USABLE_IN = {
  opportunities: (horizon: Span, span: Span): boolean => span.startMs >= horizon.startMs && span.endMs <= horizon.endMs,
  contacts: overlaps,
};

export function changeHorizon(scenario: Scenario, { horizon, moveConstraints, windows }: HorizonChange): Scenario {
  const horizonSpan = spanOf(horizon);
  const shiftMs = horizonSpan.startMs - Date.parse(scenario.horizon.start);
  // A request's window may lack one end while it is being typed.
  const later = (time: string): string => time && toIso(Date.parse(time) + shiftMs);
  const moved = <Row extends Interval>(row: Row): Row => ({ ...row, start: later(row.start), end: later(row.end) });

  let next = { ...scenario, horizon };
  if (moveConstraints && shiftMs !== 0) {
    for (const table of has(scenario, "stationOutages")
      ? (["satellites", "stations"] as const)
      : (["satellites"] as const))
      next = changeRows(next, table, (row) =>
        row.unavailable?.length ? { ...row, unavailable: row.unavailable.map(moved) } : row,
      );
    next = changeRows(next, "orders", (order) =>
      order.repeat ? { ...order, repeat: { ...order.repeat, start: later(order.repeat.start) } } : order,
    );
    for (const table of ["orders", "requests"] as const)
      next = changeRows(next, table, (request) => {
        const { deadline, window } = request;
        if (!deadline && !window) return request;
        return { ...request, ...(deadline && { deadline: later(deadline) }), ...(window && { window: moved(window) }) };
      });
  }
  for (const table of ["opportunities", "contacts"] as const) {
    if (windows === "move" && shiftMs !== 0) next = changeRows(next, table, moved);
    if (windows === "trim")
      next = changeRows(next, table, (row) => (USABLE_IN[table](horizonSpan, spanOf(row)) ? row : undefined));
  }
  return next;
}

/** The UTC day that holds a time. */
export function dayOf(epochMs: number): Interval {
  const startMs = Math.floor(epochMs / MS_PER_DAY) * MS_PER_DAY;
  return { start: toIso(startMs), end: toIso(startMs + MS_PER_DAY) };
}

export function startingAt(horizon: Interval, startMs: number): Interval {
  return { start: toIso(startMs), end: toIso(startMs + Date.parse(horizon.end) - Date.parse(horizon.start)) };
}

/** The horizon moved to the day of the newest orbital elements, if there are any. */
export function horizonAtElements({ horizon, satellites }: Scenario): Interval | undefined {
  const epochsMs = satellites.flatMap((satellite) => readableOrbitOf(satellite)?.epochMs ?? []);
  return epochsMs.length > 0 ? startingAt(horizon, Date.parse(dayOf(Math.max(...epochsMs)).start)) : undefined;
}
