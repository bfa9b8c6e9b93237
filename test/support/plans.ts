import { sumBy } from "../../solver/model/collections.ts";
import { Random } from "../../solver/model/random.ts";
import { checkPlan } from "../../solver/rules/check.ts";
import { at } from "./scenarios.ts";

const secondOf = (time) => (Date.parse(time) - Date.parse(at(0))) / 1000;
const covers = (row, second) => secondOf(row.start) <= second && second < secondOf(row.end);
const byId = (rows, id) => rows.find((row) => row.id === id);

export const emptyPlan = (scenario, fields = {}) => ({
  format: "sarplan-plan",
  version: scenario.version,
  scenario: scenario.name,
  method: "test",
  value: 0,
  acquisitions: [],
  peakWindows: [],
  downlinks: [],
  ...fields,
});

/** Adds an acquisition and sends its image, second by second, whenever nothing else uses the link. */
export function forceIn(scenario, plan, opportunityId, notBeforeS = 0) {
  const opportunity = byId(scenario.opportunities, opportunityId);
  const request = byId(scenario.requests, opportunity.request);
  const satellite = byId(scenario.satellites, opportunity.satellite);
  const imaging = plan.acquisitions
    .map((acquisition) => byId(scenario.opportunities, acquisition.opportunity))
    .filter((other) => other.satellite === satellite.id && satellite.downlinkWhileImaging === false);
  const { acquisitions: past = [], stationUse = [] } = scenario.history ?? {};
  if (satellite.downlinkWhileImaging === false) imaging.push(...past.filter((row) => row.satellite === satellite.id));
  const uses = [
    ...stationUse.map((use) => ({ ...use, start: at(0) })),
    ...plan.downlinks.map((row) => ({ ...byId(scenario.contacts, row.contact), ...row })),
  ];
  const isTurning = ({ id, turnaroundS = 0 }, second) =>
    uses.some(
      (use) =>
        use.station === id &&
        use.satellite !== satellite.id &&
        secondOf(use.start) - turnaroundS <= second &&
        second < secondOf(use.end) + turnaroundS,
    );
  const isFree = (contact, second) =>
    covers(contact, second) &&
    !isTurning(byId(scenario.stations, contact.station), second) &&
    ![
      ...(satellite.unavailable ?? []),
      ...(byId(scenario.stations, contact.station).unavailable ?? []),
      ...imaging,
    ].some((row) => covers(row, second)) &&
    !plan.downlinks.some((downlink) => {
      const other = byId(scenario.contacts, downlink.contact);
      return (other.satellite === satellite.id || other.station === contact.station) && covers(downlink, second);
    });
  const contacts = scenario.contacts.filter(
    (contact) => contact.satellite === satellite.id && (request.stations?.includes(contact.station) ?? true),
  );

  const pieces = [];
  let neededS = request.sizeMbit / satellite.downlinkMbps;
  const firstS = Math.max(notBeforeS, secondOf(opportunity.end));
  for (let second = firstS; neededS > 0 && second < secondOf(scenario.horizon.end); second++) {
    const contact = contacts.find((contact) => isFree(contact, second));
    if (!contact) continue;
    const last = pieces.at(-1);
    if (last?.contact === contact.id && last.end === at(second)) last.end = at(second + 1);
    else pieces.push({ request: request.id, contact: contact.id, start: at(second), end: at(second + 1) });
    neededS--;
  }
  return {
    ...plan,
    value: plan.value + valueAdded(scenario, plan, request, opportunity),
    acquisitions: [...plan.acquisitions, { opportunity: opportunity.id, request: request.id }],
    downlinks: [...plan.downlinks, ...pieces],
  };
}

function valueAdded({ regions, requests, opportunities }, plan, { covers, value = 1 }, opportunity) {
  if (!covers) return opportunity.value ?? value;
  const taken = new Set(plan.acquisitions.map((row) => opportunities.find(({ id }) => id === row.opportunity).request));
  const others = requests.filter((other) => taken.has(other.id) && other.covers?.region === covers.region);
  const holds = ({ cells }, cell) => cells.some(([first, last]) => first <= cell && cell <= last);
  const isNew = (_, cell) => holds(covers, cell) && !others.some((other) => holds(other.covers, cell));
  return sumBy(regions.find(({ id }) => id === covers.region).cellValues.filter(isNew), Number);
}

export const planTaking = (scenario, opportunityIds, fields = {}) =>
  opportunityIds.reduce((plan, id) => forceIn(scenario, plan, id), emptyPlan(scenario, fields));

/** A valid plan with pins, peak windows, late downlinks and gaps, made with the checker alone. It adds to `base`. */
export function randomPlan(scenario, seed, base = undefined) {
  const random = new Random(seed);
  const pins = {
    forbidRequests: [random.pick(scenario.requests)?.id],
    forbidOpportunities: [random.pick(scenario.opportunities)?.id],
  };
  let plan = base ?? emptyPlan(scenario, { pins });
  const keepIfValid = (next) => {
    if (checkPlan(scenario, next).violations.every(({ rule }) => rule === "split")) plan = next;
  };
  for (let tries = 0; tries < 3; tries++) {
    const kind = random.pick(["peak", "triplet"]);
    const window = { satellite: random.pick(scenario.satellites).id, kind, start: at(random.below(300)) };
    keepIfValid({ ...plan, peakWindows: [...plan.peakWindows, window] });
  }
  for (const { id } of random.shuffled(scenario.opportunities))
    if (random.chance(0.7)) keepIfValid(forceIn(scenario, plan, id, random.chance(0.3) ? random.below(300) : 0));

  const halfTaken = new Set(checkPlan(scenario, plan).violations.flatMap(({ requests }) => requests));
  const stays = ({ request }) => !halfTaken.has(request);
  plan = { ...plan, acquisitions: plan.acquisitions.filter(stays), downlinks: plan.downlinks.filter(stays) };
  return { ...plan, value: checkPlan(scenario, plan).value };
}
