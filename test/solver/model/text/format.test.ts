import { expect, test } from "vitest";
import * as format from "../../../../solver/model/text/format.ts";

test("numbers are grouped, signed with a true minus, and absent as a dash", () => {
  expect([1234567.891, -2.5, -0.001, undefined, NaN].map((value) => format.formatNumber(value))).toEqual([
    "1,234,567.89",
    "−2.5",
    "0",
    "–",
    "–",
  ]);
  expect([3, -3, 1e-9].map(format.formatChange)).toEqual(["+3", "−3", "0"]);
  expect([format.formatCount(1, "pin"), format.formatCount(2000, "pin")]).toEqual(["1 pin", "2,000 pins"]);
  expect([850, 12_500, 1_200_000].map(format.formatMbit)).toEqual(["850 Mbit", "12.5 Gbit", "1.2 Tbit"]);
});

test("a gap that is not zero never reads as zero", () => {
  const texts = [0, 1e-12, 1e-5, 0.01234, -0.5].map((share) => format.formatPercent(share, 2).replace("\u00a0", " "));
  expect(texts).toEqual(["0.00 %", "0.00 %", "< 0.01 %", "1.23 %", "−50.00 %"]);
});

test.each([
  [0.25, "0.25 s"],
  [12.54, "12.5 s"],
  [59.96, "1 min"],
  [200, "3 min 20 s"],
  [3599.7, "1 h"],
  [18_240, "5 h 4 min"],
  [86_390, "1 d"],
  [183_600, "2 d 3 h"],
])("%d s reads as %s", (seconds, text) => expect(format.formatDuration(seconds)).toBe(text));

test("times are UTC, by calendar or by day of year", () => {
  expect(format.formatTime("2026-02-01T00:30:05.250+01:00")).toBe("2026-01-31 23:30:05");
  expect(format.formatTime("2026-01-01T00:00:00Z", "day-of-year", "minute")).toBe("2026-001 00:00");
  expect(format.formatTime("2024-12-31T23:59:59.999Z", "day-of-year", "millisecond")).toBe("2024-366 23:59:59.999");
});
