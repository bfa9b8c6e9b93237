import { quoted } from "../../../model/faults.ts";
import { LIMITS } from "../../../model/limits.ts";
import { MOST_VALUES, tooMany } from "../../limits.ts";
import { cleanText } from "../../text/lines.ts";
import { numberWith } from "../../../model/text/numbers.ts";
import { walkXml, type XmlElement } from "../../text/xml.ts";
import { notAPlace } from "./geojson.ts";
import { FeatureTable, type Shape, type SourceRow, type Table } from "./table.ts";

const MOST_POSITIONS = MOST_VALUES / 10;
const UNUSABLE = new Map([
  ["LineString", "line"],
  ["Track", "track"],
  ["Model", "3D model"],
]);

/** Positions are `longitude,latitude[,height]`, with spaces between them. */
function positionsIn(text: string): number[][] | undefined {
  const tuples = text.trim().replace(/\s+/g, " ").replace(/ ?, ?/g, ",").split(" ");
  const positions = tuples.map((tuple) => tuple.split(",").map((part) => numberWith(part, "point")));
  const isValid = (position: number[]): boolean => [2, 3].includes(position.length) && position.every(Number.isFinite);
  return positions.every(isValid) ? positions : undefined;
}

/** Returns why the coordinates cannot be used, if they cannot. */
function addCoordinates(shape: Shape, { parent }: XmlElement, positions: number[][]): string | undefined {
  const boundary = parent!.parent?.name;
  if (parent!.name === "Point" && positions.length === 1)
    shape.points.push({ latDeg: positions[0][1], lonDeg: positions[0][0] });
  else if (parent!.name !== "LinearRing") return "the coordinates are not those of a point or a polygon";
  else if (boundary === "outerBoundaryIs") shape.polygons.at(-1)?.unshift(positions);
  else if (boundary === "innerBoundaryIs") shape.polygons.at(-1)?.push(positions);
  else shape.polygons.push([positions]);
}

/** The heading under which an element of a placemark is a cell. */
function headingOf({ name, attributes, parent }: XmlElement): string | undefined {
  if (name === "SimpleData") return attributes.name;
  if (name === "value" && parent?.name === "Data") return parent.attributes.name;
  if (parent?.name === "TimeSpan" && parent.parent?.name === "Placemark") return name;
  return name === "name" && parent?.name === "Placemark" ? name : undefined;
}

/** One row for each placemark, at any depth of folders. */
export function kmlTable(utf8: Uint8Array): Table {
  const table = new FeatureTable();
  let row: (SourceRow & { shape: Shape }) | undefined;
  let positionCount = 0;
  walkXml(utf8, {
    open({ name, attributes, line }) {
      if (name === "Placemark") {
        row = { line, cells: [], shape: { points: [], polygons: [] } };
        if (table.rows.push(row) > LIMITS.requests) throw tooMany("placemarks", LIMITS.requests);
        if (attributes.id) table.set(row, "identifier", attributes.id);
      } else if (name === "Polygon") row?.shape.polygons.push([]);
      else if (row && UNUSABLE.has(name)) row.fault ??= notAPlace(UNUSABLE.get(name)!);
    },
    close(element) {
      if (element.name === "Placemark") row = undefined;
      if (!row) return;
      const heading = headingOf(element);
      if (heading) table.set(row, heading, cleanText(element.text));
      if (element.name !== "coordinates") return;
      const positions = positionsIn(element.text);
      if ((positionCount += positions?.length ?? 0) > MOST_POSITIONS) throw tooMany("positions", MOST_POSITIONS);
      row.fault ??= positions
        ? addCoordinates(row.shape, element, positions)
        : `${quoted(element.text.trim())} is not a list of longitude,latitude`;
    },
  });
  return table;
}
