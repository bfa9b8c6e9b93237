import { describe, expect, test } from "vitest";
import { campaignFates, settledBy } from "../../../../solver/campaign/roll/fates.ts";
import { roll } from "../../../../solver/campaign/roll/roll.ts";
import { METHODS } from "../../../../solver/model/run.ts";
import { parseScenario } from "../../../../solver/model/validate.ts";
import { levelAt, resourceCurves } from "../../../../solver/operations/analysis/curves.ts";
import { solve } from "../../../../solver/operations/solve.ts";
import { upgradeScenario } from "../../../../solver/operations/upgrade.ts";
import { activitiesOf } from "../../../../solver/rules/activities.ts";
import { checkPlan } from "../../../../solver/rules/check.ts";
import { emptyPlan, planTaking } from "../../../support/plans.ts";
import { planOfParts } from "../../../support/rolling.ts";
import { at, contact, opportunity, request, satellite, scenarioOf, span } from "../../../support/scenarios.ts";
import { seeds } from "../../../support/search.ts";

const QUICK = { iterations: 100, threads: 1 };
const takenIn = (plan) => plan.acquisitions.map((row) => row.opportunity);

// A is down at 110 s. B is taken at 150 s, and sent from 200 s to 210 s. C is still ahead at the cut.
const day = scenarioOf({
  users: [{ id: "U", maxImages: 3 }],
  requests: [
    request("A", { sizeMbit: 100, user: "U" }),
    request("B", { sizeMbit: 100, user: "U", deadline: at(900) }),
    request("C", { user: "U" }),
    request("LATE", { window: span(0, 100) }),
  ],
  opportunities: [
    opportunity("A1", "A", 10, 15),
    opportunity("A2", "A", 400, 405),
    opportunity("B1", "B", 150, 155),
    opportunity("C1", "C", 300, 305),
  ],
  contacts: [contact("K1", 100, 110), contact("K2", 200, 220), contact("K3", 800, 830, { station: "G2" })],
});
const plan = planTaking(day, ["A1", "B1", "C1"]);
const CUT = { at: at(204) };

test("the next scenario holds what is left of an image, and drops what is done or over", () => {
  const next = roll(day, plan, { ...CUT, until: at(2000), commit: true });
  expect(next).toMatchObject({ version: 2, horizon: span(204, 2000) });
  expect(next.requests.map(({ id, committed }) => [id, committed])).toEqual([
    ["B", undefined],
    ["C", true],
  ]);
  expect(next.history).toMatchObject({
    onBoard: [{ request: "B", satellite: "S1", leftMbit: 60, acquired: at(155) }],
    quotaUsed: [{ user: "U", images: 2, mbit: 200 }],
    stationUse: [{ station: "G1", satellite: "S1", end: at(204) }],
  });
  expect(roll(day, plan, { ...CUT, newQuotaPeriod: true }).history.quotaUsed).toEqual([]);
  const curves = resourceCurves(activitiesOf(next, emptyPlan(next))[0]);
  expect([curves.memory, curves.widefield].map((curve) => levelAt(curve, Date.parse(at(204))))).toEqual([60, 5]);
});

test("a failed image frees its request, memory and quota but not its work, and a lost one is on board whole", () => {
  const next = roll(day, plan, {
    ...CUT,
    flown: [
      { request: "B", result: "failed" },
      { request: "A", result: "lost" },
    ],
  });
  expect(next.history.onBoard).toMatchObject([{ request: "A", leftMbit: 100 }]);
  expect(next.history.quotaUsed).toEqual([{ user: "U", images: 1, mbit: 100 }]);
  expect(next.history.acquisitions).toMatchObject([{ request: "B" }]);
  expect(next.requests.map(({ id }) => id)).toEqual(["A", "B", "C"]);
});

test("the same flown table twice changes nothing", async () => {
  const flown = [
    { request: "A", result: "failed" },
    { request: "B", result: "lost" },
  ];
  const once = roll(day, plan, { ...CUT, flown });
  expect(roll(day, plan, { ...CUT, flown: [...flown, ...flown] })).toEqual(once);
  const { plan: later } = await solve(once, { method: "scratch" });
  const withoutFallback = ({ history: { fallback: _, ...history }, ...rest }) => ({ ...rest, history });
  expect(withoutFallback(roll(once, later, { ...CUT, flown }))).toEqual(withoutFallback(once));
});

