import { geoDistance } from "d3-geo";
import { MEAN_RADIUS_KM, type Place } from "../../../geometry/earth.ts";
import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import type { Position } from "../../../model/order.ts";
import { hemisphereIn, parseAngle } from "../../../model/text/angles.ts";
import { MOST_POSITIONS, tally } from "../../limits.ts";
import { parseJson } from "../../text/json.ts";
import { parseWkt } from "../../text/wkt.ts";
import { GEOMETRY_TEXT } from "../fields.ts";
import type { Findings } from "../findings.ts";
import { addGeometry, checkReferenceSystem } from "../sources/geojson.ts";
import { emptyShape, valuesIn, type Shape, type SourceRow } from "../sources/table.ts";
import { present, type Cells } from "./cells.ts";

/** Where two coordinates part: at a semicolon or a slash, a comma that is no decimal mark, a hemisphere, or a space. */
const PARTINGS = [/ ?[;/] ?/, /, /, /(?<=\d[^,]*[NSEW]),? ?(?=[-\d])/, /,? ?(?=[NSEW] ?\d)(?<=.)/, /,/, / +/];

const [POLE_DEG, FULL_TURN_DEG] = [89.9, 350];

export const distanceKm = (a: Place, b: Place): number =>
  MEAN_RADIUS_KM * geoDistance([a.lonDeg, a.latDeg], [b.lonDeg, b.latDeg]);

/** Maps that scroll past the antimeridian go on counting, so a longitude may lie up to `mostDeg` either way. */
function checkedPosition(position: Position, mostDeg: number): Position {
  const [lonDeg, latDeg] = position;
  const hint = Math.abs(lonDeg) <= 90 && Math.abs(latDeg) <= 180 ? "; latitude and longitude may be swapped" : "";
  if (!(Math.abs(latDeg) <= 90)) throw new InputError(`lat: ${quoted(latDeg)} is not between -90 and 90${hint}`);
  if (!(Math.abs(lonDeg) <= mostDeg))
    throw new InputError(`lon: ${quoted(lonDeg)} is not between -${mostDeg} and ${mostDeg}`);
  return lonDeg >= -180 && lonDeg <= 360 ? position : [Number((lonDeg - 360 * Math.sign(lonDeg)).toFixed(9)), latDeg];
}

/** Edges take the short way, so those of a box that goes all round a pole need corners between their ends. */
function roundThePole(ring: Position[]): Position[] {
  const isPolarBox =
    ring.some(([, latDeg]) => Math.abs(latDeg) > POLE_DEG) ||
    ring.every(([lonDeg]) => (lonDeg - ring[0][0]) % 360 === 0);
  if (!isPolarBox) return ring;
  const goesRound = (index: number): boolean =>
    Math.abs(ring[(index + 1) % ring.length][0] - ring[index][0]) > FULL_TURN_DEG;
  return ring.flatMap(([lonDeg, latDeg], index) => {
    const [toLonDeg, toLatDeg] = ring[(index + 1) % ring.length];
    return (goesRound(index) ? [0, 0.25, 0.5, 0.75] : [0]).map((share) => [
      lonDeg + share * (toLonDeg - lonDeg),
      latDeg + share * (toLatDeg - latDeg),
    ]);
  });
}

/** Refuses a table whose cells hold too many positions in all, before any is parsed. */
export function countPositionsIn({ table, columns }: Cells): void {
  const count = tally("positions", MOST_POSITIONS);
  for (const text of [columns.position, columns.lonLat].flatMap((column) =>
    column ? valuesIn(table, column.index) : [],
  ))
    for (const marks = text.startsWith("{") ? /\[/g : /[,)]/g; marks.test(text);) count(1);
}

function shapeIn(text: string): Shape {
  const [, srid, body] = /^(?:SRID=(\d+); ?)?(.*)/i.exec(text)!;
  if (srid) checkReferenceSystem(`EPSG:${srid}`);
  const shape = emptyShape();
  const fault = addGeometry(shape, body.startsWith("{") ? parseJson(Buffer.from(body)).data : parseWkt(body));
  if (fault) throw new InputError(fault);
  return shape;
}

