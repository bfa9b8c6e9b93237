// Columns that hold a part of another's value: minutes beside degrees, or a time of day beside a date.
import { GUESSES } from "./guesses.ts";
import { suggests, wordsOf } from "./headings.ts";
import { isBlank, valuesIn, type Cell, type SourceRow, type Table } from "./sources/table.ts";

/** Column indexes. */
export type Companions = Partial<Record<"minutes" | "seconds" | "hemisphere" | "date" | "clock", number>>;
export type Axis = "lat" | "lon";

const SAMPLED = 200;
const HEMISPHERE = { lat: /^(n|s|north|south)$/i, lon: /^(e|w|east|west)$/i };
const CLOCK = /^\d\d?[:h]\d\d(:\d\d([.,]\d+)?)?( ?[ap]\.?m\.?)?( ?(z|utc|gmt))?( ?[-+]\d\d?(:?\d\d)?)?$/i;
const MIDNIGHT = /[T ]00?:00(:00(\.0+)?)?Z?$/;
const TIME_WORDS = /\b(date|day|time|hour|clock|of|utc|gmt|local|hh|mm|ss|dd|yyyy)\b/g;

export const isClock = (text: string): boolean => CLOCK.test(text);
const isDate = (text: string): boolean =>
  /\d{4}/.test(text) && /\D|\d{7}/.test(text) && !/\d:\d\d/.test(text.replace(MIDNIGHT, ""));

/** Whether a column has cells, and the first of them are all of one kind. */
function holds(table: Table, column: number, fits: (text: string) => boolean): boolean {
  const values = valuesIn(table, column, SAMPLED).filter((text) => !/^([-–—]+|n\/a)$/i.test(text));
  return values.length > 0 && values.every(fits);
}

/**
 * The minutes, seconds and hemisphere of a coordinate among the `free` headings. They name its axis, or follow its
 * degrees in the column `main`, where that is known.
 */
export function angleCompanions(table: Table, free: string[], axis: Axis, main?: number): Companions {
  const found: Companions = {};
  let next = main === undefined ? undefined : main + 1;
  const roleOf = (column: number): string => wordsOf(table.headings[column]).replace(GUESSES[axis][0], "").trim();
  const isOwn = (column: number): boolean => free[column] !== "" && (suggests(free[column], axis) || column === next);
  const columns = [...free.keys()];
  // Beside a maximum, "min" is a minimum.
  if (!columns.some((column) => isOwn(column) && /^max/.test(roleOf(column))))
    for (const part of ["minutes", "seconds"] as const) {
      const column = columns.find((own) => isOwn(own) && suggests(roleOf(own), part));
      if (column === undefined) break;
      [found[part], next] = [column, column + 1];
    }
  const hemisphere = columns.find(
    (column) =>
      column !== main &&
      (free[column] !== "" || table.headings[column] === "") &&
      suggests(roleOf(column).replace(/ ?\d$/, ""), "hemisphere") &&
      holds(table, column, (text) => HEMISPHERE[axis].test(text)),
  );
  return hemisphere === undefined ? found : { ...found, hemisphere };
}

/** The date of a column of clock times, or the clock time of a column of dates. */
export function timeCompanions(table: Table, free: string[], main: number): Companions {
  const subjectOf = (column: number): string =>
    wordsOf(table.headings[column]).replace(TIME_WORDS, "").replace(/ /g, "");
  const find = (fits: (text: string) => boolean, isShared: (column: number) => boolean): number | undefined => {
    const candidates = [...free.keys()].filter(
      (column) => column !== main && (free[column] || !table.headings[column]),
    );
    return [
      ...candidates.filter((column) => subjectOf(column) && subjectOf(column) === subjectOf(main)),
      ...candidates
        .filter((column) => !subjectOf(column) && isShared(column))
        .sort((a, b) => Math.abs(a + 0.5 - main) - Math.abs(b + 0.5 - main)),
    ].find((column) => holds(table, column, fits));
  };
  if (valuesIn(table, main, SAMPLED).some(isClock)) return { date: find(isDate, () => true) };
  return holds(table, main, isDate) ? { clock: find(isClock, (column) => column === main + 1) } : {};
}

/** A cell with the parts that its companions hold. */
export function wholeCell({ cells }: SourceRow, main: number, companions: Companions): Cell | undefined {
  const own = cells[main];
  if (isBlank(own)) return own;
  const [minutes, seconds, hemisphere, date, clock] = (
    ["minutes", "seconds", "hemisphere", "date", "clock"] as const
  ).map((part) => String(cells[companions[part] ?? -1] ?? ""));
  if (date) return isClock(String(own)) ? `${date.replace(/(T|,? +)\d\d?:\d\d.*$/, "")} ${own}` : own;
  if (clock) return `${String(own).replace(MIDNIGHT, "")} ${clock}`;
  if (!minutes && !seconds && !hemisphere) return own;
  // A sign or a letter that agrees with the hemisphere says nothing new.
  const unsigned = /^[sw]/i.test(hemisphere) ? String(own).replace(/^[-−]/, "") : String(own).replace(/^\+/, "");
  const letter = hemisphere && !unsigned.toUpperCase().endsWith(hemisphere[0].toUpperCase()) ? hemisphere : "";
  return [unsigned, minutes || (seconds && "0"), seconds, letter].filter(Boolean).join(" ");
}
