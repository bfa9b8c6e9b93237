import { geoContains } from "d3-geo";
import { describe, expect, test } from "vitest";
import { coverPolygon } from "../../../../solver/files/import/rows/cover.ts";
import { Random } from "../../../../solver/model/random.ts";
import {
  featuresOf,
  flyingScenario,
  imported,
  kmlOf,
  pointShapefile,
  preview,
  zipOf,
} from "../../../support/imports.ts";
import { at, span } from "../../../support/scenarios.ts";

const point = { type: "Point", coordinates: [8.5, 47.4, 400] };
const target = { latDeg: 47.4, lonDeg: 8.5 };
const square = (side) => ({
  type: "Polygon",
  coordinates: [
    [
      [10, 0],
      [10 + side, 0],
      [10 + side, side],
      [10, side],
      [10, 0],
    ],
  ],
});

test("GeoJSON puts longitude first, and carries its window in either form", () => {
  const content = featuresOf(
    { id: 7, geometry: point, properties: { mode: "spot", windowOpen: at(60), windowClose: at(120) } },
    { geometry: point, properties: { datetime: `${at(60)}/${at(120)}` } },
    { geometry: point, properties: { datetime: `${at(60)}/..` } },
  );
  expect(imported("requests", content).requests).toMatchObject([
    { id: "7", mode: "SPOT", target, window: span(60, 120) },
    { id: "R1", target, window: span(60, 120) },
    { id: "R2", window: span(60, 86_400) },
  ]);
});

test("KML puts longitude first, zipped or not", () => {
  const content =
    kmlOf(`<name><![CDATA[A & B]]></name><TimeSpan><begin>${at(60)}</begin><end>${at(120)}</end></TimeSpan>
    <ExtendedData><Data name="priority"><value>2</value></Data><SchemaData><SimpleData name="mode">SPOT</SimpleData></SchemaData></ExtendedData>
    <Point><coordinates> 8.5, 47.4,0 </coordinates></Point>`);
  const expected = [
    { id: "R1", name: "A & B", mode: "SPOT", sizeMbit: 4200, priority: 2, target, window: span(60, 120) },
  ];
  for (const file of [content, zipOf({ "doc.kml": content })])
    expect(imported("requests", file).requests).toEqual(expected);
});

test("a polygon becomes a split request whose scenes share its value", () => {
  const area = (side) => featuresOf({ id: "A", geometry: square(side), properties: { value: 8 } });
  const scenario = imported("requests", area(0.6));
  expect(scenario.requests).toMatchObject([1, 2, 3, 4].map((scene) => ({ id: `A-${scene}`, group: "A", value: 2 })));
  const ring =
    "<outerBoundaryIs><LinearRing><coordinates>10,0 10.6,0 10.6,0.6 10,0.6 10,0</coordinates></LinearRing></outerBoundaryIs>";
  const fromKml = imported("requests", kmlOf(`<Polygon>${ring}</Polygon>`)).requests;
  expect(fromKml.map((row) => row.target)).toEqual(scenario.requests.map((row) => row.target));

  expect(preview("requests", area(0.1)).notes).toContain("Line 2: the polygon fits in one scene 40 km wide.");
  expect(imported("requests", area(0.1), {}, scenario).requests).toMatchObject([{ id: "A", value: 8 }]);
  expect(imported("requests", area(0.1), { sceneKm: 5 }).requests).toHaveLength(9);
});

test("what cannot be imaged is refused by line, with the reason", () => {
  const content = featuresOf(
    { geometry: square(20) },
    {
      geometry: {
        type: "LineString",
        coordinates: [
          [0, 0],
          [1, 1],
        ],
      },
    },
    { geometry: { type: "Point", coordinates: [47, 120] } },
    {
      geometry: {
        type: "Polygon",
        coordinates: [
          [
            [0, 80],
            [120, 80],
            [-120, 80],
            [0, 80],
          ],
        ],
      },
    },
    { geometry: point, properties: { datetime: at(0) } },
  );
  expect(preview("requests", content).faults).toEqual(
    ["more than 100 scenes", "a line", "swapped", "round the globe", "not an interval"].map((cause, index) => ({
      line: index + 2,
      cause: expect.stringContaining(cause),
    })),
  );
  expect(preview("requests", kmlOf("<LineString><coordinates>0,0 1,1</coordinates></LineString>")).faults).toEqual([
    { line: 3, cause: expect.stringContaining("a line") },
  ]);
  const projected = JSON.stringify({
    type: "FeatureCollection",
    crs: { properties: { name: "EPSG:3857" } },
    features: [],
  });
  expect(() => preview("requests", projected)).toThrow("EPSG:3857");
});

