import { json2satrec, propagate } from "satellite.js";
import { expect, test } from "vitest";
import { frameNamed } from "../../../../solver/geometry/frames.ts";
import { orbitOf } from "../../../../solver/geometry/orbit.ts";
import { computeAccess } from "../../../../solver/geometry/windows.ts";
import { baseScenario, flyingScenario, imported, preview } from "../../../support/imports.ts";
import { omm, tle } from "../../../support/orbits.ts";
import { at } from "../../../support/scenarios.ts";

const record = json2satrec(omm());
const statesOf = (stepS, endS = 86_400) =>
  Array.from({ length: endS / stepS + 1 }, (_, step) => {
    const { position, velocity } = propagate(record, new Date(at(step * stepS)));
    return [at(step * stepS).slice(0, -1), ...Object.values(position), ...Object.values(velocity)];
  });
const METADATA = { OBJECT_NAME: "S1", CENTER_NAME: "EARTH", REF_FRAME: "TEME", TIME_SYSTEM: "UTC" };
const kvn = (states, metadata) =>
  [
    "CCSDS_OEM_VERS = 2.0\nMETA_START",
    ...Object.entries({ ...METADATA, ...metadata }).map(([key, value]) => `${key} = ${value}`),
    "META_STOP\nCOMMENT made for a test",
    ...states.map((state) => state.join(" ")),
    "COVARIANCE_START\nEPOCH = 2026-01-01T00:00:00\n1.0\nCOVARIANCE_STOP",
  ].join("\n");
const elements = (names, values) => names.map((name, index) => `<${name}>${values[index]}</${name}>`).join("");
const xml = (states) =>
  `<oem><body><segment><metadata>${elements(Object.keys(METADATA), Object.values(METADATA))}</metadata><data>${states.map((state) => `<stateVector>${elements(["EPOCH", "X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"], state)}</stateVector>`).join("\n")}</data></segment></body></oem>`;
const distanceKm = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

test.each([
  ["KVN", kvn(statesOf(120))],
  ["XML", xml(statesOf(10))],
])("an OEM as %s takes the place of the elements, and gives their positions to a few metres", (_, content) => {
  const scenario = imported("orbits", content, {}, baseScenario({ satellites: flyingScenario().satellites }));
  const [tabulated, propagated] = scenario.satellites.map(orbitOf);
  expect([scenario.version, scenario.satellites[0].omm]).toEqual([2, undefined]);
  expect(scenario.satellites[0].ephemeris.segments[0].states.length).toBeLessThan(1500);
  for (let seconds = 7; seconds < 86_400; seconds += 977)
    expect(
      distanceKm(tabulated.stateAt(Date.parse(at(seconds))), propagated.stateAt(Date.parse(at(seconds)))),
    ).toBeLessThan(0.005);
});

test("the celestial frames allow for precession", () => {
  // Vallado's worked example of 6 April 2004, where UT1 and the pole's motion account for 0.3 km.
  const fixed = frameNamed("GCRF")(
    [5102.509, 6123.0114, 6378.1369, -4.74322, 0.790536, 5.533756],
    Date.parse("2004-04-06T07:51:28.386Z"),
  );
  expect(distanceKm(fixed, [-1033.4794, 7901.2953, 6380.3566])).toBeLessThan(0.3);
  expect(distanceKm(fixed.slice(3), [-3.225637, -2.872451, 5.531924])).toBeLessThan(0.001);
});

test("a gap is named, and no access is computed in it", () => {
  const content = kvn(statesOf(60).filter((_, minute) => minute <= 300 || minute >= 900));
  const stations = [{ id: "G1", latDeg: 88, lonDeg: 0 }];
  expect(preview("orbits", content).notes.join()).toContain(`gap from ${at(18_000)} to ${at(54_000)}`);
  const { scenario, notes } = computeAccess(imported("orbits", content, {}, flyingScenario({ stations })));
  const startsOf = (id) =>
    scenario.contacts.filter(({ satellite }) => satellite === id).map(({ start }) => start.slice(0, 16));
  const isInGap = (start) => at(18_000) < start && start < at(54_000);
  expect(startsOf("S2").filter(isInGap).length).toBeGreaterThan(3);
  expect(startsOf("S1")).toEqual(startsOf("S2").filter((start) => !isInGap(start)));
  expect(notes.join()).toContain(`does not cover ${at(18_000)} to ${at(54_000)}`);
});

const stateAt = (seconds, lateMs = 0) => {
  const { position, velocity } = propagate(record, new Date(Date.parse(at(seconds)) + lateMs));
  return [at(seconds).slice(0, -1), ...Object.values(position), ...Object.values(velocity)];
};
const orbitIn = (content) => orbitOf(imported("orbits", content).satellites[0]);
function worstKm(content, fromS, untilS) {
  const [tabulated, propagated] = [orbitIn(content), orbitOf({ omm: omm() })];
  const timesMs = Array.from({ length: 101 }, (_, step) => Date.parse(at(fromS + (step * (untilS - fromS)) / 100)));
  return Math.max(...timesMs.map((ms) => distanceKm(tabulated.stateAt(ms), propagated.stateAt(ms))));
}

