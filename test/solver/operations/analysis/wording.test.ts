import { expect, test } from "vitest";
import { summarisePlan } from "../../../../solver/operations/analysis/summary.ts";
import { describeQuality, formatGap } from "../../../../solver/operations/analysis/quality.ts";
import { describeRanking } from "../../../../solver/operations/analysis/wording.ts";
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

test("where priorities differ, the most urgent one that is not proven leads", () => {
  const claimsWith = (...bounds) => ({
    value: 60,
    upperBound: 100,
    priorityBounds: bounds.map((upperBound, index) => ({ priority: index + 1, value: 20, upperBound })),
  });
  const taken = { 1: 20, 2: 20, 3: 20 };
  expect(formatGap(claimsWith(20, 20, 20))).toBe("Optimal");
  expect(describeQuality(claimsWith(20, 20, 20), taken)[0]).toMatch(/^This plan is optimal:/);
  expect(formatGap(claimsWith(20, 25, 90))).toMatch(/^20.00\s% at priority 2$/);
  expect(describeQuality(claimsWith(20, 25, 90), taken)[0]).toMatch(/optimal at priority 1\..*exceed 25 at priority 2/);
  expect(describeQuality(claimsWith(21, 20, 20), taken).join()).not.toMatch(/optimal/);
  // A plan that was edited afterwards is not the one that they were proven for.
  expect(describeQuality(claimsWith(20, 20, 20), { ...taken, 1: 19 }).join()).not.toMatch(/optimal/);
});

test("tiny values are neither called optimal nor shown as zero", () => {
  expect(describeQuality({ value: 2e-10, upperBound: 3e-10 }, {})[0]).toMatch(/exceed 3e-10.*1e-10 short \(33.33/);
  expect(formatGap({ value: 2e-10, upperBound: 3e-10 })).toMatch(/^33.33/);
});

test("plans are ranked by priority and not by total value", () => {
  const [urgent, larger] = [["d"], ["a", "c"]].map((taken) => summarisePlan(scenario, activitiesTaking(taken)));
  expect(describeRanking(urgent, larger)).toMatch(/^A is the better plan: it takes 1 more in value at priority 1/);
  expect(describeRanking(larger, urgent)).toMatch(/^B is/);
  expect(describeRanking(larger, larger)).toMatch(/equally good/);
});

test("plans of one value are equal only if they deliver alike", () => {
  const summary = summarisePlan(scenario, activitiesTaking(["a", "c"]));
  const withLatency = (longestS) => ({ ...summary, latency: { medianS: 60, ninetiethS: 600, longestS } });
  expect(describeRanking(withLatency(10_800), withLatency(4320))).toMatch(
    /same value, but the worst latency is 3\sh in A and 1\sh 12\smin in B/,
  );
  expect(describeRanking(summary, { ...summary, byStation: [{ id: "G9", passes: 1, sendingS: 4 }] })).toMatch(
    /stations differently/,
  );
});
