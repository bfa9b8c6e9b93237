import { expect, test } from "vitest";
import { explainerOf, overviewOf } from "../../../../solver/operations/why-not/explainer.ts";
import { closestFirst } from "../../../../solver/operations/why-not/reasons.ts";
import { describeBlocker, describeRequest } from "../../../../solver/operations/why-not/wording.ts";
import { planTaking } from "../../../support/plans.ts";
import { at, contact, opportunity, request, satellite, scenarioOf, span } from "../../../support/scenarios.ts";

const ms = (seconds) => Date.parse(at(seconds));

/** The plan takes A from 10 to 20 s, and B is left out. */
function whyNotB({ a = {}, b = {}, times = [[50, 60]], plan = {}, ...fields }) {
  const scenario = scenarioOf({
    requests: [request("A", a), request("B", b)],
    opportunities: [
      opportunity("A1", "A", 10, 20),
      ...times.map((pair, index) => opportunity(`B${index + 1}`, "B", ...pair)),
    ],
    ...fields,
  });
  const explanation = explainerOf(scenario, planTaking(scenario, ["A1"], plan)).explain(scenario.requests[1]);
  const blockers = explanation.opportunities[0]?.blockers ?? [];
  return { ...explanation, blockers, sentences: blockers.map((blocker) => describeBlocker(blocker)) };
}
const withSatellite = (fields) => ({ satellites: [satellite("S1", fields)] });
const SPOT = { mode: "SPOT" };

test.each([
  ["setup", { times: [[20.75, 30]] }, "It is too close to A, by 0.25 s."],
  [
    "nominal",
    withSatellite({ profile: { widefieldS: 19.5 } }),
    "The orbit from 2026-01-01 00:00:10 would hold 20 s of widefield time in 2 acquisitions. The limit is 19.5 s.",
  ],
  [
    "nominal",
    { a: SPOT, b: SPOT, ...withSatellite({ profile: { spotlightCount: 1 } }) },
    "The orbit from 2026-01-01 00:00:10 would hold 2 spotlight images. The limit is 1.",
  ],
  [
    "peak",
    {
      b: SPOT,
      plan: { peakWindows: [{ satellite: "S1", kind: "peak", start: at(5) }] },
      ...withSatellite({ profile: { peak: { workloadS: 14, spacingS: 0 } } }),
    },
    "The peak window from 2026-01-01 00:00:05 would hold 15 s of workload in 2 acquisitions. The limit is 14 s.",
  ],
  [
    "memory",
    { times: [[1, 5]], ...withSatellite({ memoryMbit: 17 }) },
    "When A is taken at 2026-01-01 00:00:10 the memory would be 3 Mbit over its 17 Mbit.",
  ],
  [
    "bus",
    { contacts: [contact("C", 55, 70)], ...withSatellite({ downlinkWhileImaging: false }) },
    "The satellite is sending A, and cannot image while it sends.",
  ],
  [
    "deadline",
    { b: { deadline: at(200) }, contacts: [contact("C", 100, 101)] },
    "It needs 1 s of contact before the deadline, 2026-01-01 00:03:20. The plan leaves 0 s of 1 s free.",
  ],
  [
    "quota",
    { a: { user: "U" }, b: { user: "U" }, users: [{ id: "U", maxImages: 1 }] },
    "U has used up the quota of 1 image.",
  ],
  ["pin", { plan: { pins: { forbidRequests: ["B"] } } }, "A pin forbids this request."],
])("%s is named with what it involves", (reason, fields, sentence) => {
  expect(whyNotB(fields)).toMatchObject({ reason, impossible: false, sentences: [sentence] });
});

test.each([
  ["no-opportunity", { times: [] }],
  ["horizon", { times: [[995, 1005]] }],
  ["unavailable", withSatellite({ unavailable: [span(59, 70)] })],
  ["deadline", { b: { deadline: at(500), stations: ["G2"] }, contacts: [contact("C", 100, 200)] }],
  ["deadline", { b: { deadline: at(2000) }, contacts: [contact("C", 1000, 1100)] }],
  ["memory", { b: { sizeMbit: 1001 } }],
])("%s can rule a request out of every plan", (reason, fields) => {
  expect(whyNotB(fields)).toMatchObject({ reason, impossible: true });
});

test("a request that fits is said to fit, though another of its opportunities is blocked", () => {
  const explanation = whyNotB({
    times: [
      [15, 25],
      [21, 30],
    ],
  });
  expect(explanation.opportunities.map(({ blockers }) => blockers.length)).toEqual([1, 0]);
  expect(explanation.reason).toBe("fits");
  expect(describeRequest(explanation)).toContain("it fits");
});

test("an image that is sent in time frees the memory for a later one", () => {
  const fields = { times: [[1, 5]], ...withSatellite({ memoryMbit: 17 }) };
  expect(whyNotB({ ...fields, contacts: [contact("C", 9, 10)] }).reason).toBe("fits");
  expect(whyNotB({ ...fields, contacts: [contact("C", 10, 11)] }).blockers).toMatchObject([
    { atMs: ms(10), total: 20 },
  ]);
});

test("a part of a split request points at the part that holds it back", () => {
  const scenario = scenarioOf({
    requests: [
      request("A"),
      ...["B", "C"].map((id) => request(id, { group: "P" })),
      ...["D", "E"].map((id) => request(id, { group: "Q" })),
      ...["F", "G"].map((id) => request(id, { group: "R" })),
    ],
    opportunities: Object.entries({ A: 10, B: 100, C: 12, D: 200, E: 300, F: 400 }).map(([id, startS]) =>
      opportunity(`${id}1`, id, startS, startS + 5),
    ),
  });
  const { leftOut, explain } = explainerOf(scenario, planTaking(scenario, ["A1"]));
  const [b, c, d, , f] = leftOut.map(explain);
  expect(describeBlocker(b.opportunities[0].blockers[0])).toBe("The 2 parts of P go together, and C cannot be added.");
  expect(c.reason).toBe("setup");
  expect(describeBlocker(d.opportunities[0].blockers[0])).toContain("Each fits the plan alone");
  expect(f.opportunities[0].blockers).toMatchObject([{ rule: "split", requests: ["G"] }]);
});

test("each request counts once, under the rule of its nearest miss, the costliest first", () => {
  const scenario = scenarioOf({
    satellites: [satellite("S1", { unavailable: [span(500, 600)] })],
    requests: [request("A"), request("B", { value: 2 }), request("C", { value: 3 }), request("D", { value: 9 })],
    opportunities: [
      opportunity("A1", "A", 10, 20),
      opportunity("B1", "B", 10, 20),
      opportunity("C1", "C", 15, 25),
      opportunity("C2", "C", 510, 520),
      opportunity("C3", "C", 530, 540),
    ],
  });
  expect(overviewOf(scenario, planTaking(scenario, ["A1"])).costs).toEqual([
    { reason: "no-opportunity", requests: 1, value: 9 },
    { reason: "setup", requests: 2, value: 5 },
  ]);
});

test("opportunities sort by how close they come to fitting", () => {
  const times = [
    [-20, -10],
    [12, 22],
    [20.75, 30],
    [50, 60],
  ];
  const { opportunities } = whyNotB({ times });
  expect(opportunities.sort(closestFirst).map((row) => row.opportunity)).toEqual(["B4", "B3", "B2", "B1"]);
});