/** Hemispheres tell which is which, where the text has them. */
function placeIn(text: string, isLonFirst: boolean): Place {
  const plain = text.replace(/^(geo:|[([] ?)| ?[)\]]$/g, "");
  const partings = /^[NSEW]/.test(plain) ? PARTINGS.filter((_, index) => index !== 2) : PARTINGS;
  const lists = partings.map((parting) => plain.split(parting));
  // A height may follow.
  const parts =
    lists.find((list) => list.length === 2) ?? lists.find((list) => list.length === 3 && list[1].includes("."));
  if (!parts) throw new InputError(`${quoted(text)} is not a latitude and a longitude`);
  const letter = hemisphereIn(parts[0]);
  const [lat, lon] = (letter ? "EW".includes(letter) : isLonFirst) ? [parts[1], parts[0]] : parts;
  return { latDeg: parseAngle(lat, "NS"), lonDeg: parseAngle(lon, "EW") };
}

function oneCellShape(cells: Cells, row: SourceRow, field: string, findings: Findings): Shape | undefined {
  return cells.read(row, field, (cell) => {
    const text = String(cell);
    if (GEOMETRY_TEXT.test(text)) return shapeIn(text);
    const heading = cells.headingOf(field);
    let isLonFirst = field === "lonLat" || /l(on|ng).*lat/i.test(heading);
    if (!isLonFirst && !/lat/i.test(heading) && cells.columns[field]?.how !== "chosen" && !/[NSEW]/.test(text)) {
      // A JSON list follows GeoJSON, and people follow the maps that they copy from.
      isLonFirst = text.startsWith("[");
      findings.noteRow(row.line, `the position is read with the ${isLonFirst ? "longitude" : "latitude"} first`);
    }
    return { ...emptyShape(), points: [placeIn(text, isLonFirst)] };
  });
}

export const PLACE_FIELDS = ["lat", "lon", "position", "lonLat"];

const isEmpty = ({ points, polygons, lines }: Shape): boolean => points.length + polygons.length + lines.length === 0;

/** Where a row is: by its own geometry, by one cell, or by a latitude and a longitude. */
export function shapeOf(cells: Cells, row: SourceRow, findings: Findings): Shape | undefined {
  let shape =
    row.shape && !isEmpty(row.shape)
      ? row.shape
      : (oneCellShape(cells, row, "position", findings) ?? oneCellShape(cells, row, "lonLat", findings));
  if (!shape) {
    const [latDeg, lonDeg] = [cells.number(row, "lat"), cells.number(row, "lon")];
    if (latDeg === undefined && lonDeg === undefined) {
      if (row.shape) throw new InputError("there is no point or polygon");
      return undefined;
    }
    shape = { ...emptyShape(), points: [{ latDeg: present(latDeg, "lat"), lonDeg: present(lonDeg, "lon") }] };
  }
  if (isEmpty(shape)) throw new InputError("there is no point or polygon");
  if (shape.polygons.some((polygon) => polygon.length === 0 || polygon.some((ring) => ring.length < 3)))
    throw new InputError("the polygon has fewer than three corners");
  const mostDeg = row.shape || shape.points.length === 0 ? 540 : 360;
  const checked = (position: Position): Position => {
    const own = checkedPosition(position, mostDeg);
    if (own !== position)
      findings.note("Longitudes below -180° or above 360° are read as lying across the antimeridian.");
    return own;
  };
  return {
    points: shape.points.map(({ lonDeg, latDeg }) => ({ latDeg, lonDeg: checked([lonDeg, latDeg])[0] })),
    polygons: shape.polygons.map((rings) => rings.map((ring) => roundThePole(ring).map(checked))),
    lines: shape.lines.map((line) => line.map(checked)),
  };
}
