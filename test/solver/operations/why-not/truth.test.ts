import { expect, test } from "vitest";
import { explainerOf } from "../../../../solver/operations/why-not/explainer.ts";
import { checkPlan } from "../../../../solver/rules/check.ts";
import { openRequestsOf } from "../../../../solver/model/versions.ts";
import { rolledScenarios } from "../../../support/rolling.ts";
import { seeds } from "../../../support/search.ts";
import { randomScenario } from "../../../support/scenarios.ts";
import { emptyPlan, forceIn, randomPlan } from "../../../support/plans.ts";

const rulesOf = (rows) => [...new Set(rows.map(({ rule }) => rule))].sort();

const CASES = {
  "version 1": () => seeds(100).map((seed) => ({ seed, scenario: randomScenario(seed, { requests: 24 }) })),
  rolled: () => rolledScenarios(200, { requests: 30, satellites: 3 }),
  "rolled version 3": () => rolledScenarios(120, { requests: 30, satellites: 3, version: 3 }),
};

test.each(Object.keys(CASES))(
  "%s: forcing an opportunity in breaks exactly the rules that its explanation names",
  (kind) => {
    const seen = new Set();
    for (const { seed, scenario, rest } of CASES[kind]()) {
      const plan = randomPlan(scenario, seed, rest);
      expect(checkPlan(scenario, plan).violations).toEqual([]);

      const { leftOut, explain } = explainerOf(scenario, plan);
      expect(leftOut.length + plan.acquisitions.length).toBe(openRequestsOf(scenario).length);
      for (const { opportunity, blockers } of leftOut.flatMap((request) => explain(request).opportunities)) {
        const place = `seed ${seed}, ${opportunity}`;
        const { violations } = checkPlan(scenario, forceIn(scenario, plan, opportunity));
        const besidesSplit = violations.filter(({ rule }) => rule !== "split");
        // What two acquisitions at once draw is not defined.
        const overlapsAnother = blockers.some(({ rule, turn, during }) => rule === "setup" && !turn && during);
        const defined = (rules) => rules.filter((rule) => rule !== "battery" || !overlapsAnother);
        expect(defined(rulesOf(blockers)), place).toEqual(
          defined(rulesOf(besidesSplit.length > 0 ? besidesSplit : violations)),
        );
        if (blockers.length === 0) seen.add("fits");

        for (const blocker of blockers) {
          const { rule, inherent } = blocker;
          seen.add(rule).add(blocker.measure ?? blocker.window);
          const own = violations.filter((violation) => violation.rule === rule);
          if (rule === "memory") expect(own[0].message, place).toContain(` ${blocker.total} of ${blocker.limit} Mbit`);
          if (rule === "setup" && !inherent) {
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
    const rules = [
      ...(kind.startsWith("rolled") ? ["eligible", "variant"] : ["pin", "triplet"]),
      ...(kind.endsWith("3") ? ["battery", "imaging"] : []),
      "quota",
      "unavailable",
      "setup",
      "nominal",
      "peak",
      "bus",
      "memory",
      "deadline",
      "split",
    ];
    const kinds = ["fits", "widefieldS", "spotlightCount", "orbit", "images", "mbit"];
    expect([...seen]).toEqual(expect.arrayContaining([...rules, ...kinds]));
  },
);
