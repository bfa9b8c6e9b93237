import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sarplan } from "../../support/cli.ts";
import { planOfParts } from "../../support/rolling.ts";
import { broken } from "../../support/rules.ts";
import { at, contact, request, scenarioOf, span } from "../../support/scenarios.ts";
import { scratchFolder } from "../../support/service.ts";

const MS = 0.001;
const ONE = [[0, 5]];
const ON_EACH = [...ONE, [0, 5, {}, { satellite: "S2" }]];
const v2 = (takes, fields) => broken(takes, { version: 2, ...fields });
const seeing = (limits, view, own) => v2([[10, 15, limits, view]], { own });
const stations = (fields) => [{ id: "G1", ...fields }, { id: "G2" }];
const earlier = (startS, endS) => ({
  satellite: "S1",
  ...span(startS, endS),
  mode: "WIDE",
  side: "left",
  lookAngleDeg: 30,
});
/** R9 is on board at the start, with 10 Mbit left, which take a second to send. */
const carrying = (fields, endS, plan) =>
  v2([], {
    untaken: [request("R9", fields)],
    history: { onBoard: [{ request: "R9", satellite: "S1", leftMbit: 10, acquired: at(-50) }] },
    sends: [[9, endS - 1, endS]],
    plan,
  });

// Each case is valid at `over` = 0, and breaks just its rule one millisecond or one unit further.
// prettier-ignore
const CASES = [
  ["horizon", "an acquisition's end", (over) => v2([[995, 1000 + over * MS]])],
  ["horizon", "an acquisition's start", (over) => v2([[-over * MS, 5]])],
  ["horizon", "a downlink", (over) => v2(ONE, { contacts: [contact("C1", 900, 1100)], sends: [[0, 999 + over * MS, 1000 + over * MS]] })],
  ["eligible", "the window's start", (over) => seeing({ window: span(10 + over * MS, 20) })],
  ["eligible", "the window's end", (over) => seeing({ window: span(0, 15 - over * MS) })],
  ["eligible", "side", (over) => seeing({ side: over ? "right" : "left" })],
  ["eligible", "pass", (over) => seeing({ pass: "ascending" }, { pass: over ? "descending" : "ascending" })],
  ["eligible", "least incidence", (over) => seeing({ minIncidenceDeg: 30 }, { incidenceDeg: 30 - over * MS })],
  ["eligible", "most incidence", (over) => seeing({ maxIncidenceDeg: 30 }, { incidenceDeg: 30 + over * MS })],
  ["eligible", "a figure that is missing", (over) => seeing({ maxIncidenceDeg: 30 }, over ? {} : { incidenceDeg: 0 })],
  ["eligible", "least azimuth", (over) => seeing({ minAzimuthDeg: 80, maxAzimuthDeg: 100 }, { azimuthDeg: 80 - over * MS })],
  ["eligible", "most azimuth", (over) => seeing({ minAzimuthDeg: 80, maxAzimuthDeg: 100 }, { azimuthDeg: 100 + over * MS })],
  ["eligible", "azimuth west of north", (over) => seeing({ minAzimuthDeg: 350, maxAzimuthDeg: 10 }, { azimuthDeg: 350 - over * MS })],
  ["eligible", "azimuth east of north", (over) => seeing({ minAzimuthDeg: 350, maxAzimuthDeg: 10 }, { azimuthDeg: 10 + over * MS })],
  ["eligible", "the request's satellites", (over) => seeing({ satellites: [over ? "S2" : "S1"] })],
  ["eligible", "the satellite's sides", (over) => seeing({}, {}, { sides: [over ? "right" : "left"] })],
  ["eligible", "the satellite's modes", (over) => seeing({}, {}, { modes: [over ? "SPOT" : "WIDE"] })],
  ["deadline", "latency counts from the acquisition's end", (over) => v2([[0, 5, { latencyS: 96 - over * MS }]], { sends: [[0, 100, 101]] })],
  ["deadline", "latency needs the whole image", (over) => v2([[0, 5, { latencyS: 500 }]], { sends: [[0, 100, 101 - over * MS]] })],
  ["unavailable", "a station's outage starts", (over) => v2(ONE, { stations: stations({ unavailable: [span(101 - over * MS, 150)] }), sends: [[0, 100, 101]] })],
  ["unavailable", "a station's outage ends", (over) => v2(ONE, { stations: stations({ unavailable: [span(50, 100 + over * MS)] }), sends: [[0, 100, 101]] })],
  ["turnaround", "between two satellites", (over) => v2(ON_EACH, { stations: stations({ turnaroundS: 9 + over * MS }), sends: [[0, 100, 101], [1, 110, 111, "C2"]] })],
  ["turnaround", "but not for the same one", (over) => v2([...ONE, [20, 25, {}, over ? { satellite: "S2" } : {}]], { stations: stations({ turnaroundS: 9 }), sends: [[0, 100, 101], [1, 101, 102, over ? "C2" : "C1"]] })],
  ["turnaround", "after the past", (over) => v2(ONE, { stations: stations({ turnaroundS: 110 + over * MS }), history: { stationUse: [{ station: "G1", satellite: "S2", end: at(-10) }] }, sends: [[0, 100, 101]] })],
  ["variant", "within a plan", (over) => v2([[0, 5, { order: "O", variant: "a" }], [20, 25, { order: "O", variant: over ? "b" : "a" }]])],
  ["variant", "after the past", (over) => v2([[0, 5, { order: "O", variant: "a" }]], { history: { variants: [{ order: "O", variant: over ? "b" : "a" }] } })],
  ["value", "an opportunity's own", (over) => v2([[0, 5, { value: 7 }, over ? {} : { value: 1 }]])],
  ["setup", "after the past", (over) => v2([[0.5 - over * MS, 5]], { history: { acquisitions: [earlier(-5, -0.5)] } })],
  ["nominal", "after the past", (over) => v2([[50 - over * MS, 55]], { own: { profile: { widefieldS: 9 } }, history: { acquisitions: [earlier(-50, -45)] } })],
  ["quota", "after the past", (over) => v2([[0, 5, { user: "U" }]], { users: [{ id: "U", maxImages: 3 }], history: { quotaUsed: [{ user: "U", images: 2 + over, mbit: 0 }] } })],
  ["memory", "with what is on board", (over) => v2(ONE, { own: { memoryMbit: 19 }, untaken: [request("X")], history: { onBoard: [{ request: "X", satellite: "S1", leftMbit: 9 + over * MS, acquired: at(-50) }] } })],
  ["deadline", "of an image on board", (over) => carrying({ deadline: at(101) }, 101 + over * MS)],
  ["deadline", "the latency of an image on board", (over) => carrying({ latencyS: 151 }, 101 + over * MS)],
  ["unmet", "only what is missed is listed", (over) => carrying({ deadline: at(101) }, 101 + (1 - over) * MS, { unmet: [{ request: "R9", rule: "deadline" }] })],
  ["split", "the rest of one under way", (over) => v2([], { untaken: [request("X", { group: "P" })], history: { splitsUnderWay: [over ? "P" : "Q"] } })],
];

