import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { applyImport } from "../../../../solver/files/import/apply.ts";
import { baseScenario, imported, preview, sheetOf, workbookParts, zipOf } from "../../../support/imports.ts";
import { opportunity, request } from "../../../support/scenarios.ts";

const CLEAN = `id,name,mode,lat,lon,sizeMbit,deadline
R1,"Zürich, CH",SPOT,47.376,8.54,4200,2026-01-01T18:00:00Z
R2,Córdoba,WIDE,-31.42,-64.18,2500.5,
`;
const REQUESTS = [
  {
    id: "R1",
    name: "Zürich, CH",
    mode: "SPOT",
    sizeMbit: 4200,
    target: { latDeg: 47.376, lonDeg: 8.54 },
    deadline: "2026-01-01T18:00:00.000Z",
  },
  { id: "R2", name: "Córdoba", mode: "WIDE", sizeMbit: 2500.5, target: { latDeg: -31.42, lonDeg: -64.18 } },
];
const GERMAN =
  "ID;Name;Mode;Latitude;lng;Size (Mbit);Deadline\nR1;Zürich, CH;spot;47,376;8,54;4.200;01.01.2026 18:00\nR2;Córdoba;Wide;-31,42;-64,18;2.500,5;\n";
const requestsIn = (content, options, scenario) => imported("requests", content, options, scenario).requests;

test.each([
  ["clean", CLEAN],
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16 with tabs", iconv.encode(GERMAN.replace(/;/g, "\t"), "utf-16le", { addBOM: true })],
  ["Windows-1252", iconv.encode(CLEAN, "windows-1252")],
  ["gzip", gzipSync(CLEAN)],
  ["separate accents", CLEAN.normalize("NFD")],
  ["old Mac line ends", CLEAN.replace(/\n/g, "\r")],
  ["semicolons and decimal commas", GERMAN],
  ["a separator line", `sep=;\r\n${GERMAN}`],
  [
    "titles, blank rows and totals",
    `Targets, week 1\nExported;today\n\n${CLEAN.replace("\nR2", "\n,,,\n  \nR2")}Total,,,15.9,-55.6,6700.5,\n`,
  ],
  ["spaces around cells", CLEAN.replace(/,(?! )/g, ", ")],
  [
    "a row of units",
    CLEAN.replace("\n", "\n,,,[deg],[deg],Gbit,UTC\n").replace("4200", "4.2").replace("2500.5", "2.5005"),
  ],
  [
    "units in its headings",
    CLEAN.replace("lat,lon", "Lat (decimal degrees),Lon [°W]")
      .replace("8.54", "-8.54")
      .replace("-64", "64")
      .replace("deadline", "Deadline (yyyy-mm-dd hh:mm)"),
  ],
  ["degrees and minutes", CLEAN.replace("-31.42", "31°25.2'S")],
])("a table saved with %s gives the same requests", (_, content) => expect(requestsIn(content)).toEqual(REQUESTS));

describe("what is ambiguous", () => {
  const deadlines = (...dates) => ["id,deadline", ...dates.map((date, index) => `R${index},${date} 10:00`)].join("\n");

  test("a date is asked about, unless an option or another row settles it", () => {
    const { questions, batch } = preview("requests", deadlines("03/04/2026"));
    expect(batch).toBeUndefined();
    expect(questions).toEqual([
      { option: "dateOrder", text: expect.stringMatching(/^line 2: deadline: "03\/04\/2026 10:00" is ambiguous/) },
    ]);
    expect(requestsIn(deadlines("03/04/2026"), { dateOrder: "mdy" })[0].deadline).toMatch("2026-03-04");
    expect(requestsIn(deadlines("03/04/2026", "13/04/2026"))[0].deadline).toMatch("2026-04-03");
    expect(preview("requests", deadlines("03/04/2026", "13/04/2026", "04/13/2026")).batch).toBeUndefined();
  });

  test.each([
    ['id,size\nR1,"4,200"', 4200],
    ["id;size\nR1;4.200", 4.2],
  ])("the number in %j is asked about", (content, withPoint) => {
    expect(preview("requests", content).questions[0].option).toBe("decimal");
    expect(requestsIn(content, { decimal: "point" })[0].sizeMbit).toBe(withPoint);
  });

  test("a code page that is not Western is asked about", () => {
    const content = iconv.encode("id,name\nR1,Москва", "windows-1251");
    expect(preview("requests", content).questions).toEqual([
      { option: "encoding", text: expect.stringMatching(/^line 2/) },
    ]);
    expect(requestsIn(content, { encoding: "windows-1251" })[0].name).toBe("Москва");
  });

  test.each([
    ["id,lat,Lat,lon\nR1,1,2,3", "columns 2 and 3 could both hold lat"],
    ["id,deadline (CET)\nR1,2026-01-01 10:00", "does not settle the offset"],
    ["id,deadline (TAI)\nR1,2026-01-01 10:00", "must be in UTC"],
    ["id,lat,Länge\nR1,1,2", "no column is known to hold lon"],
  ])("the columns of %j are asked about", (content, text) =>
    expect(preview("requests", content).questions[0].text).toContain(text),
  );
});

