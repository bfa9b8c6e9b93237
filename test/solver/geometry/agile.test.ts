import { GeoVector, Body, MakeTime, RotateVector, Rotation_EQJ_EQD } from "astronomy-engine";
import { gstime, json2satrec, propagate } from "satellite.js";
import { expect, test } from "vitest";
import { isAccessStale } from "../../../solver/geometry/digest.ts";
import { EARTH_RAD_PER_S, RAD_PER_DEG, siteAt } from "../../../solver/geometry/earth.ts";
import { AGILE_MODES } from "../../../solver/geometry/examples/defaults.ts";
import { agileSatellite } from "../../../solver/geometry/examples/satellite-types.ts";
import { footprinterOf } from "../../../solver/geometry/footprint.ts";
import { cross, dot, unit } from "../../../solver/geometry/vectors.ts";
import { computeAccess } from "../../../solver/geometry/windows.ts";
import { METHODS } from "../../../solver/model/run.ts";
import { spanOf } from "../../../solver/model/time.ts";
import { parseScenario } from "../../../solver/model/validate.ts";
import { solve } from "../../../solver/operations/solve.ts";
import { activitiesOf } from "../../../solver/rules/activities.ts";
import { omm } from "../../support/orbits.ts";
import { scenarioOf, span } from "../../support/scenarios.ts";

const TARGET = { latDeg: 60, lonDeg: 25 };
const ELEMENTS = omm({ MEAN_MOTION: 15.13, RA_OF_ASC_NODE: 280 });
const record = json2satrec({ ...ELEMENTS, EPOCH: ELEMENTS.EPOCH.slice(0, -1) });
const listOf = ({ x, y, z }) => [x, y, z];
const angleDeg = (a, b) => Math.acos(Math.min(1, dot(unit(a), unit(b)))) / RAD_PER_DEG;

const draftOf = (fields = {}) =>
  scenarioOf({
    version: 3,
    horizon: span(0, 86_400),
    modes: AGILE_MODES.map((mode) => ({ ...mode, squintsDeg: [-30, 0, 15] })),
    satellites: [{ ...agileSatellite("S1"), omm: ELEMENTS }],
    stations: [],
    orders: [{ id: "A", mode: "SPOTLIGHT", target: TARGET }],
    ...fields,
  });
const accessOf = (fields) => parseScenario(computeAccess(draftOf(fields)).scenario);

/** In the inertial frame, straight from SGP4: the line to the target, and the velocity over the ground. */
function seenAt(time) {
  const { position, velocity } = propagate(record, new Date(time));
  const [{ x, y, z }, turn] = [siteAt(TARGET), gstime(new Date(time))];
  const site = [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn), z];
  return {
    look: site.map((own, axis) => own - listOf(position)[axis]),
    overGround: [velocity.x + EARTH_RAD_PER_S * position.y, velocity.y - EARTH_RAD_PER_S * position.x, velocity.z],
  };
}

test("each squint has its opportunity, and a spotlight's aims stay on the target", () => {
  const { opportunities } = accessOf();
  expect(new Set(opportunities.map(({ squintDeg }) => squintDeg))).toEqual(new Set([-30, 0, 15]));
  for (const { start, end, squintDeg, aimStart, aimEnd } of opportunities) {
    const { look, overGround } = seenAt((Date.parse(start) + Date.parse(end)) / 2);
    expect(90 - angleDeg(look, overGround)).toBeCloseTo(squintDeg, 2);
    expect(angleDeg(aimStart, seenAt(start).look) + angleDeg(aimEnd, seenAt(end).look)).toBeLessThan(0.01);
  }
});

test("a stripmap holds its look, so it turns only with the orbit", () => {
  const { opportunities } = accessOf({ orders: [{ id: "A", mode: "SCANSAR-HUGE", target: TARGET }] });
  for (const { aimStart, aimEnd } of opportunities) {
    expect(angleDeg(aimStart, aimEnd)).toBeLessThan((30 * 360 * 15.13) / 86_400 + 0.15);
    expect(angleDeg(aimStart, aimEnd)).toBeGreaterThan(0.8);
  }
  expect(opportunities.length).toBeGreaterThan(2);
});

