// What satellites have been told, and a plan must therefore keep.
import { indexById } from "./collections.ts";
import type { Downlink, PeakWindow, Plan } from "./plan.ts";
import type { Interval, Opportunity, Scenario } from "./scenario.ts";
import { overlaps, spanOf, toIso } from "./time.ts";

/** A freeze, joined to the scenario's rows. */
export interface Commanded {
  satellite: string;
  /** Nothing else starts before this: the freeze, or the end of what is still under way then. */
  untilMs: number;
  opportunities: Opportunity[];
  peakWindows: PeakWindow[];
  downlinks: Downlink[];
}

/** The freezes that reach into the horizon, without what an outage prevents or the scenario no longer has. */
export function commandedIn(scenario: Scenario): Commanded[] {
  const horizon = spanOf(scenario.horizon);
  const satellites = indexById(scenario.satellites);
  const freezes = (scenario.freezes ?? []).filter(({ satellite }) => satellites.has(satellite));
  if (freezes.length === 0) return [];
  const wanted = new Set(freezes.flatMap(({ acquisitions }) => acquisitions.map(({ opportunity }) => opportunity)));
  const rows = scenario.opportunities.filter(({ id }) => wanted.has(id));
  const [contacts, stations] = [indexById(scenario.contacts), indexById(scenario.stations)];
  const isOpen = (row: Interval, ...sites: { unavailable?: Interval[] }[]): boolean => {
    const span = spanOf(row);
    const isInside = span.startMs >= horizon.startMs && span.endMs <= horizon.endMs && span.startMs < span.endMs;
    return isInside && !sites.some(({ unavailable }) => unavailable?.some((pause) => overlaps(spanOf(pause), span)));
  };

  return freezes.flatMap(({ satellite: id, until, peakWindows, ...told }) => {
    const satellite = satellites.get(id)!;
    const opportunities = rows.filter((row) => row.satellite === id && isOpen(row, satellite));
    const carried = scenario.history?.onBoard?.filter((image) => image.satellite === id) ?? [];
    const images = new Set([...opportunities, ...carried].map(({ request }) => request));
    const downlinks = told.downlinks
      .map((row) => (Date.parse(row.start) < horizon.startMs ? { ...row, start: toIso(horizon.startMs) } : row))
      .filter((row) => {
        const contact = contacts.get(row.contact);
        return images.has(row.request) && contact && isOpen(row, satellite, stations.get(contact.station)!);
      });
    const untilMs = [...opportunities, ...downlinks].reduce(
      (last, { end }) => Math.max(last, Date.parse(end)),
      Date.parse(until),
    );
    const windows = peakWindows.filter(({ start }) => Date.parse(start) >= horizon.startMs);
    return untilMs > horizon.startMs ? { satellite: id, untilMs, opportunities, peakWindows: windows, downlinks } : [];
  });
}

/** All that is frozen, as the rows of a plan. */
export function frozenRowsOf(commanded: Commanded[]): Pick<Plan, "acquisitions" | "peakWindows" | "downlinks"> {
  return {
    acquisitions: commanded.flatMap(({ opportunities }) =>
      opportunities.map(({ id, request, satellite, start, end }) => ({
        opportunity: id,
        request,
        satellite,
        start,
        end,
      })),
    ),
    peakWindows: commanded.flatMap(({ peakWindows }) => peakWindows),
    downlinks: commanded.flatMap(({ downlinks }) => downlinks),
  };
}
