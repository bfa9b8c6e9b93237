// A column that looks as if it bears on a place, a time or a constraint is used or asked about, never only noted.
import { isClock } from "./companions.ts";
import { GEOMETRY_TEXT } from "./fields.ts";
import { wordsOf } from "./headings.ts";
import { NO_PREFERENCE } from "./rows/demands.ts";
import { valuesIn, type Table } from "./sources/table.ts";
import type { TableKind } from "./types.ts";

const anyOf = (words: string): RegExp => new RegExp(`\\b(${words.replaceAll(" ", "|").replaceAll("_", " ?")})\\b`);

const PLACE = anyOf(
  "lat latitude lon long$ lng longitude coord\\w* easting northing utm mgrs hem\\w*sphere n_s e_w wkt bbox crs epsg srid datum",
);
const EXTENT = anyOf("radius buffer");
const TIME = anyOf(
  "date datetime time start end begin stop deadline due window until before after earliest latest expir\\w+ when",
);
const CONSTRAINT = anyOf(
  "side look\\w* pass asc ascending descending dsc orbit\\w* incidence grazing nadir angle azimuth squint viewing repeat\\w* repetition\\w* recurr\\w+ revisit cadence periodicity occurrences latency insar interferom\\w+ stereo constraints? restrictions? filter",
);
/** Of the image, which an order's mode settles. */
const PRODUCT = anyOf("polari[sz]ations? resolution");
const STATION_LIMIT = anyOf("mask outages? unavailab\\w+ maintenance");
const BOOKKEEPING =
  /creat|updat|modif|edit|submi(t|ssion(?! deadline))|receiv|enter|record|export|publish|ordered|order date|added|built|founded|opened|survey|timestamp/;
const PEAK = anyOf("tca max\\w* peak culm\\w+ mid\\w*");
const CONSTRAINT_TEXT = /\b(ascending|descending|(left|right)[- ]look\w*|incidence|off[- ]nadir|grazing)\b/i;
const DATE = /^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/. ](\d\d?|[a-z]{3,9})[-/. ]\d{4})(\D|$)/i;
const SAMPLED = 1000;

/** What the unused columns are beside: the rows' own shapes, and times that lack a time of day. */
export interface Surroundings {
  hasShapes: boolean;
  hasBareDates: boolean;
}

export function isSuspect(
  kind: TableKind,
  table: Table,
  column: number,
  { hasShapes, hasBareDates }: Surroundings,
): boolean {
  const words = wordsOf(table.headings[column]);
  const leaf = wordsOf(table.headings[column].replace(/^.*\.(?=[a-z])/i, ""));
  const values = valuesIn(table, column)
    .filter((text) => !NO_PREFERENCE.test(text))
    .slice(0, SAMPLED);
  if (values.length === 0) return false;
  const hasDigits = values.some((text) => /\d/.test(text));
  if (kind === "contacts" || kind === "opportunities")
    return hasBareDates && !PEAK.test(words) && (values.every(isClock) || /\b(time|hour)\b/.test(words));
  const isPlace =
    (PLACE.test(words) && !values.every((text) => /^(wgs ?84|(epsg:)?4326)$/i.test(text))) ||
    GEOMETRY_TEXT.test(values[0]);
  if (isPlace && !hasShapes) return true;
  if (kind === "stations") return STATION_LIMIT.test(words);
  if (
    !BOOKKEEPING.test(words) &&
    ((TIME.test(leaf) && hasDigits) || values.every((text) => DATE.test(text) || isClock(text)))
  )
    return true;
  if (kind === "orders" && PRODUCT.test(leaf)) return true;
  // Vendors nest all of an order's terms under "constraints", so only the field's own name counts there.
  const own = words.replace(/\b\w+ constraints (?=.)/, "");
  return CONSTRAINT.test(own) || (EXTENT.test(words) && hasDigits) || values.some((text) => CONSTRAINT_TEXT.test(text));
}