test.each(CASES)("%s: %s", (rule, _, check) => {
  expect(check(0)).toEqual([]);
  expect(check(1)).toEqual([rule]);
});

test("version 1 has none of these rules, whatever its own fields are called", () => {
  const own = { side: "right", latencyS: 1, window: span(500, 600), order: "O" };
  const takes = [
    [-5, 0, { ...own, variant: "a" }],
    [20, 25, { ...own, variant: "b" }, { satellite: "S2", value: 9 }],
  ];
  const sends = [
    [0, 100, 101],
    [1, 101, 102, "C2"],
  ];
  expect(broken(takes, { stations: stations({ turnaroundS: 50, unavailable: [span(0, 1000)] }), sends })).toEqual([]);
});

test("the verdict on a plan that abandons an obligation names it", () => {
  const scenario = scenarioOf({
    version: 2,
    requests: [request("X", { group: "P" })],
    history: { splitsUnderWay: ["P"] },
  });
  const unmet = [{ request: "X", rule: "split" }];
  const [scenarioFile, planFile] = ["scenario.json", "plan.json"].map((name) => join(scratchFolder(), name));
  writeFileSync(scenarioFile, JSON.stringify(scenario));
  writeFileSync(planFile, JSON.stringify({ ...planOfParts(scenario), unmet }));
  const { status, stdout, stderr } = sarplan("check", scenarioFile, planFile);
  expect([status, JSON.parse(stdout).unmet]).toEqual([0, unmet]);
  expect(stderr).toContain("X is the rest of a split under way, and is not taken");
});
