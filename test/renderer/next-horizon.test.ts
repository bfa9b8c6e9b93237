import { expect, test } from "vitest";
import { nextHorizon } from "../../renderer/views/campaign/next-horizon.ts";

const HOUR_MS = 3_600_000;

test.each([
  ["a day", 0, 24, 24],
  ["a day and a half", 0, 36, 24],
  ["three days", 0, 72, 24],
  ["a noon replan of a day", 12, 24, 24],
  ["a noon replan of a day and a half", 12, 36, 24],
  ["a replan in the look-ahead", 30, 36, 36],
])("looking ahead cuts %s where its day ends", (_, startH, endH, cutH) => {
  const plan = { startMs: startH * HOUR_MS, endMs: endH * HOUR_MS, dayStartMs: 0 };
  expect(nextHorizon(plan, -10 * HOUR_MS, { kind: "continue", leadMinutes: 60, looksAhead: true })).toEqual({
    startMs: cutH * HOUR_MS,
    endMs: (cutH + 36) * HOUR_MS,
  });
});
