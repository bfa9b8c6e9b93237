import { expect, test } from "vitest";
import { InputError } from "../../../solver/model/errors.ts";
import { compareByPriority, gapOf } from "../../../solver/model/objective.ts";
import { parsePlan, parseScenario, scenarioFaults } from "../../../solver/model/validate.ts";
import { at, contact, opportunity, request, scenarioOf } from "../../support/scenarios.ts";

const sound = () =>
  scenarioOf({
    users: [{ id: "U1" }],
    requests: [request("A"), request("B")],
    opportunities: [opportunity("A1", "A", 0, 5)],
    contacts: [contact("C1", 10, 20)],
  });

test.each([
  [(s) => (s.requests[1].id = "A"), "requests[1] (A), id: duplicate id, already used by requests[0]"],
  [(s) => (s.requests[1].mode = "X"), 'requests[1] (B), mode: "X" is not one of the modes'],
  [(s) => (s.requests[0].user = "X"), 'requests[0] (A), user: "X" is not one of the users'],
  [(s) => (s.requests[0].stations = ["G1", "X"]), 'stations[1]: "X" is not one of the stations'],
  [(s) => (s.requests[0].value = 0), "requests[0] (A), value: must be above 0, not 0"],
  [(s) => (s.requests[0].priority = 10), "priority: must be at most 9, not 10"],
  [(s) => (s.requests[0].sizeMbit = "7"), 'sizeMbit: must be a number, not "7"'],
  [(s) => (s.requests[0].target = { latDeg: 91, lonDeg: 0 }), "target.latDeg: must be at most 90, not 91"],
  [(s) => (s.requests[0].deadline = "2026-02-29T00:00:00Z"), "deadline: must be a real date and time"],
  [(s) => (s.requests[0].deadline = "2026-01-01T00:00:00"), "deadline: must be a real date and time"],
  [(s) => (s.requests[1] = null), "requests[1]: must be an object, not null"],
  [(s) => delete s.satellites[0].setup.baseS, "satellites[0] (S1), setup.baseS: is missing"],
  [(s) => (s.satellites[0].profile.triplet = { workloadS: 1, spacingS: 1 }), "profile.triplet: needs a peak profile"],
  [(s) => (s.opportunities[0].side = "up"), 'side: must be "left" or "right", not "up"'],
  [(s) => (s.opportunities[0].request = "X"), 'opportunities[0] (A1), request: "X" is not one of the requests'],
  [(s) => (s.contacts[0].end = at(10)), "contacts[0] (C1), end: must be after the start"],
  [(s) => (s.horizon.end = at(61 * 86_400)), "longer than the limit of 60 days"],
  [(s) => (s.requests = Array(200_001).fill(null)), "requests: has 200,001 rows, and the limit is 200,000"],
  [(s) => delete s.contacts, "contacts: is missing"],
  [(s) => (s.version = 4), "from a newer Sarplan"],
  [(s) => (s.format = "sarplan-plan"), "not a Sarplan scenario"],
])("a fault is named by row and field: %#", (spoil, message) => {
  const scenario = sound();
  spoil(scenario);
  expect(() => parseScenario(scenario)).toThrow(InputError);
  expect(() => parseScenario(scenario)).toThrow(message);
});

test("leap days pass, and unknown fields are kept", () => {
  const scenario = sound();
  Object.assign(scenario.requests[0], { deadline: "2028-02-29T00:00:00Z", ticket: "T-7" });
  expect(parseScenario(scenario).requests[0].ticket).toBe("T-7");
});

test("null leaves an optional field out, but cannot stand for a required one", () => {
  const scenario = sound();
  scenario.requests[0].deadline = null;
  expect(parseScenario(scenario)).toEqual(sound());
  scenario.requests[0].mode = null;
  expect(() => parseScenario(scenario)).toThrow("requests[0] (A), mode: is missing");
});

test("only the first faults of many are gathered", () => {
  expect(scenarioFaults({ ...sound(), requests: Array(100_000).fill(null) }, 5)).toHaveLength(5);
});

test("a plan may leave out its downlinks and windows, but not its acquisitions", () => {
  const header = { format: "sarplan-plan", version: 1, scenario: "test", method: "by hand", value: 0 };
  expect(parsePlan({ ...header, acquisitions: [] })).toMatchObject({ downlinks: [], peakWindows: [] });
  expect(() => parsePlan(header)).toThrow("acquisitions: is missing");
});

test("no amount of less urgent work outweighs more urgent work", () => {
  expect(compareByPriority({ 1: 1 }, { 2: 1000 })).toBeGreaterThan(0);
  expect(compareByPriority({ 1: 1, 3: 2 }, { 1: 1, 3: 3 })).toBeLessThan(0);
  expect([gapOf(90, 100), gapOf(0, 0)]).toEqual([0.1, 0]);
});
