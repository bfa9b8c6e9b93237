import { geoContains } from "d3-geo";
import { describe, expect, test } from "vitest";
import { addOrders } from "../../../solver/campaign/additions.ts";
import { flightLogOf } from "../../../solver/campaign/flight-log.ts";
import { newCampaign } from "../../../solver/campaign/from-scenario.ts";
import { roll } from "../../../solver/campaign/roll/roll.ts";
import { DEFAULT_MODES, defaultSatellite } from "../../../solver/geometry/examples/defaults.ts";
import { destination, footprinterOf } from "../../../solver/geometry/footprint.ts";
import { lanesAcross } from "../../../solver/geometry/orders/tiling.ts";
import { computeAccess } from "../../../solver/geometry/windows.ts";
import { indexById } from "../../../solver/model/collections.ts";
import { Random } from "../../../solver/model/random.ts";
import { spanOf } from "../../../solver/model/time.ts";
import { parseScenario } from "../../../solver/model/validate.ts";
import { solve } from "../../../solver/operations/solve.ts";
import { activitiesOf, lengthMs } from "../../../solver/rules/activities.ts";
import { flown, hour, recordAt, STRIPMAP, systemScenario } from "../../support/campaigns.ts";
import { omm } from "../../support/orbits.ts";
import { at, scenarioOf, span } from "../../support/scenarios.ts";

const DAY_S = 86_400;
const fleetOf = (inclinations, more = {}) =>
  inclinations.map((INCLINATION, index) => ({
    ...defaultSatellite(`S${index + 1}`),
    omm: omm({ INCLINATION, MEAN_ANOMALY: 100 * index, RA_OF_ASC_NODE: 70 * index }),
    ...more,
  }));
const blob = (centre, radiusKm, random) => {
  const ring = Array.from({ length: 9 }, (_, corner) =>
    destination(centre, 40 * corner, radiusKm * random.between(0.6, 1)),
  );
  return { type: "Polygon", coordinates: [[...ring, ring[0]]] };
};
const AREA = blob({ latDeg: 45, lonDeg: 9 }, 130, new Random(1));
const accessOf = (orders, fields = {}) =>
  parseScenario(
    computeAccess(
      scenarioOf({
        version: 3,
        horizon: span(0, 2 * DAY_S),
        modes: DEFAULT_MODES,
        satellites: fleetOf([97.9, 97.9]),
        stations: [{ id: "G1", latDeg: 78, lonDeg: 15 }],
        orders,
        ...fields,
      }),
    ).scenario,
  );
const takesOf = (scenario, plan) => activitiesOf(scenario, plan).flatMap(({ takes }) => takes);
const planOf = async (scenario, iterations = 150) => (await solve(scenario, { iterations, threads: 1 })).plan;

/** The share of an area that some outlines really cover, by sampling. */
function shareCovered(area, outlines) {
  const random = new Random(5);
  const [lonDeg, latDeg] = area.coordinates[0][0];
  const points = Array.from({ length: 30_000 }, () =>
    destination({ latDeg, lonDeg }, random.between(0, 360), 420 * Math.sqrt(random.next())),
  ).filter((point) => geoContains(area, point));
  const shapes = outlines.map((ring) => ({ type: "Polygon", coordinates: [[...ring, ring[0]]] }));
  return points.filter((point) => shapes.some((shape) => geoContains(shape, point))).length / points.length;
}

/** Pass by pass, the strip that adds the most cells, in the better direction. */
function greedyValue({ regions: [{ cellValues }], requests, opportunities }) {
  const cellsOf = new Map(
    requests.map(({ id, covers }) => [
      id,
      covers.cells.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => first + at)),
    ]),
  );
  return Math.max(
    ...["ascending", "descending"].map((direction) => {
      const covered = new Set();
      const passes = [];
      for (const row of opportunities.filter(({ pass }) => pass === direction)) {
        const pass = passes.find(
          ([first]) => first.satellite === row.satellite && Date.parse(row.start) - Date.parse(first.start) < 1_200_000,
        );
        if (pass) pass.push(row);
        else passes.push([row]);
      }
      for (const pass of passes) {
        const gains = pass.map(({ request }) => cellsOf.get(request).filter((cell) => !covered.has(cell)));
        for (const cell of gains.sort((a, b) => b.length - a.length)[0]) covered.add(cell);
      }
      return covered.size * cellValues[0];
    }),
  );
}

