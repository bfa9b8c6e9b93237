import { geoContains } from "d3-geo";
import { describe, expect, test } from "vitest";
import { roll } from "../../../solver/campaign/roll/roll.ts";
import { DEFAULT_MODES, defaultSatellite } from "../../../solver/geometry/examples/defaults.ts";
import { destination, footprinterOf } from "../../../solver/geometry/footprint.ts";
import { computeAccess } from "../../../solver/geometry/windows.ts";
import { groupBy, indexById } from "../../../solver/model/collections.ts";
import { Random } from "../../../solver/model/random.ts";
import { parseScenario } from "../../../solver/model/validate.ts";
import { orderStatuses } from "../../../solver/operations/analysis/orders.ts";
import { solve } from "../../../solver/operations/solve.ts";
import { explainerOf } from "../../../solver/operations/why-not/explainer.ts";
import { describeRequest } from "../../../solver/operations/why-not/wording.ts";
import { activitiesOf } from "../../../solver/rules/activities.ts";
import { omm } from "../../support/orbits.ts";
import { at, scenarioOf, span } from "../../support/scenarios.ts";

const DAY_S = 86_400;
const fleet = (count, INCLINATION = 97.9) =>
  Array.from({ length: count }, (_, index) => ({
    ...defaultSatellite(`S${index + 1}`),
    omm: omm({ INCLINATION, MEAN_ANOMALY: (360 * index) / count }),
  }));
const expanded = (orders, days, satellites = fleet(2)) =>
  parseScenario(
    computeAccess(
      scenarioOf({
        version: 2,
        horizon: span(0, days * DAY_S),
        modes: DEFAULT_MODES,
        satellites,
        stations: [{ id: "G1", latDeg: 78, lonDeg: 15 }],
        orders,
      }),
    ).scenario,
  );
const planOf = async (scenario) => (await solve(scenario, { iterations: 3000, threads: 1 })).plan;
const takenIn = (scenario, plan) =>
  plan.acquisitions.map(({ opportunity }) => indexById(scenario.opportunities).get(opportunity));
const closed = (ring) => [...ring, ring[0]];
const inside = (ring, position) => geoContains({ type: "Polygon", coordinates: [closed(ring)] }, position);
const blob = (centre, radiusKm, random) =>
  Array.from({ length: 9 }, (_, corner) => destination(centre, 40 * corner, radiusKm * random.between(0.5, 1)));
const island = (centre) => {
  const cornerDeg = (Math.atan2(130, 250) * 180) / Math.PI;
  const ring = [-cornerDeg, cornerDeg, 180 - cornerDeg, 180 + cornerDeg].map((deg) =>
    destination(centre, deg, Math.hypot(125, 65)),
  );
  return { type: "Polygon", coordinates: [closed(ring)] };
};

describe("an area", () => {
  test("is covered by any one variant, with any of its passes, on polar and inclined orbits and across the antimeridian", () => {
    let [sampled, variants] = [0, 0];
    for (let seed = 1; seed <= 10; seed++) {
      const random = new Random(seed);
      const isInclined = seed % 2 === 0;
      const centre = {
        latDeg: random.between(-1, 1) * (isInclined ? 45 : 75),
        lonDeg: seed % 3 ? random.between(-170, 170) : 179.8,
      };
      const radiusKm = random.between(60, 160);
      const [outline, hole] = [blob(centre, radiusKm, random), blob(centre, radiusKm / 3, random)];
      const area = { type: "Polygon", coordinates: [outline, hole].map(closed) };
      const scenario = expanded([{ id: "A", mode: "STRIPMAP", value: 6, area }], 8, fleet(2, isInclined ? 53 : 97.9));
      const footprintOf = footprinterOf(scenario);
      const opportunitiesOf = groupBy(scenario.opportunities, ({ request }) => request);
      const points = Array.from({ length: 300 }, () =>
        destination(centre, random.between(0, 360), radiusKm * Math.sqrt(random.between(0, 1))),
      ).filter((point) => inside(outline, point) && !inside(hole, point));
      for (const strips of groupBy(scenario.requests, ({ variant }) => variant).values()) {
        expect(strips.reduce((sum, { value }) => sum + value, 0)).toBeCloseTo(6, 2);
        // A pass that holds less of its strip says so with a value of its own.
        const passes = strips.map(
          ({ id }) => opportunitiesOf.get(id)?.filter(({ value }) => value === undefined) ?? [],
        );
        if (passes.some((own) => own.length === 0)) continue;
        expect(new Set(passes.flat().map(({ pass }) => pass)).size).toBe(1);
        const footprints = strips.map((request, index) =>
          footprintOf({ request, opportunity: random.pick(passes[index]) }),
        );
        const covered = points.filter((point) => footprints.some((corners) => inside(corners, point)));
        expect(covered.length / points.length, `seed ${seed}`).toBeGreaterThanOrEqual(0.99);
        [sampled, variants] = [sampled + points.length, variants + 1];
      }
    }
    expect(variants).toBeGreaterThanOrEqual(18);
    expect(sampled).toBeGreaterThan(1500);
  });

  test("is the same, ids and all, when access is computed again", () => {
    const scenario = expanded([{ id: "A", mode: "STRIPMAP", area: island({ latDeg: 40, lonDeg: 9 }) }], 2);
    expect(computeAccess(scenario).scenario).toEqual(scenario);
  });

  test("fills in over days, in one direction, with what is left cut anew each day", async () => {
    let scenario = expanded([{ id: "A", mode: "STRIPMAP", area: island({ latDeg: 40, lonDeg: 9 }) }], 1, fleet(1));
    const [taken, coverages] = [[], []];
    for (let day = 1; day <= 16 && !(coverages.at(-1) >= 0.99); day++) {
      const plan = await planOf(scenario);
      taken.push(...takenIn(scenario, plan));
      coverages.push(orderStatuses(scenario, activitiesOf(scenario, plan))[0].occurrences[0].coverage);
      scenario = computeAccess(roll(scenario, plan, { at: at(day * DAY_S), until: at((day + 1) * DAY_S) })).scenario;
    }
    expect(coverages[0]).toBeLessThan(0.5);
    expect(coverages).toEqual(coverages.toSorted((a, b) => a - b));
    expect(coverages.at(-1)).toBeGreaterThanOrEqual(0.99);
    expect(new Set(taken.map(({ pass }) => pass)).size).toBe(1);
    const imagedKm2 = taken.reduce(
      (sum, { start, end }) => sum + (40 * 6.9 * (Date.parse(end) - Date.parse(start))) / 1000,
      0,
    );
    expect(imagedKm2).toBeLessThan(2 * 130 * 250);
  });
});

