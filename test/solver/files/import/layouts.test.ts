// Layouts that planners' programs write. Places are read alike for requests, orders and stations.
import { describe, expect, test } from "vitest";
import { flyingScenario, imported, preview, sheetOf, workbookParts, zipOf } from "../../../support/imports.ts";
import { at, span } from "../../../support/scenarios.ts";

const scenario = flyingScenario();
const rowsIn = (kind, content, options) => imported(kind, content, options, scenario)[kind];
const asked = (kind, content, options) =>
  preview(kind, content, options, scenario).questions.map(({ option }) => option);
const causes = (kind, content, options) => preview(kind, content, options, scenario).faults.map(({ cause }) => cause);
const workbook = (rows, change = (parts) => parts) =>
  zipOf(change(workbookParts({ One: rows.join ? sheetOf(rows) : rows })));

describe.each(["requests", "orders", "stations"])("%s", (kind) => {
  test.each([
    "id,Lat_deg,Lat_min,Lat_hem,Lon_deg,Lon_min,Lon_hem\nA,12,30,S,45,15,W",
    "id,LAT_D,LAT_M,LAT_S,LAT_NS,LON_D,LON_M,LON_S,LON_EW\nA,12,29,60,S,45,15,0,W",
    "id,Lat,Min,Dir,Lon,Min,Dir\nA,12,30,South,45,15,West",
    "id,LatDeg,LatMin,LonDeg,LonMin\nA,-12,30,-45,15",
    "id,N/S,Latitude,E/W,Longitude\nA,S,12.5,W,-45.25",
    "id,Latitude,,Longitude,\nA,12.5,S,45.25,W",
    "id,AOI centre latitude,AOI centre longitude\nA,-12.5,-45.25",
    'id,Coordinates\nA,"-12.5, -45.25"',
    "id;GPS\nA;-12,5 -45,25",
    "id,Location\nA,12°30'S 45°15'W",
    "id,Position\nA,W45.25 S12.5",
    'id,Lon/Lat\nA,"-45.25,-12.5"',
    "id,shape\nA,SRID=4269;POINT Z (-45.25 -12.5 3)",
    'id,.geo\nA,"{""type"":""Point"",""coordinates"":[-45.25,-12.5]}"',
    '{"results":[{"id":"A","pointOfInterest":{"lat":-12.5,"lon":-45.25}}]}',
    '[{"id":"A","type":"port","coordinates":[-45.25,-12.5]}]',
    "| id | lat | lon |\n|---|---|---|\n| A | -12.5 | -45.25 |",
    "id,lat,lon\nA,-12.5,-45.25\nTotal,,\n* Source: survey, 2nd edition\nChecked by the port office",
  ])("are placed by %j", (content) => {
    const rows = rowsIn(kind, content).filter(({ id }) => !/^G\d/.test(id));
    expect(rows.map((row) => ({ ...row, ...row.target }))).toMatchObject([{ id: "A", latDeg: -12.5, lonDeg: -45.25 }]);
  });

  test.each(["id,Start lat,Start lon,End lat,End lon\nA,1,2,3,4", "id,lat,lon,Datum\nA,1,2,ED50"])(
    "with a place left over in %j are asked about",
    (content) => {
      expect(asked(kind, content)).toEqual(["ignore"]);
      expect(asked(kind, content, { ignore: ["*"] })).toEqual([]);
    },
  );
});

test("a file with no positions is asked about, unless it only changes what is there", () => {
  for (const kind of ["requests", "stations"]) {
    expect(asked(kind, "id,Breite,Länge\nA,46.9,7.4")).toEqual(["withoutPositions"]);
    expect(asked(kind, "id,Breite,Länge\nA,46.9,7.4", { withoutPositions: true })).toEqual([]);
  }
  expect(asked("stations", "id,mask\nG1,5")).toEqual([]);
});

