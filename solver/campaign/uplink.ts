// When each satellite can first be told of a new plan, and what therefore stays as it is.
import { accessDigest } from "../geometry/digest.ts";
import { hasOrbit } from "../geometry/orbit.ts";
import { computeAccess } from "../geometry/windows.ts";
import { groupBy, indexById } from "../model/collections.ts";
import type { PeakWindow } from "../model/plan.ts";
import { type Contact, isFromOrder, type Opportunity, type Request, type Scenario } from "../model/scenario.ts";
import { MS_PER_DAY, MS_PER_HOUR, overlaps, secondsToMs, sharedSpan, type Span, spanOf, toIso } from "../model/time.ts";
import { byStart } from "../rules/activities.ts";
import type { Campaign } from "./facts.ts";
import { isFailed, type LoggedImage, type LoggedSend, SAME_IMAGE_MS } from "./flight-log.ts";
import { imagesInForce } from "./in-force.ts";
import { toMinute } from "./reasons.ts";
import { importedWindowsOf, type System, systemIn, systemOf } from "./system.ts";
import { timetableOf } from "./timetable.ts";

/** No contact is longer, so one that is under way at the present is seen to have begun before it. */
const LOOK_BACK_MS = MS_PER_HOUR;

/** A satellite that has seen no uplink station in this time is taken never to. */
const LONGEST_WAIT_MS = 14 * MS_PER_DAY;

function uplinkContacts(campaign: Campaign, system: System, span: Span): Contact[] {
  const stations = system.stations.filter(({ uplink }) => uplink);
  const [stationOf, satelliteOf] = [indexById(stations), indexById(system.satellites)];
  const imported = importedWindowsOf(campaign, new Set()).contacts.filter(
    ({ station, satellite }) => stationOf.has(station) && satelliteOf.has(satellite),
  );
  const bare = {
    format: "sarplan-scenario",
    version: 3,
    name: campaign.name,
    horizon: { start: toIso(span.startMs), end: toIso(span.endMs) },
    ...system,
    satellites: system.satellites.map(({ battery: _, ...row }) => row),
    stations,
    requests: [],
    opportunities: [],
    contacts: imported,
  } satisfies Scenario;
  const contacts =
    stations.length > 0 && system.satellites.some(hasOrbit) ? computeAccess(bare).scenario.contacts : imported;
  return contacts.filter(
    (contact) =>
      ![satelliteOf.get(contact.satellite)!, stationOf.get(contact.station)!].some(({ unavailable }) =>
        unavailable?.some((outage) => overlaps(spanOf(outage), spanOf(contact))),
      ),
  );
}

/** Those that wait for an uplink or a relay. */
export function satellitesToTell({
  stations,
  satellites,
}: Pick<System, "stations" | "satellites">): System["satellites"] {
  const hasUplink = stations.some(({ uplink }) => uplink);
  return satellites.filter(({ relayS }) => hasUplink || relayS !== undefined);
}

/** By satellite: its freeze, or `untilMs` where it cannot be told before then. One that needs no uplink is left out. */
export function freezeTimes(campaign: Campaign, nowMs: number, untilMs: number): Map<string, number> {
  const { stations, satellites } = systemOf(campaign);
  const hasUplink = stations.some(({ uplink }) => uplink);
  const waiting = satellitesToTell({ stations, satellites });
  const span = { startMs: nowMs - LOOK_BACK_MS, endMs: Math.min(untilMs, nowMs + LONGEST_WAIT_MS) + LOOK_BACK_MS };
  const contacts = hasUplink && nowMs < untilMs ? uplinkContacts(campaign, systemIn(campaign, span), span) : [];
  const contactsOf = groupBy(contacts, ({ satellite }) => satellite);
  return new Map(
    waiting.map(({ id, commandLeadS = 0, relayS = Infinity }) => {
      const [first] = (contactsOf.get(id) ?? [])
        .map(spanOf)
        .filter(({ startMs }) => startMs >= nowMs + secondsToMs(commandLeadS))
        .sort(byStart);
      return [id, Math.min(untilMs, first?.endMs ?? Infinity, nowMs + secondsToMs(relayS))];
    }),
  );
}

/** What the plans in force do in a period before each satellite's freeze. */
export interface Frozen {
  untilMs: Map<string, number>;
  images: LoggedImage[];
  sends: (LoggedSend & { request: string; satellite: string })[];
  peakWindows: PeakWindow[];
}

/** `replaced` says which of the facts are plans that the new one would take over from. The images of `unflyable` requests are not held. */
export function frozenIn(
  campaign: Campaign,
  span: Span,
  nowMs: number,
  replaced: (position: number) => boolean,
  unflyable: Set<string>,
): Frozen | undefined {
  const untilMs = new Map(
    [...freezeTimes(campaign, nowMs, span.endMs)].filter(([, freezeMs]) => freezeMs > span.startMs),
  );
  if (untilMs.size === 0) return undefined;
  const isEarly = (satellite: string, startMs: number): boolean => startMs < (untilMs.get(satellite) ?? -Infinity);
  const modes = indexById(systemOf(campaign).modes);
  const inForce = imagesInForce(campaign, span.startMs).filter(
    (image) => !isFailed(image) && modes.has(image.request.mode) && !unflyable.has(image.request.id),
  );
  const windows = timetableOf(campaign).flatMap(({ adoption, endMs, position }) =>
    replaced(position) ? adoption.peakWindows.filter(({ start }) => Date.parse(start) < endMs) : [],
  );
  return {
    untilMs,
    images: inForce.filter(
      ({ startMs, endMs, opportunity, position }) =>
        startMs >= span.startMs && endMs <= span.endMs && replaced(position) && isEarly(opportunity.satellite, startMs),
    ),
    sends: inForce.flatMap(({ sends, request, opportunity: { satellite } }) =>
      sends
        .filter(
          (send) => !send.isVoid && overlaps(send, span) && replaced(send.position) && isEarly(satellite, send.startMs),
        )
        .map((send) => ({ ...send, ...sharedSpan(send, span), request: request.id, satellite })),
    ),
    peakWindows: windows.filter(
      ({ satellite, start }) => Date.parse(start) >= span.startMs && isEarly(satellite, Date.parse(start)),
    ),
  };
}

