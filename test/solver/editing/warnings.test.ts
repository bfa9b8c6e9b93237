import { expect, it } from "vitest";
import { generateScenario } from "../../../solver/geometry/examples/generate.ts";
import { checkPlan } from "../../../solver/rules/check.ts";
import { at, contact, opportunity, request, satellite, scenarioOf, span } from "../../support/scenarios.ts";
import { scenarioWarnings } from "../../support/warnings.ts";

const warned = (scenario, kind) =>
  scenarioWarnings(scenario).flatMap((warning) => (warning.kind === kind ? [...warning.ids] : []));

it("warns of rows outside the horizon, and of requests that have no other", () => {
  const scenario = scenarioOf({
    requests: [request("seen"), request("late"), request("unseen")],
    opportunities: [opportunity("D1", "seen", 990, 1000), opportunity("D2", "late", 995, 1001)],
    contacts: [contact("C1", 990, 1010), contact("C2", 1000, 1010)],
  });
  expect(warned(scenario, "no-opportunity")).toEqual(["late", "unseen"]);
  expect(warned(scenario, "outside-horizon")).toEqual(["D2", "C2"]);
  expect(scenarioWarnings(scenario)[0].summary).toBe("2 requests have no opportunity inside the horizon");
});

it("does not warn of every request before access is first computed", () => {
  expect(scenarioWarnings(scenarioOf({ requests: [request("R1")] }))).toEqual([]);
});

// The image takes 10 s to send, and is taken by 20 s.
const withDeadline = (fields, contacts, unavailable = []) =>
  scenarioOf({
    satellites: [satellite("S1", { unavailable })],
    requests: [request("R1", { sizeMbit: 100, deadline: at(110), ...fields })],
    opportunities: [opportunity("D1", "R1", 10, 20)],
    contacts,
  });

it("accepts a deadline that a plan can just meet", () => {
  const scenario = withDeadline({}, [contact("C1", 0, 25), contact("C2", 105, 200)]);
  const downlinks = [
    { request: "R1", contact: "C1", ...span(20, 25) },
    { request: "R1", contact: "C2", ...span(105, 110) },
  ];
  const plan = { value: 1, acquisitions: [{ opportunity: "D1" }], peakWindows: [], downlinks };
  expect(checkPlan(scenario, plan).violations).toEqual([]);
  expect(warned(scenario, "deadline")).toEqual([]);
});

it.each([
  ["a millisecond too late", withDeadline({ deadline: at(109.999) }, [contact("C1", 100, 200)])],
  ["only before the image is taken", withDeadline({}, [contact("C1", 0, 29)])],
  ["only with another station", withDeadline({ stations: ["G2"] }, [contact("C1", 30, 90)])],
  ["only with two antennas", withDeadline({}, [contact("C1", 30, 36), contact("C2", 30, 36, { station: "G2" })])],
  ["only while unavailable", withDeadline({}, [contact("C1", 30, 90)], [span(35, 90)])],
])("warns of a deadline that is met %s", (_, scenario) => {
  expect(warned(scenario, "deadline")).toEqual(["R1"]);
});

it("warns of an image that no memory holds", () => {
  const requests = [request("fits", { sizeMbit: 1000 }), request("huge", { sizeMbit: 1001 })];
  expect(warned(scenarioOf({ requests }), "too-large")).toEqual(["huge"]);
});

it("warns of elements that are old or unreadable", () => {
  const example = generateScenario("small");
  const later = (days) => {
    const [start, end] = [days, days + 1].map((day) => new Date(Date.parse(example.horizon.start) + day * 86_400_000));
    return { ...example, horizon: { start: start.toISOString(), end: end.toISOString() } };
  };
  expect(warned(later(2), "old-elements")).toEqual([]);
  expect(warned(later(3), "old-elements")).toEqual(example.satellites.map(({ id }) => id));
  expect(warned(scenarioOf({ satellites: [satellite("S1", { tle: ["1 x", "2 y"] })] }), "bad-elements")).toEqual([
    "S1",
  ]);
});
