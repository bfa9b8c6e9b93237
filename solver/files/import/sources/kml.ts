import { quoted } from "../../../model/faults.ts";
import { LIMITS } from "../../../model/limits.ts";
import { tooMany } from "../../limits.ts";
import { cleanText } from "../../text/lines.ts";
import { numberWith } from "../../../model/text/numbers.ts";
import { walkXml, type XmlElement } from "../../text/xml.ts";
import { FeatureTable, emptyShape, type Shape, type SourceRow } from "./table.ts";

const UNUSABLE = new Map([
  ["Track", "track"],
  ["Model", "3D model"],
]);

/** Some programs put commas between the positions too. Heights are there if a ring closes with them, or they are all alike. */
function regrouped(numbers: number[]): number[][] {
  const groupsOf = (size: number): number[][] =>
    numbers.length % size > 0
      ? []
      : Array.from({ length: numbers.length / size }, (_, at) => numbers.slice(at * size, (at + 1) * size));
  const [triples, pairs] = [groupsOf(3), groupsOf(2)];
  const closes = (ring: number[][]): boolean => ring.length > 0 && String(ring[0]) === String(ring.at(-1));
  if (closes(triples) || (triples.length > 0 && triples.every((triple) => triple[2] === triples[0][2]))) return triples;
  return closes(pairs) || (pairs.length > 0 && triples.length === 0) ? pairs : [numbers];
}

/** Positions are `longitude,latitude[,height]`, with spaces between them. */
function positionsIn(text: string): number[][] | undefined {
  const tuples = text.trim().replace(/\s+/g, " ").replace(/ ?, ?/g, ",").split(" ");
  let positions = tuples.map((tuple) => tuple.split(",").map((part) => numberWith(part, "point")));
  if (positions.length === 1 && positions[0].length > 3) positions = regrouped(positions[0]);
  const isValid = (position: number[]): boolean => [2, 3].includes(position.length) && position.every(Number.isFinite);
  return positions.every(isValid) ? positions : undefined;
}

/** Returns why the coordinates cannot be used, if they cannot. */
function addCoordinates(shape: Shape, { parent }: XmlElement, positions: number[][]): string | undefined {
  const boundary = parent!.parent?.name;
  if (parent!.name === "Point" && positions.length === 1)
    shape.points.push({ latDeg: positions[0][1], lonDeg: positions[0][0] });
  else if (parent!.name === "LineString") shape.lines.push(positions);
  else if (parent!.name !== "LinearRing") return "the coordinates are not those of a point, a line or a polygon";
  else if (boundary === "outerBoundaryIs") shape.polygons.at(-1)?.unshift(positions);
  else if (boundary === "innerBoundaryIs") shape.polygons.at(-1)?.push(positions);
  else shape.polygons.push([positions]);
}

/** The heading under which an element of a placemark is a cell. */
function headingOf({ name, attributes, parent }: XmlElement): string | undefined {
  if (name === "SimpleData") return attributes.name;
  if (name === "value" && parent?.name === "Data") return parent.attributes.name;
  if (parent?.name === "TimeStamp" && parent.parent?.name === "Placemark") return "time stamp";
  return name === "name" && parent?.name === "Placemark" ? name : undefined;
}

/** One row for each placemark, at any depth of folders. One with no time span has that of the nearest folder that does. */
export function kmlTable(utf8: Uint8Array, table = new FeatureTable()): FeatureTable {
  const spans = new WeakMap<XmlElement, Record<string, string>>();
  let row: (SourceRow & { shape: Shape }) | undefined;
  walkXml(utf8, {
    open({ name, attributes, line }) {
      if (name === "Placemark") {
        row = { line, cells: [], shape: emptyShape() };
        if (table.rows.push(row) > LIMITS.requests) throw tooMany("placemarks", LIMITS.requests);
        if (attributes.id) table.set(row, "identifier", attributes.id);
      } else if (name === "Polygon") row?.shape.polygons.push([]);
      else if (row && UNUSABLE.has(name))
        row.fault ??= `a ${UNUSABLE.get(name)} cannot be imaged: draw a point, a line or a polygon`;
    },
    close(element) {
      const owner = element.parent?.name === "TimeSpan" && element.parent.parent;
      if (owner && /^(begin|end)$/.test(element.name))
        spans.set(owner, { ...spans.get(owner), [element.name]: cleanText(element.text) });
      if (!row) return;
      if (element.name === "Placemark") {
        let holder: XmlElement | undefined = element;
        while (holder && !spans.has(holder)) holder = holder.parent;
        for (const [end, time] of Object.entries((holder && spans.get(holder)) ?? {})) table.set(row, end, time);
        row = undefined;
        return;
      }
      const heading = headingOf(element);
      if (heading) table.set(row, heading, cleanText(element.text));
      if (element.name !== "coordinates") return;
      const positions = positionsIn(element.text);
      table.countPositions(positions?.length ?? 0);
      row.fault ??= positions
        ? addCoordinates(row.shape, element, positions)
        : `${quoted(element.text.trim())} is not a list of longitude,latitude`;
    },
  });
  return table;
}
