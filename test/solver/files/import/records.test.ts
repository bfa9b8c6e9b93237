import { expect, test } from "vitest";
import { readOutages, readReport, readTelemetry } from "../../../../solver/files/import/records.ts";
import { baseScenario, sheetOf, workbookParts, zipOf } from "../../../support/imports.ts";
import { at, span } from "../../../support/scenarios.ts";

const scenario = baseScenario();
const bytes = (text) => Buffer.from(text);

test("what is on board is read with the choices, units and proofs of any table", () => {
  const notes = [];
  const options = {
    timeZone: "Asia/Tokyo",
    dateOrder: "dmy",
    names: [["Radar", "S2"]],
    onNote: (note) => notes.push(note),
  };
  const content = 'satellite,Left (MB),acquired\nS1,"1,000.5",01/01/2026 09:01\nRadar,"2,000",';
  expect(readTelemetry(bytes(content), scenario, options)).toEqual([
    { satellite: "S1", leftMbit: 8004, acquired: at(60) },
    { satellite: "S2", leftMbit: 16_000 },
  ]);
  expect(notes).toEqual(["Times are converted to UTC from Asia/Tokyo."]);
});

test.each([
  ["request,result,Start (UTC+1)\nA,ok,2026-01-01 01:01"],
  ["request,result,start,Time zone\nA,ok,2026-01-01 01:01,Europe/Rome"],
  ['[{"request":"A","result":"ok","start":"2026-01-01 01:01"}]', { timeZone: "+01:00" }],
  ["Szene,result,start\nA,ok,2026-01-01 00:01", { columns: { request: "Szene" } }],
  ["request,result,start\nA,ok,2026-01-01 00:01\nB,cloudy,", { skipFaulty: true }],
])("a report's start is in UTC for %j", (content, options) =>
  expect(readReport(bytes(content), undefined, options)).toEqual([{ request: "A", result: "ok", start: at(60) }]),
);

test("outages come from the chosen sheet, in their zone, with the cancelled ones marked", () => {
  const row = (station, status) => [station, "2026-01-01 02:00", "2026-01-01 03:00", status];
  const sheet = (...rows) => sheetOf([["Station", "From", "Until", "Status"], ...rows]);
  const workbook = zipOf(
    workbookParts({ Old: sheet(row("G1", "")), New: sheet(row("G2", "Planned"), row("G1", "Cancelled")) }),
  );
  expect(readOutages(workbook, scenario, { sheet: "New", timeZone: "+02:00" })).toEqual([
    { of: "stations", id: "G2", ...span(0, 3600) },
    { of: "stations", id: "G1", ...span(0, 3600), isCancelled: true },
  ]);
});

test("a zone that leaves the offset open is asked about", () =>
  expect(() =>
    readOutages(bytes("station,start (local),end (local)\nG1,2026-01-01 02:00,2026-01-01 03:00"), scenario),
  ).toThrow(expect.objectContaining({ option: "timeZone" })));
