import { wktToGeoJSON } from "betterknown";
import { geoDistance } from "d3-geo";
import { MEAN_RADIUS_KM, type Place } from "../../../geometry/earth.ts";
import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import { LIMITS } from "../../../model/limits.ts";
import { hemisphereIn, parseAngle } from "../../../model/text/angles.ts";
import { GEOMETRY_TEXT } from "../fields.ts";
import type { Findings } from "../findings.ts";
import { addGeometry, checkReferenceSystem } from "../sources/geojson.ts";
import { emptyShape, type Shape, type SourceRow } from "../sources/table.ts";
import { present, type Cells } from "./cells.ts";

/** Where two coordinates part: at a semicolon or a slash, a comma that is no decimal mark, a hemisphere, or a space. */
const PARTINGS = [/ ?[;/] ?/, /, /, /(?<=\d[^,]*[NSEW]),? ?(?=[-\d])/, /,? ?(?=[NSEW] ?\d)(?<=.)/, /,/, / +/];

export const distanceKm = (a: Place, b: Place): number =>
  MEAN_RADIUS_KM * geoDistance([a.lonDeg, a.latDeg], [b.lonDeg, b.latDeg]);

function checkedPlace(place: Place): Place {
  const { latDeg, lonDeg } = place;
  const hint = Math.abs(lonDeg) <= 90 && Math.abs(latDeg) <= 180 ? "; latitude and longitude may be swapped" : "";
  if (!(Math.abs(latDeg) <= 90)) throw new InputError(`lat: ${quoted(latDeg)} is not between -90 and 90${hint}`);
  if (!(lonDeg >= -180 && lonDeg <= 360)) throw new InputError(`lon: ${quoted(lonDeg)} is not between -180 and 360`);
  return place;
}

function shapeIn(text: string): Shape {
  const [, srid, body] = /^(?:SRID=(\d+); ?)?(.*)/i.exec(text)!;
  if (srid) checkReferenceSystem(`EPSG:${srid}`);
  const shape = emptyShape();
  let fault;
  try {
    if (body.split(/COLLECTION/i).length > LIMITS.nestingDepth) throw new RangeError();
    fault = addGeometry(shape, body.startsWith("{") ? JSON.parse(body) : wktToGeoJSON(body));
  } catch {
    fault = `${quoted(text)} is not a whole ${body.startsWith("{") ? "GeoJSON" : "WKT"} geometry`;
  }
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
  shape.points.forEach(checkedPlace);
  for (const [lonDeg, latDeg] of [...shape.polygons.flat(2), ...shape.lines.flat()]) checkedPlace({ latDeg, lonDeg });
  if (shape.polygons.some((polygon) => polygon.length === 0 || polygon.some((ring) => ring.length < 3)))
    throw new InputError("the polygon has fewer than three corners");
  return shape;
}