describe("times", () => {
  const contact = (columns, cells, title = "") => `${title}satellite,station,${columns}\nS1,G1,${cells}`;

  test.each([
    contact("Date,AOS,LOS", "2026-01-01,23:55,00:05"),
    contact("Start date,Start time,End date,End time", "2026-01-01,23:55:00,2026-01-02,00:05:00"),
    contact("Start,End", "2026-01-01 23:55,00:05"),
    contact("Date,Time,Duration", "1 Jan 2026,11:55 PM,10 min"),
    contact("Start,Duration (mm:ss)", "1767311700,10:00"),
    contact("Start,End,Time zone", "2026-01-02 00:55,2026-01-02 01:05,Europe/Paris"),
    contact("Start,End,TZ", "2026-01-01 18:55,2026-01-02T00:05Z,-05:00"),
    contact("Start (UTC+9),End UTC+9", "2026-01-02 08:55,2026-01-02 09:05"),
    contact("Start (local),Start (UTC),Duration", "2026-01-02 08:55,2026-01-01 23:55,PT10M"),
    contact("Start,End", "2026-01-02 05:25,2026-01-02 05:35", "All times UTC+05:30\n"),
    contact("Start UTC,End UTC", "2026-01-01 23:55,2026-01-02 00:05", "Printed 09:00 CET\n"),
  ])("in %j are the same ten minutes", (content) =>
    expect(rowsIn("contacts", content)).toMatchObject([span(86_100, 86_700)]),
  );

  test.each([
    contact("Start,End,Zone", "2026-01-01 02:00,2026-01-01 02:10,CET"),
    contact("Start local,End local", "2026-01-01 02:00,2026-01-01 02:10"),
    contact("Start,End", "2026-01-01 02:00,2026-01-01 02:10", "Passes (local time)\n"),
    contact("Start,End", "2026-01-01 02:00,2026-01-01 02:10\nNote: times are CET"),
  ])("in %j are asked about", (content) => {
    expect(asked("contacts", content)).toEqual(["timeZone"]);
    expect(rowsIn("contacts", content, { timeZone: "Europe/Berlin" })).toMatchObject([span(3600, 4200)]);
  });

  test("in several unsettled zones need an answer each", () => {
    const content = "id,lat,lon,due,tz\nA,1,2,2026-01-01 10:00,CET\nB,1,2,2026-01-01 10:00,JST";
    expect(asked("requests", content, { timeZone: "+01:00" })).toEqual(["names"]);
    const names = [
      ["CET", "+1"],
      ["JST", "Asia/Tokyo"],
    ];
    expect(rowsIn("requests", content, { names }).map(({ deadline }) => deadline)).toEqual([at(9 * 3600), at(3600)]);
  });

  test("in a column that no field takes are asked about, but for bookkeeping", () => {
    expect(asked("requests", "id,lat,lon,Needed\nA,1,2,2026-01-01")).toEqual(["ignore"]);
    expect(asked("requests", "id,lat,lon,Due date,Hour due\nA,1,2,2026-01-01,6 in the evening")).toEqual(["ignore"]);
    expect(asked("requests", "id,lat,lon,Created date,Window\nA,1,2,2026-01-01,")).toEqual([]);
  });
});

describe("a workbook", () => {
  const place = ["id", "lat", "lon"];

  test("has date and time cells with no zone of their own", () => {
    const content = workbook([
      [...place, "Due date", "Due time"],
      ["A", 1, 2, '<c s="1"><v>46023</v></c>', '<c s="1"><v>0.75</v></c>'],
    ]);
    expect(rowsIn("requests", content, { timeZone: "+02:00" })[0].deadline).toBe(at(16 * 3600));
  });

  test("gives an inline cell once, a padded number as a number, and names a hidden row", () => {
    const rows = sheetOf([
      [...place, "value"],
      ["A", '<c s="3"><v>7</v></c>', 2, '<c t="inlineStr"><v>5</v><is><t>5</t></is></c>'],
    ]);
    const content = workbook(rows.replace("</row><row>", '</row><row hidden="1">'), (parts) => ({
      ...parts,
      "xl/styles.xml": parts["xl/styles.xml"].replace("0.0&quot; deg&quot;", "#,##0\\ _D_M"),
    }));
    expect(rowsIn("requests", content)).toMatchObject([{ value: 5, target: { latDeg: 7 } }]);
    expect(preview("requests", content).notes.join()).toContain("Line 2: hidden");
  });

  test("has no text in an error or a formula that was never calculated", () => {
    const cells = ['<c t="e"><v>#N/A</v></c>', '<c t="str"><f>A1</f></c>', "<c><f>A1</f><v>0</v></c>"];
    const content = workbook(
      [[...place, "user"], ...cells.map((cell, index) => [`A${index}`, 1, 2, cell])],
      (parts) => ({
        ...parts,
        "xl/workbook.xml": parts["xl/workbook.xml"].replace("</sheets>", '</sheets><calcPr fullCalcOnLoad="1"/>'),
      }),
    );
    expect(causes("requests", content)).toEqual(
      ["#N/A", "no saved result", "no saved result"].map((cause) => expect.stringContaining(cause)),
    );
  });

  test("is read by its index, with backslashes in it and another archive inside", async () => {
    const { Zip, ZipPassThrough } = await import("fflate");
    const pieces = [];
    const zip = new Zip((_, piece) => pieces.push(piece));
    const parts = {
      "xl/embeddings/memo.docx": zipOf({ "word/document.xml": "<a/>" }),
      ...workbookParts({ One: sheetOf([place, ["A", 1, 2]]) }),
    };
    for (const [name, content] of Object.entries(parts)) {
      const entry = new ZipPassThrough(name.replaceAll("/", "\\"));
      zip.add(entry);
      entry.push(Buffer.from(content), true);
    }
    zip.end();
    expect(rowsIn("requests", Buffer.concat(pieces))).toMatchObject([{ id: "A" }]);
  });
});

