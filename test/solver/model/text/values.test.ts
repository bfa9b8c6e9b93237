import { afterEach, expect, test, vi } from "vitest";
import { parseAngle } from "../../../../solver/model/text/angles.ts";
import { parseDuration } from "../../../../solver/model/text/durations.ts";
import { parseNumber } from "../../../../solver/model/text/numbers.ts";
import { parseTime } from "../../../../solver/model/text/times.ts";
import { zoneNamed } from "../../../../solver/model/text/zones.ts";

afterEach(() => vi.unstubAllEnvs());

test.each([
  ["2026-354T10:00:00", "2026-12-20T10:00:00Z"],
  ["2024-366 10:00", "2024-12-31T10:00:00Z"],
  ["2026:354:10:00:00", "2026-12-20T10:00:00Z"],
  ["1 Jan 2026 00:36:41.872", "2026-01-01T00:36:41.872Z"],
  ["2026-07-01T10:00:59.999999999", "2026-07-01T10:01:00Z"],
  ["2023/01/01 18:16:25", "2023-01-01T18:16:25Z"],
  ["2026-07-01T10:00:00+05:30", "2026-07-01T04:30:00Z"],
  ["2026-07-01 10:00:00-0400", "2026-07-01T14:00:00Z"],
  ["2026-07-01 10:00 UTC", "2026-07-01T10:00:00Z"],
  ["20260701T100000Z", "2026-07-01T10:00:00Z"],
  ["Wed, 01 Jul 2026 10:00:00 GMT", "2026-07-01T10:00:00Z"],
  ["July 1, 2026 12:05 AM", "2026-07-01T00:05:00Z"],
  ["01-Aug-2026 24:00", "2026-08-02T00:00:00Z"],
  ["7/31/2026 1:05 PM", "2026-07-31T13:05:00Z"],
  ["31/07/2026", "2026-07-31T00:00:00Z"],
  ["03.04.2026 10:00:00,5", "2026-04-03T10:00:00.500Z"],
  ["Wed Jul  1 10:00:00 2026", "2026-07-01T10:00:00Z"],
  ["2026 Jul 1 10h30", "2026-07-01T10:30:00Z"],
  ["2026-07-01 10.30.15", "2026-07-01T10:30:15Z"],
  ["10:30 31/07/2026", "2026-07-31T10:30:00Z"],
  ["Jul-01-2026 3 pm", "2026-07-01T15:00:00Z"],
  ["2026-07-01T10Z", "2026-07-01T10:00:00Z"],
  ["011030Z JUL 2026", "2026-07-01T10:30:00Z"],
  ["2026年7月1日 10:00", "2026-07-01T10:00:00Z"],
  ["2026-07-01 10:00:00 +0200 UTC", "2026-07-01T08:00:00Z"],
  ["04/04/2026", "2026-04-04T00:00:00Z"],
])("%s is %s in any time zone", (text, expected) => {
  vi.stubEnv("TZ", "America/New_York");
  expect(parseTime(text)).toBe(Date.parse(expected));
});

test.each([
  ["03/04/2026", "ambiguous"],
  ["27/10/26 10:00", "two-digit year"],
  ["2026-02-29T00:00:00Z", "not a real date"],
  ["2026-366T00:00:00", "not a real date"],
  ["2026-01-01 25:00", "not a real date"],
  ["1 Foo 2026", "not a real date"],
  ["2026-01-01 10:00 CET", "not a date"],
  ["46023.5", "not a date"],
])("the time %s is refused", (text, cause) => expect(() => parseTime(text)).toThrow(cause));

test("a date order settles an ambiguous date", () => {
  expect([parseTime("03/04/2026", "dmy"), parseTime("03/04/2026", "mdy")]).toEqual([
    Date.UTC(2026, 3, 3),
    Date.UTC(2026, 2, 4),
  ]);
});

test.each([
  ["-.22483E-4", -0.22483e-4],
  ["12,5", 12.5],
  ["1,234.5", 1234.5],
  ["1.234,5", 1234.5],
  ["1\u00a0234,5", 1234.5],
  ["0,125", 0.125],
  ["−3", -3],
])("%s is the number %d", (text, expected) => expect(parseNumber(text)).toBe(expected));

test.each(["4,200", "", "NaN", "1e999", "0x10", "12 5", "1,2,3", "5 km"])("the number %j is refused", (text) => {
  expect(() => parseNumber(text)).toThrow(/ambiguous|not a number/);
});

test.each([
  ["47,376", 47.376],
  ["33°30'36\"S", -33.51],
  ["S 33 30.6", -33.51],
  ["-0:30:00", -0.5],
  ["12.5° N", 12.5],
  ["1.5e1", 15],
  ["33  30  36.0 S", -33.51],
  ["33d30m36s", 33.51],
  ["33d30m36sS", -33.51],
  ["33d30m36S", -33.51],
  ["33-30-36S", -33.51],
  ["333036S", -33.51],
  ["3330.6N", 33.51],
  ["33 deg 30 min 36 sec South", -33.51],
  ["33˚30´36´´ n", 33.51],
])("%s is the latitude %d", (text, expected) => expect(parseAngle(text, "NS")).toBe(expected));

test.each(["12.5 E", "-12 S", "12°75'", "12.5°30'", "about 12", "12D30M10S"])("the latitude %s is refused", (text) => {
  expect(() => parseAngle(text, "NS")).toThrow(text.slice(0, 2));
});

test.each([
  ["00:09:30", 570],
  ["9:30", 570],
  ["9m30s", 570],
  ["PT9M30S", 570],
  ["P1DT1H", 90_000],
  ["1,5 h", 5400],
  ["every 2 days", 172_800],
  ["weekly", 604_800],
])("%s lasts %d s", (text, expected) => expect(parseDuration(text)).toBe(expected));

test.each(["5", "P1M", "soon", "3 months"])("the duration %s is refused", (text) =>
  expect(() => parseDuration(text)).toThrow("not a duration"),
);

test("a region's zone follows its summer time, and refuses the hours that its clocks skip or repeat", () => {
  const inRome = (text) => new Date(parseTime(text, undefined, () => zoneNamed("Europe/Rome"))).toISOString();
  expect(["2026-01-10 12:00", "2026-07-10 12:00", "2026-07-10 12:00Z"].map(inRome)).toEqual([
    "2026-01-10T11:00:00.000Z",
    "2026-07-10T10:00:00.000Z",
    "2026-07-10T12:00:00.000Z",
  ]);
  expect(() => inRome("2026-03-29 02:30")).toThrow("skip");
  expect(() => inRome("2026-10-25 02:30")).toThrow("twice");
  expect(zoneNamed("Europe/London")(0)).toBe(-3_600_000);
  expect(["CET", "Mars/Olympus", "+15"].map(zoneNamed)).toEqual([undefined, undefined, undefined]);
});
