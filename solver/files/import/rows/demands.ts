// The viewing limits of a request or an order, in the conventions of whoever wrote the file.
import { MEAN_RADIUS_KM, RAD_PER_DEG, orbitRadiusKm } from "../../../geometry/earth.ts";
import { InputError } from "../../../model/errors.ts";
import { quoted } from "../../../model/faults.ts";
import type { DEMANDS_SHAPE, Order } from "../../../model/order.ts";
import type { Mode } from "../../../model/scenario.ts";
import { parseAngle } from "../../../model/text/angles.ts";
import { formatNumber } from "../../../model/text/format.ts";
import { DEMANDS, type ANGLES } from "../fields.ts";
import { Doubt, type Findings } from "../findings.ts";
import { NO_PREFERENCE } from "../guesses.ts";
import type { Cell, SourceRow } from "../sources/table.ts";
import type { ImportContext, ImportOptions } from "../types.ts";
import type { Cells } from "./cells.ts";
import { References } from "./names.ts";
import { squintLimitsOf } from "./squint.ts";

export type Demands = Pick<Order, keyof typeof DEMANDS_SHAPE>;
type Range = [least?: number, most?: number];

const ANGLE = String.raw`(\d+(?:[.,]\d+)?) ?(?:°|º|deg\w*)?`;
const BETWEEN = new RegExp(
  String.raw`^(?:[[(]|between |from )?${ANGLE} ?(?:[-–—;/~]|, |\.\.+|to|and) ?${ANGLE}[\])]?$`,
  "i",
);
const ONE_SIDED = new RegExp(
  String.raw`^(?:([>≥]=?|min\w*|at least|over|above)|[<≤]=?|max\w*|up to|at most|under|below) ?${ANGLE}$`,
  "i",
);
const AROUND = new RegExp(String.raw`^${ANGLE} ?(?:±|\+\/?-) ?${ANGLE}$`, "i");

export function sideOf(text: string): NonNullable<Order["side"]> {
  if (/^(l|(look(ing)?[-_ ])?left([-_ ]?look(ing)?)?( only)?)$/i.test(text)) return "left";
  if (/^(r|(look(ing)?[-_ ])?right([-_ ]?look(ing)?)?( only)?)$/i.test(text)) return "right";
  throw new InputError(`${quoted(text)} is neither left nor right`);
}

export function passOf(text: string): NonNullable<Order["pass"]> {
  if (/^(a|asc\.?|ascending|northbound)( only)?$/i.test(text)) return "ascending";
  if (/^(d|de?sc?\.?|descending|southbound)( only)?$/i.test(text)) return "descending";
  throw new InputError(`${quoted(text)} is neither ascending nor descending`);
}

function rangeIn(text: string): Range {
  const [between, oneSided, around] = [BETWEEN, ONE_SIDED, AROUND].map((pattern) => pattern.exec(text));
  if (between) return [parseAngle(between[1]), parseAngle(between[2])];
  if (around) return [-1, 1].map((sign) => parseAngle(around[1]) + sign * parseAngle(around[2])) as Range;
  if (oneSided) return oneSided[1] ? [parseAngle(oneSided[2])] : [undefined, parseAngle(oneSided[2])];
  throw new InputError(`${quoted(text)} is not a range of degrees such as 30-35`);
}

const rounded = (degrees: number): number => Number(degrees.toFixed(2));

/** Whether any row limits anything. A column that says "either" throughout does not. */
export function hasDemands(cells: Cells): boolean {
  const demands = (cell: Cell | undefined): boolean => !!String(cell ?? "") && !NO_PREFERENCE.test(String(cell));
  return DEMANDS.some(({ key }) => {
    const column = cells.columns[key];
    return (
      demands(cells.defaultOf(key)) || (!!column && cells.table.rows.some((row) => demands(row.cells[column.index])))
    );
  });
}

export class DemandReader {
  private readonly cells: Cells;
  private readonly context: ImportContext;
  private readonly findings: Findings;
  private readonly satellites: References;

  constructor(cells: Cells, context: ImportContext, options: ImportOptions, findings: Findings) {
    this.cells = cells;
    this.context = context;
    this.findings = findings;
    this.satellites = new References("satellites", context, options, findings);
  }

