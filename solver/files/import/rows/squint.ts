// Vendors define squint differently. Ours is the beam's angle from the plane that is square to the velocity.
import { largest } from "../../../engine/problem/values.ts";
import { MEAN_RADIUS_KM, orbitRadiusKm, RAD_PER_DEG } from "../../../geometry/earth.ts";
import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import type { Order } from "../../../model/order.ts";
import { has } from "../../../model/versions.ts";
import { SQUINT_WAY } from "../fields.ts";
import type { Findings } from "../findings.ts";
import { NO_PREFERENCE } from "../guesses.ts";
import type { SourceRow } from "../sources/table.ts";
import type { ImportContext } from "../types.ts";
import type { Cells } from "./cells.ts";

type SquintLimits = Pick<Order, "minSquintDeg" | "maxSquintDeg">;

const SQUINT_COLUMNS = ["squintWay", "minSquintDeg", "maxSquintDeg", "squintEitherWay", "groundSquint"];
/** Just off broadside. */
const LEAST_SQUINT_DEG = 0.01;
const RANGE_OF_WAY: Record<string, number[]> = {
  enabled: [-90, 90],
  disabled: [0, 0],
  forward: [LEAST_SQUINT_DEG, 90],
  backward: [-90, -LEAST_SQUINT_DEG],
};

/** The ground squint is the beam's, seen from above: sin(beam) = sin(ground) × sin(look). The steepest look allows the least. */
function beamSquintDeg(
  groundDeg: number,
  leastIncidenceDeg: number | undefined,
  { satellites }: ImportContext,
): number {
  if (!leastIncidenceDeg || satellites.length === 0)
    throw new InputError(
      "a squint over the ground needs the orbits and a least incidence, of the row or of its mode, to be converted",
    );
  const highestKm = largest(satellites.map(({ orbitPeriodS }) => orbitRadiusKm(orbitPeriodS)));
  const lookSine = (MEAN_RADIUS_KM / highestKm) * Math.sin(leastIncidenceDeg * RAD_PER_DEG);
  return Math.floor((100 * Math.asin(Math.sin(groundDeg * RAD_PER_DEG) * lookSine)) / RAD_PER_DEG) / 100;
}

/** What all of a row's squint columns leave. Nothing where the file has none, so that an earlier row keeps its own. */
export function squintLimitsOf(
  cells: Cells,
  row: SourceRow,
  leastIncidenceDeg: number | undefined,
  context: ImportContext,
  findings: Findings,
): SquintLimits {
  if (!SQUINT_COLUMNS.some((field) => cells.has(field))) return {};
  const degrees = (field: string, least: number): number | undefined =>
    cells.read(row, field, (cell, isOwn) => {
      if (NO_PREFERENCE.test(String(cell))) return undefined;
      const figure = cells.numberIn(cell, field, isOwn);
      if (figure < least || figure > 90) throw new InputError(`must be between ${least}° and 90°`);
      return figure;
    });
  const way =
    cells.read(row, "squintWay", (cell) => {
      if (SQUINT_WAY.test(String(cell))) return RANGE_OF_WAY[String(cell).toLowerCase()];
      throw new InputError(`${quoted(cell)} is not enabled, disabled, forward or backward`);
    }) ?? RANGE_OF_WAY.enabled;
  const groundDeg = degrees("groundSquint", 0) ?? 90;
  if (groundDeg < 90)
    findings.noteRow(
      row.line,
      "the squint over the ground is converted to that of the beam, at the steepest look allowed",
    );
  const eitherDeg = Math.min(
    degrees("squintEitherWay", 0) ?? 90,
    groundDeg < 90 ? beamSquintDeg(groundDeg, leastIncidenceDeg, context) : 90,
  );
  const least = Math.max(way[0], 0 - eitherDeg, degrees("minSquintDeg", -90) ?? -90);
  const most = Math.min(way[1], eitherDeg, degrees("maxSquintDeg", -90) ?? 90);
  if (least > most) throw new InputError(`the least squint, ${least}°, is above the most, ${most}°`);
  if (has(context, "agility"))
    return { minSquintDeg: least > -90 ? least : undefined, maxSquintDeg: most < 90 ? most : undefined };

  if (least > 0 || most < 0)
    throw new InputError("it asks for a squint, which needs a scenario of version 3: upgrade it first");
  if (least > -90 || most < 90)
    findings.noteRow(row.line, "the squint limit is not kept, as before version 3 every image is broadside");
  return {};
}
