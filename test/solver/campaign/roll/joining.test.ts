import { expect, test } from "vitest";
import { roll } from "../../../../solver/campaign/roll/roll.ts";
import { compareByPriority } from "../../../../solver/model/objective.ts";
import { Random } from "../../../../solver/model/random.ts";
import { METHODS, PAPER_RELAXATIONS } from "../../../../solver/model/run.ts";
import { bound } from "../../../../solver/operations/bound.ts";
import { solve } from "../../../../solver/operations/solve.ts";
import { checkPlan } from "../../../../solver/rules/check.ts";
import { bruteForce } from "../../../support/brute-force.ts";
import { randomPlan } from "../../../support/plans.ts";
import { partOf, planOfParts, rolledScenarios, someCut } from "../../../support/rolling.ts";
import { variedScenarios } from "../../../support/variations.ts";

const COUNT = Number(process.env.SARPLAN_SEEDS ?? 21);
const SIZE = { requests: 30, satellites: 3 };

test.each([1, 2, 3])(
  "version %i: nothing is lost at a cut, and the past joins any plan that follows, over three cuts",
  async (version) => {
    const kinds = new Set();
    for (const { scenario: whole, seed, label } of variedScenarios(COUNT, { ...SIZE, version })) {
      const random = new Random(seed);
      let scenario = whole;
      let plan = seed % 2 ? randomPlan(whole, seed) : (await solve(whole, { method: "scratch" })).plan;
      const flown = [];
      for (let cuts = 1; cuts <= 3; cuts++) {
        const { kind, at } = someCut(scenario, plan, random, seed % 3 ? 1 : 1000);
        const place = `${label}, cut ${cuts} at ${at}`;
        kinds.add(kind);
        const next = roll(scenario, plan, { at });
        const rest = planOfParts(next, partOf(scenario, plan, at, "after"));
        expect(checkPlan(next, rest).violations, place).toEqual([]);

        flown.push(partOf(scenario, plan, at, "before"));
        const method = random.pick(["scratch", "scratch", "guided", "best", undefined]);
        plan = method
          ? (await solve(next, { method, seed, iterations: 10, threads: 1 })).plan
          : randomPlan(next, seed, rest);
        expect(plan.unmet, place).toBeUndefined();
        expect(checkPlan(whole, planOfParts(whole, ...flown, plan)).violations, `${place}, ${method}`).toEqual([]);
        scenario = next;
      }
    }
    expect([...kinds].sort()).toEqual(["acquisition", "anywhere", "downlink", "window"]);
  },
  600_000,
);

test.each([2, 3])(
  "version %i: the history forbids no more than the past does",
  (version) => {
    let refused = 0;
    for (const { scenario, seed, label } of variedScenarios(COUNT, { ...SIZE, version })) {
      const plan = randomPlan(scenario, seed);
      const { at } = someCut(scenario, plan, new Random(seed));
      const next = roll(scenario, plan, { at });
      const [past, rest] = ["before", "after"].map((side) => partOf(scenario, plan, at, side));
      for (const { id } of next.opportunities) {
        const more = { acquisitions: [{ opportunity: id }], peakWindows: [], downlinks: [] };
        const isValid = checkPlan(next, planOfParts(next, rest, more)).valid;
        expect(isValid, `${label}, ${id}`).toBe(checkPlan(scenario, planOfParts(scenario, past, rest, more)).valid);
        refused += Number(!isValid);
      }
    }
    expect(refused).toBeGreaterThan(COUNT);
  },
  600_000,
);

test.each([
  ["version 2", () => variedScenarios(COUNT, { requests: 7, version: 2 })],
  ["rolled", () => rolledScenarios(COUNT, { requests: 9 })],
  ["version 3", () => variedScenarios(COUNT, { requests: 7, version: 3, horizonS: 130 })],
  ["rolled version 3", () => rolledScenarios(COUNT, { requests: 9, version: 3, horizonS: 130 })],
])(
  "on tiny %s scenarios no bound is below the optimum, no plan is above it, and best nearly always reaches it",
  async (_, scenarios) => {
    const missed = [];
    for (const { scenario, seed, label } of scenarios()) {
      const optimum = bruteForce(scenario);
      const least = optimum.value * (1 - 1e-12);
      for (const relaxation of ["full", PAPER_RELAXATIONS[seed % PAPER_RELAXATIONS.length]])
        expect(
          (await bound(scenario, { relaxation, iterations: 40, threads: 1 })).upperBound,
          `${label}, ${relaxation}`,
        ).toBeGreaterThanOrEqual(least);
      for (const method of METHODS) {
        const { plan, valueByPriority } = await solve(scenario, { method, seed, iterations: 600, threads: 1 });
        const lead = compareByPriority(optimum.valueByPriority, valueByPriority);
        expect(plan.upperBound, `${label}, ${method}`).toBeGreaterThanOrEqual(least);
        expect([plan.unmet, lead >= 0], `${label}, ${method}`).toEqual([undefined, true]);
        const open = plan.priorityBounds.find(
          ({ priority, value }) => (optimum.valueByPriority[priority] ?? 0) > value * (1 + 1e-11),
        );
        if (open)
          expect(open.upperBound, `${label}, ${method}`).toBeGreaterThanOrEqual(
            optimum.valueByPriority[open.priority] * (1 - 1e-12),
          );
        if (method === "best" && lead > 0) missed.push(label);
      }
    }
    expect(missed.length, missed.join()).toBeLessThanOrEqual(COUNT / 40);
  },
  600_000,
);