  /** Only the limits that the file speaks of, so that a row which is already there keeps the others. */
  read(row: SourceRow, mode: Mode, old?: Demands): Demands {
    const { cells } = this;
    const speaksOf = (...fields: string[]): boolean => fields.some((field) => cells.has(field));
    const demands: Demands = {};
    if (cells.has("side")) demands.side = this.limit(row, "side", (cell) => sideOf(String(cell)));
    if (cells.has("pass")) demands.pass = this.limit(row, "pass", (cell) => passOf(String(cell)));
    if (cells.has("satellites"))
      demands.satellites = this.limit(row, "satellites", (cell) => this.satellites.resolveAll(String(cell)));
    if (cells.has("latency"))
      demands.latencyS = this.limit(row, "latency", (cell, isOwn) => cells.numberIn(cell, "latency", isOwn));
    const ranges = ["rangeIncidence", "rangeGrazing", "rangeOffNadir"];
    const [least, most] = this.incidenceOf(row, demands.satellites ?? old?.satellites);
    if (speaksOf(...ranges, "minIncidenceDeg", "maxGrazingDeg", "minOffNadirDeg")) demands.minIncidenceDeg = least;
    if (speaksOf(...ranges, "maxIncidenceDeg", "minGrazingDeg", "maxOffNadirDeg")) demands.maxIncidenceDeg = most;
    const [from, to] = this.azimuthOf(row);
    if (speaksOf("rangeAzimuth", "minAzimuthDeg")) demands.minAzimuthDeg = from;
    if (speaksOf("rangeAzimuth", "maxAzimuthDeg")) demands.maxAzimuthDeg = to;
    const leastIncidenceDeg = Math.max({ ...old, ...demands }.minIncidenceDeg ?? 0, mode.minIncidenceDeg ?? 0);
    return { ...demands, ...squintLimitsOf(cells, row, leastIncidenceDeg, this.context, this.findings) };
  }

  private limit<Value>(row: SourceRow, field: string, parse: (cell: Cell, isOwn: boolean) => Value): Value | undefined {
    return this.cells.read(row, field, (cell, isOwn) =>
      NO_PREFERENCE.test(String(cell)) ? undefined : parse(cell, isOwn),
    );
  }

  private rangeOf(row: SourceRow, angle: keyof typeof ANGLES): Range {
    const range = this.limit(row, `range${angle}`, (cell) => rangeIn(String(cell))) ?? [];
    const [least, most] = [`min${angle}Deg`, `max${angle}Deg`].map(
      (field, end) => this.limit(row, field, (cell, isOwn) => this.cells.numberIn(cell, field, isOwn)) ?? range[end],
    );
    if (angle !== "Azimuth" && [least, most].some((degrees) => degrees! < 0 || degrees! > 90))
      throw new InputError(`the ${angle.toLowerCase()} angle must be between 0° and 90°`);
    return [least, most];
  }

  private azimuthOf(row: SourceRow): Range {
    const range = this.rangeOf(row, "Azimuth");
    if (range[1]! - range[0]! >= 360) return [];
    return range.map((degrees) => (degrees! < 0 || degrees! > 360 ? (degrees! + 360) % 360 : degrees)) as Range;
  }

  /** What all the angles that the row gives leave of the incidence. */
  private incidenceOf(row: SourceRow, satellites?: string[]): Range {
    const grazing = this.rangeOf(row, "Grazing").map((degrees) =>
      degrees === undefined ? undefined : rounded(90 - degrees),
    );
    if (grazing.some((degrees) => degrees !== undefined))
      this.findings.noteRow(row.line, "incidence is taken as 90° less the grazing angle");
    const ranges = [this.rangeOf(row, "Incidence"), grazing.reverse(), this.fromOffNadir(row, satellites)];
    const [least, most] = [Math.max, Math.min].map((tightest, end) => {
      const given = ranges.flatMap((range) => range[end] ?? []);
      return given.length > 0 ? tightest(...given) : undefined;
    });
    if (least! > most!) throw new InputError(`the least incidence, ${least}°, is above the most, ${most}°`);
    return [least, most];
  }

  /** Where the satellites fly at several heights, the range that holds for them all. */
  private fromOffNadir(row: SourceRow, only?: string[]): Range {
    const range = this.rangeOf(row, "OffNadir");
    if (range.every((degrees) => degrees === undefined)) return [];
    const radiiKm = this.context.satellites.flatMap(({ id, orbitPeriodS }) =>
      only?.includes(id) === false ? [] : orbitRadiusKm(orbitPeriodS),
    );
    if (radiiKm.length === 0)
      throw new Doubt(
        "columns",
        "an off-nadir angle needs the satellites' height to become an incidence: import the orbits first",
      );
    const [highestKm, lowestKm] = [Math.max(...radiiKm), Math.min(...radiiKm)];
    const heights = [...new Set([lowestKm, highestKm].map((radiusKm) => formatNumber(radiusKm - MEAN_RADIUS_KM, 0)))];
    this.findings.noteRow(
      row.line,
      `the look or off-nadir angle is converted to incidence for a height of ${heights.join(" to ")} km`,
    );
    return [highestKm, lowestKm].map((radiusKm, end) =>
      range[end] === undefined
        ? undefined
        : rounded(
            Math.asin(Math.min(1, (radiusKm / MEAN_RADIUS_KM) * Math.sin(range[end] * RAD_PER_DEG))) / RAD_PER_DEG,
          ),
    ) as Range;
  }
}