test("a very short step beside a long one does not throw the orbit off", () => {
  const states = [stateAt(0), stateAt(240), stateAt(480), stateAt(480.5, 2), stateAt(720), stateAt(960)];
  expect(worstKm(kvn(states), 0, 960)).toBeLessThan(0.05);
});

test("segments reach to the ends of their useable spans, and no farther", () => {
  const segment = (fromS, untilS) =>
    kvn(statesOf(120, 2400), { USEABLE_START_TIME: at(fromS), USEABLE_STOP_TIME: at(untilS) });
  const content = [segment(100, 1000), segment(1000, 1050), segment(1050, 2000)].join("\n");
  expect(worstKm(content, 100, 2000)).toBeLessThan(0.01);
  expect([99, 2001].map((seconds) => orbitIn(content).stateAt(Date.parse(at(seconds))))).toEqual([
    undefined,
    undefined,
  ]);
});

test.each([
  ["GPS", 18],
  ["TAI", 37],
  ["TT", 69.184],
])("%s runs %d s ahead of UTC", (TIME_SYSTEM, aheadS) => {
  const states = statesOf(60, 600).map((state, minute) => state.with(0, at(60 * minute + aheadS)));
  expect(worstKm(kvn(states, { TIME_SYSTEM }), 0, 600)).toBeLessThan(0.005);
});

test("the true-of-date frame turns by the apparent sidereal time", () => {
  // The same worked example of Vallado's.
  const fixed = frameNamed("TOD")(
    [5094.5162, 6127.3653, 6380.3445, -4.746088, 0.786077, 5.531931],
    Date.parse("2004-04-06T07:51:27.946Z"),
  );
  expect(distanceKm(fixed, [-1033.4794, 7901.2953, 6380.3566])).toBeLessThan(0.03);
});

test("an Earth Explorer orbit file is read in metres and UTC", () => {
  const vectors = statesOf(60, 600).map(([time, ...state]) => {
    const metres = frameNamed("TEME")(state, Date.parse(`${time}Z`)).map((km) => 1000 * km);
    return `<OSV>${elements(["TAI", "UTC", "X", "Y", "Z", "VX", "VY", "VZ"], [`TAI=${at(9)}`, `UTC=${time}`, ...metres])}</OSV>`;
  });
  const file = (body) =>
    `<Earth_Explorer_File>${elements(["Mission", "Ref_Frame"], ["S1", "EARTH_FIXED"])}${body}</Earth_Explorer_File>`;
  expect(worstKm(file(vectors.join("\n")), 0, 600)).toBeLessThan(0.005);
  expect(() => preview("orbits", file(""))).toThrow("no orbit states");
});

const changed = (change) => statesOf(60, 600).map((state, index) => (index === 4 ? change(state) : state));

test.each([
  [kvn(statesOf(60, 600), { REF_FRAME: "MOD" }), 2, 'REF_FRAME is "MOD", and Sarplan reads the frames ITRF'],
  [kvn(statesOf(60, 600), { TIME_SYSTEM: "MET" }), 2, "must be one of UTC, TAI"],
  [kvn(statesOf(60, 600), { REF_FRAME: "TOD", REF_FRAME_EPOCH: "2000-01-01T12:00:00" }), 2, "another date"],
  [kvn(statesOf(60, 600), { CENTER_NAME: "MOON" }), 2, "must be EARTH"],
  [kvn(changed((state) => state.slice(0, 5))), 13, "not a time, a position and a velocity"],
  [kvn(changed((state) => state.with(1, state[1] + 10))), 13, "10 km from where"],
  [kvn(changed((state) => state.with(0, at(0)))), 13, "not after"],
  [kvn(changed((state) => state.with(1, state[1] * 1000))), 13, "must be in km"],
  [kvn(statesOf(1800)), 10, "too far to interpolate"],
  [kvn([]), 2, "fewer than two"],
])("a broken OEM is refused by line (%#)", (content, line, cause) =>
  expect(preview("orbits", content).faults).toEqual([{ line, cause: expect.stringContaining(cause) }]),
);

const satellitesIn = (content) => imported("orbits", content).satellites.slice(2);

test.each([
  `name,line1,line2\nRadar,${tle().join()}`,
  `Radar\t${tle().join("\t")}`,
  `satellite,tle\nRadar,"${tle().join("\n")}"`,
  JSON.stringify({ member: [{ satelliteId: 90_001, name: "Radar", tle: tle() }] }),
])("the TLE inside %j is found", (content) =>
  expect(satellitesIn(content)).toMatchObject([{ id: "Radar", tle: tle() }]),
);

test("SGP4-XP elements are refused", () => {
  const [first, second] = tle();
  for (const content of [
    `${first.slice(0, 62)}4${first.slice(63, 68)}\n${second}`,
    JSON.stringify(omm({ EPHEMERIS_TYPE: 4 })),
  ])
    expect(preview("orbits", content).faults[0].cause).toContain("SGP4-XP");
});

test("one catalogue number is one satellite under its newest name, unless a study has given it to several", () => {
  const idsIn = (...sets) => satellitesIn(sets.flat().join("\n")).map(({ id }) => id);
  expect(idsIn("RADAR", tle(), "OBJECT B", tle({ epoch: "25360.00000000" }))).toEqual(["RADAR"]);
  expect(idsIn("ONE", tle(), "TWO", tle({ motion: "15.00000000" }))).toEqual(["ONE", "TWO"]);
});
