import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import { LIMITS } from "../../../model/limits.ts";
import type { Position } from "../../../model/order.ts";
import { MOST_VALUES, tally } from "../../limits.ts";
import type { Findings } from "../findings.ts";
import { readDbf } from "./dbf.ts";
import { converterOf } from "./projections.ts";
import { shapeIn, shpRecords } from "./shp.ts";
import { FeatureTable, type SourceRow } from "./table.ts";

const MOST_RING_STEPS = 100_000_000;
const LONGEST_SIDECAR_BYTES = 20_000;

/** One row for each record of the layers, whose `.shp` files are named in `layers`. The limits hold for them all together. */
export function shapefileTable(
  parts: Map<string, Uint8Array>,
  layers: string[],
  encoding: string | undefined,
  findings: Findings,
): FeatureTable {
  const byLowerName = new Map(
    [...parts].map(([name, bytes]) => [name.toLowerCase(), Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)]),
  );
  const table = new FeatureTable();
  const [countRecords, countCells] = [tally("records", LIMITS.requests), tally("cells", MOST_VALUES)];
  const countSteps = tally("steps in matching holes to their polygons", MOST_RING_STEPS);
  for (const name of layers) {
    const beside = (ending: string): Buffer | undefined => byLowerName.get(name.toLowerCase().slice(0, -3) + ending);
    const [prj, cpg] = ["prj", "cpg"].map(
      (ending) => beside(ending)?.toString("utf8", 0, LONGEST_SIDECAR_BYTES).trim() ?? "",
    );
    if (!prj) findings.note(`${quoted(name)} has no .prj file, so its coordinates are read as WGS 84 degrees.`);
    const toDegrees = prj ? converterOf(name, prj, findings) : (position: Position): Position => position;
    try {
      const attributes = beside("dbf") && readDbf(beside("dbf")!, cpg, encoding, findings.notes, countCells);
      let index = 0;
      for (const record of shpRecords(beside("shp")!, beside("shx"))) {
        countRecords(1);
        const cells = attributes ? attributes.cellsOf(index++) : [];
        if (!cells) continue;
        const row: SourceRow = { line: table.rows.length + 1, cells: [] };
        const convert = (position: Position): Position => {
          const degrees = toDegrees(position);
          if (!degrees.every(Number.isFinite))
            row.fault ??= `the position ${position.join(", ")} lies outside the layer's projection`;
          return degrees;
        };
        row.shape = shapeIn(record, convert, table.countPositions, countSteps);
        cells.forEach((cell, column) => table.set(row, attributes!.names[column], cell));
        table.rows.push(row);
      }
      if (attributes && attributes.count !== index) throw new RangeError();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new InputError(
        `the shapefile ${quoted(name)} is damaged or cut short, does not match its .dbf, or holds 3D surfaces`,
      );
    }
  }
  return table;
}