/** A newer orbit moves a contact a little, so each is widened to hold its frozen downlinks. Gives the contact of each. */
function contactsHolding(given: Contact[], sends: Frozen["sends"]): { contacts: Contact[]; ids: string[] } {
  const contacts = [...given];
  const ids = sends.map((send) => {
    const { satellite, station } = send;
    let place = contacts.findIndex(
      (row) =>
        row.satellite === satellite &&
        row.station === station &&
        overlaps(spanOf(row), { startMs: send.startMs - SAME_IMAGE_MS, endMs: send.endMs + SAME_IMAGE_MS }),
    );
    if (place < 0)
      place =
        contacts.push({
          id: `${send.contact} frozen`,
          satellite,
          station,
          start: toIso(send.startMs),
          end: toIso(send.endMs),
          computed: true,
        }) - 1;
    const { startMs, endMs } = spanOf(contacts[place]);
    if (send.startMs < startMs || send.endMs > endMs)
      contacts[place] = {
        ...contacts[place],
        start: toIso(Math.min(startMs, send.startMs)),
        end: toIso(Math.max(endMs, send.endMs)),
      };
    return contacts[place].id;
  });
  return { contacts, ids };
}

/** A candidate whose pass is frozen is of no use. Where a region has no others, they stay to be explained. */
function withoutIdleCandidates(requests: Request[], opportunities: Opportunity[]): Request[] {
  const offered = new Set(opportunities.map(({ request }) => request));
  const served = new Set(requests.flatMap(({ id, covers }) => (covers && offered.has(id) ? covers.region : [])));
  return requests.filter(({ id, covers }) => !covers || offered.has(id) || !served.has(covers.region));
}

/** A period's scenario in which each frozen image is promised, with just the opportunity that it has in the plan in force. */
export function withFreezes(
  scenario: Scenario,
  { untilMs, images, sends: all, peakWindows }: Frozen,
  promised: Request[],
): Scenario {
  const stations = indexById(scenario.stations);
  const sends = all.filter(({ station }) => stations.has(station));
  const isFrozen = indexById(promised);
  // An amended order may offer the same occurrence under another id.
  const served = new Set(
    promised.flatMap((request) =>
      isFromOrder(request) && !request.strip ? `${request.occurrence} ${request.order}` : [],
    ),
  );
  const others = scenario.requests.filter(
    (request) =>
      !isFrozen.has(request.id) && !(isFromOrder(request) && served.has(`${request.occurrence} ${request.order}`)),
  );
  const [isOpen, kept] = [indexById(others), indexById(images.map(({ opportunity }) => opportunity))];
  const opportunities = scenario.opportunities.filter(
    ({ id, request, satellite, start }) =>
      isOpen.has(request) && !kept.has(id) && Date.parse(start) >= (untilMs.get(satellite) ?? -Infinity),
  );
  const { contacts, ids } = contactsHolding(scenario.contacts, sends);

  const next: Scenario = {
    ...scenario,
    requests: [...promised, ...withoutIdleCandidates(others, opportunities)],
    opportunities: [...kept.values(), ...opportunities],
    contacts,
    history: {
      ...scenario.history,
      splitsUnderWay: [
        ...new Set([...(scenario.history?.splitsUnderWay ?? []), ...promised.flatMap(({ group }) => group ?? [])]),
      ],
    },
    freezes: Array.from(untilMs, ([satellite, freezeMs]) => ({
      satellite,
      until: toIso(freezeMs),
      acquisitions: [...kept.values()]
        .filter((row) => row.satellite === satellite)
        .map(({ id }) => ({ opportunity: id })),
      peakWindows: peakWindows.filter((row) => row.satellite === satellite),
      downlinks: sends.flatMap(({ request, startMs, endMs, ...send }, at) =>
        send.satellite === satellite ? { request, contact: ids[at], start: toIso(startMs), end: toIso(endMs) } : [],
      ),
    })),
  };
  return scenario.accessDigest === undefined ? next : { ...next, accessDigest: accessDigest(next) };
}

/** The requests of the frozen images that a scenario's freezes no longer hold. */
export function droppedFrom({ images }: Frozen, { freezes = [] }: Scenario): string[] {
  const held = new Set(freezes.flatMap(({ acquisitions }) => acquisitions.map(({ opportunity }) => opportunity)));
  return images.filter(({ opportunity }) => !held.has(opportunity.id)).map(({ request }) => request.id);
}

const SATELLITES_NAMED = 4;

export function describeFreezes(untilMs: Map<string, number>, endMs: number): string {
  const inOrder = [...untilMs].sort((a, b) => a[1] - b[1]);
  const named = inOrder.length > SATELLITES_NAMED ? [inOrder[0], inOrder.at(-1)!] : inOrder;
  const told = named.map(([satellite, freezeMs]) =>
    freezeMs < endMs ? `${satellite} at ${toMinute(freezeMs)} UTC` : `${satellite} not in this period`,
  );
  return `Each satellite keeps its plan until it can be told: ${named === inOrder ? told.join(", ") : `first ${told[0]}, and last ${told[1]}`}.`;
}
