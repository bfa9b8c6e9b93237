import { expect, it } from "vitest";
import { pointAt } from "../../../renderer/components/map/draw.ts";
import { panned, placeAt, xOf, zoomed } from "../../../renderer/components/map/viewport.ts";

const world = { widthPx: 720, heightPx: 360, centre: { latDeg: 0, lonDeg: 0 }, pxPerDeg: 2 };

it("zooms about the pointer, and no further out than the world", () => {
  expect(placeAt(world, 400, 90)).toEqual({ latDeg: 45, lonDeg: 20 });
  expect(placeAt(zoomed(world, 8, 400, 90), 400, 90)).toEqual({ latDeg: 45, lonDeg: 20 });
  expect(zoomed(world, 0.1)).toEqual(world);
});

it("pans across the antimeridian, but not past a pole", () => {
  const pacific = panned(zoomed(world, 2), 720, 5000);
  expect([xOf(pacific, 179), xOf(pacific, -179), xOf(pacific, 181)]).toEqual([356, 364, 364]);
  expect(placeAt(pacific, 0, 0).latDeg).toBe(90);
});

it("finds the nearest point within reach", () => {
  const layers = [0, 3].map((lonDeg) => ({ points: [{ id: `at ${lonDeg}`, latDeg: 0, lonDeg }] }));
  expect([361, 365, 380].map((x) => pointAt(world, layers, x, 180)?.point.id)).toEqual(["at 0", "at 3", undefined]);
});
