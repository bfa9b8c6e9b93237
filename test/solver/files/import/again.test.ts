// A file that meets rows which are already there changes what it speaks of, and nothing else.
import { expect, test } from "vitest";
import { readTelemetry } from "../../../../solver/files/import/records.ts";
import { computeAccess } from "../../../../solver/geometry/windows.ts";
import { flyingScenario, imported } from "../../../support/imports.ts";
import { at, span } from "../../../support/scenarios.ts";

const inTurn = (kind, ...files) =>
  files.reduce((scenario, file) => imported(kind, file.text ?? file, file.options, scenario), flyingScenario());
const ordersAfter = (...files) => inTurn("orders", ...files).orders;

test("an order with no id replaces only its earlier self", () => {
  const [ports, dams] = ['Ports,"MULTIPOINT((12 41),(20 50))"', 'Dams,"MULTIPOINT((100 10),(110 20))"'].map(
    (row) => `name,wkt\n${row}`,
  );
  expect(ordersAfter(ports, dams, ports).map(({ name }) => name)).toEqual(["Ports", "Ports", "Dams", "Dams"]);
  const tripoli = (place) => `name,lat,lon\nTripoli,${place}`;
  const orders = ordersAfter(tripoli("32.9,13.2"), tripoli("32.8,13.1"), tripoli("34.4,35.8"));
  expect(orders.map(({ target }) => target.latDeg)).toEqual([32.8, 34.4]);
});

test("a priority for the rows that have none leaves an order's own", () => {
  const again = { text: "id,lat,lon\nA,1,1\nC,2,2", options: { defaults: { priority: "5" } } };
  expect(ordersAfter("id,lat,lon,priority\nA,1,1,1", again).map(({ priority }) => priority)).toEqual([1, 5]);
});

test("a series with only a start runs for its whole count", () => {
  const [order] = ordersAfter(`id,lat,lon,start,every,count\nA,1,1,${at(79_200)},4 d,10`);
  expect([order.repeat, order.window]).toEqual([{ start: at(79_200), everyS: 345_600, count: 10 }, undefined]);
});

test("one end of a range, or one figure of a series, leaves the others", () => {
  const first = `id,lat,lon,windowStart,windowEnd,incidence\nA,1,1,${at(100)},${at(200)},30-40`;
  expect(ordersAfter(first, `id,windowEnd,maxIncidence\nA,${at(300)},45`)).toMatchObject([
    { window: span(100, 300), minIncidenceDeg: 30, maxIncidenceDeg: 45 },
  ]);
  const series = `id,lat,lon,repeatStart,every,count,repeatWindow\nA,1,1,${at(100)},1 d,3,2 h`;
  expect(ordersAfter(series, "id,count\nA,5", `id,repeatStart\nA,${at(500)}`)[0].repeat).toEqual({
    start: at(500),
    everyS: 86_400,
    count: 5,
    windowS: 7200,
  });
});

test("a polygon request that is drawn anew keeps its terms", () => {
  const outline = '"POLYGON((10 45,10.7 45,10.7 45.1,10 45.1,10 45))"';
  const { requests } = inTurn("requests", `id,wkt,priority,value\nA,${outline},4,10`, `id,wkt\nA,${outline}`);
  expect(requests).toMatchObject([1, 2].map((scene) => ({ id: `A-${scene}`, priority: 4, value: 5 })));
});

test("a request cannot take the place of one that follows from an order", () => {
  const { scenario } = computeAccess(inTurn("orders", "id,lat,lon\nA,45,9"));
  expect(() => imported("requests", "id,lat,lon\nA,-30,100", {}, scenario)).toThrow(/follows from the order/);
});

test("a row that is commented out, a full circle and another kind's list ask for nothing", () => {
  const orders = ordersAfter("id,lat,lon,minAzimuth,maxAzimuth\nA,1,1,-180,180\n# B,2,2,,");
  expect(orders).toEqual([{ id: "A", mode: "WIDE", target: { latDeg: 1, lonDeg: 1 } }]);
  const lists = { targets: [{ id: "Rome", lat: 42, lon: 12 }], stations: [{ id: "TROLL", lat: -72, lon: 2.5 }] };
  expect(inTurn("stations", JSON.stringify(lists)).stations.at(-1).id).toBe("TROLL");
});

test("a starting state is refused where a column or a number is in doubt", () => {
  const read = (text) => () => readTelemetry(Buffer.from(text), flyingScenario());
  expect(read("satellite,Scene,leftMbit\nS1,R1,5")).toThrow(/"Scene" is not understood/);
  expect(read("satellite;leftMbit\nS1;4.200")).toThrow(/"4.200" is ambiguous/);
});
