// Well-known text. The libraries for it read numbers with parseFloat, and so take 70.6W for 70.6.
import { InputError } from "../../model/errors.ts";
import { quoted } from "../../model/faults.ts";
import { LIMITS } from "../../model/limits.ts";

const TOKEN = /\s*([(),;]|[^\s(),;]+|$)/y;
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** Longitude, latitude, height and measure. */
const MOST_NUMBERS = 4;
/** GeoJSON's name for each type, and how many brackets lie around its positions. */
const DEPTHS = {
  Point: 1,
  LineString: 1,
  Polygon: 2,
  MultiPoint: 1,
  MultiLineString: 2,
  MultiPolygon: 3,
  GeometryCollection: 0,
};

/** The geometries in a text, one after another, as one GeoJSON collection. Heights and measures are dropped. */
export function parseWkt(text: string): object {
  let [token, end] = ["", 0];
  const advance = (): string => {
    const passed = token;
    TOKEN.lastIndex = end;
    [token, end] = [TOKEN.exec(text)![1], TOKEN.lastIndex];
    return passed;
  };
  const take = (pattern: RegExp): boolean => pattern.test(token) && !!advance();
  const fail = (expected: string): never => {
    const found = token ? `found ${quoted(token)}` : "the text ends there";
    throw new InputError(
      `this is not a whole WKT geometry: at character ${end - token.length + 1}, expected ${expected}, but ${found}`,
    );
  };
  const listOf = <Item>(item: () => Item): Item[] => {
    if (!take(/^\($/)) fail("an opening bracket");
    const items = [item()];
    while (take(/^,$/)) items.push(item());
    return take(/^\)$/) ? items : fail("a comma or a closing bracket");
  };
  /** A position with more numbers than the one before it is two that have lost their comma. */
  let numbersBefore: number | undefined;
  const position = (): number[] => {
    const degrees = [0, 1].map(() =>
      NUMBER.test(token) ? Number(advance()) : fail("a plain number, with a minus for west or south"),
    );
    let count = degrees.length;
    while (count < (numbersBefore ?? MOST_NUMBERS) && (take(NUMBER) || take(/^nan$/i))) count++;
    if (count < (numbersBefore ?? 0)) fail(`${numbersBefore} numbers, as in the position before`);
    numbersBefore = token === "," ? count : undefined;
    return degrees;
  };
  const nested = (depth: number): unknown[] => (depth === 0 ? position() : listOf(() => nested(depth - 1)));
  const geometry = (level: number): object[] => {
    const word = token.toUpperCase().replace(/Z?M?$/, "");
    const [type, depth] =
      Object.entries(DEPTHS).find(([name]) => name.toUpperCase() === word) ?? fail("a type such as POLYGON");
    if (level > LIMITS.nestingDepth) fail("fewer collections inside each other");
    advance();
    take(/^(Z|M|ZM)$/i);
    if (take(/^EMPTY$/i)) return [];
    if (depth === 0) return listOf(() => geometry(level + 1)).flat();
    if (!type.endsWith("Point")) return [{ type, coordinates: nested(depth) }];
    const points = listOf(() => (token === "(" ? listOf(position) : [position()])).flat();
    if (type === "Point" && points.length > 1)
      throw new InputError("a WKT point has one position, with no comma in it");
    return [{ type: "MultiPoint", coordinates: points }];
  };

  const geometries: object[][] = [];
  for (advance(); token; take(/^[,;]$/)) geometries.push(geometry(0));
  return { type: "GeometryCollection", geometries: geometries.flat() };
}
