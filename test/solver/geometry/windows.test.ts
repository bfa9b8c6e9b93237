import {
  degreesToRadians,
  ecfToLookAngles,
  eciToEcf,
  geodeticToEcf,
  gstime,
  json2satrec,
  propagate,
} from "satellite.js";
import { describe, expect, test } from "vitest";
import { accessDigest } from "../../../solver/geometry/digest.ts";
import { groundTrack } from "../../../solver/geometry/ground-track.ts";
import { mergeWindows } from "../../../solver/geometry/merge.ts";
import { computeAccess, findWindows } from "../../../solver/geometry/windows.ts";
import { Random } from "../../../solver/model/random.ts";
import { spanOf } from "../../../solver/model/time.ts";
import { parseScenario } from "../../../solver/model/validate.ts";
import { omm, tle } from "../../support/orbits.ts";
import { at, request, satellite, scenarioOf, span } from "../../support/scenarios.ts";

const HORIZON_S = 30_000;
const secondsOf = (time) => (Date.parse(time) - Date.parse(at(0))) / 1000;
const MODES = [{ id: "WIDE", class: "widefield", durationS: 10, minIncidenceDeg: 20, maxIncidenceDeg: 59 }];
const geometry = (fields) =>
  scenarioOf({
    horizon: span(0, HORIZON_S),
    modes: MODES,
    satellites: [satellite("S1", { omm: omm() })],
    stations: [],
    ...fields,
  });

/** The truth: the library's own propagation and look angles, second by second. */
function positionsOf(elements) {
  const record = json2satrec(elements);
  return Array.from({ length: HORIZON_S + 1 }, (_, second) => {
    const date = new Date(at(second));
    return eciToEcf(propagate(record, date).position, gstime(date));
  });
}
const observerAt = ({ latDeg, lonDeg }) => ({
  latitude: degreesToRadians(latDeg),
  longitude: degreesToRadians(lonDeg),
  height: 0,
});
const looksFrom = (place, positions) => positions.map((position) => ecfToLookAngles(observerAt(place), position));
const degrees = (radians) => (radians * 180) / Math.PI;
const lengthOf = ({ x, y, z }) => Math.hypot(x, y, z);

const random = new Random(1);
const PLACES = [
  { latDeg: 89.9, lonDeg: 0 },
  { latDeg: -86, lonDeg: 40 },
  { latDeg: 72, lonDeg: 179.99 },
  { latDeg: -70, lonDeg: -179.99 },
  ...Array.from({ length: 16 }, () => ({ latDeg: random.between(-85, 85), lonDeg: random.between(-180, 180) })),
];

describe.each([
  ["a polar orbit", omm()],
  ["an eccentric, inclined orbit", omm({ MEAN_MOTION: 11, ECCENTRICITY: 0.18, INCLINATION: 50 })],
])("against second-by-second propagation of %s", (_, elements) => {
  const positions = positionsOf(elements);
  const satellites = [satellite("S1", { omm: elements })];

  test("opportunities are the closest approaches within the incidence limits", () => {
    const requests = PLACES.map((target, index) => request(`R${index}`, { target }));
    const { opportunities } = computeAccess(geometry({ satellites, requests })).scenario;
    expect(opportunities.length).toBeGreaterThan(8);
    for (const { id, target } of requests) {
      const looks = looksFrom(target, positions);
      const nearest = looks.flatMap(({ rangeSat, elevation }, second) => {
        const isClosest = rangeSat < looks[second - 1]?.rangeSat && rangeSat <= looks[second + 1]?.rangeSat;
        const incidence = 90 - degrees(elevation);
        return isClosest && incidence >= 20 && incidence <= 59 && second > 5 && second < HORIZON_S - 5 ? second : [];
      });
      const found = opportunities.filter((row) => row.request === id);
      expect(found).toHaveLength(nearest.length);
      nearest.forEach((second, index) => {
        const { start, end, side, lookAngleDeg } = found[index];
        expect(secondsOf(end) - secondsOf(start)).toBeCloseTo(10, 6);
        expect(Math.abs(secondsOf(start) + 5 - second)).toBeLessThan(0.7);
        const [orbitKm, groundKm] = [positions[second], geodeticToEcf(observerAt(target))].map(lengthOf);
        const { rangeSat, azimuth } = looks[second];
        const cosine = (orbitKm ** 2 + rangeSat ** 2 - groundKm ** 2) / (2 * orbitKm * rangeSat);
        expect(lookAngleDeg).toBeCloseTo(degrees(Math.acos(cosine)), 1);
        // A target on the right sees the satellite move clockwise.
        expect(side).toBe(Math.sin(looks[second + 1].azimuth - azimuth) > 0 ? "right" : "left");
      });
    }
  });

  test.each([0, 5, 60])("contacts are the times above a mask of %d°", (minElevationDeg) => {
    const [lonDeg, latDeg] = groundTrack({ omm: elements }, spanOf(span(0, 1)))[0];
    const stations = [{ latDeg, lonDeg }, ...PLACES.slice(0, 8)].map((place, index) => ({
      id: `G${index}`,
      ...place,
      minElevationDeg,
    }));
    const { contacts } = computeAccess(geometry({ satellites, stations })).scenario;
    expect(contacts[0]).toMatchObject({ station: "G0", start: at(0) });
    for (const station of stations) {
      const up = looksFrom(station, positions).map(({ elevation }) => degrees(elevation) >= minElevationDeg);
      const edges = up.flatMap((isUp, second) => [
        ...(isUp && !up[second - 1] ? [second] : []),
        ...(isUp && !up[second + 1] ? [second] : []),
      ]);
      const found = contacts
        .filter((row) => row.station === station.id)
        .flatMap(({ start, end }) => [start, end].map(secondsOf));
      expect(found).toHaveLength(edges.length);
      edges.forEach((second, index) => expect(Math.abs(found[index] - second)).toBeLessThan(1.05));
    }
  });
});

