import { expect, test } from "vitest";
import { solve } from "../../../solver/operations/solve.ts";
import { planTaking } from "../../support/plans.ts";
import { opportunity, request, scenarioOf } from "../../support/scenarios.ts";

const chance = (id, startS, fields) => opportunity(id, id[0].toUpperCase(), startS, startS + 5, fields);

/** The run starts from a plan that is already worth the most, so only the order in time is left to improve. */
async function takenFrom(start, opportunities, options) {
  const requests = [...new Set(opportunities.map((row) => row.request))].map((id) => request(id));
  const scenario = scenarioOf({ version: 2, requests, opportunities });
  const { plan } = await solve(scenario, {
    threads: 1,
    iterations: 20,
    startFrom: planTaking(scenario, start),
    ...options,
  });
  return plan.acquisitions.map((row) => row.opportunity);
}

test("an image is taken at its first chance", async () => {
  expect(await takenFrom(["a3"], [chance("a3", 900), chance("a1", 100), chance("a2", 500)])).toEqual(["a1"]);
});

test("another makes way where it loses less time than is gained", async () => {
  const chances = (laterS) => [chance("a1", 100), chance("a2", 500), chance("b1", 100), chance("b2", laterS)];
  expect(await takenFrom(["b1", "a2"], chances(200))).toEqual(["a1", "b2"]);
  expect(await takenFrom(["b1", "a2"], chances(900))).toEqual(["b1", "a2"]);
});

test("but not at a loss of value, nor where a change has a cost", async () => {
  expect(await takenFrom(["a2"], [chance("a1", 100, { value: 0.9 }), chance("a2", 500)])).toEqual(["a2"]);
  expect(await takenFrom(["a2"], [chance("a1", 100), chance("a2", 500)], { changeCost: 0.01 })).toEqual(["a2"]);
});
