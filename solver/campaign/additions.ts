// Adds facts that a program holds as data. Each returns the campaign that follows, and leaves the given one as it is.
// `at` is the present, by default the clock's.
import * as z from "zod";
import { orbitOf } from "../geometry/orbit.ts";
import { indexById } from "../model/collections.ts";
import { InputError } from "../model/errors.ts";
import { quoted, shapeFaults } from "../model/faults.ts";
import { outageSchema, reportRowSchema, type Outage, type ReportRow } from "../model/history.ts";
import type { Order } from "../model/order.ts";
import { ROWS_OF_NEWEST, type Satellite } from "../model/scenario.ts";
import { toIso } from "../model/time.ts";
import { withFacts, type BookEntry, type Campaign } from "./facts.ts";
import { checkOrders, orderFacts } from "./order-book.ts";
import { reportFacts } from "./reports.ts";
import { orbitFacts, outageFacts, systemOf } from "./system.ts";
import { liveTime } from "./timetable.ts";

function checkRows(schema: z.ZodType, rows: unknown): void {
  const faults = shapeFaults(z.array(schema), rows);
  if (faults.length > 0) throw new InputError("The rows are not valid:", faults);
}

/** An order whose id is in the book amends it. One with `cancelled` cancels it. */
export function addOrders(
  campaign: Campaign,
  orders: (Order & { cancelled?: boolean })[],
  at = liveTime(campaign, Date.now()),
): Campaign {
  const entries = orders.map(({ cancelled, ...terms }): BookEntry => ({
    terms,
    ...(cancelled && { isCancelled: true }),
  }));
  checkOrders(campaign, entries);
  return withFacts(campaign, ...orderFacts(campaign, entries, at).facts);
}

export function addOrbits(
  campaign: Campaign,
  orbits: Pick<Satellite, "id" | "tle" | "omm" | "ephemeris">[],
  at = liveTime(campaign, Date.now()),
): Campaign {
  checkRows(ROWS_OF_NEWEST.satellites.pick({ id: true, tle: true, omm: true, ephemeris: true }), orbits);
  const known = indexById(systemOf(campaign).satellites);
  const satellites = orbits.map((row) => {
    if (!known.has(row.id)) throw new InputError(`${quoted(row.id)} is not one of the satellites.`);
    if (!orbitOf(row)) throw new InputError(`${quoted(row.id)} is given no orbit.`);
    return { ...known.get(row.id)!, ...row };
  });
  return withFacts(campaign, ...orbitFacts(campaign, satellites, at));
}

export function addReport(campaign: Campaign, rows: ReportRow[], at?: string): Campaign {
  checkRows(reportRowSchema, rows);
  const options = { at: at ?? liveTime(campaign, Date.now()), until: at ?? toIso(Date.now()) };
  return withFacts(campaign, ...reportFacts(campaign, rows, options).facts);
}

export function addOutages(campaign: Campaign, outages: Outage[], at = liveTime(campaign, Date.now())): Campaign {
  checkRows(outageSchema, outages);
  return withFacts(campaign, ...outageFacts(campaign, outages, at));
}
