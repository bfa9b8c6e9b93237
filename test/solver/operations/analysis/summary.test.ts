import { expect, test } from "vitest";
import { differencesBetween } from "../../../../solver/operations/analysis/differences.ts";
import { summarisePlan } from "../../../../solver/operations/analysis/summary.ts";
import { activitiesTaking, downlink, scenario } from "./example.ts";

// A goes down in two pieces, B in one, and only a third of C.
const downlinks = [
  downlink("A", "K1", 100, 106),
  downlink("B", "K1", 106, 110),
  downlink("A", "K2", 200, 204),
  downlink("C", "K2", 204, 205),
];
const summary = summarisePlan(scenario, activitiesTaking(["a", "b", "c"], downlinks));

test("service is counted by priority, user, mode and satellite", () => {
  expect(summary.taken).toEqual({ images: 3, value: 10, mbit: 170 });
  expect(summary.byPriority).toMatchObject([
    { priority: 1, requested: { images: 2, value: 4 }, taken: { images: 1, value: 3 } },
    { priority: 2, requested: { images: 2, value: 7 }, taken: { images: 2, value: 7 } },
  ]);
  expect(summary.byUser.map(({ id, maxImages, taken }) => [id, maxImages, taken.mbit])).toEqual([
    ["civil", 2, 140],
    ["idle", undefined, 0],
    [undefined, undefined, 30],
  ]);
  expect(summary.byMode.map(({ taken }) => taken.value)).toEqual([7, 3]);
  expect(summary.bySatellite.map(({ taken }) => taken.value)).toEqual([10, 0]);
});

test("users are counted also where the scenario has no table of them", () => {
  const { byUser } = summarisePlan({ ...scenario, users: undefined }, activitiesTaking(["a", "b", "c"]));
  expect(byUser.map(({ id, taken }) => [id, taken.mbit])).toEqual([
    ["civil", 140],
    [undefined, 30],
  ]);
});

test("latency runs to the last piece, and an image partly sent is still on board", () => {
  expect(summary.delivered).toBe(2);
  expect(summary.latency).toEqual({ medianS: 110 - 45, ninetiethS: 204 - 20, longestS: 204 - 20 });
  expect(summary.onBoard).toEqual({ images: 1, mbit: 20 });
});

test("an empty plan has no latency", () => {
  expect(summarisePlan(scenario, activitiesTaking([]))).toMatchObject({
    latency: undefined,
    onBoard: { images: 0, mbit: 0 },
  });
});

test("two plans differ by requests gained, lost and moved", () => {
  const differences = differencesBetween(activitiesTaking(["a", "b", "c"]), activitiesTaking(["a", "c2", "d"]));
  expect(
    differences.map(({ kind, request, before, after }) => [
      kind,
      request.id,
      before?.opportunity.id,
      after?.opportunity.id,
    ]),
  ).toEqual([
    ["lost", "B", "b", undefined],
    ["moved", "C", "c", "c2"],
    ["gained", "D", undefined, "d"],
  ]);
});
