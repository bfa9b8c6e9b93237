import { indexById, sumBy } from "../model/collections.ts";
import { WINDOW_ORBITS, type PeakWindow, type Plan } from "../model/plan.ts";
import { CellTally } from "../model/regions.ts";
import { type Request, type Satellite, type Scenario, valueOf } from "../model/scenario.ts";
import { secondsToMs, spanOf, type Span } from "../model/time.ts";
import { meaningOf } from "../model/versions.ts";
import { pastsOf } from "./past.ts";
import type { Send, Take } from "./take.ts";
import type { Report } from "./violation.ts";

export interface DeclaredWindow extends Span {
  kind: PeakWindow["kind"];
}

/** All that one satellite does in a plan, each list in time order. */
export interface Activities {
  satellite: Satellite;
  takes: Take[];
  sends: Send[];
  windows: DeclaredWindow[];
  /** From the history: the images on board at the start, and the work and windows that still count. */
  carried: Take[];
  pastTakes: Take[];
  pastWindows: DeclaredWindow[];
}

export const byStart = (a: Span, b: Span): number => a.startMs - b.startMs;
export const lengthMs = (span: Span): number => span.endMs - span.startMs;

// Division can land a hair above a whole number, which must not round up.
const roundUpMs = (ms: number): number => Math.ceil(ms - 1e-6);

/** The angle that a satellite turns through between two acquisitions. */
export function slewAngleDeg({ setup }: Satellite, { opportunity: from }: Take, { opportunity: to }: Take): number {
  if (!setup.twoAxis) return Math.abs(from.lookAngleDeg - to.lookAngleDeg);
  if (!from.aimEnd || !to.aimStart) return 180;
  const [[a, b, c], [x, y, z]] = [from.aimEnd, to.aimStart];
  return (Math.atan2(Math.hypot(b * z - c * y, c * x - a * z, a * y - b * x), a * x + b * y + c * z) * 180) / Math.PI;
}

/** After a longer pause, a satellite is ready for anything. */
export function longestPauseMs({ setup }: Satellite): number {
  const { baseS, modeChangeS, sideChangeS, slewDegPerS: rate, slewDegPerS2 = Infinity, leastS = 0 } = setup;
  return 1000 * (1 + Math.max(leastS, baseS + modeChangeS + sideChangeS + 180 / rate + rate / slewDegPerS2));
}

export function setupMs(satellite: Satellite, from: Take, to: Take): number {
  const [{ setup }, slewDeg] = [satellite, slewAngleDeg(satellite, from, to)];
  const { slewDegPerS: rate, slewDegPerS2: acceleration } = setup;
  let slewS = slewDeg / rate;
  if (acceleration)
    slewS = slewDeg <= rate ** 2 / acceleration ? 2 * Math.sqrt(slewDeg / acceleration) : slewS + rate / acceleration;
  let totalMs = secondsToMs(setup.baseS) + roundUpMs(slewS * 1000);
  if (from.request.mode !== to.request.mode) totalMs += secondsToMs(setup.modeChangeS);
  if (from.opportunity.side !== to.opportunity.side) totalMs += secondsToMs(setup.sideChangeS);
  return Math.max(secondsToMs(setup.leastS ?? 0), totalMs);
}

export function sendMs(satellite: Satellite, request: Request): number {
  return roundUpMs((request.sizeMbit * 1000) / satellite.downlinkMbps);
}

export function workloadMs(satellite: Satellite, take: Take): number {
  return take.spotlight ? secondsToMs(satellite.profile.spotlightEquivalentS) : lengthMs(take);
}

/** When an image must be wholly on the ground. Infinity where it has no deadline and no latency. */
export function dueMs({ request: { deadline, latencyS }, endMs }: Take): number {
  return Math.min(
    deadline ? Date.parse(deadline) : Infinity,
    latencyS === undefined ? Infinity : endMs + secondsToMs(latencyS),
  );
}

export function isLate(satellite: Satellite, take: Take): boolean {
  const byMs = dueMs(take);
  const isWhole = sumBy(take.sends, lengthMs) >= sendMs(satellite, take.request);
  return byMs < Infinity && (!isWhole || take.sends.some((send) => send.endMs > byMs));
}

/** Joins a plan to its scenario, one entry per satellite. A row that cannot be joined is reported and left out. */
export function activitiesOf(given: Scenario, plan: Plan, report: Report = () => {}): Activities[] {
  const scenario = meaningOf(given);
  const pastOf = pastsOf(scenario);
  const modes = indexById(scenario.modes);
  const requests = indexById(scenario.requests);
  const wanted = new Set(plan.acquisitions.map((acquisition) => acquisition.opportunity));
  const opportunities = indexById(scenario.opportunities.filter(({ id }) => wanted.has(id)));
  const contacts = indexById(scenario.contacts);
  const bySatellite = new Map<string, Activities>(
    scenario.satellites.map((satellite) => {
      const { takes: pastTakes, carried } = pastOf(satellite.id);
      return [satellite.id, { satellite, takes: [], sends: [], windows: [], carried, pastTakes, pastWindows: [] }];
    }),
  );
  const dangling = (message: string, ...involved: string[]): void =>
    report({ rule: "reference", message, requests: involved });

  const takeOf = new Map(
    [...bySatellite.values()].flatMap(({ carried }) => carried.map((image) => [image.request.id, image])),
  );
  for (const acquisition of plan.acquisitions) {
    const opportunity = opportunities.get(acquisition.opportunity);
    if (!opportunity) {
      dangling(`the scenario has no opportunity ${acquisition.opportunity}`);
    } else if (takeOf.has(opportunity.request)) {
      report({ rule: "once", message: `${opportunity.request} is taken twice`, requests: [opportunity.request] });
    } else {
      const request = requests.get(opportunity.request)!;
      const { class: kind, powerW } = modes.get(request.mode)!;
      const take: Take = {
        ...spanOf(opportunity),
        opportunity,
        request,
        value: valueOf(request, opportunity),
        spotlight: kind === "spotlight",
        powerW,
        sends: [],
      };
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

  const pastWindows = scenario.history?.peakWindows ?? [];
  for (const [index, { satellite, kind, start }] of [...pastWindows, ...plan.peakWindows].entries()) {
    const own = bySatellite.get(satellite);
    const startMs = Date.parse(start);
    if (!own) dangling(`the scenario has no satellite ${satellite}`);
    else
      (index < pastWindows.length ? own.pastWindows : own.windows).push({
        kind,
        startMs,
        endMs: startMs + WINDOW_ORBITS[kind] * secondsToMs(own.satellite.orbitPeriodS),
      });
  }

  for (const { takes, sends, windows, pastWindows } of bySatellite.values()) {
    for (const spans of [takes, sends, windows, pastWindows]) spans.sort(byStart);
    for (const send of sends) send.take.sends.push(send);
  }
  const cells = new CellTally(scenario.regions);
  const strips = [...bySatellite.values()].flatMap(({ takes }) => takes.filter(({ request }) => request.covers));
  for (const strip of strips.sort(byStart)) strip.value = cells.cover(strip.request.covers!);
  return [...bySatellite.values()];
}

/** The plan's acquisitions and windows, after those of the history that still count. */
export function withPast(activities: Activities): Pick<Activities, "satellite" | "takes" | "windows"> {
  const { satellite, takes, windows, pastTakes, pastWindows } = activities;
  return { satellite, takes: [...pastTakes, ...takes], windows: [...pastWindows, ...windows] };
}

/** Every image that is on board at some time: those carried in, and then those taken. */
export const imagesOf = ({ carried, takes }: Activities): Take[] => [...carried, ...takes];
