import { expect, test } from "vitest";
import { orbitOf } from "../../../../solver/geometry/orbit.ts";
import { generateScenario } from "../../../../solver/geometry/examples/generate.ts";
import { parseScenario } from "../../../../solver/model/validate.ts";

test.each([
  ["day-1", 1327, 1064, 1573.5],
  ["day-2", 1000, 249, 1192.75],
  ["day-3", 2000, 369, 3977.75],
  ["day-4", 1000, 198, 2206],
  ["day-5", 1600, 319, 3432.25],
])("%s is valid and has the size of the paper's instance", (preset, images, spotlights, meanNodes) => {
  const { requests, opportunities, satellites, horizon } = parseScenario(generateScenario(preset, 2));
  expect(requests).toHaveLength(images);
  expect(requests.filter(({ mode }) => mode === "SPOTLIGHT")).toHaveLength(spotlights);
  expect(opportunities.length / satellites.length).toBe(meanNodes);
  expect(opportunities.every(({ start, end }) => start >= horizon.start && end <= horizon.end)).toBe(true);
});

test("a seed repeats, another differs, and the towns are credited", () => {
  const scenario = generateScenario("small", 5);
  expect(generateScenario("small", 5)).toEqual(scenario);
  expect(generateScenario("small", 6).requests).not.toEqual(scenario.requests);
  expect(scenario.credit).toMatch(/GeoNames.*CC BY 4.0/);
});

test("operations brings every rule into play", () => {
  const { requests, satellites } = parseScenario(generateScenario("operations"));
  expect(new Set(requests.map(({ priority }) => priority))).toEqual(new Set([1, 2, 3]));
  for (const field of ["group", "deadline", "stations"])
    expect(requests.filter((row) => row[field]).length).toBeGreaterThan(100);
  expect(satellites.every(({ downlinkWhileImaging }) => !downlinkWhileImaging)).toBe(true);
});

test("the presets for the harder kinds are valid, and are of their kind", () => {
  const made = (preset) => parseScenario(generateScenario(preset));
  const inSplits = made("mosaics").requests.filter(({ group }) => group).length;
  expect(inSplits).toBeGreaterThan(850);
  expect(new Set(made("desk").requests.map(({ priority }) => priority)).size).toBe(3);
  expect(made("swarm")).toMatchObject({ stations: { length: 1 }, satellites: { length: 40 } });
  expect(made("three-days").satellites[3].profile.spotlightCount).toBe(1);
});

test("the orbit is 619.6 km high, and crosses the equator northwards at dawn", () => {
  const { satellites, horizon } = generateScenario("small");
  const orbit = orbitOf(satellites[0]);
  const startMs = Date.parse(horizon.start);
  const states = Array.from({ length: 583 }, (_, step) => orbit.stateAt(startMs + step * 10_000));
  const meanRadiusKm = states.reduce((sum, [x, y, z]) => sum + Math.hypot(x, y, z), 0) / states.length;
  expect(Math.abs(meanRadiusKm - 6378.137 - 619.6)).toBeLessThan(6);
  const node = states.findIndex((state, step) => state[2] >= 0 && states[step - 1]?.[2] < 0);
  const localHours = (node / 360 + (Math.atan2(states[node][1], states[node][0]) * 12) / Math.PI + 24) % 24;
  expect(Math.abs(localHours - 6)).toBeLessThan(0.25);
});
