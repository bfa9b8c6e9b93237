// A column that looks as if it bears on a place, a time or a constraint is used or asked about, never only noted.
import type { Layout } from "./columns.ts";
import { isClock } from "./companions.ts";
import { GEOMETRY_TEXT } from "./fields.ts";
import { NO_PREFERENCE } from "./guesses.ts";
import { suggests, wordsOf } from "./headings.ts";
import { valuesIn, type Table } from "./sources/table.ts";
import type { TableKind } from "./types.ts";

const VIEWING_TEXT = /\b(ascending|descending|(left|right)[- ]look\w*|incidence|off[- ]nadir|grazing)\b/i;
const DATE = /^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/. ](\d\d?|[a-z]{3,9})[-/. ]\d{4})(\D|$)/i;
const SAMPLED = 1000;

const isFlagSet = (text: string): boolean => /^(true|yes|y|x|1)$/i.test(text);

export function isSuspect(kind: TableKind, table: Table, column: number, { columns }: Layout): boolean {
  const heading = table.headings[column];
  const leaf = heading.replace(/^.*\.(?=[a-z])/i, "");
  const all = valuesIn(table, column).filter((text) => !NO_PREFERENCE.test(text));
  const values = all.slice(0, SAMPLED);
  if (values.length === 0) return false;
  const hasDigits = values.some((text) => /\d/.test(text));
  const isBesideAngle = [columns.lat?.index, columns.lon?.index].includes(column - 1);
  // Minutes, under a heading that spans two columns.
  if (!heading && isBesideAngle && hasDigits && valuesIn(table, column - 1).every((text) => /^\W?\d+\D?$/.test(text)))
    return true;
  const callsOff = suggests(leaf, "cancelled")
    ? all.some(isFlagSet)
    : suggests(leaf, "status") && all.some((text) => suggests(text, "cancelled"));
  if (callsOff && kind !== "stations") return true;
  if (kind === "contacts" || kind === "opportunities") {
    const { index = -1, companions } = columns.start ?? {};
    const hasBareDates =
      companions?.clock === undefined && valuesIn(table, index, 1).some((text) => !/\d:\d|\d{10}|T\d/.test(text));
    return (
      hasBareDates && !suggests(heading, "peak") && (values.every(isClock) || /\b(time|hour)\b/.test(wordsOf(heading)))
    );
  }
  const isPlace =
    (suggests(heading, "place") && !values.every((text) => /^(wgs ?84|(epsg:)?4326)$/i.test(text))) ||
    GEOMETRY_TEXT.test(values[0]);
  if (isPlace && !table.rows.every(({ shape }) => shape)) return true;
  if (kind === "stations") return suggests(heading, "stationLimit");
  if (columns.windowStart && !columns.windowEnd && !columns.every && suggests(leaf, "duration")) return true;
  const isTime = (suggests(leaf, "time") && hasDigits) || values.every((text) => DATE.test(text) || isClock(text));
  if ((isTime && !suggests(heading, "bookkeeping")) || (kind === "orders" && suggests(leaf, "product"))) return true;
  // Vendors nest all of an order's terms under "constraints", so only the field's own name counts there.
  const own = wordsOf(heading).replace(/\b\w+ constraints (?=.)/, "");
  return (
    suggests(own, "viewing", "series", "terms") ||
    (suggests(heading, "extent") && hasDigits) ||
    values.some((text) => VIEWING_TEXT.test(text) || /\bFREQ=[A-Z]+LY\b/.test(text))
  );
}
