// Obligations and required requests, where they meet lost images, pins, values by opportunity and the cost of a change.
import { expect, test } from "vitest";
import { roll } from "../../../solver/campaign/roll/roll.ts";
import { describeProof } from "../../../solver/operations/analysis/quality.ts";
import { solve } from "../../../solver/operations/solve.ts";
import { planTaking } from "../../support/plans.ts";
import { at, contact, opportunity, request, satellite, scenarioOf } from "../../support/scenarios.ts";

const METHODS = ["best", "guided", "scratch"];
const chance = (id, startS, fields) => opportunity(id, id[0].toUpperCase(), startS, startS + 5, fields);
const underWay = (fields) => scenarioOf({ version: 2, history: { splitsUnderWay: ["g"] }, ...fields });
const planOf = async (scenario, options) => (await solve(scenario, { threads: 1, iterations: 100, ...options })).plan;
const takenIn = async (...args) => (await planOf(...args)).acquisitions.map((row) => row.opportunity);

test.each(METHODS)("%s leaves a split unmet where a lost image fills the memory", async (method) => {
  const today = scenarioOf({
    version: 2,
    satellites: [satellite("S1", { memoryMbit: 100 })],
    requests: [
      request("A", { group: "g" }),
      request("B", { group: "g", sizeMbit: 60 }),
      request("X", { sizeMbit: 80 }),
    ],
    opportunities: [chance("x", 10), chance("a", 30), chance("b", 500)],
    contacts: [contact("C", 40, 60)],
  });
  const next = roll(today, planTaking(today, ["x", "a", "b"]), {
    at: at(200),
    flown: [{ request: "X", result: "lost" }],
  });
  expect((await planOf(next, { method })).unmet).toEqual([{ request: "B", rule: "split" }]);
});

test.each(METHODS)("%s has a true bound where a pin forbids an obligation", async (method) => {
  const scenario = underWay({
    requests: [
      request("B", { group: "g" }),
      ...Object.entries({ V: 10.37, W: 3.1, U: 2 }).map(([id, value]) => request(id, { value })),
    ],
    opportunities: [chance("b", 100), chance("v", 100), chance("w", 500), chance("u", 500)],
  });
  const plan = await planOf(scenario, { method, pins: { forbidRequests: ["B"] } });
  expect(plan.value).toBeCloseTo(13.47);
  expect(plan.upperBound).toBeGreaterThanOrEqual(plan.value);
});

test("a request gets its most valuable opportunity, whether it is free, required or due", async () => {
  const rows = {
    requests: [request("A", { group: "g" })],
    opportunities: [chance("a1", 100, { value: 1 }), chance("a10", 500, { value: 10 })],
  };
  const free = scenarioOf({ version: 2, ...rows });
  expect(await takenIn(free, { method: "scratch" })).toEqual(["a10"]);
  expect(await takenIn(free, { pins: { requireRequests: ["A"] } })).toEqual(["a10"]);
  expect(await takenIn(underWay(rows))).toEqual(["a10"]);
});

test("moving an obligation costs a change too", async () => {
  const scenario = underWay({
    requests: [request("B", { group: "g" }), request("V")],
    opportunities: [chance("b1", 100), chance("b2", 500), chance("v", 100)],
  });
  const startFrom = planTaking(scenario, ["b1"]);
  expect(await takenIn(scenario, { startFrom, changeCost: 100 })).toEqual(["b1"]);
  expect(await takenIn(scenario, { startFrom, changeCost: 0.5 })).toEqual(["v", "b2"]);
});

test("one part of a split under way can be required while another is forbidden", async () => {
  const scenario = underWay({
    requests: ["B", "D"].map((id) => request(id, { group: "g" })),
    opportunities: [chance("b", 100), chance("d", 500)],
  });
  expect(await takenIn(scenario, { pins: { requireRequests: ["B"], forbidRequests: ["D"] } })).toEqual(["b"]);
});

test("the guide copes with an image on board and no set-up times", async () => {
  const today = scenarioOf({
    satellites: [satellite("S1", { setup: { baseS: 0, modeChangeS: 0, sideChangeS: 0 } })],
    requests: [request("X"), request("A")],
    opportunities: [chance("x", 10), chance("a", 500)],
  });
  expect(await takenIn(roll(today, planTaking(today, ["x"]), { at: at(200) }), { method: "guided" })).toEqual(["a"]);
});

test("committed work goes by its name", () => {
  const priorityBounds = [0, 1].map((priority) => ({ priority, value: 1, upperBound: 2 }));
  expect(describeProof({ priorityBounds })).toMatch(/at committed priority\.$/);
});
