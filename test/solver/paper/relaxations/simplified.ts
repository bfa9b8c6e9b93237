import { sumBy } from "../../../../solver/model/collections.ts";
import { overlaps, spanOf } from "../../../../solver/model/time.ts";
import { activitiesOf, lengthMs, workloadMs } from "../../../../solver/rules/activities.ts";
import { checkInstrument } from "../../../../solver/rules/timeline.ts";

// The simplified problems, stated plainly on the scenario's own rows. It shares no code with the labelling.

/** One take per opportunity of a satellite, so a request may come twice, as it may in a relaxation. */
export function takesOf(scenario, opportunities) {
  return opportunities
    .map(({ id }) => {
      const plan = { acquisitions: [{ opportunity: id }], downlinks: [], peakWindows: [] };
      return activitiesOf(scenario, plan).flatMap(({ takes }) => takes)[0];
    })
    .sort((a, b) => a.startMs - b.startMs);
}

export function keepsSetups(satellite, takes) {
  let valid = true;
  checkInstrument({ satellite, takes, sends: [], windows: [], pastTakes: [] }, () => (valid = false));
  return valid;
}

/** Sends whatever can be sent, second by second. */
export function keepsMemory(scenario, satellite, takes) {
  const contacts = scenario.contacts.filter((contact) => contact.satellite === satellite.id).map(spanOf);
  const busy = [
    ...(satellite.unavailable ?? []).map(spanOf),
    ...(satellite.downlinkWhileImaging === false ? takes : []),
  ];
  let sendableMbit = 0;
  for (let startMs = takes[0]?.startMs; startMs <= takes.at(-1)?.startMs; startMs += 1000) {
    const second = { startMs, endMs: startMs + 1000 };
    sendableMbit += takes.find((take) => take.endMs === startMs)?.request.sizeMbit ?? 0;
    const starting = takes.find((take) => take.startMs === startMs);
    if (starting && sendableMbit + starting.request.sizeMbit > satellite.memoryMbit) return false;
    if (contacts.some((span) => overlaps(span, second)) && !busy.some((span) => overlaps(span, second)))
      sendableMbit = Math.max(0, sendableMbit - satellite.downlinkMbps);
  }
  return true;
}

/** For each train, what each of its discrete orbits holds. */
export function orbitLoads(scenario, satellite, takes, trains) {
  const orbitMs = satellite.orbitPeriodS * 1000;
  return Array.from({ length: trains }, (_, train) => {
    const firstMs = Date.parse(scenario.horizon.start) + Math.floor((orbitMs * train) / trains);
    const orbitOf = (take) => Math.floor((take.startMs - firstMs) / orbitMs);
    return [...new Set(takes.map(orbitOf))].map((orbit) => {
      const inside = takes.filter((take) => orbitOf(take) === orbit);
      return {
        widefieldMs: sumBy(inside, (take) => (take.spotlight ? 0 : lengthMs(take))),
        spotlights: sumBy(inside, (take) => Number(take.spotlight)),
        workMs: sumBy(inside, (take) => workloadMs(satellite, take)),
      };
    });
  });
}

export function keepsRelaxation(scenario, satellite, takes, relaxation, trains) {
  if (relaxation === "memory") return keepsMemory(scenario, satellite, takes);
  const { widefieldS, spotlightCount, spotlightEquivalentS, peak, triplet } = satellite.profile;
  const nominalMs = 1000 * (widefieldS + spotlightCount * spotlightEquivalentS);
  let poolMs = 0;
  for (const [window, orbits] of [
    [peak, 1],
    [triplet, 3],
  ].filter(([window]) => window))
    for (
      let startS = 0;
      startS * 1000 < lengthMs(spanOf(scenario.horizon));
      startS += Math.max(window.spacingS, orbits * satellite.orbitPeriodS)
    )
      poolMs += window.workloadS * 1000;
  const excessMs = {
    profiles: ({ widefieldMs, spotlights }) =>
      Math.max(0, widefieldMs - widefieldS * 1000) +
      Math.max(0, spotlights - spotlightCount) * spotlightEquivalentS * 1000,
    combined: ({ workMs }) => Math.max(0, workMs - nominalMs),
  };
  return orbitLoads(scenario, satellite, takes, trains).every((orbits) =>
    relaxation === "peak"
      ? orbits.every(({ workMs }) => workMs <= (peak ? peak.workloadS * 1000 : nominalMs))
      : sumBy(orbits, excessMs[relaxation]) <= poolMs,
  );
}

/** Every path through a satellite's takes that keeps the set-up times. */
export function allPaths(satellite, takes) {
  let paths = [[]];
  for (const take of takes)
    paths = [
      ...paths,
      ...paths.map((path) => [...path, take]).filter((path) => keepsSetups(satellite, path.slice(-2))),
    ];
  return paths;
}
