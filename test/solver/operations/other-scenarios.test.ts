// Kinds of scenario that the presets do not have, through each method from end to end.
import { describe, expect, test } from "vitest";
import { Random } from "../../../solver/model/random.ts";
import { METHODS } from "../../../solver/model/run.ts";
import { solve } from "../../../solver/operations/solve.ts";
import { overviewOf } from "../../../solver/operations/why-not/explainer.ts";
import { bruteForce } from "../../support/brute-force.ts";
import { at, contact, opportunity, randomScenario, request, satellite, scenarioOf } from "../../support/scenarios.ts";
import { seeds } from "../../support/search.ts";
import { VARIATIONS, variedScenarios, withValuesTimes } from "../../support/variations.ts";

const QUICK = { iterations: 200, threads: 1 };
const takenIn = (plan) => plan.acquisitions.map((acquisition) => acquisition.opportunity);
const fleet = (count) => seeds(count).map((index) => satellite(`S${index}`));

describe.each(METHODS)("%s", (method) => {
  test.each([
    [1, 100],
    [100, 1],
  ])("of requests worth %i and %i that need one station at once, the dearer is taken", async (...values) => {
    const scenario = scenarioOf({
      satellites: fleet(2),
      requests: values.map((value, index) => request(`R${index}`, { value, sizeMbit: 100, deadline: at(500) })),
      opportunities: [opportunity("D0", "R0", 0, 5), opportunity("D1", "R1", 20, 25, { satellite: "S2" })],
      contacts: fleet(2).map(({ id }) => contact(id, 100, 110, { satellite: id })),
    });
    expect((await solve(scenario, { method, ...QUICK })).plan.value).toBe(100);
  });

  test.each([3, 12])(
    "an image that needs all of %i passes gets them from idle rivals, pinned or not",
    async (passes) => {
      const scenario = scenarioOf({
        satellites: fleet(3),
        requests: [request("A", { sizeMbit: 50 * passes, deadline: at(1000) })],
        opportunities: [opportunity("A1", "A", 0, 5, { satellite: "S3" })],
        contacts: seeds(passes).flatMap((pass) =>
          fleet(3).map(({ id }) => contact(`${id}-${pass}`, 50 * pass, 50 * pass + 5, { satellite: id })),
        ),
      });
      for (const pins of [undefined, { requireRequests: ["A"] }])
        expect(takenIn((await solve(scenario, { method, pins, ...QUICK })).plan)).toEqual(["A1"]);
    },
  );

  test("a rival that loses its station time finds other time, so that all are served", async () => {
    const scenario = scenarioOf({
      satellites: fleet(3),
      requests: seeds(3).map((index) => request(`R${index}`, { sizeMbit: 100, deadline: at(1000) })),
      opportunities: seeds(3).map((index) =>
        opportunity(`D${index}`, `R${index}`, index, index + 5, { satellite: `S${index}` }),
      ),
      contacts: [
        ["S1", 100],
        ["S1", 200],
        ["S2", 200],
        ["S2", 300],
        ["S3", 100],
      ].map(([id, startS]) => contact(`${id}-${startS}`, startS, startS + 10, { satellite: id })),
    });
    expect((await solve(scenario, { method, ...QUICK })).plan.value).toBe(3);
  });

  test("the plan and its gap are the same in any unit of value", async () => {
    for (const seed of seeds(method === "best" ? 2 : 8)) {
      const scenario = randomScenario(seed, { requests: 50, satellites: 3, horizonS: 600 });
      const base = await solve(scenario, { method, ...QUICK });
      for (const factor of [1e-10, 0.37, 12_345_678.91]) {
        const { plan, stopReason } = await solve(withValuesTimes(scenario, factor), { method, ...QUICK });
        expect([takenIn(plan), stopReason], `seed ${seed}, ${factor}`).toEqual([takenIn(base.plan), base.stopReason]);
        expect(plan.upperBound / factor / base.plan.upperBound).toBeCloseTo(1, 9);
      }
    }
  });

  test("prices with cents, all of which fit, give a bound that is not below the plan", async () => {
    const ids = seeds(300).map((index) => `R${index}`);
    const scenario = scenarioOf({
      satellites: [satellite("S1", { memoryMbit: 1e6 })],
      requests: ids.map((id, index) => request(id, { value: (((index + 3) * 982_451_653) % 4_999_999_999) / 100 })),
      opportunities: ids.map((id, index) => opportunity(id, id, 900 - 3 * index, 901 - 3 * index)),
    });
    const { plan } = await solve(scenario, { method, ...QUICK });
    expect(plan.acquisitions).toHaveLength(300);
    expect(plan.upperBound).toBeGreaterThanOrEqual(plan.value);
    expect(plan.upperBound / plan.value).toBeCloseTo(1, 11);
  });

  test("no request is left out that nothing blocks", async () => {
    const size = { requests: 60, satellites: 3, horizonS: 900 };
    for (const { scenario, seed, label } of variedScenarios(method === "best" ? 7 : 105, size)) {
      const { plan } = await solve(scenario, { method, seed, iterations: 30, threads: 1 });
      expect(
        overviewOf(scenario, plan).leftOut.filter(({ reason }) => reason === "fits"),
        label,
      ).toEqual([]);
    }
  });
});

