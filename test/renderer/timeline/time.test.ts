import { expect, test } from "vitest";
import { around, holding, keepInside, zoomed } from "../../../renderer/components/timeline/time-range.ts";
import { tickLabel, ticksOf } from "../../../solver/operations/analysis/time-ticks.ts";

const minutes = (from, to) => ({ startMs: from * 60_000, endMs: to * 60_000 });

test("a range keeps its length at the horizon's edges, and never outgrows it", () => {
  expect(keepInside(minutes(-5, 15), minutes(0, 100))).toEqual(minutes(0, 20));
  expect(keepInside(minutes(95, 115), minutes(0, 100))).toEqual(minutes(80, 100));
  expect(keepInside(minutes(-50, 500), minutes(0, 100))).toEqual(minutes(0, 100));
});

test("zooming keeps the time under the pointer, and stops at a floor", () => {
  expect(zoomed(minutes(0, 100), 0.5, 0.2)).toEqual(minutes(10, 60));
  const closest = zoomed(minutes(0, 100), 1e-9);
  expect(closest.endMs).toBeGreaterThan(closest.startMs);
  expect(zoomed(closest, 0.5)).toEqual(closest);
});

test("the range moves only for what is out of view", () => {
  expect(holding(minutes(0, 20), minutes(5, 6))).toEqual(minutes(0, 20));
  expect(holding(minutes(0, 20), minutes(49, 51))).toEqual(minutes(40, 60));
  expect(around(minutes(100, 200))).toEqual(minutes(80, 220));
});

test("ticks fall on round UTC times, and midnight shows the date", () => {
  const range = { startMs: Date.parse("2026-01-31T22:10:00Z"), endMs: Date.parse("2026-02-01T02:10:00Z") };
  const labels = (style) => ticksOf(range, 400).map((atMs) => tickLabel(atMs, style));
  expect(labels("calendar")).toEqual(["23:00", "2026-02-01", "01:00", "02:00"]);
  expect(labels("day-of-year")[1]).toBe("2026-032");
});
