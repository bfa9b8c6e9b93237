import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { distanceKm } from "../../../../solver/files/import/rows/places.ts";
import { flyingScenario, imported, preview } from "../../../support/imports.ts";
import { dbfOf, pointRecord, polygonRecord, shpOf, zipOfLayers } from "../../../support/shapefiles.ts";

const ordersIn = (zip, options) => imported("orders", zip, options, flyingScenario()).orders;
const previewOf = (zip, options) => preview("orders", zip, options, flyingScenario());
const pointLayer = (files, position = [9, 45]) =>
  zipOfLayers({ sites: { ...shpOf([pointRecord(position)]), ...files } });

describe("projections", () => {
  // GDAL 3.6 wrote each .prj, and converted the WGS 84 position `is` to the coordinates `at`.
  const grids = readFileSync(new URL("projections.jsonl", import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const gridNamed = (code) => grids.find(({ name }) => name.startsWith(`EPSG:${code} `));
  const UNSHIFTED = /:(2057|2314|3375) /;

  test.each(grids)("$name is converted as GDAL does", ({ name, at, is: [lonDeg, latDeg], prj }) => {
    const { batch, notes } = previewOf(pointLayer({ prj }, at));
    const isShifted = !notes.some((note) => /datum .* is left out/.test(note));
    expect(isShifted).toBe(!UNSHIFTED.test(name));
    expect(distanceKm(batch.orders[0].target, { latDeg, lonDeg })).toBeLessThan(isShifted ? 0.015 : 0.5);
  });

  test("a shift that the file gives is applied", () => {
    const { prj, at, is } = gridNamed(2100);
    const own = prj
      .replace("D_GGRS_1987", "Local")
      .replace("]],PRIMEM", "],TOWGS84[-199.87,74.79,246.62,0,0,0,0]],PRIMEM");
    expect(distanceKm(ordersIn(pointLayer({ prj: own }, at))[0].target, { lonDeg: is[0], latDeg: is[1] })).toBeLessThan(
      0.005,
    );
  });

  test.each([
    ['"Transverse_Mercator"', '"Bonne"', /"Greek_Grid", by the method "Bonne"/],
    ["Scale_Factor", "Height", /"Greek_Grid", by the method/],
    ['UNIT["Meter",1.0]', 'UNIT["Meter",1.0],AXIS["X",WEST],AXIS["Y",NORTH]', /does not convert/],
    ["6378137.0", "3396190.0", /is not known/],
  ])("with %s as %s, a grid is refused", (from, to, message) =>
    expect(() => previewOf(pointLayer({ prj: gridNamed(2100).prj.replace(from, to) }))).toThrow(message),
  );

  test("a position beyond a projection's range is a fault", () =>
    expect(previewOf(pointLayer({ prj: gridNamed(3035).prj }, [9e7, 9e7])).faults[0].cause).toContain(
      "outside the layer's projection",
    ));
});

describe("names", () => {
  const named = (name, encoding, files, header) =>
    pointLayer({ dbf: dbfOf({ name: iconv.encode(name, encoding) }, header), ...files });

  test.each([
    ["Málaga", "latin1", { cpg: "88591" }],
    ["Łódź", "iso-8859-2", { cpg: "8859-2" }],
    ["Мурманск", "cp1251", { cpg: "ANSI 1251" }],
    ["Мурманск", "cp866", {}, { language: 0x65 }],
    ["東京湾", "shift_jis", { cpg: "932" }],
    ["Łódź", "utf-8", {}, { language: 0x57 }],
    ["Łódź", "utf-8", { cpg: "65001" }],
    ["Forlì", "latin1", {}],
  ])("%s is read in %s", (name, ...rest) => expect(ordersIn(named(name, ...rest))[0].name).toBe(name));

  test("an unknown encoding is asked about, and the answer beats a wrong mark", () => {
    expect(previewOf(named("Мурманск", "cp1251")).questions).toMatchObject([{ option: "encoding" }]);
    expect(ordersIn(named("Мурманск", "cp1251", { cpg: "1252" }), { encoding: "windows-1251" })[0].name).toBe(
      "Мурманск",
    );
  });

  test("a letter that the field's end cuts in two is dropped", () =>
    expect(
      ordersIn(pointLayer({ dbf: dbfOf({ name: Buffer.from("Łódź").subarray(0, -1) }), cpg: "UTF-8" }))[0].name,
    ).toBe("Łód"));
});

test("a padded header does not shift the cells", () =>
  expect(ordersIn(pointLayer({ dbf: dbfOf({ name: "Pier", value: 25 }, { padding: 1 }) }))).toMatchObject([
    { name: "Pier", value: 25 },
  ]));

test("dead space between records is passed over", () => {
  const zip = zipOfLayers({ sites: shpOf([pointRecord([1, 2]), pointRecord([3, 4])], 12) });
  expect(ordersIn(zip).map(({ target }) => target.lonDeg)).toEqual([1, 3]);
});

const square = (west, side, south = west) =>
  [
    [0, 0],
    [0, 1],
    [1, 1],
    [1, 0],
    [0, 0],
  ].map(([x, y]) => [west + x * side, south + y * side]);

test("a part may be wound either way, and a hole goes to the part around it", () => {
  const [large, apart, hole, island, pond] = [
    square(0, 2),
    square(3, 1).reverse(),
    square(0.25, 1.5).reverse(),
    square(0.5, 1),
    square(0.75, 0.5).reverse(),
  ];
  const [{ area }] = ordersIn(zipOfLayers({ areas: shpOf([polygonRecord(large, apart, island, pond, hole)]) }));
  expect(area.coordinates).toEqual([[large, hole], [apart], [island, pond]]);
});

test("one layer of several can be chosen", () => {
  const zip = zipOfLayers({ "gis/roads": shpOf([pointRecord([1, 2])]), "gis/Sites": shpOf([pointRecord([3, 4])]) });
  const { names, current } = previewOf(zip).sheets;
  expect(ordersIn(zip, { sheet: current })).toHaveLength(2);
  for (const sheet of ["sites", names[2]]) expect(ordersIn(zip, { sheet })).toMatchObject([{ target: { lonDeg: 3 } }]);
  expect(() => ordersIn(zip, { sheet: "rivers" })).toThrow('there is no layer "rivers"');
});

test("the limit on positions holds for all the layers together", () => {
  const layer = shpOf([
    Buffer.concat([polygonRecord([]).fill(Buffer.from([0xe0, 0xc8, 0x10, 0]), 40, 44), Buffer.alloc(16 * 1_100_000)]),
  ]);
  expect(() => previewOf(zipOfLayers({ a: layer, b: layer }))).toThrow("more positions than the limit of 2,000,000");
});
