import { expect, test } from "vitest";
import { checkPlan } from "../../../../solver/rules/check.ts";
import { PlanWriter } from "../../../../solver/engine/schedule/to-plan.ts";
import { Search } from "../../../../solver/engine/search/search.ts";
import { bruteForce } from "../../../support/brute-force.ts";
import { randomScenario } from "../../../support/scenarios.ts";
import { drain, editorOf, seeds, withContestedStations } from "../../../support/search.ts";

const COUNT = Number(process.env.SARPLAN_SEEDS ?? 120);

test("tiny scenarios are solved to optimality, priority by priority", () => {
  for (const seed of seeds(COUNT)) {
    const drawn = randomScenario(seed, { requests: 7, horizonS: seed % 2 ? 300 : 130 });
    const scenario = seed % 3 ? drawn : withContestedStations(drawn);
    const { problem, schedule } = editorOf(scenario);
    if (problem.nodes.count === 0) continue;
    const search = new Search({
      problem,
      start: schedule.snapshot(),
      claims: [],
      seed,
      allowance: { iterations: 1000 },
    });
    drain(search.run());
    const verdict = checkPlan(scenario, new PlanWriter(scenario, problem).write(search.best, "best"));
    expect(verdict.violations, `seed ${seed}`).toEqual([]);
    expect.soft(verdict.valueByPriority, `seed ${seed}`).toEqual(bruteForce(scenario).valueByPriority);
  }
});

test("on scenarios with many windows, the plan is valid and the bound stays above it", () => {
  for (const seed of seeds(COUNT / 8)) {
    const scenario = randomScenario(seed, { requests: 60, horizonS: 1200, priorities: false });
    const { problem, schedule } = editorOf(scenario);
    const claims = [{ problem, value: problem.requests.value }];
    const search = new Search({ problem, start: schedule.snapshot(), claims, seed, allowance: { iterations: 900 } });
    drain(search.run());
    const plan = {
      ...new PlanWriter(scenario, problem).write(search.best, "best"),
      upperBound: search.provers[0].bound,
    };
    expect(checkPlan(scenario, plan).violations, `seed ${seed}`).toEqual([]);
    expect(plan.value).toBeGreaterThan(0);
  }
});
