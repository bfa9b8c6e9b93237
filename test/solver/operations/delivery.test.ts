import { expect, test } from "vitest";
import { compileProblem } from "../../../solver/engine/problem/compile.ts";
import { PlanWriter } from "../../../solver/engine/schedule/to-plan.ts";
import { sumBy } from "../../../solver/model/collections.ts";
import { spanOf } from "../../../solver/model/time.ts";
import { solve } from "../../../solver/operations/solve.ts";
import { lengthMs } from "../../../solver/rules/activities.ts";
import { checkPlan } from "../../../solver/rules/check.ts";
import { randomPlan } from "../../support/plans.ts";
import { at, contact, opportunity, request, satellite, scenarioOf } from "../../support/scenarios.ts";
import { variedScenarios } from "../../support/variations.ts";

/** Each request is taken in its turn, on the satellite that it names. */
async function downlinksOf(requests, contacts) {
  const scenario = scenarioOf({
    satellites: [satellite("S1"), satellite("S2")],
    requests: requests.map(({ on: _, ...fields }, index) => request(`R${index + 1}`, { sizeMbit: 200, ...fields })),
    opportunities: requests.map(({ on = "S1" }, index) =>
      opportunity(`D${index}`, `R${index + 1}`, 10 * index, 10 * index + 5, { satellite: on }),
    ),
    contacts,
  });
  const { plan } = await solve(scenario, { method: "scratch" });
  return plan.downlinks.map(
    (row) => `${row.request} ${row.contact} ${(Date.parse(row.end) - Date.parse(at(0))) / 1000}`,
  );
}

test("the urgent image goes first, though it was taken last, and on another satellite too", async () => {
  expect(await downlinksOf([{ priority: 3 }, { priority: 1 }], [contact("C1", 100, 200)])).toEqual([
    "R2 C1 120",
    "R1 C1 140",
  ]);
  const shared = [contact("C1", 100, 200), contact("C2", 100, 200, { satellite: "S2" })];
  expect(await downlinksOf([{ priority: 3 }, { priority: 1, on: "S2" }], shared)).toEqual(["R2 C2 120", "R1 C1 140"]);
});

test("but not where that would make another late", async () => {
  expect(
    await downlinksOf(
      [{ priority: 3, deadline: at(125) }, { priority: 2 }, { priority: 1 }],
      [contact("C1", 100, 200)],
    ),
  ).toEqual(["R1 C1 120", "R3 C1 140", "R2 C1 160"]);
});

test("no pass is used for three seconds that another can carry", async () => {
  expect(await downlinksOf([{}], [contact("C1", 100, 103), contact("C2", 500, 600)])).toEqual(["R1 C2 520"]);
  expect(await downlinksOf([{}], [contact("C1", 100, 103), contact("C2", 500, 517)])).toEqual([
    "R1 C1 103",
    "R1 C2 517",
  ]);
});

test.each([1, 2])("any valid plan of version %d stays valid, and sends no less", (version) => {
  const sentMs = ({ downlinks }) => sumBy(downlinks.map(spanOf), lengthMs);
  let changed = 0;
  for (const { scenario, seed, label } of variedScenarios(80, {
    requests: 25,
    satellites: 3,
    horizonS: 600,
    version,
  })) {
    const writer = new PlanWriter(scenario, compileProblem(scenario, { clipToHorizon: true }));
    const schedule = writer.completePlan(randomPlan(scenario, seed));
    const [plan, prompt] = [false, true].map((isPrompt) => writer.write(schedule, "test", isPrompt));
    expect(checkPlan(scenario, prompt).violations, label).toEqual([]);
    expect(sentMs(prompt), label).toBeGreaterThanOrEqual(sentMs(plan));
    changed += Number(JSON.stringify(prompt.downlinks) !== JSON.stringify(plan.downlinks));
  }
  expect(changed).toBeGreaterThan(20);
});
