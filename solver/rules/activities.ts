import { indexById } from "../model/collections.ts";
import { WINDOW_ORBITS, type PeakWindow, type Plan } from "../model/plan.ts";
import type { Contact, Opportunity, Request, Satellite, Scenario } from "../model/scenario.ts";
import { secondsToMs, spanOf, type Span } from "../model/time.ts";
import type { Report } from "./violation.ts";

/** An acquisition, joined to its rows in the scenario. */
export interface Take extends Span {
  opportunity: Opportunity;
  request: Request;
  spotlight: boolean;
  sends: Send[];
}

/** One piece of a downlink. */
export interface Send extends Span {
  take: Take;
  contact: Contact;
}

export interface DeclaredWindow extends Span {
  kind: PeakWindow["kind"];
}

/** All that one satellite does in a plan, each list in time order. */
export interface Activities {
  satellite: Satellite;
  takes: Take[];
  sends: Send[];
  windows: DeclaredWindow[];
}

export const byStart = (a: Span, b: Span): number => a.startMs - b.startMs;
export const lengthMs = (span: Span): number => span.endMs - span.startMs;

// Division can land a hair above a whole number, which must not round up.
const roundUpMs = (ms: number): number => Math.ceil(ms - 1e-6);

export function setupMs({ setup }: Satellite, from: Take, to: Take): number {
  const slewDeg = Math.abs(from.opportunity.lookAngleDeg - to.opportunity.lookAngleDeg);
  let totalMs = secondsToMs(setup.baseS) + roundUpMs((slewDeg / setup.slewDegPerS) * 1000);
  if (from.request.mode !== to.request.mode) totalMs += secondsToMs(setup.modeChangeS);
  if (from.opportunity.side !== to.opportunity.side) totalMs += secondsToMs(setup.sideChangeS);
  return totalMs;
}

export function sendMs(satellite: Satellite, request: Request): number {
  return roundUpMs((request.sizeMbit * 1000) / satellite.downlinkMbps);
}

export function workloadMs(satellite: Satellite, take: Take): number {
  return take.spotlight ? secondsToMs(satellite.profile.spotlightEquivalentS) : lengthMs(take);
}

/** Joins a plan to its scenario, one entry per satellite. A row that cannot be joined is reported and left out. */
export function activitiesOf(scenario: Scenario, plan: Plan, report: Report = () => {}): Activities[] {
  const modes = indexById(scenario.modes);
  const requests = indexById(scenario.requests);
  const wanted = new Set(plan.acquisitions.map((acquisition) => acquisition.opportunity));
  const opportunities = indexById(scenario.opportunities.filter(({ id }) => wanted.has(id)));
  const contacts = indexById(scenario.contacts);
  const bySatellite = new Map<string, Activities>(
    scenario.satellites.map((satellite) => [satellite.id, { satellite, takes: [], sends: [], windows: [] }]),
  );
  const dangling = (message: string, ...involved: string[]): void =>
    report({ rule: "reference", message, requests: involved });

  const takeOf = new Map<string, Take>();
  for (const acquisition of plan.acquisitions) {
    const opportunity = opportunities.get(acquisition.opportunity);
    if (!opportunity) {
      dangling(`the scenario has no opportunity ${acquisition.opportunity}`);
    } else if (takeOf.has(opportunity.request)) {
      report({ rule: "once", message: `${opportunity.request} is taken twice`, requests: [opportunity.request] });
    } else {
      const request = requests.get(opportunity.request)!;
      const spotlight = modes.get(request.mode)!.class === "spotlight";
      const take: Take = { ...spanOf(opportunity), opportunity, request, spotlight, sends: [] };
      takeOf.set(request.id, take);
      bySatellite.get(opportunity.satellite)!.takes.push(take);
    }
  }

  for (const downlink of plan.downlinks) {
    const take = takeOf.get(downlink.request);
    const contact = contacts.get(downlink.contact);
    if (!take) dangling(`${downlink.request} is sent but not taken`, downlink.request);
    else if (!contact) dangling(`the scenario has no contact ${downlink.contact}`, downlink.request);
    else if (contact.satellite !== take.opportunity.satellite)
      dangling(`${downlink.request} is sent in ${contact.id}, a contact of another satellite`, downlink.request);
    else bySatellite.get(contact.satellite)!.sends.push({ ...spanOf(downlink), take, contact });
  }

  for (const { satellite, kind, start } of plan.peakWindows) {
    const own = bySatellite.get(satellite);
    const startMs = Date.parse(start);
    if (!own) dangling(`the scenario has no satellite ${satellite}`);
    else
      own.windows.push({
        kind,
        startMs,
        endMs: startMs + WINDOW_ORBITS[kind] * secondsToMs(own.satellite.orbitPeriodS),
      });
  }

  for (const { takes, sends, windows } of bySatellite.values()) {
    for (const spans of [takes, sends, windows]) spans.sort(byStart);
    for (const send of sends) send.take.sends.push(send);
  }
  return [...bySatellite.values()];
}