test.each([
  [{ at: at(1001) }, plan, /The cut at .* lies outside the plan/],
  [{ at: at(1000) }, plan, /not after the cut/],
  [CUT, { ...plan, scenario: "other", acquisitions: [{ opportunity: "X" }] }, /made for the scenario "other"/],
  [CUT, { ...emptyPlan(day), scenario: "other" }, /made for the scenario "other"/],
  [{ ...CUT, flown: [{ request: "Z", result: "failed" }] }, plan, /Z: the scenario has no such request/],
  [{ ...CUT, flown: [{ request: "C", result: "lost" }] }, plan, /C: .* does not acquire it before the cut/],
  [{ ...CUT, flown: [{ request: "A", result: "cloudy" }] }, plan, /result/],
])("bad input %# is refused with its cause", (options, flownPlan, message) => {
  expect(() => roll(day, flownPlan, options)).toThrow(message);
});

test.each([
  [(history) => (history.onBoard[0].leftMbit = 101), /leftMbit: is more than the whole image/],
  [(history) => history.onBoard.push(history.onBoard[0]), /is listed twice/],
  [(history) => (history.onBoard[0].satellite = "S9"), /not one of the satellites/],
  [(history) => (history.onBoard[0].acquired = at(500)), /is after the horizon starts/],
  [(history) => (history.acquisitions[0].start = at(300)), /must lie before the horizon starts/],
])("a history that contradicts itself is refused: %#", (spoil, message) => {
  const next = structuredClone(roll(day, plan, CUT));
  spoil(next.history);
  expect(() => parseScenario(next)).toThrow(message);
});

describe.each(METHODS)("%s", (method) => {
  test("a carried deadline comes before any new value, and is listed as unmet only where it is impossible", async () => {
    const next = roll(day, plan, CUT);
    const rival = request("NEW", { sizeMbit: 460, value: 99, committed: true, deadline: at(900) });
    const tempted = {
      ...next,
      requests: [...next.requests, rival],
      opportunities: [opportunity("N1", "NEW", 600, 605)],
      contacts: [contact("K3", 800, 846)],
    };
    const { plan: dutiful } = await solve(tempted, { method, ...QUICK });
    expect([takenIn(dutiful), dutiful.unmet, dutiful.value]).toEqual([[], undefined, 0]);

    const cutOff = {
      ...next,
      stations: next.stations.map((station) => ({ ...station, unavailable: [span(0, 1000)] })),
    };
    const { plan: lame } = await solve(cutOff, { method, ...QUICK });
    expect([takenIn(lame), lame.unmet]).toEqual([["C1"], [{ request: "B", rule: "deadline" }]]);
    expect(checkPlan(cutOff, { ...lame, unmet: [] }).valid).toBe(false);
    expect(checkPlan(cutOff, { ...lame, unmet: [...lame.unmet, { request: "C", rule: "deadline" }] }).valid).toBe(
      false,
    );
  });

  test("the rest of a split under way comes first, and of two parts that now collide one is unmet", async () => {
    const split = scenarioOf({
      requests: [
        ...["P1", "P2", "P3"].map((id) => request(id, { group: "P", priority: 9 })),
        request("BIG", { value: 50 }),
      ],
      opportunities: [
        opportunity("D1", "P1", 10, 15),
        opportunity("D2", "P2", 300, 305),
        opportunity("D3", "P3", 320, 325),
        opportunity("D4", "BIG", 301, 304),
      ],
    });
    const next = roll(split, planTaking(split, ["D1", "D2", "D3"]), CUT);
    expect(takenIn((await solve(next, { method, ...QUICK })).plan)).toEqual(["D2", "D3"]);
    const { plan: slow } = await solve(
      { ...next, satellites: [satellite("S1", { setup: { baseS: 30 } })] },
      { method, ...QUICK },
    );
    expect([slow.acquisitions.length, slow.unmet.map(({ rule }) => rule)]).toEqual([1, ["split"]]);
  });
});

