import { describe, expect, it } from "vitest";
import { accessDigest, isAccessStale } from "../../../solver/geometry/digest.ts";
import { orbitOf } from "../../../solver/geometry/orbit.ts";
import { blankScenario } from "../../../solver/editing/blank.ts";
import { editCells } from "../../../solver/editing/cells.ts";
import { notingGeometry } from "../../../solver/editing/geometry.ts";
import { missingSteps } from "../../../solver/editing/next-steps.ts";
import { orbitText, withOrbitText } from "../../../solver/editing/orbit-text.ts";
import { removeRows } from "../../../solver/editing/remove.ts";
import { generateScenario } from "../../../solver/geometry/examples/generate.ts";
import { satellite } from "../../support/scenarios.ts";

const example = generateScenario("small");
const computed = { ...example, accessDigest: accessDigest(example) };
const imported = { ...example, accessDigest: undefined };
const edit = (from, texts) => notingGeometry(from, editCells(from, "requests", [{ id: from.requests[0].id, texts }]));

describe.each([
  ["computed", computed],
  ["imported", imported],
])("%s windows", (_, scenario) => {
  it("go stale when a target moves, and not once it is back", () => {
    const moved = edit(scenario, { "target.latDeg": "1" });
    expect(isAccessStale(moved)).toBe(true);
    expect(isAccessStale(edit(moved, { id: "renamed" }))).toBe(true);
    expect(isAccessStale(edit(moved, { "target.latDeg": String(scenario.requests[0].target.latDeg) }))).toBe(false);
  });

  it("stay current through a new value, a new id and a deletion", () => {
    const removed = removeRows(scenario, "stations", new Set([scenario.stations[0].id])).scenario;
    for (const next of [
      edit(scenario, { value: "99" }),
      edit(scenario, { id: "new" }),
      notingGeometry(scenario, removed),
    ])
      expect(isAccessStale(next)).toBe(false);
  });
});

describe("an orbit as text", () => {
  const LINES = [
    "1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753",
    "2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667",
  ];

  it("takes a named TLE in place of other elements, with its period", () => {
    const next = withOrbitText(satellite("S1", { omm: { EPOCH: "x" } }), `VANGUARD 1\r\n${LINES.join("\r\n")}\n`);
    expect(next).toStrictEqual(satellite("S1", { tle: LINES, orbitPeriodS: Math.round(86_400 / 10.82419157) }));
  });

  it("reads back what it shows, and can be removed", () => {
    const [first] = example.satellites;
    expect(orbitOf(withOrbitText(first, orbitText(first))).stateAt(Date.parse(example.horizon.end))).toEqual(
      orbitOf(first).stateAt(Date.parse(example.horizon.end)),
    );
    expect(orbitOf(withOrbitText(first, " \n"))).toBeUndefined();
  });

  it.each([LINES[0], "EPOCH = 2026-01-01\nINCLINATION = 98"])("refuses an incomplete one", (text) => {
    expect(() => withOrbitText(satellite("S1"), text)).toThrow(/two lines|is missing/);
  });
});

it("lists the steps that are left to a first plan", () => {
  const blank = blankScenario("new", example.horizon);
  expect(missingSteps(blank)).toEqual(["satellites", "stations", "requests", "access"]);
  expect(missingSteps({ ...blank, satellites: example.satellites, requests: example.requests })).toEqual([
    "stations",
    "access",
  ]);
  expect(missingSteps(example)).toEqual([]);
});
