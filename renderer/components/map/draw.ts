import type { Place } from "../../../solver/geometry/earth.ts";
import type { Palette } from "../../styles/palette.ts";
import type { Land, Outline } from "./land.ts";
import type { MapPoint, PointLayer } from "./layers.ts";
import { SHAPES } from "./shapes.ts";
import { xOf, yOf, type Viewport } from "./viewport.ts";

type Context = CanvasRenderingContext2D;

const DEFAULT_RADIUS_PX = 2.5;
const HIT_RADIUS_PX = 8;
const GRATICULE_STEPS_DEG = [0.1, 0.5, 1, 5, 10, 30];
const MOST_NAMES = 100;

const colourOf = (token: string): string => getComputedStyle(document.documentElement).getPropertyValue(token) || token;

/** Calls `draw`, in degrees, for each copy of the world that is in view. */
function inDegrees(context: Context, view: Viewport, draw: (inView: (outline: Outline) => boolean) => void): void {
  const { widthPx, heightPx, pxPerDeg, centre } = view;
  const halfWidth = Math.min(180, widthPx / 2 / pxPerDeg);
  const halfHeight = heightPx / 2 / pxPerDeg;
  for (const lonDeg of [centre.lonDeg - 360, centre.lonDeg, centre.lonDeg + 360]) {
    if (Math.abs(lonDeg) - halfWidth >= 180) continue;
    context.save();
    context.transform(pxPerDeg, 0, 0, pxPerDeg, widthPx / 2 - lonDeg * pxPerDeg, yOf(view, 0));
    context.beginPath();
    context.rect(lonDeg - halfWidth, -90, 2 * halfWidth, 180);
    context.clip();
    context.lineWidth = 1 / pxPerDeg;
    draw(
      ({ bounds: [[left, top], [right, bottom]] }) =>
        right >= lonDeg - halfWidth &&
        left <= lonDeg + halfWidth &&
        bottom >= -centre.latDeg - halfHeight &&
        top <= -centre.latDeg + halfHeight,
    );
    context.restore();
  }
}

export function drawLand(context: Context, view: Viewport, land: Land, palette: Palette): void {
  inDegrees(context, view, (inView) => {
    context.fillStyle = palette.mapLand;
    for (const { path } of land.masses.filter(inView)) context.fill(path);
    context.strokeStyle = palette.mapSea;
    for (const { path } of land.borders.filter(inView)) context.stroke(path);
  });
  const stepDeg = GRATICULE_STEPS_DEG.find((step) => step * view.pxPerDeg > 70) ?? 30;
  const [left, top] = [view.widthPx / 2 - 180 * view.pxPerDeg, yOf(view, 90)];
  context.fillStyle = palette.borderStrong;
  context.globalAlpha = 0.18;
  for (let lonDeg = -180; lonDeg < 180; lonDeg += stepDeg)
    context.fillRect(Math.round(xOf(view, lonDeg)), top, 1, 180 * view.pxPerDeg);
  for (let latDeg = -90; latDeg <= 90; latDeg += stepDeg)
    context.fillRect(left, Math.round(yOf(view, latDeg)), 360 * view.pxPerDeg, 1);
}

export function drawPaths(
  context: Context,
  view: Viewport,
  paths: { color: string; path: Path2D; filled?: boolean }[],
): void {
  inDegrees(context, view, () => {
    for (const { color, path, filled } of paths) {
      context.fillStyle = context.strokeStyle = colourOf(color);
      context.globalAlpha = 0.22;
      if (filled) context.fill(path);
      context.globalAlpha = 0.7;
      context.stroke(path);
    }
  });
}

/** Copying one small image is many times faster than filling a path for each point. */
function stampOf(layer: PointLayer, radiusPx: number, palette: Palette): HTMLCanvasElement {
  const stamp = document.createElement("canvas");
  const scale = radiusPx * devicePixelRatio;
  stamp.width = stamp.height = 2 * Math.ceil(1.25 * scale + 3);
  const context = stamp.getContext("2d")!;
  context.setTransform(scale, 0, 0, scale, stamp.width / 2, stamp.width / 2);
  const { path, filled } = SHAPES[layer.shape];
  if (layer.named) {
    // A halo keeps a named mark clear of the crowd around it.
    Object.assign(context, { strokeStyle: palette.mapSea, lineWidth: 3 / radiusPx, lineJoin: "round" });
    context.stroke(new Path2D(path));
  }
  context.fillStyle = context.strokeStyle = colourOf(layer.color);
  context.lineWidth = 1.1 / radiusPx;
  if (filled) context.fill(new Path2D(path));
  else context.stroke(new Path2D(path));
  return stamp;
}

