import type { Commanded } from "../model/freezes.ts";
import { type Span, toIso } from "../model/time.ts";
import type { Activities } from "./activities.ts";
import type { Report } from "./violation.ts";

/** Before its freeze, a satellite does just what it has been told. */
export function checkFreezes(commanded: Commanded[], fleet: Activities[], report: Report): void {
  for (const { satellite, untilMs, opportunities, peakWindows, downlinks } of commanded) {
    const { takes, sends, windows } = fleet.find((own) => own.satellite.id === satellite)!;
    const at = (time: string | number): string => new Date(time).toISOString();
    const isEarly = ({ startMs }: Span): boolean => startMs < untilMs;
    const told = new Set([
      ...opportunities.map(({ id }) => `the acquisition ${id}`),
      ...downlinks.map(
        ({ request, contact, start, end }) =>
          `the downlink of ${request} in ${contact} from ${at(start)} to ${at(end)}`,
      ),
      ...peakWindows.map(({ kind, start }) => `the ${kind} window at ${at(start)}`),
    ]);
    const planned = new Set([
      ...takes.filter(isEarly).map(({ opportunity }) => `the acquisition ${opportunity.id}`),
      ...sends
        .filter(isEarly)
        .map(
          ({ take, contact, startMs, endMs }) =>
            `the downlink of ${take.request.id} in ${contact.id} from ${at(startMs)} to ${at(endMs)}`,
        ),
      ...windows.map(({ kind, startMs }) => `the ${kind} window at ${at(startMs)}`).filter((what) => told.has(what)),
    ]);
    const fail = (what: string): void =>
      report({
        rule: "freeze",
        message: `${satellite} cannot be told before ${toIso(untilMs)}, and ${what}`,
        requests: [],
        satellite,
        atMs: untilMs,
      });
    for (const what of told) if (!planned.has(what)) fail(`${what} is dropped`);
    for (const what of planned) if (!told.has(what)) fail(`${what} is added`);
  }
}

/** The requests whose acquisitions are frozen. */
export const frozenRequestsOf = (commanded: Commanded[]): Set<string> =>
  new Set(commanded.flatMap(({ opportunities }) => opportunities.map(({ request }) => request)));
