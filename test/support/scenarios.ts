import { Random } from "../../solver/model/random.ts";
import { parseScenario } from "../../solver/model/validate.ts";

const EPOCH_MS = Date.parse("2026-01-01T00:00:00Z");

/** The time so many seconds into every test scenario's horizon. */
export const at = (seconds) => new Date(EPOCH_MS + Math.round(seconds * 1000)).toISOString();
export const span = (startS, endS) => ({ start: at(startS), end: at(endS) });

/** A satellite that no rule holds back, but for the fields given. */
export const satellite = (id, fields = {}) => ({
  id,
  orbitPeriodS: 100,
  memoryMbit: 1000,
  downlinkMbps: 10,
  ...fields,
  setup: { baseS: 1, modeChangeS: 2, sideChangeS: 10, slewDegPerS: 2, ...fields.setup },
  profile: { widefieldS: 100, spotlightCount: 50, spotlightEquivalentS: 5, ...fields.profile },
});
export const request = (id, fields = {}) => ({ id, mode: "WIDE", sizeMbit: 10, ...fields });
export const opportunity = (id, requestId, startS, endS, fields = {}) => ({
  id,
  request: requestId,
  satellite: "S1",
  ...span(startS, endS),
  side: "left",
  lookAngleDeg: 30,
  ...fields,
});
export const contact = (id, startS, endS, fields = {}) => ({
  id,
  satellite: "S1",
  station: "G1",
  ...span(startS, endS),
  ...fields,
});

export function scenarioOf(fields = {}) {
  return parseScenario({
    format: "sarplan-scenario",
    version: 1,
    name: "test",
    horizon: span(0, 1000),
    modes: [
      { id: "WIDE", class: "widefield" },
      { id: "SPOT", class: "spotlight" },
    ],
    satellites: [satellite("S1")],
    stations: [{ id: "G1" }, { id: "G2" }],
    requests: [],
    opportunities: [],
    contacts: [],
    ...fields,
  });
}

/** A seeded scenario in which every rule is likely to bind. Times are whole seconds. */
export function randomScenario(seed, { requests = 6, satellites = 2, horizonS = 300, priorities = true } = {}) {
  const random = new Random(seed);
  const whole = (low, high) => low + random.below(high - low + 1);
  const maybe = (probability, fields) => (random.chance(probability) ? fields : {});
  const someSpan = (shortestS, longestS) => {
    const lengthS = whole(shortestS, longestS);
    const startS = whole(0, horizonS - lengthS);
    return [startS, startS + lengthS];
  };
  const numbered = (prefix, count, make) => Array.from({ length: count }, (_, index) => make(`${prefix}${index + 1}`));

  const fleet = numbered("S", whole(1, satellites), (id) =>
    satellite(id, {
      orbitPeriodS: whole(50, 120),
      memoryMbit: 10 * whole(6, 10 + 2 * requests),
      downlinkWhileImaging: random.chance(0.6),
      unavailable: random.chance(0.3) ? [span(...someSpan(5, 30))] : [],
      setup: { baseS: whole(0, 3), sideChangeS: whole(0, 30), slewDegPerS: random.pick([0.7, 2, 5]) },
      profile: {
        widefieldS: whole(5, 18),
        spotlightCount: whole(0, 2),
        spotlightEquivalentS: whole(3, 8),
        ...maybe(0.7, {
          peak: { workloadS: whole(12, 35), spacingS: whole(0, 2 * horizonS) },
          ...maybe(0.5, { triplet: { workloadS: whole(20, 70), spacingS: whole(0, 2 * horizonS) } }),
        }),
      },
    }),
  );
  const ranked = priorities && random.chance(0.5);
  const rows = numbered("R", requests, (id) =>
    request(id, {
      mode: random.pick(["WIDE", "WIDE", "SPOT"]),
      sizeMbit: 10 * whole(1, 7),
      value: whole(1, 9),
      priority: ranked ? whole(1, 3) : 1,
      user: random.pick(["U1", "U2", "U3"]),
      ...maybe(0.25, { group: `P${whole(1, Math.ceil(requests / 8))}` }),
      ...maybe(0.3, { deadline: at(whole(horizonS / 2, horizonS)) }),
      ...maybe(0.2, { stations: [random.pick(["G1", "G2"])] }),
    }),
  );
  const onSomeSatellite = () => ({ satellite: random.pick(fleet).id });
  return scenarioOf({
    name: `random-${seed}`,
    horizon: span(0, horizonS),
    satellites: fleet,
    users: [
      { id: "U1" },
      { id: "U2", maxImages: whole(1, requests / 3) },
      { id: "U3", maxMbit: 20 * whole(1, requests) },
    ],
    requests: rows,
    opportunities: rows.flatMap(({ id }) =>
      numbered(`${id}-`, whole(1, 3), (opportunityId) =>
        opportunity(opportunityId, id, ...someSpan(2, 10), {
          ...onSomeSatellite(),
          side: random.pick(["left", "right"]),
          lookAngleDeg: whole(200, 500) / 10,
        }),
      ),
    ),
    contacts: numbered("C", whole(1, 2 + horizonS / 60), (id) =>
      contact(id, ...someSpan(3, 25), { ...onSomeSatellite(), station: random.pick(["G1", "G2"]) }),
    ),
  });
}
