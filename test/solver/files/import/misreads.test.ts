import { describe, expect, test } from "vitest";
import { GUESSES } from "../../../../solver/files/import/guesses.ts";
import { suggests } from "../../../../solver/files/import/headings.ts";
import { Region, areaOf } from "../../../../solver/geometry/orders/region.ts";
import {
  featuresOf,
  flyingScenario,
  imported,
  preview,
  sheetOf,
  workbookParts,
  zipOf,
} from "../../../support/imports.ts";
import { at, span } from "../../../support/scenarios.ts";

const rowsIn = (kind, content, options) => imported(kind, content, options, flyingScenario())[kind];
const previewOf = (kind, content, options) => preview(kind, content, options, flyingScenario());
const workbookOf = (rows) => zipOf(workbookParts({ One: sheetOf(rows) }));
const geometry = { type: "Point", coordinates: [9, 45] };

test.each(Object.entries(GUESSES))("the guess %s fits its examples", (guess, [, fits, doesNotFit]) =>
  expect([suggests(fits, guess), suggests(doesNotFit, guess)]).toEqual([true, false]),
);

describe("WKT", () => {
  const table = (wkt) => `name,wkt\nA,"${wkt}"`;

  test.each([
    ["POINT(12.5E 41.9S)", 'found "12.5E"'],
    ["POINT(12.5 4l.9)", 'character 12, expected a plain number, with a minus for west or south, but found "4l.9"'],
    ["POINT(12,5 41,9)", 'found ","'],
    ["POINT(1 2, 3 4)", "one position"],
    ["POINT(1 2) east", 'found "east"'],
    ["POLYGON((1 1,2 1,2 2", "the text ends there"],
    ["GEOMETRYCOLLECTION(".repeat(5000), "fewer collections"],
  ])("is refused with the cause (%#)", (wkt, cause) =>
    expect(previewOf("orders", table(wkt)).faults[0].cause).toContain(cause),
  );

  test.each([
    "POLYGON((1 1,2 1,2 2,1 1)), POLYGON((3 1,4 1,4 2,3 1))",
    "polygon z((1 1 0,2 1 0,2 2 0,1 1 0)) POLYGONZM((3 1 0 0,4 1 0 0,4 2 0 0,3 1 0 0))",
    "GEOMETRYCOLLECTION(POINT EMPTY,MULTIPOLYGON(((1 1 5,2 1 5,2 2 5,1 1 5)),((3 1,4e0 1,4 2,3 1))))",
  ])("%s keeps both polygons", (wkt) =>
    expect(rowsIn("orders", table(wkt))[0].area.coordinates.flat(3)).toEqual([
      1, 1, 2, 1, 2, 2, 1, 1, 3, 1, 4, 1, 4, 2, 3, 1,
    ]),
  );

  test("has a limit on positions inside JSON too", () => {
    const row = { wkt: `LINESTRING(${"1 1,".repeat(700_000)}2 2)` };
    expect(() => previewOf("orders", JSON.stringify([row, row, row]))).toThrow("more positions than the limit");
  });
});

test("longitudes beyond the antimeridian come round", () => {
  expect(rowsIn("orders", "name,lat,lon\nA,60,-183.6")[0].target.lonDeg).toBe(176.4);
  expect(rowsIn("orders", featuresOf({ geometry: { type: "Point", coordinates: [372, 5] } }))[0].target.lonDeg).toBe(
    12,
  );
  expect(previewOf("orders", "name,lat,lon\nA,60,372").faults[0].cause).toContain("not between");
});

test.each([
  [-180, 180, 88, 90],
  [0, 360, -90, -88],
  [-180, 180, 87, 88.5],
  [-179.99, 179.99, -90, -88],
])("the box from %d° to %d° and %d° to %d° goes round its pole", (west, east, south, north) => {
  const wkt = `POLYGON((${west} ${south},${east} ${south},${east} ${north},${west} ${north},${west} ${south}))`;
  const [{ area }] = rowsIn("orders", `name,wkt\nCap,"${wkt}"`);
  const sine = (degrees) => Math.sin((degrees * Math.PI) / 180);
  expect(areaOf(new Region(area).shapes) / (2 * Math.PI * 6_371_000 ** 2 * (sine(north) - sine(south)))).toBeCloseTo(
    1,
    2,
  );
});

describe("a heading of two rows", () => {
  const target = { latDeg: 45.5, lonDeg: -9.25 };

  test.each([[["", "deg", "min", "deg", "min"]], [["Name", "D", "M", "D", "M"]], [["", "°", "'", "°", "'"]]])(
    "gives both coordinates their minutes: %j",
    (second) => {
      const rows = [["Name", "Latitude", "", "Longitude"], second, ["A", 45, 30, -9, 15]];
      for (const file of [workbookOf(rows), rows.join("\n")])
        expect(rowsIn("orders", file)).toMatchObject([{ name: "A", target }]);
    },
  );

  test("is asked about where minutes would be lost", () => {
    const rows = [
      ["Name", "Latitude", "", "Longitude"],
      ["A", 45, 30, -9, 15],
    ];
    expect(previewOf("orders", workbookOf(rows)).questions[0].text).toContain('"column 3", "column 5"');
    expect(previewOf("orders", "name,lat,min,lon,rest\nA,45,30,9,15").questions[0].text).toContain("only one of");
  });
});

