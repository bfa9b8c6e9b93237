import { indexById } from "../../../model/collections.ts";
import { InputError } from "../../../model/errors.ts";
import { rowSchemasOf, type Station } from "../../../model/scenario.ts";
import { has } from "../../../model/versions.ts";
import type { Findings } from "../findings.ts";
import type { ImportBatch, ImportContext, ImportOptions } from "../types.ts";
import { checked, present, withoutBlanks, type Cells } from "./cells.ts";
import { Ids, uniqueIds } from "./names.ts";
import { shapeOf } from "./places.ts";
import { flagOf } from "./series.ts";

/** A station that is already there keeps the fields for which the file has no column. */
export function readStations(
  cells: Cells,
  context: ImportContext,
  options: ImportOptions,
  findings: Findings,
): ImportBatch {
  const existing = indexById(context.stations);
  const ids = new Ids(existing.keys());
  const claim = uniqueIds();
  const stations: Station[] = [];
  cells.eachRow((row) => {
    const id = claim(ids.findOrAdd(present(cells.text(row, "id"), "id")), row.line);
    const shape = shapeOf(cells, row, findings);
    if (shape && (shape.points.length !== 1 || shape.polygons.length + shape.lines.length > 0))
      throw new InputError("a station must be one point");
    const station: Station = { ...(!options.replace && existing.get(id)), id, ...shape?.points[0] };
    if (cells.has("minElevationDeg")) station.minElevationDeg = cells.number(row, "minElevationDeg");
    if (cells.has("turnaroundS")) station.turnaroundS = cells.number(row, "turnaroundS");
    if (cells.has("uplink") && has(context, "agility")) station.uplink = flagOf(cells, row, "uplink");
    else if (cells.has("uplink"))
      findings.noteRow(row.line, "the uplink is not kept, as it needs a scenario of version 3");
    if (station.latDeg === undefined)
      findings.noteRow(row.line, "no position, so the station's contacts cannot be computed");
    else if (station.minElevationDeg === undefined)
      findings.noteRow(row.line, "no lowest elevation, so contacts reach down to 0°");
    stations.push(checked(rowSchemasOf(context.version).stations!, withoutBlanks(station)));
  });
  return { stations };
}
