import { expect, test } from "vitest";
import { GMAT_TEXT, STK_CSV, STK_TEXT, baseScenario, featuresOf, imported, preview } from "../../../support/imports.ts";
import { tle } from "../../../support/orbits.ts";
import { at, contact, opportunity, request } from "../../../support/scenarios.ts";

const contactsIn = (content, options, scenario) => imported("contacts", content, options, scenario).contacts;

test("an STK CSV asks whose its sections are, and its statistics are not windows", () => {
  const { sections, questions } = preview("contacts", STK_CSV);
  expect(sections).toMatchObject([
    { line: 1, windows: 2 },
    { line: 10, windows: 1 },
  ]);
  expect(questions).toEqual([{ option: "sections", text: expect.stringContaining("1 (line 1), 2 (line 10)") }]);
  expect(
    contactsIn(STK_CSV, { defaults: { satellite: "S1", station: "G1" }, sections: { 2: { station: "G2" } } }),
  ).toEqual([
    contact("C1", 3600.25, 4200.25),
    contact("C2", 10_800, 11_100),
    contact("C3", 18_000, 18_060, { station: "G2" }),
  ]);
});

test("an STK text report names satellite and station in either order", () => {
  const expected = [contact("C1", 3600, 4200), contact("C2", 7200, 7800, { satellite: "S2", station: "G2" })];
  expect(contactsIn(STK_TEXT)).toEqual(expected);
  expect(preview("contacts", STK_TEXT.replace("G1-To-S1", "A-To-B")).questions[0].option).toBe("sections");
});

test("in a GMAT report the target is the satellite", () => {
  expect(contactsIn(GMAT_TEXT)).toEqual([
    contact("C1", 14_400.5, 14_880.5, { satellite: "S2" }),
    contact("C2", 21_600.5, 22_080.5, { satellite: "S2", station: "G2" }),
  ]);
});

test("a report's damaged row, or its local time, is never passed over", () => {
  expect(preview("contacts", GMAT_TEXT.replace("01 Jan 2026 04:08", "01 Jan 04:08")).faults).toMatchObject([
    { line: 5 },
  ]);
  expect(() => preview("contacts", STK_CSV.replace("Start Time", "Strat Time"))).toThrow(
    "line 2: this window has no header",
  );
  expect(preview("contacts", STK_TEXT.replace(/UTCG/g, "LCLG")).questions[0].text).toContain(
    "does not settle the offset",
  );
});

test("a table with no header needs its columns, and unknown names need a choice", () => {
  const content =
    "the number of windows:2\n0,7,north,2026/01/01 01:00:00,2026/01/01 01:01:00\n1,8,g2,2026/01/01 02:00:00,2026/01/01 02:01:00";
  expect(preview("contacts", content).questions[0].text).toContain("the file has no header");
  const columns = { satellite: "1", station: "3", start: "4", end: "5" };
  const { strangers, faults } = preview("contacts", content, { columns });
  expect(strangers.map(({ name }) => name)).toEqual(["north", "0", "1"]);
  expect(faults).toHaveLength(2);
  expect(imported("contacts", content, { columns, names: [["0", "S1"]], addMissing: true })).toMatchObject({
    satellites: [{ id: "S1" }, { id: "S2" }, { id: "1" }],
    stations: [{ id: "G1" }, { id: "G2" }, { id: "north" }],
    contacts: [
      contact("C1", 3600, 3660, { station: "north" }),
      contact("C2", 7200, 7260, { satellite: "1", station: "G2" }),
    ],
  });
});

test("an imported window takes the place of the same pass", () => {
  const scenario = baseScenario({
    contacts: [contact("C1", 0, 600, { computed: true }), contact("C2", 6000, 6600, { computed: true })],
  });
  const content = `Spacecraft,Ground station,AOS,Duration (min)\ns1,g1,${at(10)},9\nS2,G1,${at(10)},9`;
  const once = imported("contacts", content, {}, scenario);
  expect(once.contacts).toEqual([
    contact("C1", 10, 550),
    scenario.contacts[1],
    contact("C3", 10, 550, { satellite: "S2" }),
  ]);
  expect(imported("contacts", content, {}, once)).toEqual(once);
  expect(
    contactsIn(`id,satellite,station,start,end\nP1,S1,G1,${at(10)},${at(20)}`, {}, scenario).map(({ id }) => id),
  ).toEqual(["C2", "P1"]);
});

test("opportunities are read, and checked against the scenario", () => {
  const scenario = baseScenario({ requests: [request("R1")] });
  const table = (...rows) => ["request,satellite,start,end,side,Look angle [deg]", ...rows].join("\n");
  expect(imported("opportunities", table(`r1,S1,${at(5)},${at(9)},L,30`), {}, scenario).opportunities).toEqual([
    opportunity("D1", "R1", 5, 9),
  ]);
  const faulty = table(
    `R2,S1,${at(5)},${at(9)},L,30`,
    `R1,S1,${at(9)},${at(5)},L,30`,
    `R1,S1,${at(5)},${at(9)},up,30`,
    `R1,S1,${at(5)},${at(9)},L,95`,
  );
  expect(preview("opportunities", faulty, {}, scenario).faults.map(({ cause }) => cause.split(":")[0])).toEqual([
    "request",
    "end",
    "side",
    "lookAngleDeg",
  ]);
});

test.each([
  ["orbits", tle().join("\n")],
  ["contacts", STK_CSV],
  ["contacts", GMAT_TEXT],
  ["requests", "id,lat,lon\nA,1,2"],
  ["requests", featuresOf({ geometry: { type: "Point", coordinates: [1, 2] } })],
  ["stations", "station,lat,lon\nA,1,2"],
  ["opportunities", "request,satellite,start,end,side,look\nA,B,C,D,E,F"],
])("a file of %s is known by its content", (kind, content) => expect(preview(undefined, content).kind).toBe(kind));
