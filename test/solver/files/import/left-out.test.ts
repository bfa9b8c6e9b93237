// What an import cannot use, or may have misread, it says.
import { describe, expect, test } from "vitest";
import { featuresOf, flyingScenario, preview, zipOf } from "../../../support/imports.ts";
import { pointRecord, shpOf, zipOfLayers } from "../../../support/shapefiles.ts";

const previewOf = (kind, content, options) => preview(kind, content, options, flyingScenario());
const askedOf = (...given) => previewOf(...given).questions.map(({ option }) => option);
const notesOf = (...given) => previewOf(...given).notes.join("\n");

describe("times", () => {
  const HEAD = "satellite,station,start,end";
  const ROW = "S1,G1,2026-03-21 10:00,2026-03-21 10:10";

  test.each([`satellite,station,Start (UTC+3),End\n${ROW}`, `${HEAD}\nS1,G1,2026-03-21 10:00 +03:00,2026-03-21 10:10`])(
    "a zone on the start alone is asked about (%#)",
    (table) => {
      expect(askedOf("contacts", table)).toEqual(["timeZone"]);
      expect(previewOf("contacts", table, { timeZone: "+03:00" }).batch.contacts).toMatchObject([
        { start: "2026-03-21T07:00:00.000Z", end: "2026-03-21T07:10:00.000Z" },
      ]);
    },
  );

  test.each([
    [`${HEAD},Time system\n${ROW},GPS`, ["timeZone"]],
    [`# Time system: TAI\n${HEAD}\n${ROW}`, ["timeZone"]],
    [`${HEAD},tz\n${ROW},5.30`, ["timeZone"]],
    [`${HEAD},tz\n${ROW},5.5`, []],
    [`${HEAD},Time system\n${ROW},UTC`, []],
    [`# Stations by GPS survey\n${HEAD}\n${ROW}`, []],
    [`${HEAD}\nS1,G1,2026-03-21 10:00 +00:00,2026-03-21 10:10`, []],
  ])("only a scale or an offset in doubt is asked about (%#)", (table, asked) =>
    expect(askedOf("contacts", table)).toEqual(asked),
  );

  test.each([[[{ start: "2026-03-21T01:00Z", end: "2026-03-21T02:00Z" }]], ["2026-03-21T01:00Z/2026-03-21T02:00Z"]])(
    "windows that no field takes are asked about (%#)",
    (windows) =>
      expect(askedOf("orders", JSON.stringify([{ id: "A", lat: 10, lon: 45, windows }]))).toEqual(["ignore"]),
  );

  test("the start of a series that does not repeat is noted", () =>
    expect(notesOf("orders", "id,lat,lon,repeatStart\nA,1,2,2026-03-21T01:00Z")).toContain("does not repeat"));

  test.each([
    ["Canceld", 1, true],
    ["Confirmed", 1, false],
    ["CNX", 0, true],
    ["unavailable", 0, true],
  ])("a contact that is %s", (status, count, isNoted) => {
    const { batch, notes } = previewOf("contacts", `${HEAD},status\n${ROW},${status}`);
    expect([batch.contacts.length, notes.join().includes(status)]).toEqual([count, isNoted]);
  });
});

describe("places", () => {
  const WORLD =
    'GEOGCS["W",DATUM["D_WGS_1984",SPHEROID["W",6378137.0,298.257223563]],PRIMEM["G",0.0],UNIT["Degree",0.0174532925199433]]';
  const UTM = `PROJCS["UTM",${WORLD},PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["Central_Meridian",15],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1.0]]`;
  const layer = (prj, position = [500_000, 4_982_950]) =>
    zipOfLayers({ a: { ...shpOf([pointRecord(position)]), prj } });

  test("a .prj is refused wherever it is cut, and with no unit of length", () => {
    expect(previewOf("orders", layer(UTM)).batch.orders[0].target.latDeg).toBeCloseTo(45, 4);
    for (let length = 1; length < UTM.length; length++)
      expect(() => previewOf("orders", layer(UTM.slice(0, length)))).toThrow(/the projection of/);
    expect(() => previewOf("orders", layer(UTM.replace(',UNIT["Meter",1.0]', "")))).toThrow(/is not known/);
  });

  test("degrees under the .prj of a grid are noted", () =>
    expect([layer(UTM, [15, 45]), layer(UTM)].map((zip) => /look like degrees/.test(notesOf("orders", zip)))).toEqual([
      true,
      false,
    ]));

  test.each(["POLYGON((10 45,11 45 11 46,10 46,10 45))", "POLYGON((10 45 11 45,11 46,10 46,10 45))"])(
    "%s has lost a comma, and is refused",
    (wkt) => expect(previewOf("orders", `id;wkt\nA;${wkt}`).faults[0].cause).toContain("not a whole WKT"),
  );
});

describe("parts of a file", () => {
  const feature = featuresOf({ geometry: { type: "Point", coordinates: [3, 4] } });

  test("an archive's other files are named, and can be chosen", () => {
    const zip = zipOfLayers({ a: shpOf([pointRecord([1, 2])]), b: { geojson: feature } });
    expect(notesOf("orders", zip)).toContain('"b.geojson"');
    expect(["a", "b"].map((sheet) => previewOf("orders", zip, { sheet }).batch.orders[0].target.lonDeg)).toEqual([
      1, 3,
    ]);
    expect(() => previewOf("orders", zip, { sheet: "c" })).toThrow(/no layer "c"/);
    expect(previewOf("orders", zipOf({ "b.geojson": feature })).batch.orders).toHaveLength(1);
  });

  test("a second list is named", () => {
    const rows = [{ id: "A", lat: 1, lon: 2 }];
    expect(notesOf("orders", JSON.stringify({ orders: rows, urgent: rows }))).toContain('and not "urgent"');
  });

  test("a last row that is short is noted", () =>
    expect(
      ["B,11.25,12", "B,11.25,12,"].map((last) =>
        /cut short/.test(notesOf("orders", `id,lat,lon,value\nA,1,2,3\n${last}`)),
      ),
    ).toEqual([true, false]));
});
