import { expect, test } from "vitest";
import { generateScenario } from "../../../../solver/geometry/examples/generate.ts";
import { compareByPriority } from "../../../../solver/model/objective.ts";
import { solve } from "../../../../solver/operations/solve.ts";
import { checkPlan } from "../../../../solver/rules/check.ts";
import { bruteForce } from "../../../support/brute-force.ts";
import { drain, engineOf } from "../../../support/search.ts";
import { variedScenarios } from "../../../support/variations.ts";

const COUNT = Number(process.env.SARPLAN_SEEDS ?? 105);

test("the search alone solves tiny scenarios to optimality, priority by priority", () => {
  for (const { scenario, seed, label } of variedScenarios(COUNT, { requests: 7 })) {
    const { problem, search, plan, standing } = engineOf(scenario, seed);
    const optimum = bruteForce(scenario).valueByPriority;
    for (
      let round = 0;
      round < 60 && problem.nodes.count > 0 && compareByPriority(standing.taken, optimum) < 0;
      round++
    )
      drain(round % 2 ? search.polishingRound(1) : search.freshRound(1));
    const verdict = checkPlan(scenario, plan());
    expect(verdict.violations, label).toEqual([]);
    expect.soft(compareByPriority(verdict.valueByPriority, optimum), label).toBe(0);
  }
});

test("on larger scenarios of every kind, the plan is valid and the bounds stay above it", () => {
  for (const { scenario, seed, label } of variedScenarios(COUNT / 7, { requests: 60, satellites: 3, horizonS: 1200 })) {
    const { search, proving, standing, plan } = engineOf(scenario, seed);
    drain(search.freshRound(1));
    drain(proving.totals({ iterations: 200 }));
    drain(proving.priorities({ iterations: 60 }));
    drain(proving.forks({ iterations: 40 }));
    const { ledger, taken } = standing;
    expect(checkPlan(scenario, plan()).violations, label).toEqual([]);
    expect(plan().value, label).toBeGreaterThan(0);
    expect(ledger.total("free", {}), label).toBeGreaterThanOrEqual(plan().value * (1 - 1e-13));
    for (const { value, upperBound } of ledger.byPriority("free", taken))
      expect(upperBound, label).toBeGreaterThanOrEqual(value);
  }
});

// The floors lie between what one round reaches and what it reaches without the dive, or without the search for windows.
test.each([
  ["weighted", 6748],
  ["day-1", 728],
])("one round on %s reaches %i", (preset, floor) => {
  const { search, plan } = engineOf(generateScenario(preset));
  drain(search.freshRound(2));
  expect(plan().value).toBeGreaterThanOrEqual(floor);
});

test("a round that is cut short just after its pricing still gives a plan better than one from scratch", async () => {
  const scenario = generateScenario("day-2");
  const { plan: scratch } = await solve(scenario, { method: "scratch" });
  const { search, standing, budget } = engineOf(scenario);
  for (const _ of search.sketchingRound()) if (search.isBuilding) budget.close();
  expect(search.isBuilding).toBe(false);
  expect(standing.taken[1]).toBeGreaterThan(scratch.value);
});