test("each faulty row has its line and cause, and nothing is imported", () => {
  const content = `id,name,lat,lon,mode,priority
R1,"Two
lines",1,2,WIDE,1

r1,,1,2,WIDE,1
R3,,120,45,WIDE,1
R4,,n/a,2,WIDE,1
R5,,1,,WIDE,1
R6,,1,2,SPTO,1
R7,,1,2,WIDE,10
R8,Paris, FR,1,2,WIDE,1
R9,"open,1,2,WIDE,1`;
  const { faults, batch, strangers } = preview("requests", content);
  expect(batch).toBeUndefined();
  expect(strangers).toEqual([{ table: "modes", name: "SPTO", addable: false }]);
  expect(faults.map(({ line, cause }) => `${line} ${cause}`)).toEqual(
    [
      "5 id: .* already used on line 2",
      "6 lat: .* swapped",
      "7 lat: .* not an angle",
      "8 lon: is empty",
      "9 mode: .*WIDE, SPOT",
      "10 priority: must be at most 9",
      "11 .*7 cells for 6",
      "12 a quote",
    ].map((pattern) => expect.stringMatching(`^${pattern}`)),
  );
});

test("columns, defaults and names can be chosen", () => {
  const options = {
    columns: { lat: "Breite", longitude: "3", mode: "Art" },
    defaults: { priority: "2" },
    names: [["fein", "SPOT"]],
  };
  expect(requestsIn("Ort,Breite,Länge,Art\nBern,46.9,7.4,fein", options)).toEqual([
    { id: "R1", mode: "SPOT", sizeMbit: 4200, priority: 2, target: { latDeg: 46.9, lonDeg: 7.4 } },
  ]);
});

test("what is assumed or left out is said", () => {
  expect(preview("requests", "lat,lon,due,colour\n1,2,2026-01-02,red\n3,4,,blue").notes).toEqual([
    'Columns not used: "colour".',
    "Line 2 and 1 more: no mode, so WIDE is used.",
    "Line 2: a date with no time of day is read as 00:00 UTC, its start.",
  ]);
});

describe("rows that are already there", () => {
  const scenario = baseScenario({
    users: [{ id: "civil", maxImages: 1 }],
    requests: [
      request("R1", { value: 5, deadline: "2026-01-01T10:00:00Z", target: { latDeg: 1, lonDeg: 2 } }),
      request("R2"),
    ],
    opportunities: [opportunity("D1", "R1", 0, 5), opportunity("D2", "R2", 0, 5)],
  });
  const outcome = (content, replace) =>
    applyImport(scenario, "requests", preview("requests", content, { replace }, scenario).batch, replace);

  test("keep the fields with no column, and what is untouched keeps its identity", () => {
    const { scenario: next, changes } = outcome("id,deadline,user,stations\nr1,,CIVIL,g1; G2\nR9,,science,");
    expect(next.requests[0]).toEqual(
      request("R1", { value: 5, user: "civil", stations: ["G1", "G2"], target: { latDeg: 1, lonDeg: 2 } }),
    );
    expect(changes).toEqual(["1 user added", "1 request added", "1 request replaced"]);
    expect(next.requests[1]).toBe(scenario.requests[1]);
    expect(next.opportunities).toBe(scenario.opportunities);
  });

  test("go with their windows where the file replaces the table", () => {
    const { scenario: next, consequences } = outcome("id,lat,lon\nR1,1,2", true);
    expect(next.opportunities.map(({ id }) => id)).toEqual(["D1"]);
    expect(consequences).toEqual(["1 opportunity will be deleted too."]);
  });

  test("are not moved away from their opportunities without a word", () => {
    expect(outcome("id,lat,lon\nR1,50,2").consequences[0]).toContain("1 opportunity");
  });

  test("are not doubled by a second import of a list with no ids", () => {
    const content = "name,lat,lon\nA,1,2\nA,1,2\nB,3,4";
    const once = imported("requests", content, {}, scenario);
    expect(once.requests.map(({ id }) => id)).toEqual(["R1", "R2", "R3", "R4", "R5"]);
    expect(imported("requests", content, {}, once)).toEqual(once);
  });
});

