import type { Place } from "../../../geometry/earth.ts";
import type { Findings } from "../findings.ts";
import type { SourceRow } from "../sources/table.ts";
import type { Cells } from "./cells.ts";
import { distanceKm } from "./places.ts";

/** How exporters number the features of every file alike. */
const SERIAL = /^(\d{1,7}|.+\.\d+|(id|fid|oid|pm|placemark|feature|feat|kml|sn|layer)[-_ ]?\d+)$/i;
/** What drawing programs call a feature that nobody has named. */
const UNNAMED = /^(untitled.*|(new )?(placemark|polygon|point|path|line|area|aoi|feature|shape))?[-_ ]?\d*$/i;
const SAME_PLACE_KM = 2;

export interface Look {
  name?: string;
  place?: Place;
}

export const isOwnName = (name = ""): boolean => !UNNAMED.test(name);

function looksTheSame(a: Look, b: Look): boolean {
  if (isOwnName(a.name) && a.name!.toLowerCase() === b.name?.toLowerCase()) return true;
  // A row with no position yet is waiting for one.
  return !b.place || (!!a.place && distanceKm(a.place, b.place) < SAME_PLACE_KM);
}

/**
 * Gives a row's id, unless that is only a serial number which something else has. `lookOf` tells what the scenario holds
 * under an id.
 */
export function trustedIds(
  cells: Cells,
  findings: Findings,
  lookOf: (id: string) => Look | "taken" | undefined,
): (row: SourceRow, look: Look) => string | undefined {
  const seen = new Set<string>();
  const how = cells.columns.id?.how;
  return (row, look) => {
    const id = cells.text(row, "id");
    if (!id || how === "chosen" || !(row.shape || how === "guessed") || !SERIAL.test(id)) return id;
    const other = lookOf(id);
    const isRepeat = seen.size === seen.add(id.toLowerCase()).size;
    if (!isRepeat && (!other || (other !== "taken" && looksTheSame(look, other)))) return id;
    findings.noteRow(row.line, "the id is a serial number that something else has, so the row gets one of its own");
  };
}