test("a lone pin that cannot be met blames no other", async () => {
  const scenario = scenarioOf({
    satellites: [
      satellite("S1", { downlinkWhileImaging: false, profile: { widefieldS: 1, peak: { workloadS: 9, spacingS: 0 } } }),
    ],
    horizon: { start: at(0), end: at(1000) },
    requests: ["A", "B"].map((id) => request(id, { group: "P" })),
    opportunities: [opportunity("A1", "A", 0, 5), opportunity("B1", "B", 20, 25)],
  });
  const failure = await solve(scenario, { method: "scratch", pins: { requireRequests: ["A"] } }).catch(
    (error) => error,
  );
  expect(failure.message).toMatch(/A: is required, but no plan was found/);
  expect(failure.message).not.toMatch(/other pins/);
});

test("a stop ends a run that is inside the exact solver, and keeps its plan", async () => {
  const scenario = VARIATIONS["several days"](
    randomScenario(4, { requests: 150, horizonS: 900, priorities: false }),
    new Random(1),
  );
  const controller = new AbortController();
  // The first round ends near iteration 400. The exact solver would then have most of the day.
  const onProgress = ({ iteration }) => iteration > 300 && setTimeout(() => controller.abort(), 1500);
  const { stopReason, plan } = await solve(scenario, {
    timeLimitS: 86_400,
    threads: 1,
    signal: controller.signal,
    onProgress,
  });
  expect(stopReason).toBe("stopped");
  expect(plan.value).toBeGreaterThanOrEqual((await solve(scenario, { method: "scratch" })).plan.value);
});

test("best proves tiny scenarios optimal, and says so for each priority", async () => {
  for (const { scenario, label } of variedScenarios(14, { requests: 7 })) {
    const { plan, stopReason } = await solve(scenario, { iterations: 3000, threads: 1 });
    const optimum = bruteForce(scenario);
    expect(plan.upperBound, label).toBeGreaterThanOrEqual(optimum.value * (1 - 1e-13));
    expect(plan.priorityBounds.map(({ priority }) => priority)).toEqual(
      [...new Set(scenario.requests.map((row) => row.priority))].sort(),
    );
    for (const { priority, value, upperBound } of plan.priorityBounds) {
      expect(value / (optimum.valueByPriority[priority] || 1), label).toBeCloseTo(Number(value > 0), 11);
      expect(upperBound, label).toBeLessThanOrEqual(value + 1e-5 * optimum.value);
    }
    expect(label.startsWith("wild") ? ["optimal", "converged"] : ["optimal"], label).toContain(stopReason);
  }
});
