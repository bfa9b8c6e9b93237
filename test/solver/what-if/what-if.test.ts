import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { isAccessStale } from "../../../solver/geometry/digest.ts";
import { generateScenario } from "../../../solver/geometry/examples/generate.ts";
import { parseScenario } from "../../../solver/model/validate.ts";
import { solve } from "../../../solver/operations/solve.ts";
import { applyChange, directionOf } from "../../../solver/what-if/apply.ts";
import { casesFrom, whatIf } from "../../../solver/what-if/cases.ts";
import { stepsOf } from "../../../solver/what-if/series.ts";
import { bruteForce } from "../../support/brute-force.ts";
import { sarplan } from "../../support/cli.ts";
import { opportunity, randomScenario, request, satellite, scenarioOf } from "../../support/scenarios.ts";
import { scratchFolder } from "../../support/service.ts";

const scale = (field, factor) => ({ kind: "scale", field, factor });

test.each([1, 2, 3, 4, 5, 6])(
  "brute force lies inside every range, in total and by priority (seed %d)",
  async (seed) => {
    const scenario = randomScenario(seed, { requests: 6 });
    const changes = [
      scale("memoryMbit", seed % 2 ? 0.3 : 2),
      scale("widefieldS", seed % 2 ? 3 : 0.3),
      scale("setupS", seed % 3 ? 4 : 0.25),
      { kind: "remove-satellites", ids: ["S1"] },
    ];
    const before = bruteForce(scenario);
    for await (const { result, scenario: changed } of whatIf(scenario, changes, { iterations: 2, threads: 1 })) {
      const after = bruteForce(changed);
      const holds = ({ low, high }, change) => low <= change + 1e-9 && change - 1e-9 <= high;
      expect(holds(result.gain, after.value - before.value)).toBe(true);
      for (const { priority, gain } of result.byPriority.filter((row) => row.gain))
        expect(holds(gain, (after.valueByPriority[priority] ?? 0) - (before.valueByPriority[priority] ?? 0))).toBe(
          true,
        );
    }
  },
);

test("an added station or satellite gets its windows, and all others stay", () => {
  const scenario = generateScenario("small");
  const [withStation, withSatellites] = [
    { kind: "add-stations", stations: [{ id: "TROLL", latDeg: -72, lonDeg: 2.5 }] },
    { kind: "add-satellites", like: "SAR1", count: 2 },
  ].map((change) => parseScenario(applyChange(scenario, change)));
  for (const changed of [withStation, withSatellites]) {
    expect(changed.opportunities.slice(0, scenario.opportunities.length)).toEqual(scenario.opportunities);
    expect(changed.contacts.slice(0, scenario.contacts.length)).toEqual(scenario.contacts);
    expect(isAccessStale(changed)).toBe(false);
  }
  expect(new Set(withStation.contacts.slice(scenario.contacts.length).map(({ station }) => station))).toEqual(
    new Set(["TROLL"]),
  );
  const added = withSatellites.opportunities.slice(scenario.opportunities.length);
  expect(new Set(added.map(({ satellite }) => satellite))).toEqual(new Set(["SAR1-2", "SAR1-3"]));
  const anomalies = withSatellites.satellites.map(({ omm }) => omm.MEAN_ANOMALY).sort((a, b) => a - b);
  expect(Math.min(...anomalies.slice(1).map((deg, index) => deg - anomalies[index]))).toBeCloseTo(45, 0);
});

test("a sweep ends at the whole change", () => {
  expect(stepsOf(scale("memoryMbit", 3), 4).map(({ factor }) => factor)).toEqual([1.5, 2, 2.5, 3]);
  expect(stepsOf({ kind: "remove-stations", ids: ["A", "B"] }, 4).map(({ ids }) => ids)).toEqual([["A"], ["A", "B"]]);
});

test("the command gives a case for each flag in order, and refuses what is impossible before it plans", () => {
  const file = join(scratchFolder(), "scenario.json");
  const requests = ["A", "B"].map((id) => request(id, { value: 3, sizeMbit: 600 }));
  const opportunities = [opportunity("D1", "A", 10, 20), opportunity("D2", "B", 50, 60)];
  writeFileSync(file, JSON.stringify(scenarioOf({ satellites: [satellite("S1")], requests, opportunities })));
  const { stdout } = sarplan("what-if", file, "--scale", "widefieldS=2", "memoryMbit=2", "--scale", "memoryMbit=0.5");
  expect(JSON.parse(stdout).cases.map(({ gain }) => gain)).toEqual(
    [0, 3, -3].map((change) => ({ low: change, high: change })),
  );
  for (const [flag, value, message] of [
    ["--scale", "colour=2", "one of memoryMbit"],
    ["--scale", "memoryMbit=-1", "above 0"],
    ["--scale", "downlinkMbps=1e-9", "is impossible"],
    ["--remove-station", "G9", 'no station "G9"'],
  ])
    expect(sarplan("what-if", file, flag, value)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
});

const twoForOneMemory = (fields) =>
  scenarioOf({
    requests: ["A", "B"].map((id) => request(id, { value: 20, sizeMbit: 600 })),
    opportunities: [opportunity("D1", "A", 10, 20), opportunity("D2", "B", 22, 30)],
    ...fields,
  });
const QUICK = { iterations: 50, threads: 1 };
const gainOf = async (cases) => (await cases.next()).value.result.gain;

test("the bounds of a base plan from an older revision are not trusted", async () => {
  const { plan: base } = await solve(twoForOneMemory(), QUICK);
  const roomier = twoForOneMemory({ satellites: [satellite("S1", { memoryMbit: 2000 })] });
  expect(await gainOf(whatIf(roomier, [scale("memoryMbit", 2)], { ...QUICK, base }))).toEqual({ low: 0, high: 0 });
});

test("the low end counts from the base's bound, and the high end from its plan", async () => {
  const { plan } = await solve(twoForOneMemory(), QUICK);
  const cases = casesFrom(twoForOneMemory(), { ...plan, upperBound: 27 }, [scale("memoryMbit", 2)], QUICK);
  expect(await gainOf(cases)).toEqual({ low: 40 - 27, high: 40 - 20 });
});

test("a longer set-up is no easing, and a shorter one is", async () => {
  const scenario = twoForOneMemory({ satellites: [satellite("S1", { memoryMbit: 2000 })] });
  expect([3, 0.5].map((factor) => directionOf(scenario, scale("setupS", factor)))).toEqual([-1, 1]);
  expect(await gainOf(whatIf(scenario, [scale("setupS", 3)], QUICK))).toEqual({ low: -20, high: -20 });
});