/** The points in view, but only the first of those that share a square of `cellPx`, as it would hide the others. */
function eachDistinct<Point extends Place>(
  view: Viewport,
  points: readonly Point[],
  cellPx: number,
  visit: (x: number, y: number, point: Point) => void,
): void {
  const columns = Math.ceil(view.widthPx / cellPx) + 1;
  const taken = new Uint8Array(columns * (Math.ceil(view.heightPx / cellPx) + 1));
  for (const point of points) {
    const x = xOf(view, point.lonDeg);
    const y = yOf(view, point.latDeg);
    if (!(x >= 0 && x <= view.widthPx && y >= 0 && y <= view.heightPx)) continue;
    const cell = Math.floor(y / cellPx) * columns + Math.floor(x / cellPx);
    if (taken[cell]) continue;
    taken[cell] = 1;
    visit(x, y, point);
  }
}

function drawNames(context: Context, view: Viewport, points: readonly MapPoint[], palette: Palette): void {
  const written: { left: number; right: number; y: number }[] = [];
  context.font = `550 11px ${palette.font}`;
  context.fillStyle = palette.text;
  context.strokeStyle = palette.mapSea;
  context.lineWidth = 3;
  context.lineJoin = "round";
  eachDistinct(view, points, 12, (x, y, { id, label = id }) => {
    if (written.length >= MOST_NAMES) return;
    const widthPx = context.measureText(label).width;
    const left = x + 9 + widthPx > view.widthPx ? x - 9 - widthPx : x + 9;
    if (written.some((other) => Math.abs(other.y - y) < 12 && left < other.right && other.left < left + widthPx))
      return;
    written.push({ left, right: left + widthPx, y });
    context.strokeText(label, left, y + 4);
    context.fillText(label, left, y + 4);
  });
}

export function drawPoints(context: Context, view: Viewport, layers: readonly PointLayer[], palette: Palette): void {
  const ratio = devicePixelRatio;
  // Marks shrink on a small map, where they would cover the land.
  const shrink = Math.min(1, 0.45 + view.pxPerDeg / 8);
  for (const layer of layers) {
    const radiusPx = (layer.radiusPx ?? DEFAULT_RADIUS_PX) * (layer.named || layer.points.length < 200 ? 1 : shrink);
    const stamp = stampOf(layer, radiusPx, palette);
    const half = stamp.width / 2;
    context.save();
    context.resetTransform();
    eachDistinct(view, layer.points, 1.4 * radiusPx, (x, y) =>
      context.drawImage(stamp, Math.round(x * ratio) - half, Math.round(y * ratio) - half),
    );
    context.restore();
    if (layer.named) drawNames(context, view, layer.points, palette);
  }
}

export function drawHighlight(context: Context, view: Viewport, places: readonly Place[], palette: Palette): void {
  const radiusPx = places.length > 50 ? 3 : 7;
  context.strokeStyle = palette.text;
  context.lineWidth = radiusPx / 4;
  eachDistinct(view, places, 2 * radiusPx, (x, y) => {
    context.beginPath();
    context.arc(x, y, radiusPx, 0, 2 * Math.PI);
    context.stroke();
  });
}

/** The point nearest to (x, y), if one is within reach. The top layer wins a tie. */
export function pointAt(
  view: Viewport,
  layers: readonly PointLayer[],
  x: number,
  y: number,
): { layer: PointLayer; point: MapPoint } | undefined {
  let nearest;
  let leastSquare = HIT_RADIUS_PX ** 2;
  for (const layer of layers)
    for (const point of layer.points) {
      const square = (xOf(view, point.lonDeg) - x) ** 2 + (yOf(view, point.latDeg) - y) ** 2;
      if (square <= leastSquare) [nearest, leastSquare] = [{ layer, point }, square];
    }
  return nearest;
}
