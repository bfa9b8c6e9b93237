import { describe, expect, it } from "vitest";
import * as z from "zod";
import { blankScenario } from "../../../solver/editing/blank.ts";
import { cellReader } from "../../../solver/editing/cell-text.ts";
import { editCells } from "../../../solver/editing/cells.ts";
import { fieldsOf } from "../../../solver/editing/table-fields.ts";
import { TABLE_NAMES, rowSchemasOf, tableNamesOf } from "../../../solver/model/scenario.ts";
import { scenarioFaults } from "../../../solver/model/validate.ts";
import { at, contact, opportunity, randomScenario, request, scenarioOf, span } from "../../support/scenarios.ts";

const scenario = scenarioOf({
  modes: [
    { id: "WIDE", class: "widefield", sizeMbit: 10 },
    { id: "SPOT", class: "spotlight", sizeMbit: 40 },
  ],
  requests: [request("R1", { user: "navy", stations: ["G1", "G2"] }), request("R2", { sizeMbit: 25 })],
  opportunities: [opportunity("D1", "R1", 10, 20, { computed: true })],
  contacts: [contact("C1", 50, 90)],
});
const edit = (table, id, texts, from = scenario) => editCells(from, table, [{ id, texts }]);

describe("fields", () => {
  const leaves = ({ properties }) =>
    Object.entries(properties).flatMap(([key, field]) =>
      field.properties ? leaves(field).map((leaf) => `${key}.${leaf}`) : key,
    );

  it.each(TABLE_NAMES)("cover all of %s", (table) => {
    const editedElsewhere = ["unavailable", "tle", "omm", "computed", "ephemeris", "area", "occurrence", "strip"];
    for (const version of [1, 2].filter((own) => table in rowSchemasOf(own))) {
      const expected = leaves(z.toJSONSchema(rowSchemasOf(version)[table])).filter(
        (key) => !editedElsewhere.includes(key.split(".")[0]),
      );
      expect(
        fieldsOf({ version }, table)
          .map(({ key }) => key)
          .sort(),
      ).toEqual(expected.sort());
    }
  });

  it("change nothing when a cell's own text is typed back", () => {
    for (let seed = 1; seed <= 20; seed++)
      for (const table of tableNamesOf({ version: 1 })) {
        const random = randomScenario(seed);
        const textsOf = (row) =>
          fieldsOf({ version: 1 }, table).map((field) => [field.key, String(cellReader(field)(row) ?? "")]);
        const edits = random[table].map((row) => ({ id: row.id, texts: Object.fromEntries(textsOf(row)) }));
        expect(editCells(random, table, edits)).toBe(random);
      }
  });
});

describe("typed text", () => {
  it("is read as people write it", () => {
    const texts = {
      mode: "spot",
      value: " 2,5 ",
      deadline: "2026-001T00:10:00",
      stations: "g2; G1",
      sizeMbit: "1 200",
    };
    expect(edit("requests", "R2", texts).requests[1]).toEqual(
      request("R2", { mode: "SPOT", value: 2.5, deadline: at(600), stations: ["G2", "G1"], sizeMbit: 1200 }),
    );
    const station = edit("stations", "G1", { latDeg: "31°30'S", lonDeg: "16,704" }).stations[0];
    expect(station).toEqual({ id: "G1", latDeg: -31.5, lonDeg: 16.704 });
    expect(edit("satellites", "S1", { downlinkWhileImaging: "No" }).satellites[0].downlinkWhileImaging).toBe(false);
  });

  it.each([
    [{ value: "high" }, /Value: "high" is not a number/],
    [{ sizeMbit: "4,200" }, /ambiguous/],
    [{ deadline: "03/04/2026 10:00" }, /Deadline: .*ambiguous/],
    [{ sizeMbit: "" }, /Size: must not be empty/],
    [{ id: "R2" }, /another request is already called "R2"/],
    [{ id: "x".repeat(300) }, /at most 256/],
  ])("is refused where it cannot be read: %#", (texts, message) => {
    expect(() => edit("requests", "R1", texts)).toThrow(message);
  });

  it("removes an optional value, and a part with its last value", () => {
    const placed = edit("requests", "R2", { "target.latDeg": "45", "target.lonDeg": "9" });
    const half = edit("requests", "R2", { "target.latDeg": "" }, placed);
    expect(half.requests[1].target).toEqual({ lonDeg: 9 });
    expect(edit("requests", "R2", { "target.lonDeg": "" }, half).requests[1]).toStrictEqual(scenario.requests[1]);
  });

  it("takes a standard size along with the mode, and leaves any other", () => {
    const edits = ["R1", "R2"].map((id) => ({ id, texts: { mode: "SPOT" } }));
    expect(editCells(scenario, "requests", edits).requests.map(({ sizeMbit }) => sizeMbit)).toEqual([40, 25]);
  });

  it("protects an edited window from the next access computation", () => {
    expect(edit("opportunities", "D1", { side: "r" }).opportunities[0]).toStrictEqual(
      opportunity("D1", "R1", 10, 20, { side: "right" }),
    );
    expect(scenario.opportunities[0].computed).toBe(true);
  });
});

describe("a new id", () => {
  it("carries over to every reference", () => {
    const renamed = [
      ["stations", "G1", "Kiruna"],
      ["satellites", "S1", "CSK"],
      ["requests", "R1", "Rome"],
      ["modes", "WIDE", "STRIP"],
    ].reduce((from, [table, id, newId]) => edit(table, id, { id: newId }, from), scenario);
    expect(scenarioFaults(renamed)).toEqual([]);
    expect(renamed.requests[0]).toMatchObject({ id: "Rome", mode: "STRIP", stations: ["Kiruna", "G2"] });
    expect(renamed.opportunities[0]).toMatchObject({ request: "Rome", satellite: "CSK", computed: true });
    expect(renamed.contacts[0]).toMatchObject({ satellite: "CSK", station: "Kiruna" });
  });

  it("can be swapped with another in one paste", () => {
    const swap = [
      { id: "R1", texts: { id: "R2" } },
      { id: "R2", texts: { id: "R1" } },
    ];
    expect(editCells(scenario, "requests", swap).opportunities[0].request).toBe("R2");
  });
});

describe("new rows", () => {
  it("make a valid scenario from a blank one", () => {
    const blank = blankScenario("new", span(0, 86_400));
    const filled = TABLE_NAMES.reduce((from, table) => editCells(from, table, [{ texts: {} }]), blank);
    expect(scenarioFaults(filled)).toEqual([]);
    for (const table of TABLE_NAMES) expect(filled[table].length).toBe((blank[table]?.length ?? 0) + 1);
  });

  it("get free ids and their mode's size", () => {
    const pasted = editCells(scenario, "requests", [{ texts: { id: "", mode: "SPOT" } }, { texts: { id: "R3" } }]);
    expect(pasted.requests.slice(2)).toEqual([request("R4", { mode: "SPOT", sizeMbit: 40 }), request("R3")]);
  });

  it("are refused, with the line, where a window lacks a value", () => {
    const whole = { satellite: "S1", station: "G1", ...span(1, 2) };
    expect(() => editCells(scenario, "contacts", [{ texts: whole }, { texts: { ...whole, end: "" } }])).toThrow(
      "Line 2, End: must not be empty",
    );
  });

  it("start the list of users with those that requests already name", () => {
    expect(edit("users", undefined, { id: "civil" }).users).toEqual([{ id: "civil" }, { id: "navy" }]);
  });
});