test("stations take their mask, and never their height for it", () => {
  const { stations } = imported(
    "stations",
    "Station,Latitude,Longitude,Elevation (m),Min elevation (deg)\ng1,78.2,15.4,480,5\nTroll,72 S,2.5 E,1270,",
  );
  expect(stations).toEqual([
    { id: "G1", latDeg: 78.2, lonDeg: 15.4, minElevationDeg: 5 },
    { id: "G2" },
    { id: "Troll", latDeg: -72, lonDeg: 2.5 },
  ]);
});

describe("a workbook", () => {
  const workbook = (sheets, options) => zipOf(workbookParts(sheets, options));
  const header = ["id", "name", "mode", "lat", "lon", "sizeMbit", "deadline"];

  test("gives the same requests, from the sheet that holds them", () => {
    const rows = sheetOf([
      header,
      [
        "R1",
        '<c t="s"><v>0</v></c>',
        "SPOT",
        '<c s="3"><v>47.376</v></c>',
        8.54,
        "<c><f>A9*2</f><v>4200</v></c>",
        '<c s="2"><v>46023.75</v></c>',
      ],
      ["R2", "Córdoba", "WIDE", -31.42, "-64,18", 2500.5],
    ]);
    const texts = ["<r><t>Zürich</t></r><r><t>, CH</t></r><rPh><t>guide</t></rPh>"];
    expect(requestsIn(workbook({ Notes: sheetOf([["Read me"]]), Targets: rows }, { texts }))).toEqual(REQUESTS);
  });

  test("may count days from 1904, skip cells and merge them", () => {
    const rows = sheetOf([header, ["R1", "", "SPOT", '<c r="G2" s="1"><v>44561.75</v></c>'], ["R2"]]);
    const content = workbook(
      { One: `${rows}<mergeCells><mergeCell ref="C2:C3"/></mergeCells>` },
      { properties: 'date1904="1"' },
    );
    expect(requestsIn(content)).toMatchObject([{ deadline: "2026-01-01T18:00:00.000Z" }, { mode: "SPOT" }]);
  });

  test("with an error, an unsaved formula or a bare day number has faulty rows", () => {
    const rows = sheetOf([
      ["id", "value", "deadline"],
      ["R1", '<c t="e"><v>#DIV/0!</v></c>'],
      ["R2", "<c><f>A1</f></c>"],
      ["R3", 1, 46023],
    ]);
    expect(preview("requests", workbook({ One: rows })).faults.map(({ line }) => line)).toEqual([2, 3, 4]);
    expect(() => preview("requests", workbook({ One: rows }), { sheet: "Two" })).toThrow(
      'there is no sheet "Two", only "One"',
    );
  });
});

test("a placeholder is read as empty, with a note, and ties no requests together", () => {
  const file = "id,lat,lon,group,deadline\na,41,9,-,N/A\nb,42,9,-,\nc,43,9,P,\n";
  const { requests } = imported("requests", file);
  expect(requests.map(({ group, deadline }) => [group, deadline])).toEqual([
    [undefined, undefined],
    [undefined, undefined],
    ["P", undefined],
  ]);
  expect(preview("requests", file).notes.join()).toContain('group: "-" is read as empty');
});
