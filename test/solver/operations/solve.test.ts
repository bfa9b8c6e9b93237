import { describe, expect, test } from "vitest";
import { InputError } from "../../../solver/model/errors.ts";
import { compareByPriority } from "../../../solver/model/objective.ts";
import { METHODS } from "../../../solver/model/run.ts";
import { checkPlan } from "../../../solver/rules/check.ts";
import { solve } from "../../../solver/operations/solve.ts";
import { bruteForce } from "../../support/brute-force.ts";
import { at, contact, opportunity, randomScenario, request, satellite, scenarioOf } from "../../support/scenarios.ts";
import { seeds } from "../../support/search.ts";
import { withContestedStations } from "../../support/variations.ts";

const QUICK = { iterations: 120, threads: 1 };
const crowded = (seed) => withContestedStations(randomScenario(seed, { requests: 60, satellites: 3, horizonS: 700 }));
const takenIn = (plan) => plan.acquisitions.map((acquisition) => acquisition.opportunity);

/** A and B clash, and so do B and the second part of the split P. A is worth the most. */
const rivals = () =>
  scenarioOf({
    requests: [
      request("A", { value: 5 }),
      request("B"),
      request("P1", { group: "P" }),
      request("P2", { group: "P" }),
      request("N"),
    ],
    opportunities: [
      opportunity("A1", "A", 0, 5),
      opportunity("B1", "B", 3, 12),
      opportunity("P1-1", "P1", 50, 55),
      opportunity("P2-1", "P2", 10, 15),
      opportunity("P2-2", "P2", 11, 16),
    ],
  });

describe.each(METHODS)("%s", (method) => {
  const count = method === "best" ? 4 : 60;

  test("plans are valid, and carry a bound that the optimum does not exceed", async () => {
    for (const seed of seeds(count)) {
      const tiny = randomScenario(seed);
      const { plan } = await solve(tiny, { method, seed, ...QUICK });
      expect(plan.upperBound, `seed ${seed}`).toBeGreaterThanOrEqual(bruteForce(tiny).value);
      const scenario = crowded(seed);
      expect(checkPlan(scenario, (await solve(scenario, { method, seed, ...QUICK })).plan).violations).toEqual([]);
    }
  });

  test("the same seed gives the same plan, on two threads too", async () => {
    const run = async () => (await solve(crowded(5), { method, seed: 9, iterations: 400, threads: 2 })).plan;
    expect(await run()).toEqual(await run());
  });

  test("urgent work comes first, whatever the rest is worth", async () => {
    const scenario = rivals();
    for (const row of scenario.requests) row.priority = row.id === "B" ? 1 : 2;
    const { plan } = await solve(scenario, { method, ...QUICK });
    expect(takenIn(plan)).toEqual(["B1"]);
    expect(plan.priorityBound).toEqual({ priority: 1, upperBound: 1 });
  });

  test("pins are honoured, and the bound under them is kept apart from the true one", async () => {
    const pins = { requireRequests: ["B"] };
    const { plan } = await solve(rivals(), { method, pins, ...QUICK });
    expect(takenIn(plan)).toEqual(["B1"]);
    expect(plan.pins).toEqual(pins);
    expect(plan.upperBound).toBeGreaterThanOrEqual(7);
    expect(plan.pinnedUpperBound).toBeLessThan(7);
    const tied = await solve(rivals(), {
      method,
      pins: { requireOpportunities: ["P2-2"], forbidRequests: ["A"] },
      ...QUICK,
    });
    expect(takenIn(tied.plan)).toEqual(["P2-2", "P1-1"]);
  });

  test("images with no deadline go down too, each to a station that takes it", async () => {
    const scenario = scenarioOf({
      satellites: [satellite("S1"), satellite("S2")],
      requests: [
        request("A", { stations: ["G2"] }),
        request("B", { stations: ["G1"] }),
        request("C", { sizeMbit: 80 }),
      ],
      opportunities: [
        opportunity("A1", "A", 0, 5),
        opportunity("B1", "B", 20, 25),
        opportunity("C1", "C", 0, 5, { satellite: "S2" }),
      ],
      contacts: [
        contact("K1", 100, 110),
        contact("K2", 100, 110, { station: "G2" }),
        contact("K3", 100, 110, { satellite: "S2" }),
      ],
    });
    const { plan } = await solve(scenario, { method, ...QUICK });
    const sentMs = plan.downlinks.reduce((total, { start, end }) => total + Date.parse(end) - Date.parse(start), 0);
    expect(sentMs).toBe(10_000);
  });

  test.each([
    [33.3, 99.9, 3],
    [0.1, 0.3, 2],
  ])(
    "three images of %f Mbit against a quota of %f fit just as the checker's sum says",
    async (sizeMbit, maxMbit, value) => {
      const scenario = scenarioOf({
        users: [{ id: "U", maxMbit }],
        requests: seeds(3).map((index) => request(`R${index}`, { sizeMbit, user: "U" })),
        opportunities: seeds(3).map((index) => opportunity(`D${index}`, `R${index}`, 20 * index, 20 * index + 5)),
      });
      expect((await solve(scenario, { method, ...QUICK })).plan.value).toBe(value);
    },
  );

  const many = seeds(3000).map((index) => `R${index}`);
  test.each([
    ["no requests", {}, 0],
    ["no satellites", { satellites: [], requests: [request("A")] }, 0],
    [
      "no contacts",
      {
        requests: [request("A"), request("B", { deadline: at(900) })],
        opportunities: [opportunity("A1", "A", 0, 5), opportunity("B1", "B", 50, 55)],
      },
      1,
    ],
    [
      "an image larger than the memory",
      { requests: [request("A", { sizeMbit: 1001 })], opportunities: [opportunity("A1", "A", 0, 5)] },
      0,
    ],
    [
      "thousands of opportunities at one instant",
      { requests: many.map((id) => request(id)), opportunities: many.map((id) => opportunity(`${id}-1`, id, 0, 5)) },
      1,
    ],
  ])("%s", async (_, tables, value) => {
    const { plan } = await solve(scenarioOf(tables), { method, ...QUICK });
    expect(plan.value).toBe(value);
  });

  test("rows outside the horizon are not planned, but the bound allows for them", async () => {
    const scenario = scenarioOf({
      requests: [request("A"), request("B"), request("C")],
      opportunities: [
        opportunity("A1", "A", -50, -45),
        opportunity("B1", "B", 0, 5),
        opportunity("C1", "C", 998, 1003),
      ],
      contacts: [contact("K1", 1010, 1100)],
    });
    const { plan } = await solve(scenario, { method, ...QUICK });
    expect(plan).toMatchObject({ value: 1, upperBound: 3, downlinks: [] });
  });
});

