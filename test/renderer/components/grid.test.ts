import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cellsToText, editsFromCells, textToCells } from "../../../renderer/components/grid/clipboard.ts";
import { filterRows, sortRows } from "../../../renderer/components/grid/query.ts";

const rows = [
  { id: "R10", name: "São Paulo", value: 12, due: "2026-01-02T00:00:00Z" },
  { id: "R2", name: "Rome", due: "2026-01-02T00:00:00+05:00" },
  { id: "R1", name: "San Remo", value: 3 },
];
const column = (key, label, more) => ({ key, label, editable: true, value: (row) => row[key], ...more });
const columns = [
  column("id", "Id"),
  column("name", "Name"),
  column("value", "Value", { kind: "number", placeholder: "1" }),
  column("due", "Deadline", { kind: "time" }),
];
const ids = (indexes) => indexes.map((index) => rows[index].id).join(" ");

it.each([
  ["", "R10 R2 R1"],
  ["sao", "R10"],
  ["r1 san", "R1"],
  ['"n rem"', "R1"],
  ["id=r1", "R1"],
  ["id:r1", "R10 R1"],
  ['name="san remo"', "R1"],
  ["value>=3", "R10 R1"],
  ["value<3", "R2"],
  ["dead=", "R1"],
  ["deadline>2026-01-01", "R10 R2"],
  ["00:00:00", "R10 R2"],
  ["nothing:1", ""],
  ["deadline<2026-01-01T20:00:00Z", "R2"],
  ["deadline>2026-01-01T20:00", "R10"],
  ["deadline >= 2026-01-01 19:00 value > 1", "R10"],
  ["deadline<2026-01-02T00:30+01:00", "R2"],
  ["deadline=2026-002", "R10"],
  ["deadline>12:00", "R2"],
  ["2026-01-01T19:00:00Z", "R2"],
  ["value!=3", "R10 R2"],
])("filters by %j", (filter, expected) => {
  expect(ids(filterRows(rows, columns, filter, ({ value }, row) => String(value(row) ?? "")))).toBe(expected);
});

it.each([
  ["deadline<soon", "not a date"],
  ["value>many", "not a number"],
  ["colour=red", 'no column "colour"'],
  [">3", "needs a column"],
])("says that it does not understand %j", (filter, message) =>
  expect(() => filterRows(rows, columns, filter, String)).toThrow(message),
);

it.each([
  [0, false, "R1 R2 R10"],
  [1, false, "R2 R1 R10"],
  [2, false, "R2 R1 R10"],
  [3, false, "R2 R10 R1"],
  [3, true, "R10 R2 R1"],
])("sorts by column %i, descending: %s", (index, descending, expected) => {
  expect(ids(sortRows([0, 1, 2], rows, columns[index], { descending }))).toBe(expected);
});

describe("the clipboard", () => {
  it("gives back whatever was copied", () => {
    const cell = fc.string({ unit: fc.constantFrom(..."a=+-@'\"\t\n ,"), maxLength: 5 });
    const cells = fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(cells, (lines) => void expect(textToCells(cellsToText(lines))).toEqual(lines)),
      { seed: 1, numRuns: 300 },
    );
  });

  it("keeps text from becoming a formula, and numbers as numbers", () => {
    expect(cellsToText([["=1+1 <b>", -5, undefined]])).toBe("'=1+1 <b>\t-5\t");
  });

  it("reads a spreadsheet's line ends and bare quotes", () => {
    expect(textToCells('"Big" Apple\t1\r\nRome\t2\r\n')).toEqual([
      ['"Big" Apple', "1"],
      ["Rome", "2"],
    ]);
  });

  it("adds rows past the end, and refuses cells past the last column", () => {
    expect(editsFromCells([["a", "b", ""], [""], ["c"]], [rows[0]], columns.slice(0, 2))).toEqual([
      { row: rows[0], texts: { id: "a", name: "b" } },
      { texts: { id: "c" } },
    ]);
    expect(() => editsFromCells([["a", "b"]], rows, columns.slice(3))).toThrow("Line 1 has 2 cells");
  });
});
