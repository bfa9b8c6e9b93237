import { expect, test } from "vitest";
import { explainerOf } from "../../../../solver/operations/why-not/explainer.ts";
import { checkPlan } from "../../../../solver/rules/check.ts";
import { randomScenario } from "../../../support/scenarios.ts";
import { emptyPlan, forceIn, randomPlan } from "../../../support/plans.ts";

const rulesOf = (rows) => [...new Set(rows.map(({ rule }) => rule))].sort();

test("forcing an opportunity in breaks exactly the rules that its explanation names", () => {
  const seen = new Set();
  for (let seed = 1; seed <= 100; seed++) {
    const scenario = randomScenario(seed, { requests: 24 });
    const plan = randomPlan(scenario, seed);
    expect(checkPlan(scenario, plan).violations).toEqual([]);

    const { leftOut, explain } = explainerOf(scenario, plan);
    expect(leftOut.length + plan.acquisitions.length).toBe(scenario.requests.length);
    for (const { opportunity, blockers } of leftOut.flatMap((request) => explain(request).opportunities)) {
      const place = `seed ${seed}, ${opportunity}`;
      const { violations } = checkPlan(scenario, forceIn(scenario, plan, opportunity));
      const besidesSplit = violations.filter(({ rule }) => rule !== "split");
      expect(rulesOf(blockers), place).toEqual(rulesOf(besidesSplit.length > 0 ? besidesSplit : violations));
      if (blockers.length === 0) seen.add("fits");

      for (const blocker of blockers) {
        const { rule, inherent } = blocker;
        seen.add(rule).add(blocker.measure ?? blocker.window);
        const own = violations.filter((violation) => violation.rule === rule);
        if (rule === "memory") expect(own[0].message, place).toContain(` ${blocker.total} of ${blocker.limit} Mbit`);
        if (rule === "setup") {
          const others = plan.acquisitions.filter(({ request }) => !blocker.requests.includes(request));
          const cleared = checkPlan(scenario, forceIn(scenario, { ...plan, acquisitions: others }, opportunity));
          expect(rulesOf(cleared.violations), place).not.toContain("setup");
        }
        if (inherent) {
          const alone = checkPlan(scenario, forceIn(scenario, emptyPlan(scenario), opportunity));
          expect(rulesOf(alone.violations), place).toContain(rule);
        }
      }
    }
  }
  const rules = ["pin", "quota", "unavailable", "setup", "nominal", "peak", "bus", "memory", "deadline", "split"];
  const kinds = ["fits", "widefieldS", "spotlightCount", "orbit", "triplet", "images", "mbit"];
  expect([...seen]).toEqual(expect.arrayContaining([...rules, ...kinds]));
});