test("a spotlight's footprint faces its look, and a squinted stripmap's lies along the track", () => {
  const edgesOf = (mode) => {
    const scenario = accessOf({ orders: [{ id: "A", mode, target: TARGET }] });
    const index = scenario.opportunities.findIndex(
      ({ squintDeg }, at, all) => squintDeg === 15 && all[at + 1]?.squintDeg === 0,
    );
    return scenario.opportunities.slice(index, index + 2).map((opportunity) => {
      const [front, , , back] = footprinterOf(scenario)({ request: scenario.requests[0], opportunity });
      return {
        headingDeg: Math.atan2((front[0] - back[0]) / 2, front[1] - back[1]) / RAD_PER_DEG,
        azimuthDeg: opportunity.azimuthDeg,
      };
    });
  };
  const offDeg = ([a, b], field) => Math.abs(((a[field] - b[field] + 540) % 360) - 180);
  const spot = edgesOf("SPOTLIGHT");
  expect(offDeg(spot, "azimuthDeg")).toBeGreaterThan(15);
  expect(offDeg(spot, "headingDeg")).toBeCloseTo(offDeg(spot, "azimuthDeg"), 0);
  expect(offDeg(edgesOf("STRIPMAP"), "headingDeg")).toBeLessThan(1);
});

test("eclipses agree with another Sun and the orbit itself to a second", () => {
  const isDark = (ms) => {
    const time = MakeTime(new Date(ms));
    const sun = unit(listOf(RotateVector(Rotation_EQJ_EQD(time), GeoVector(Body.Sun, time, true))));
    const position = listOf(propagate(record, new Date(ms)).position);
    return dot(position, sun) < 0 && Math.hypot(...cross(position, sun)) < 6378.137;
  };
  const { satellites, horizon } = accessOf();
  const inside = satellites[0].eclipses
    .filter(({ start, end }) => start > horizon.start && end < horizon.end)
    .map(spanOf);
  expect(inside.length).toBeGreaterThanOrEqual(14);
  for (const { startMs, endMs } of inside)
    expect([startMs - 1000, startMs + 1000, endMs - 1000, endMs + 1000].map(isDark)).toEqual([
      false,
      true,
      true,
      false,
    ]);
});

test("imported eclipses stay, and computing again changes nothing", () => {
  const eclipses = [span(100, 200)];
  expect(
    accessOf({ satellites: [{ ...agileSatellite("S1"), omm: ELEMENTS, eclipses }] }).satellites[0].eclipses,
  ).toEqual(eclipses);
  const once = accessOf();
  expect(computeAccess(once).scenario).toEqual(once);
  expect(isAccessStale({ ...once, modes: AGILE_MODES })).toBe(true);
});

test("an idle load that only the eclipses make too high is refused with the access", () => {
  const battery = { capacityWh: 50, chargeW: 100, idleW: 90, imagingW: 1 };
  expect(() => accessOf({ satellites: [{ ...agileSatellite("S1"), omm: ELEMENTS, battery }] })).toThrow(
    /idleW.*Sun can cover/,
  );
});

test("squints that would pass the limit are refused", () => {
  const modes = [{ ...AGILE_MODES[0], squintsDeg: Array.from({ length: 61 }, (_, index) => index - 30) }];
  const orders = Array.from({ length: 20_000 }, (_, index) => ({ id: `O${index}`, mode: "SPOTLIGHT", target: TARGET }));
  expect(() => accessOf({ modes, orders })).toThrow(/1,000,000 opportunities.*fewer squints/);
});

test.each(METHODS)(
  "%s takes an image broadside where that costs nothing, and squints to fit a neighbour",
  async (method) => {
    const squintsOf = async (count) => {
      const scenario = accessOf({
        horizon: span(0, 86_400),
        modes: AGILE_MODES,
        orders: Array.from({ length: count }, (_, index) => ({ id: `O${index}`, mode: "SPOTLIGHT", target: TARGET })),
      });
      const first = scenario.opportunities.find(({ squintDeg }) => squintDeg === 0);
      scenario.opportunities = scenario.opportunities.filter(
        ({ start }) => Math.abs(Date.parse(start) - Date.parse(first.start)) < 600_000,
      );
      const { plan } = await solve(scenario, { method, iterations: 100, threads: 1 });
      return activitiesOf(scenario, plan)[0].takes.map(({ opportunity }) => opportunity.squintDeg);
    };
    expect(await squintsOf(1)).toEqual([0]);
    expect(await squintsOf(2)).toHaveLength(2);
  },
);