test.each([
  ["polar", [97.9, 97.9], 78, 15],
  ["polar", [97.9, 97.9], -5, 179.9],
  ["polar", [97.9], -88, 0],
  ["inclined", [53, 53], 48, -100],
  ["inclined", [45], -20, 30],
  ["mixed", [97.9, 53, 45], 35, 60],
])(
  "on a %s fleet %j at %i°, best covers no less than a greedy, and earns what it covers",
  async (_, inclinations, latDeg, lonDeg) => {
    const area = blob({ latDeg, lonDeg }, 200, new Random(latDeg + 100));
    const scenario = accessOf([{ id: "A", mode: "STRIPMAP", value: 100, area }], {
      horizon: span(0, DAY_S),
      satellites: fleetOf(inclinations, { memoryMbit: 1e7, sides: ["right"] }),
    });
    const plan = await planOf(scenario);
    expect(plan.value).toBeGreaterThanOrEqual(greedyValue(scenario) - 1e-6);
    expect(
      Math.abs(100 * shareCovered(area, takesOf(scenario, plan).map(footprinterOf(scenario))) - plan.value),
    ).toBeLessThan(2);
  },
);

test.each([
  [30, [500]],
  [75, [480.4, 519.6]],
  [85, [480.4, 519.6]],
  [110, [460.8, 500, 539.2]],
])("an area %i km wide gets the lanes of the fewest strips of 40 km that span it", (widthKm, middlesKm) => {
  const areaKm = [500 - widthKm / 2, 500 + widthKm / 2];
  const lanes = lanesAcross(areaKm, [300, 700], 40, 1).map(({ offsetKm }) => Number(offsetKm.toFixed(1)));
  expect(lanes.filter((offsetKm) => offsetKm > areaKm[0] && offsetKm < areaKm[1])).toEqual(middlesKm);
  expect([lanes[0], lanes.at(-1)]).toEqual([300, 700]);
});

test("a strip's size follows its duration, and none is longer than its satellite can fly", () => {
  const satellites = fleetOf([97.9, 97.9]).map((row, index) => ({
    ...row,
    profile: { ...row.profile, imagingS: [20, 500][index] },
  }));
  for (const allOrNothing of [false, true]) {
    const { requests, opportunities } = accessOf([{ id: "A", mode: "STRIPMAP", area: AREA, allOrNothing }], {
      satellites: allOrNothing ? satellites.slice(0, 1) : satellites,
    });
    for (const { sizeMbit, strip } of requests) expect(sizeMbit / strip.durationS).toBeCloseTo(3000 / 6.5, 2);
    const longestS = (id) =>
      Math.max(...opportunities.filter(({ satellite }) => satellite === id).map((row) => lengthMs(spanOf(row)) / 1000));
    expect(longestS("S1")).toBeLessThanOrEqual(20);
    if (!allOrNothing) expect(longestS("S2")).toBeGreaterThan(30);
  }
});

test("an allOrNothing area is taken whole or not at all, where another is taken in part", async () => {
  const valueIn = async (days, allOrNothing) =>
    (
      await planOf(
        accessOf([{ id: "A", mode: "STRIPMAP", area: AREA, allOrNothing }], { horizon: span(0, days * DAY_S) }),
        400,
      )
    ).value;
  expect(await valueIn(0.5, true)).toBe(0);
  expect(await valueIn(0.5, false)).toBeGreaterThan(0.1);
  expect(await valueIn(10, true)).toBeCloseTo(1, 1);
});