describe("a series with the same geometry", () => {
  const series = (target, sameGeometryDeg, count = 8) => ({
    id: "A",
    mode: "SPOTLIGHT",
    target,
    sameGeometryDeg,
    repeat: { start: at(0), everyS: DAY_S, count },
  });
  const isOneTrack = (rows, toleranceDeg) =>
    rows.every((a) =>
      rows.every(
        (b) => a.side === b.side && a.pass === b.pass && a.incidenceDeg - b.incidenceDeg <= toleranceDeg + 1e-9,
      ),
    );

  test.each([1, 2, 3, 4, 5, 6])("takes as many occurrences as any track can (seed %d)", async (seed) => {
    const random = new Random(seed);
    const [target, toleranceDeg] = [
      { latDeg: random.between(-70, 70), lonDeg: random.between(-180, 180) },
      random.pick([1, 4, 10]),
    ];
    const all = expanded([{ id: "P", mode: "SPOTLIGHT", target }], 8).opportunities;
    const daysOf = (least) =>
      new Set(
        all
          .filter((row) => row.incidenceDeg >= least.incidenceDeg && isOneTrack([least, row], toleranceDeg))
          .map(({ start }) => start.slice(0, 10)),
      ).size;
    const scenario = expanded([series(target, toleranceDeg)], 8);
    const taken = takenIn(scenario, await planOf(scenario));
    expect(taken).toHaveLength(Math.max(...all.map(daysOf)));
    expect(isOneTrack(taken, toleranceDeg)).toBe(true);
  });

  test("holds to the track that it has flown, day after day", async () => {
    let scenario = expanded([series({ latDeg: 62, lonDeg: 20 }, 6)], 1, fleet(4));
    const taken = [];
    for (let day = 1; day <= 8; day++) {
      const plan = await planOf(scenario);
      taken.push(...takenIn(scenario, plan));
      scenario = computeAccess(roll(scenario, plan, { at: at(day * DAY_S), until: at((day + 1) * DAY_S) })).scenario;
    }
    expect(taken.length).toBeGreaterThan(3);
    expect(isOneTrack(taken, 6)).toBe(true);
  });
});

test("why-not tells limits that no pass meets from no pass at all, and sees a point inside another's scene", async () => {
  const target = { latDeg: 60, lonDeg: 10 };
  const point = (id, fields) => ({ id, mode: "STRIPMAP", target, ...fields });
  const [pass] = expanded([point("P")], 1).opportunities;
  const window = { start: pass.start, end: new Date(Date.parse(pass.end) + 5000).toISOString() };
  const scenario = expanded(
    [
      point("Limited", { window, minIncidenceDeg: pass.incidenceDeg + 1 }),
      point("Never", { window: span(0, 10) }),
      point("Taken", { window, value: 5 }),
      point("Beside", { window, target: { latDeg: 60, lonDeg: 10.01 } }),
    ],
    1,
  );
  const explainer = explainerOf(scenario, await planOf(scenario));
  const [limited, never, , beside] = scenario.requests.map((request) => explainer.explain(request));
  expect(limited.nearestMiss).toMatchObject({
    satellite: pass.satellite,
    incidenceDeg: expect.closeTo(pass.incidenceDeg, 1),
  });
  expect(never.nearestMiss).toBeUndefined();
  expect(describeRequest(limited)).toMatch(/meets its limits.*nearest/is);
  expect(describeRequest(beside)).toContain("Taken");
});
