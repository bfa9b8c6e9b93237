import { indexById } from "../../../model/collections.ts";
import { InputError } from "../../../model/errors.ts";
import { stationSchema, type Station } from "../../../model/scenario.ts";
import type { Findings } from "../findings.ts";
import type { ImportBatch, ImportContext, ImportOptions } from "../types.ts";
import { checked, checkedPlace, present, withoutBlanks, type Cells } from "./cells.ts";
import { Ids, uniqueIds } from "./names.ts";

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
    if (row.shape && (row.shape.points.length !== 1 || row.shape.polygons.length > 0))
      throw new InputError("a station must be one point");
    const place = row.shape ? checkedPlace(row.shape.points[0]) : cells.place(row);
    const station: Station = { ...(!options.replace && existing.get(id)), id, ...place };
    if (cells.has("minElevationDeg")) station.minElevationDeg = cells.number(row, "minElevationDeg");
    if (station.latDeg === undefined)
      findings.noteRow(row.line, "no position, so the station's contacts cannot be computed");
    else if (station.minElevationDeg === undefined)
      findings.noteRow(row.line, "no lowest elevation, so contacts reach down to 0°");
    stations.push(checked(stationSchema, withoutBlanks(station)));
  });
  return { stations };
}
