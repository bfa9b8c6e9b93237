// Turns the random scenarios into kinds that they would seldom be by chance. Times stay whole seconds.
import { Random } from "../../solver/model/random.ts";
import { at, randomScenario } from "./scenarios.ts";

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

/** `count` seeded scenarios, which go through the variations in turn. */
export function* variedScenarios(count, size) {
  const names = Object.keys(VARIATIONS);
  for (let seed = 1; seed <= count; seed++) {
    const name = names[seed % names.length];
    const drawn = randomScenario(seed, { horizonS: seed % 2 ? 300 : 130, ...size });
    yield { seed, label: `${name}, seed ${seed}`, scenario: VARIATIONS[name](drawn, new Random(seed)) };
  }
}