test("a group of far places is asked about, as it may be a category", () => {
  const content = (heading, lat) => `id,lat,lon,${heading}\nA,10,10,Ports\nB,${lat},10,Ports`;
  expect(asked("requests", content("Group", 50))).toEqual(["group"]);
  expect(asked("requests", content("Group", 10.3))).toEqual([]);
  expect(rowsIn("requests", content("Group", 50), { ignore: ["Group"] })[0].group).toBeUndefined();
  expect(preview("requests", content("group", 50)).notes.join()).toContain("together or not at all");
});

test("priorities in words need a number each", () => {
  const content = "id,lat,lon,priority\nA,1,2,High\nB,1,2,P2\nC,1,2,3 - low";
  expect(preview("requests", content).strangers).toEqual([{ table: "priorities", name: "High", addable: false }]);
  expect(rowsIn("requests", content, { names: [["high", "1"]] }).map(({ priority }) => priority)).toEqual([1, 2, 3]);
});

test("faulty rows can be skipped, however many, but not where they would be deleted", () => {
  const content = `id,lat,lon\n${Array.from({ length: 1500 }, (_, index) => `B${index},99,2\n`).join("")}A,1,2`;
  expect(preview("requests", content, { skipFaulty: true })).toMatchObject({
    faultCount: 1500,
    batch: { requests: [{ id: "A" }] },
  });
  expect(asked("requests", content, { skipFaulty: true, replace: true })).toEqual(["skipFaulty"]);
  expect(preview("requests", "id,lat,lon\nB,99,2", { skipFaulty: true }).batch).toBeUndefined();
});

test.each([
  [
    zipOf({ mimetype: "x", "META-INF/manifest.xml": "<a/>" }),
    "OpenDocument file, which Sarplan does not read: save it as xlsx",
  ],
  ["SQLite format 3\0", "GeoPackage"],
  ['<?xml version="1.0"?>\n<gpx version="1.1"/>', "GPX"],
  [Buffer.from([0, 0, 0x27, 0x0a, 0, 0, 0, 0, 0, 0]), "one part of a shapefile"],
  ["stk.v.12.0\nBEGIN Ephemeris", "OEM"],
  ["%PDF-1.7", "PDF"],
])("a format that is not read is named (%#)", (content, message) =>
  expect(() => preview("requests", content)).toThrow(message),
);

describe("reports", () => {
  const times = "01 Jan 2026 01:00:00.000    01 Jan 2026 01:10:00.000";

  test.each([
    `Target: S2\n\nObserver    Start Time (UTCGregorian)    Stop Time (UTCGregorian)    Max Elevation Time (UTCGregorian)\n--------    -----    -----    -----\nG2    ${times}    01 Jan 2026 01:05:00.000`,
    `Start Time (UTCG)    Stop Time (UTCG)    To Object    From Object\n${times}    To Facility G2    From Satellite S2`,
    `Strand Name    Start Time (UTCG)    Stop Time (UTCG)\nFacility/G2 to Satellite/S2/Antenna/X    ${times}`,
  ])("name their objects in the rows (%#)", (content) =>
    expect(rowsIn("contacts", content)).toMatchObject([{ satellite: "S2", station: "G2", ...span(3600, 4200) }]),
  );

  test("may be empty", () =>
    expect(() => preview("contacts", "Target: S1\n\nNo contacts detected")).toThrow("holds no contacts"));
});