test.each([
  [{ requireRequests: ["A", "B"] }, /(A: .* together with B|B: .* together with A)/],
  [{ requireRequests: ["A"], forbidRequests: ["A"] }, /A: is both required and forbidden/],
  [{ requireOpportunities: ["P2-1", "P2-2"] }, /P2 \(P2-1, P2-2\): is required at several/],
  [{ requireRequests: ["P1"], forbidRequests: ["P2"] }, /P1: is required, but P2 of the same split/],
  [{ requireRequests: ["A"], forbidOpportunities: ["A1"] }, /A: .*no opportunity.*A1 forbidden/],
  [{ requireRequests: ["N"] }, /N: .*no opportunity/],
  [{ forbidRequests: ["X"] }, /X: the scenario has no such request/],
])("pins that conflict are reported by name: %j", async (pins, message) => {
  const failure = await solve(rivals(), { method: "scratch", pins }).catch((error) => error);
  expect(failure).toBeInstanceOf(InputError);
  expect(failure.message).toMatch(message);
});

test("pins are met wherever some plan meets them", async () => {
  const pins = { requireRequests: ["R1", "R2", "R3"] };
  const outcomes = new Set();
  for (const seed of seeds(60)) {
    const scenario = randomScenario(seed, { horizonS: 130 });
    const met = await solve(scenario, { method: "scratch", pins }).then(
      () => true,
      (error) => (error instanceof InputError ? false : error),
    );
    expect(met, `seed ${seed}`).toBe(bruteForce(scenario, pins) !== undefined);
    outcomes.add(met);
  }
  expect(outcomes.size).toBe(2);
});

describe("best", () => {
  test("ends as soon as the gap closes", async () => {
    const result = await solve(rivals(), { timeLimitS: 1000 });
    expect(result).toMatchObject({ stopReason: "optimal", plan: { value: 7, upperBound: 7 } });
  });

  test("never returns less than the plan it starts from, even with no time to search", async () => {
    for (const seed of seeds(3)) {
      const scenario = crowded(seed);
      const good = await solve(scenario, { iterations: 1500, threads: 1 });
      const again = await solve(scenario, { startFrom: good.plan, signal: AbortSignal.abort() });
      expect(compareByPriority(again.valueByPriority, good.valueByPriority)).toBeGreaterThanOrEqual(0);
    }
  });

  test("keeps what it can of a start plan that no longer holds", async () => {
    const { plan } = await solve(crowded(1), { method: "scratch" });
    const changed = crowded(1);
    changed.opportunities = changed.opportunities.filter(({ id }) => id !== plan.acquisitions[0].opportunity);
    const result = await solve(changed, { startFrom: plan, signal: AbortSignal.abort() });
    expect(result.plan.acquisitions.length).toBeGreaterThan(plan.acquisitions.length / 2);
  });

  test("a stop keeps the best plan so far, and value and bound only close in", async () => {
    const scenario = crowded(2);
    const controller = new AbortController();
    const plans = [];
    const result = await solve(scenario, {
      timeLimitS: 1000,
      signal: controller.signal,
      onPlan: (plan) => plans.push(plan),
      onProgress: ({ iteration }) => iteration > 0 && controller.abort(),
    });
    expect(result.stopReason).toBe("stopped");
    expect(plans.length).toBeGreaterThan(0);
    for (const plan of plans)
      expect(
        compareByPriority(result.valueByPriority, checkPlan(scenario, plan).valueByPriority),
      ).toBeGreaterThanOrEqual(0);
    const bounds = result.convergence.map((point) => point.upperBound);
    expect(bounds).toEqual([...bounds].sort((a, b) => b - a));
  });
});

test("many pins that cannot be honoured are refused in one sentence", async () => {
  const ids = Array.from({ length: 12 }, (_, index) => `R${index}`);
  const scenario = scenarioOf({
    requests: ids.map((id) => request(id)),
    opportunities: ids.map((id) => opportunity(`D${id}`, id, 10, 20)),
  });
  const { message, faults } = await solve(scenario, { method: "scratch", pins: { requireRequests: ids } }).catch(
    (error) => error,
  );
  expect(faults).toHaveLength(11);
  expect(message.split("\n")).toEqual([expect.any(String), expect.stringMatching(/and 8 more: is required/)]);
});