test("a change is made only where it gains more than it costs, and the plan's value is the scenario's", async () => {
  const next = roll(day, plan, CUT);
  const rival = {
    ...next,
    requests: [...next.requests, request("NEW", { value: 3 })],
    opportunities: [...next.opportunities, opportunity("N1", "NEW", 301, 304)],
  };
  const replan = async (changeCost) => (await solve(rival, { startFrom: plan, changeCost, ...QUICK })).plan;
  expect(await replan(1.5)).toMatchObject({ value: 3, upperBound: 3 });
  expect(await replan(2.5)).toMatchObject({ value: 1, upperBound: 3, acquisitions: [{ opportunity: "C1" }] });
});

test("each request has one status across the campaign", async () => {
  const next = roll(day, plan, { ...CUT, flown: [{ request: "A", result: "failed" }] });
  const settled = settledBy(day, plan, next);
  const statuses = (fates) => Object.fromEntries(fates.map(({ request: id, status }) => [id, status]));
  expect(statuses(campaignFates(settled, next))).toEqual({ A: "failed", B: "acquired", C: "open", LATE: "expired" });

  const { plan: later } = await solve(next, { method: "scratch" });
  expect(statuses(campaignFates(settled, next, later))).toMatchObject({ A: "planned", C: "planned" });
  const last = roll(next, later, { at: at(990) });
  expect(campaignFates([...settled, ...settledBy(next, later, last)], last)).toMatchObject([
    { request: "A", status: "delivered", acquired: at(405), failures: 1 },
    { request: "LATE", status: "expired" },
    { request: "B", status: "delivered", acquired: at(155), delivered: at(210) },
    { request: "C", status: "delivered" },
  ]);
});

test("in version 1 the newer fields are the user's own, and an upgrade keeps them out of the rules' way", async () => {
  const own = scenarioOf({
    history: "my notes",
    stations: [{ id: "G1", unavailable: "never", turnaroundS: -1 }],
    requests: [request("A", { side: "right", committed: true, latencyS: 0, window: span(0, 5) })],
    opportunities: [opportunity("A1", "A", 10, 15, { value: 70 })],
  });
  const { scenario: upgraded, changes } = upgradeScenario(own);
  for (const scenario of [own, parseScenario(upgraded)]) {
    const { plan: made, valueByPriority } = await solve(scenario, QUICK);
    expect([made.version, valueByPriority]).toEqual([scenario.version, { 1: 1 }]);
  }
  expect(upgraded).toMatchObject({ own_history: "my notes", requests: [{ own_side: "right", window: span(0, 15) }] });
  expect(changes).toHaveLength(8);
});

test("where the rest of a split fits in only one way, the next plan falls back on the last one's", async () => {
  // Part n fits in slot n, and in the slot before it. The first part comes last, and so finds every other in its way.
  const parts = seeds(400).reverse();
  const slot = (part, number) => opportunity(`${part}-${number}`, `R${part}`, 10 * number, 10 * number + 5);
  const scenario = scenarioOf({
    version: 2,
    horizon: span(0, 5000),
    satellites: [satellite("S1", { memoryMbit: 1e6 })],
    requests: [0, ...parts].map((part) => request(`R${part}`, { group: "P" })),
    opportunities: [
      slot(0, 0),
      ...parts.flatMap((part) => (part > 1 ? [slot(part, part - 1), slot(part, part)] : [slot(part, part)])),
    ],
  });
  const acquisitions = [0, ...parts].map((part) => ({ opportunity: `${part}-${part}` }));
  const next = roll(scenario, planOfParts(scenario, { acquisitions, peakWindows: [], downlinks: [] }), { at: at(8) });
  const unmetOfPlan = async (history) => (await solve({ ...next, history }, { method: "scratch" })).plan.unmet;

  expect(await unmetOfPlan(next.history)).toBeUndefined();
  expect(await unmetOfPlan({ ...next.history, fallback: undefined })).toHaveLength(1);
});