test("several modes and both directions share one area", async () => {
  const satellites = fleetOf([97.9, 97.9]).map((row, index) => ({
    ...row,
    modes: [["STRIPMAP"], ["SCANSAR-WIDE"]][index],
  }));
  const scenario = accessOf(
    [
      {
        id: "A",
        modes: ["STRIPMAP", "SCANSAR-WIDE"],
        mixPasses: true,
        area: blob({ latDeg: 45, lonDeg: 9 }, 400, new Random(1)),
      },
    ],
    { satellites, horizon: span(0, DAY_S) },
  );
  const takes = takesOf(scenario, await planOf(scenario));
  expect([
    new Set(takes.map(({ request }) => request.mode)).size,
    new Set(takes.map(({ opportunity }) => opportunity.pass)).size,
  ]).toEqual([2, 2]);
});

describe.each([2, 3])("version %i", (version) => {
  test.each([false, true])(
    "after a roll and new access, planned strips keep their ids and aims (commit %s)",
    async (commit) => {
      const scenario = accessOf(
        [{ id: "A", mode: "STRIPMAP", area: blob({ latDeg: 45, lonDeg: 9 }, 200, new Random(1)) }],
        { version, horizon: span(0, 3 * DAY_S) },
      );
      const plan = await planOf(scenario);
      const ahead = takesOf(scenario, plan).filter(({ startMs }) => startMs >= Date.parse(at(DAY_S)));
      const next = parseScenario(
        computeAccess(roll(scenario, plan, { at: at(DAY_S), until: at(4 * DAY_S), commit })).scenario,
      );
      expect(ahead.length).toBeGreaterThan(1);
      for (const { request, opportunity } of ahead) {
        expect(indexById(next.requests).get(request.id)).toMatchObject({
          target: request.target,
          strip: { durationS: request.strip.durationS },
        });
        expect(indexById(next.opportunities).get(opportunity.id)).toMatchObject({
          request: request.id,
          satellite: opportunity.satellite,
        });
      }
    },
  );

  test("a completed area earns its whole value", async () => {
    const scenario = accessOf([{ id: "A", mode: "SCANSAR-WIDE", area: AREA }], {
      version,
      horizon: span(0, 6 * DAY_S),
    });
    const plan = await planOf(scenario, 400);
    expect(shareCovered(AREA, takesOf(scenario, plan).map(footprinterOf(scenario)))).toBeGreaterThan(0.99);
    expect(plan.value).toBeGreaterThan(0.98);
  });
});

test("in a campaign a large area fills in over days, with no strip wasted", async () => {
  const area = blob({ latDeg: 45, lonDeg: 9 }, 200, new Random(2));
  let campaign = addOrders(
    newCampaign(systemScenario()),
    [{ id: "A", mode: STRIPMAP, area, window: { start: hour(0), end: hour(240) } }],
    hour(0),
  );
  const brief = [{ id: "B", mode: STRIPMAP, area, mixPasses: true, window: { start: hour(0), end: hour(24) } }];
  const firstDay = recordAt(await flown(addOrders(newCampaign(systemScenario()), brief, hour(0)), 0, 24), "B", 24);
  const shares = [0];
  for (let day = 0; day < 6; day++) {
    campaign = await flown(campaign, 24 * day, 24 * day + 36, { iterations: 100, threads: 1 });
    shares.push(recordAt(campaign, "A", 24 * day + 24).share);
  }
  const images = flightLogOf(campaign, new Set(["A"])).get("A");
  expect(shares).toEqual([...shares].sort((a, b) => a - b));
  expect([shares[1] < 0.9, recordAt(campaign, "A", 160).status]).toEqual([true, "delivered"]);
  expect(
    shareCovered(
      area,
      images.map(({ footprint }) => footprint),
    ),
  ).toBeGreaterThan(0.99);
  expect(firstDay.cause).toBe("Too few passes");
  const starts = recordAt(campaign, "A", 160).images.map(({ start }) => start);
  expect(starts).toEqual([...starts].sort());
  // Each adds something. Together they are worth the area, and not more.
  expect(Math.min(...images.map(({ request }) => request.value))).toBeGreaterThan(1e-5);
  expect(new Set(images.map(({ opportunity }) => opportunity.pass)).size).toBe(1);
});
