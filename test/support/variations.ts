// Turns the random scenarios into kinds that they would seldom be by chance. Times stay whole seconds.
import { Random } from "../../solver/model/random.ts";
import { at, randomScenario, span } from "./scenarios.ts";

const withRequests = (scenario, change) => ({ ...scenario, requests: scenario.requests.map(change) });
const secondsOf = (time) => (Date.parse(time) - Date.parse(at(0))) / 1000;

/** Every satellite sees each station whenever any does. */
export function withContestedStations(scenario) {
  const contacts = scenario.contacts.flatMap((contact) =>
    scenario.satellites.map(({ id }) => ({ ...contact, id: `${contact.id}-${id}`, satellite: id })),
  );
  return { ...scenario, contacts };
}

export const withValuesTimes = (scenario, factor) =>
  withRequests(scenario, (row) => ({ ...row, value: (row.value ?? 1) * factor }));

export const VARIATIONS = {
  plain: (scenario) => scenario,
  "contested stations": (scenario, random) =>
    withRequests(withContestedStations(scenario), (row) =>
      random.chance(0.5) ? { ...row, deadline: scenario.horizon.end } : row,
    ),
  "station lists": (scenario, random) =>
    withRequests(withContestedStations(scenario), (row) => ({ ...row, stations: [random.pick(["G1", "G2"])] })),
  /** Half the requests form splits whose parts share their passes. */
  "big splits": (scenario, random) => {
    const half = scenario.requests.length / 2;
    const groupOf = new Map(
      scenario.requests.map(({ id }, index) => [id, index < half ? `B${Math.floor(index / 8)}` : undefined]),
    );
    const passes = scenario.opportunities.filter(({ request }) => !groupOf.get(request)).slice(0, 3);
    const opportunities = scenario.opportunities.map((row) => {
      if (!groupOf.get(row.request)) return row;
      const { start, satellite, side } = random.pick(passes);
      const startS = Math.max(0, secondsOf(start) - random.below(20));
      return { ...row, satellite, side, start: at(startS), end: at(startS + 2) };
    });
    const loosened = ({ deadline: _, user: __, ...row }) => ({ ...row, sizeMbit: 10 });
    const regrouped = (row) => ({ ...(groupOf.get(row.id) ? loosened(row) : row), group: groupOf.get(row.id) });
    return { ...withRequests(scenario, regrouped), opportunities };
  },
  /** Short orbits and spacings, so that the horizon holds several windows of each kind. */
  "several days": (scenario, random) => ({
    ...scenario,
    satellites: scenario.satellites.map((satellite) => {
      const orbitPeriodS = 15 + random.below(15);
      const spacingS = 3 * orbitPeriodS + random.below(60);
      const peaks = { peak: { workloadS: 16, spacingS }, triplet: { workloadS: 24, spacingS: 2 * spacingS } };
      return {
        ...satellite,
        orbitPeriodS,
        profile: { ...satellite.profile, widefieldS: 4 + random.below(4), ...peaks },
      };
    }),
  }),
  "nine priorities": (scenario, random) => withRequests(scenario, (row) => ({ ...row, priority: 1 + random.below(9) })),
  "wild values": (scenario, random) => {
    const unit = 10 ** random.between(-11, 8);
    return withRequests(scenario, (row) => ({ ...row, value: unit * 10 ** random.between(0, 4) }));
  },
};

/** Adds every field of version 2 that a rule reads. */
function inVersion2(scenario, random) {
  const maybe = (probability, fields) => (random.chance(probability) ? fields : {});
  const lengthS = secondsOf(scenario.horizon.end);
  const someSpan = (mostS) => {
    const startS = random.below(lengthS);
    return span(startS, startS + 1 + random.below(mostS));
  };
  return {
    ...scenario,
    version: 2,
    satellites: scenario.satellites.map((row) => ({
      ...row,
      ...maybe(0.1, { sides: ["left"] }),
      ...maybe(0.05, { modes: ["WIDE"] }),
    })),
    stations: scenario.stations.map((row) => ({
      ...row,
      ...maybe(0.6, { turnaroundS: 1 + random.below(12) }),
      ...maybe(0.3, { unavailable: [someSpan(40)] }),
    })),
    requests: scenario.requests.map((row) => ({
      ...row,
      ...maybe(0.2, { latencyS: 10 + random.below(lengthS) }),
      ...maybe(0.1, { committed: true }),
      ...maybe(0.3, { order: random.pick(["O1", "O2"]), ...maybe(0.9, { variant: random.pick(["up", "down"]) }) }),
      ...maybe(0.05, { pass: "ascending" }),
      ...maybe(0.05, { window: someSpan(lengthS) }),
      ...maybe(0.05, { minAzimuthDeg: 250, maxAzimuthDeg: 100 }),
    })),
    opportunities: scenario.opportunities.map((row) => ({
      ...row,
      ...maybe(0.9, { pass: random.pick(["ascending", "descending"]), azimuthDeg: random.below(360) }),
      ...maybe(0.3, {
        value: (scenario.requests.find(({ id }) => id === row.request).value ?? 1) * random.pick([0.5, 0.75, 1.5]),
      }),
    })),
  };
}