test("every point of a random polygon lies in a scene, across the antimeridian too", () => {
  const random = new Random(3);
  const wrapped = (lonDeg) => ((lonDeg + 540) % 360) - 180;
  let pointsInside = 0;
  for (let trial = 0; trial < 40; trial++) {
    const [lon, lat] = [trial % 2 ? 179.9 : random.between(-170, 170), random.between(-75, 75)];
    const ring = Array.from({ length: 9 }, (_, corner) => {
      const [angle, radius] = [(-corner * 2 * Math.PI) / 9, random.between(0.1, 1)];
      return [wrapped(lon + radius * Math.cos(angle)), lat + radius * Math.sin(angle)];
    });
    const scenes = coverPolygon([ring], 40);
    for (let sample = 0; sample < 200; sample++) {
      const [x, y] = [wrapped(lon + random.between(-1, 1)), lat + random.between(-1, 1)];
      if (!geoContains({ type: "Polygon", coordinates: [[...ring, ring[0]]] }, [x, y])) continue;
      pointsInside++;
      const offsetKm = ({ latDeg, lonDeg }) =>
        111.32 * Math.max(Math.abs(y - latDeg), Math.abs(wrapped(x - lonDeg)) * Math.cos((y * Math.PI) / 180));
      // The edges here are great circles, which bow a little.
      expect(Math.min(...scenes.map(offsetKm))).toBeLessThan(20.5);
    }
  }
  expect(pointsInside).toBeGreaterThan(1000);
});

describe.each(["requests", "orders"])("as %s", (kind) => {
  const rowsIn = (content, scenario = flyingScenario()) => imported(kind, content, {}, scenario)[kind];
  const placemark = (name, coordinates) =>
    `<name>${name}</name><Point><coordinates>${coordinates}</coordinates></Point>`;
  const numbered = (...placemarks) => kmlOf(...placemarks).replaceAll("<Placemark>", '<Placemark id="ID_00000">');

  test("files whose features are numbered alike add to each other, and each can come again", () => {
    const files = [
      numbered(placemark("Untitled Polygon", "1,2")),
      numbered(placemark("Untitled Polygon", "30,4"), placemark("Pier", "50,6")),
    ];
    const after = (scenario) => files.reduce((next, file) => imported(kind, file, {}, next), scenario);
    const once = after(flyingScenario());
    expect(once[kind].map(({ target }) => target.lonDeg)).toEqual([1, 30, 50]);
    expect(after(once)).toEqual(once);
  });

  test("a label point, and points close together, make no extra rows", () => {
    const labelled = {
      type: "GeometryCollection",
      geometries: [{ type: "Point", coordinates: [10.1, 0.1] }, square(0.2)],
    };
    const close = {
      type: "MultiPoint",
      coordinates: [
        [179.99, 5],
        [-179.97, 5],
      ],
    };
    expect(rowsIn(featuresOf({ geometry: labelled }, { geometry: close }))).toMatchObject([
      {},
      { target: { latDeg: 5, lonDeg: -179.99 } },
    ]);
  });

  test("the placemarks of a KMZ's several maps take their folder's time span", () => {
    const timed = kmlOf(placemark("A", "1,2")).replace(
      "</name>",
      `</name><TimeSpan><begin>${at(60)}</begin><end>${at(120)}</end></TimeSpan>`,
    );
    const rows = rowsIn(
      zipOf({ "doc.kml": kmlOf(), "layers/a.kml": timed, "layers/b.kml": kmlOf(placemark("B", "3,4")) }),
    );
    expect(rows.map(({ window }) => window)).toEqual([span(60, 120), undefined]);
  });

  test("a zipped shapefile is read in its projection", () => {
    const { shp, prj, layer } = pointShapefile();
    expect(rowsIn(layer(prj))).toMatchObject([
      { name: "Forlì", target: { latDeg: expect.closeTo(45, 5), lonDeg: expect.closeTo(9, 5) } },
    ]);
    expect(() => rowsIn(layer("LOCAL"))).toThrow("projection of");
    expect(() => rowsIn(layer(prj, shp.subarray(0, 115)))).toThrow("damaged");
  });
});

test("a ring with commas between its positions is read with or without heights", () => {
  const ring = (text) =>
    kmlOf(
      `<Polygon><outerBoundaryIs><LinearRing><coordinates>${text}</coordinates></LinearRing></outerBoundaryIs></Polygon>`,
    );
  for (const text of ["10,1,0,10.1,1,0,10.1,1.1,0,10,1,0", "10,1,10.1,1,10.1,1.05,10.1,1.1,10,1.1,10,1"])
    expect(imported("requests", ring(text)).requests).toMatchObject([{ target: { latDeg: 1.05, lonDeg: 10.05 } }]);
});