describe("passes", () => {
  const under = (second) => {
    const [lonDeg, latDeg] = groundTrack({ omm: omm() }, spanOf(span(second, second + 1)))[0];
    return { latDeg, lonDeg };
  };
  const contactsOver = (station, horizon) =>
    findWindows(geometry({ horizon, stations: [{ id: "G", ...station }] })).contacts;

  test("one in progress at both ends is clipped to the horizon", () => {
    expect(contactsOver(under(1000), span(900, 1100))).toMatchObject([span(900, 1100)]);
  });

  test("one of a few seconds, between two samples, is found", () => {
    const [pass, ...others] = contactsOver({ ...under(1050), minElevationDeg: 89 }, span(0, 3000));
    expect(others).toEqual([]);
    expect(secondsOf(pass.start)).toBeGreaterThan(1048);
    expect(secondsOf(pass.end)).toBeLessThan(1052);
  });
});

describe("a scenario's windows", () => {
  const scenario = geometry({
    requests: [request("R1", { target: PLACES[1] }), request("R2")],
    stations: [{ id: "G1", latDeg: 78, lonDeg: 15 }],
  });
  const computed = computeAccess(scenario).scenario;
  const [first] = computed.opportunities;

  test("a TLE gives those of the OMM of the same orbit", () => {
    const fromTle = computeAccess({ ...scenario, satellites: [satellite("S1", { tle: tle() })] }).scenario;
    expect([fromTle.opportunities, fromTle.contacts]).toEqual([computed.opportunities, computed.contacts]);
  });

  test("an opportunity lies wholly inside the request's window", () => {
    const within = (shiftS) => {
      const window = span(secondsOf(first.start) + shiftS, secondsOf(first.end) + 60);
      return findWindows({ ...scenario, requests: [{ ...scenario.requests[0], window }] }).opportunities.length;
    };
    expect([within(0), within(0.001)]).toEqual([1, 0]);
  });

  test("computing again changes nothing, and a small move keeps the ids", () => {
    expect(computeAccess(computed).scenario).toEqual(computed);
    expect(computeAccess(computed).scenario.opportunities[0]).toBe(first);
    const moved = { ...computed, requests: [request("R1", { target: { latDeg: -86.01, lonDeg: 40 } })] };
    const again = computeAccess({ ...moved, opportunities: moved.opportunities.slice(1) }).scenario.opportunities;
    expect(again.slice(1).map(({ id }) => id)).toEqual(computed.opportunities.slice(1).map(({ id }) => id));
  });

  test("imported ones stay and are not doubled, unless they are to be replaced", () => {
    const { computed: _, ...typed } = { ...first, id: "MINE", lookAngleDeg: 1 };
    const uncomputable = { ...typed, id: "D99", request: "R2" };
    const mixed = { ...scenario, opportunities: [typed, uncomputable] };
    const kept = parseScenario(computeAccess(mixed).scenario).opportunities;
    expect(kept).toHaveLength(computed.opportunities.length + 1);
    expect(kept).toContain(typed);
    const replaced = computeAccess(mixed, { replaceImported: true }).scenario.opportunities;
    expect(replaced).toContain(uncomputable);
    expect(replaced).toContainEqual({ ...first, id: "MINE" });
  });

  test("those of a row deleted during the computation are dropped", () => {
    expect(mergeWindows({ ...scenario, requests: [] }, findWindows(scenario)).opportunities).toEqual([]);
  });

  test("the digest follows the geometry alone", () => {
    const digestWith = (fields) =>
      accessDigest({ ...scenario, requests: [scenario.requests[1], { ...scenario.requests[0], ...fields }] });
    expect(digestWith({ value: 7, name: "Other" })).toBe(computed.accessDigest);
    for (const change of [{ target: PLACES[0] }, { window: span(0, 9) }])
      expect(digestWith(change)).not.toBe(computed.accessDigest);
    expect(accessDigest({ ...scenario, horizon: span(0, 9) })).not.toBe(computed.accessDigest);
  });

  test("progress rises to 1, and what cannot be computed is named", () => {
    const fractions = [];
    const { notes } = computeAccess(scenario, { onProgress: (fraction) => fractions.push(fraction) });
    expect(fractions).toEqual([0, 1]);
    expect(notes).toEqual(["Nothing is computed for requests with no target: R2."]);
    expect(() => computeAccess({ ...scenario, satellites: [satellite("S1")] })).toThrow("No satellite has an orbit");
  });

  test("elements three days or more from the horizon get a warning", () => {
    const notesFor = (EPOCH) =>
      findWindows({ ...scenario, requests: [], satellites: [satellite("S1", { omm: omm({ EPOCH }) })] }).notes;
    expect(notesFor("2025-12-29T12:00:00")).toEqual([]);
    expect(notesFor("2025-12-29T00:00:00")[0]).toMatch(
      /^S1: the elements of 2025-12-29 are 3 days from the horizon.* Times drift/,
    );
  });

  test("old elements that SGP4 takes to nonsense, with no error, are refused", () => {
    const elements = omm({ EPOCH: "2020-01-01T00:00:00", MEAN_MOTION: 15.6, BSTAR: 0.003 });
    expect(lengthOf(propagate(json2satrec(elements), new Date(at(0))).position)).toBeGreaterThan(20_000);
    expect(() => findWindows({ ...scenario, satellites: [satellite("S1", { omm: elements })] })).toThrow(
      /satellites\[0\] \(S1\), omm: the elements of 2020-01-01 give no real orbit/,
    );
  });
});