test.each([
  ["orders", { rrule: "FREQ=DAILY;COUNT=3" }, "rrule"],
  ["orders", { plan: "FREQ=DAILY" }, "plan"],
  ["orders", { limits: { localTime: [[0, 3600]] } }, "localTime"],
  ["orders", { state: "Cancelled" }, "state"],
  ["orders", { isCancelled: true }, "isCancelled"],
  ["orders", { start: at(0), "duration (months)": 2 }, "duration"],
  ["orders", { Count: 12 }, "Count"],
  ["stations", { horizon: 10 }, "horizon"],
])("%s with %j are asked about", (kind, fields, heading) =>
  expect(previewOf(kind, JSON.stringify([{ name: "A", geometry, ...fields }])).questions[0].text).toContain(heading),
);

test("a station's min_horizon is its lowest elevation", () =>
  expect(rowsIn("stations", JSON.stringify([{ name: "A", geometry, min_horizon: 20 }])).at(-1).minElevationDeg).toBe(
    20,
  ));

test("orders that are cancelled or rejected are left out, and finished ones are noted", () => {
  const statuses = ["ACTIVE", "USER_CANCELED", "Rejected", "Not cancelled", "Cancellation denied", "Delivered"];
  const content = featuresOf(...statuses.map((status) => ({ geometry, properties: { name: status, status } })));
  expect(rowsIn("orders", content).map(({ name }) => name)).toEqual([
    "ACTIVE",
    "Not cancelled",
    "Cancellation denied",
    "Delivered",
  ]);
  expect(previewOf("orders", content).notes.join()).toContain('the status is "Delivered"');
});

const booking = (hour, fields) => ({
  satellite: "S1",
  station: "G1",
  start: at(3600 * hour),
  end: at(3600 * hour + 600),
  ...fields,
});

test.each([[(hour) => `B${hour}`], [() => undefined]])(
  "a booking that is called off is no contact, and deletes its earlier self (%#)",
  (idOf) => {
    const file = (...statuses) =>
      JSON.stringify(statuses.map((contactStatus, hour) => booking(hour, { id: idOf(hour), contactStatus })));
    const first = imported("contacts", file("SCHEDULED", "FAILED_TO_SCHEDULE", "SCHEDULED"));
    expect(first.contacts.map(({ start }) => start)).toEqual([at(0), at(7200)]);
    expect(imported("contacts", file("CANCELLED"), {}, first).contacts.map(({ start }) => start)).toEqual([at(7200)]);
  },
);

test.each([
  [(list) => ({ bookingList: list, next: null })],
  [(list) => ({ links: [{ rel: "next" }], slots: list })],
  [(list) => ({ data: { slots: list } })],
])("rows are found under any key (%#)", (wrap) =>
  expect(rowsIn("contacts", JSON.stringify(wrap([booking(1), booking(2)])))).toHaveLength(2),
);

test("a list inside the one row is not taken for the rows", () =>
  expect(rowsIn("orders", JSON.stringify({ name: "A", lat: 1, lon: 2, tags: [{ name: "x" }] }))).toMatchObject([
    { name: "A" },
  ]));

describe.each(["requests", "orders"])("a window of %s", (kind) => {
  test.each([
    { windowOpen: at(60), windowDuration: 7200 },
    { start: at(60), "duration (h)": 2 },
    { start: at(60), "duration （h）": 2 },
    { start: at(60), duration: "PT2H" },
    { datetime: `${at(60)}/PT2H` },
    { start: at(60), end: at(7260), duration: 8 },
  ])("may be given as %j", (properties) =>
    expect(rowsIn(kind, featuresOf({ geometry, properties }))[0].window).toEqual(span(60, 7260)),
  );
});

const HEADER = "Access,Start Time (UTCG),Stop Time (UTCG)";
const WINDOW = "1,1 Jan 2026 01:00:00.000,1 Jan 2026 01:10:00.000";

test.each([
  [`From Satellite S2 To Facility G1\n${HEADER}\n${WINDOW}`],
  [`From Satellite S2\nTo Facility G1\n${HEADER}\n${WINDOW}`],
  [`${HEADER},Source,Sink\n${WINDOW},From Satellite S2,To Facility G1`],
  [`${HEADER},From Object\n${WINDOW},From Satellite S2`, { defaults: { station: "G1" } }],
])("STK's From and To name the satellite and the station (%#)", (content, options) =>
  expect(rowsIn("contacts", content, options)).toMatchObject([{ satellite: "S2", station: "G1", start: at(3600) }]),
);

test.each([
  [{ [`${"a/".repeat(30_000)}doc.kml`]: "" }, "characters in a path"],
  [{ [`${"a/".repeat(100)}doc.kml`]: "" }, "folders in a path"],
  [
    Object.fromEntries(Array.from({ length: 500 }, (_, top) => [`${top}/${"a/".repeat(50)}x`, ""])),
    "folders in the archive",
  ],
])("an archive with endless folders is refused (%#)", (files, cause) =>
  expect(() => previewOf("orders", zipOf(files))).toThrow(cause),
);
