import { expect, test } from "vitest";
import { solve } from "../../../solver/operations/solve.ts";
import { contradictionsAmong, midSizedScenario, runHere } from "../../support/cross-check.ts";

test.each([7, 21])("seeds, methods and thread counts agree on mid-sized scenario %d", async (seed) => {
  const scenario = midSizedScenario(seed);
  const searches = [];
  for (const own of [1, 2]) searches.push(await runHere(scenario, own, { iterations: 900 }));
  const others = [];
  for (const settings of [{ seed: 3, threads: 2, iterations: 150 }, { method: "guided" }, { method: "scratch" }])
    others.push(await solve(scenario, settings));

  expect(contradictionsAmong([...searches, ...others])).toEqual([]);
  for (const { ledger } of searches) {
    expect([...ledger.proofs.values()].some((proof) => proof.isNumerical)).toBe(true);
    expect(ledger.trustsExactSolver).toBe(true);
  }
});

test("a bound under another run's plan is noticed, but not one that is about better plans", () => {
  const run = (upperBound, ...rows) => ({
    plan: {
      value: rows[0][0] + rows[1][0],
      upperBound,
      priorityBounds: rows.map(([value, bound], at) => ({ priority: at + 1, value, upperBound: bound })),
    },
    valueByPriority: { 1: rows[0][0], 2: rows[1][0] },
  });
  expect(contradictionsAmong([run(20, [5, 5], [2, 2]), run(20, [4, 5], [9, 9])])).toEqual([]);
  expect(contradictionsAmong([run(20, [5, 5], [2, 2]), run(20, [5, 5], [3, 9])])).toHaveLength(1);
});
