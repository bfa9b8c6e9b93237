import { expect, test } from "vitest";
import { summarisePlan } from "../../../../solver/operations/analysis/summary.ts";
import { describeQuality, describeRanking } from "../../../../solver/operations/analysis/wording.ts";
import { activitiesTaking, scenario } from "./example.ts";

test("a plan is called the best only when it meets its bound", () => {
  expect(describeQuality({ value: 90, upperBound: 100 }, {})[0]).toMatch(/exceed 100.*at most 10 short \(10.00\s%\)/);
  expect(describeQuality({ value: 100, upperBound: 100 }, {})[0]).toMatch(/none is worth more/);
  expect(describeQuality({ value: 100 }, {})[0]).toMatch(/No bound was proven/);
});

test("bounds under pins and for one priority are told apart from the plain bound", () => {
  const claims = { value: 80, upperBound: 100, pinnedUpperBound: 80, priorityBound: { priority: 2, upperBound: 40 } };
  expect(describeQuality(claims, { 2: 30, 3: 50 })).toEqual([
    expect.stringMatching(/With or without pins.*100.*20 short/),
    expect.stringMatching(/honours the pins can exceed 80.*none of them/),
    expect.stringMatching(/priority 2.*takes 30.*exceed 40.*10 short/),
  ]);
});

test("plans are ranked by priority and not by total value", () => {
  const [urgent, larger] = [["d"], ["a", "c"]].map((taken) => summarisePlan(scenario, activitiesTaking(taken)));
  expect(describeRanking(urgent, larger)).toMatch(/^A is the better plan: it takes 1 more in value at priority 1/);
  expect(describeRanking(larger, urgent)).toMatch(/^B is/);
  expect(describeRanking(larger, larger)).toMatch(/equally good/);
});
