// The geometry of a shapefile. A RangeError means that the file is damaged.
import type { Position } from "../../../model/order.ts";
import { emptyShape, type Polygon, type Shape } from "./table.ts";

const FILE_CODE = 9994;
const [HEADER_BYTES, RECORD_HEADER_BYTES, POSITION_BYTES] = [100, 8, 16];
/** Types with heights or measures add 10 or 20. */
const [NOTHING, POINT, LINE, POLYGON, MULTIPOINT, SURFACE] = [0, 1, 3, 5, 8, 31];

type Tally = (count: number) => void;

/** Each record's content. The index tells where they lie, as an edited file may keep dead space between them. */
export function* shpRecords(shp: Buffer, shx?: Buffer): Generator<Buffer> {
  const endOf = (file: Buffer): number => Math.min(file.length, 2 * file.readUInt32BE(24) || Infinity);
  const contentAt = (at: number): Buffer =>
    shp.subarray(at + RECORD_HEADER_BYTES, at + RECORD_HEADER_BYTES + 2 * shp.readUInt32BE(at + 4));
  if (shp.readInt32BE(0) !== FILE_CODE) throw new RangeError();
  if (shx && shx.length > HEADER_BYTES)
    for (let at = HEADER_BYTES; at < endOf(shx); at += RECORD_HEADER_BYTES) yield contentAt(2 * shx.readUInt32BE(at));
  else
    for (
      let at = HEADER_BYTES;
      at + RECORD_HEADER_BYTES <= endOf(shp) && contentAt(at).length > 0;
      at += RECORD_HEADER_BYTES + contentAt(at).length
    )
      yield contentAt(at);
}

function encloses(ring: Position[], [x, y]: Position): boolean {
  let isInside = false;
  for (let index = 0, from = ring.at(-1)!; index < ring.length; from = ring[index++]) {
    const to = ring[index];
    if (from[1] > y !== to[1] > y && x < from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]))
      isInside = !isInside;
  }
  return isInside;
}

/** Writers wind outlines either way, so a hole is a ring that is wound against the smallest outline around it. */
function polygonsOf(rings: Position[][], countSteps: Tally): Polygon[] {
  const parts = rings.map((ring) => {
    let [area, west, east, south, north] = [0, Infinity, -Infinity, Infinity, -Infinity];
    ring.forEach(([x, y], index) => {
      const [toX, toY] = ring[(index + 1) % ring.length];
      area += (toX - x) * (toY + y);
      [west, east, south, north] = [Math.min(west, x), Math.max(east, x), Math.min(south, y), Math.max(north, y)];
    });
    return { ring, area, west, east, south, north, polygon: [ring] };
  });
  if (parts.every(({ area }) => area * parts[0].area > 0)) return rings.map((ring) => [ring]);
  const larger: typeof parts = [];
  for (const part of parts.toSorted((a, b) => Math.abs(b.area) - Math.abs(a.area))) {
    // A hole may touch its outline, so two of three corners decide.
    const corners = [0, 1, 2].map((third) => part.ring[Math.floor((third * (part.ring.length - 1)) / 3)]);
    countSteps(larger.length);
    const around = larger.findLast(({ ring, west, east, south, north }) => {
      if (part.west < west || part.east > east || part.south < south || part.north > north) return false;
      countSteps(corners.length * ring.length);
      return corners.filter((corner) => encloses(ring, corner)).length > 1;
    });
    if (around?.polygon.length && around.area * part.area < 0) around.polygon.push(part.polygon.pop()!);
    larger.push(part);
  }
  return parts.map(({ polygon }) => polygon).filter((polygon) => polygon.length > 0);
}

export function shapeIn(
  record: Buffer,
  convert: (position: Position) => Position,
  countPositions: Tally,
  countSteps: Tally,
): Shape | undefined {
  const code = record.readInt32LE(0);
  if (code === NOTHING) return undefined;
  const type = code < SURFACE ? code % 10 : SURFACE;
  if (![POINT, LINE, POLYGON, MULTIPOINT].includes(type)) throw new RangeError();
  const partCount = type === LINE || type === POLYGON ? record.readUInt32LE(36) : 0;
  const [count, start] =
    type === POINT
      ? [1, 4]
      : type === MULTIPOINT
        ? [record.readUInt32LE(36), 40]
        : [record.readUInt32LE(40), 44 + 4 * partCount];
  if (start + count * POSITION_BYTES > record.length || partCount > count) throw new RangeError();
  countPositions(count);
  const positions = Array.from({ length: count }, (_, index) =>
    [0, 8].map((offset) => record.readDoubleLE(start + index * POSITION_BYTES + offset)),
  );
  const parts = Array.from({ length: partCount }, (_, part) => {
    const [from, to] = [
      record.readUInt32LE(44 + 4 * part),
      part + 1 < partCount ? record.readUInt32LE(48 + 4 * part) : count,
    ];
    if (from > to || to > count) throw new RangeError();
    return positions.slice(from, to);
  }).filter((part) => part.length > 0);
  const shape = emptyShape();
  if (type === LINE) shape.lines = parts.map((line) => line.map(convert));
  else if (type === POLYGON)
    shape.polygons = polygonsOf(parts, countSteps).map((rings) => rings.map((ring) => ring.map(convert)));
  else shape.points = positions.map(convert).map(([lonDeg, latDeg]) => ({ latDeg, lonDeg }));
  return shape;
}