/** Adds two-axis slews whose aims break the triangle inequality, batteries that bind, imaging time, squints and regions. */
function inVersion3(scenario, random) {
  const maybe = (probability, fields) => (random.chance(probability) ? fields : {});
  const lengthS = secondsOf(scenario.horizon.end);
  const anyAim = () => [random.between(-1, 1), random.between(-1, 1), random.between(0.1, 2)];
  const eclipse = () => {
    const startS = random.below(lengthS) - 10;
    return span(startS, startS + 5 + random.below(lengthS / 6));
  };
  const battery = () => ({
    capacityWh: 4 + random.below(12),
    floorWh: random.below(3),
    ...maybe(0.6, { initialWh: random.between(0, 4) }),
    chargeW: 100 + random.below(300),
    idleW: random.below(25),
    imagingW: random.pick([200, 900, 2000]),
  });
  const regions = Array.from({ length: random.below(3) }, (_, index) => ({
    id: `A${index + 1}`,
    cellValues: Array.from({ length: 8 }, () => (random.below(4) * (scenario.requests[0].value ?? 1)) / 4),
    priority: random.pick(scenario.requests).priority,
    ...maybe(0.5, { onePass: true }),
  }));
  const asStrip = ({
    group: _group,
    committed: _committed,
    value: _value,
    priority: _priority,
    order: _order,
    variant: _variant,
    ...row
  }) => {
    const cells = [0, 1].map(() => [random.below(8), random.below(8)].sort()).slice(random.below(2));
    return { ...row, covers: { region: random.pick(regions).id, cells } };
  };
  return {
    ...scenario,
    version: 3,
    regions,
    modes: scenario.modes.map((row) => ({ ...row, ...maybe(0.4, { powerW: random.below(2500) }) })),
    satellites: scenario.satellites.map((row) => ({
      ...row,
      setup: {
        ...row.setup,
        ...maybe(0.7, { twoAxis: true, sideChangeS: random.below(3), slewDegPerS: random.pick([1, 2, 5]) }),
        ...maybe(0.5, { slewDegPerS2: random.pick([0.1, 1]) }),
        ...maybe(0.3, { leastS: random.below(9) }),
      },
      profile: { ...row.profile, ...maybe(0.3, { imagingS: 8 + random.below(15) }) },
      ...maybe(0.7, { battery: battery(), eclipses: [eclipse(), eclipse()] }),
      ...maybe(0.1, { maxLookDeg: 45 }),
    })),
    requests: scenario.requests.map((row) => ({
      ...(regions.length > 0 && random.chance(0.5) ? asStrip(row) : row),
      ...maybe(0.1, { maxSquintDeg: 10 }),
    })),
    opportunities: scenario.opportunities.map((row) => ({
      ...row,
      ...maybe(0.97, { aimStart: anyAim(), aimEnd: anyAim() }),
      ...maybe(0.5, { squintDeg: random.pick([-15, 0, 15]) }),
    })),
  };
}

const variationOf = (seed) => Object.keys(VARIATIONS)[seed % Object.keys(VARIATIONS).length];

/** Seeds go through the variations in turn. `size.version` may be 2 or 3. */
export function variedScenario(seed, size) {
  const drawn = randomScenario(seed, { horizonS: seed % 2 ? 300 : 130, ...size });
  const scenario = VARIATIONS[variationOf(seed)](drawn, new Random(seed));
  const newer = size.version >= 2 ? inVersion2(scenario, new Random(seed)) : scenario;
  return size.version === 3 ? inVersion3(newer, new Random(seed)) : newer;
}

export function* variedScenarios(count, size) {
  for (let seed = 1; seed <= count; seed++)
    yield { seed, label: `${variationOf(seed)}, seed ${seed}`, scenario: variedScenario(seed, size) };
}
