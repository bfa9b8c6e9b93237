// The fields that came with version 3. In an older file, fields of these names are the user's own.
import { VERSION_3_SHAPES } from "./scenario.ts";

type Place = keyof typeof VERSION_3_SHAPES;

const TABLES = ["modes", "satellites", "stations", "orders", "requests", "opportunities"] as const;
const PARTS_OF_A_SATELLITE = ["setup", "profile"] as const;

type Row = Record<string, unknown>;
type Tables = Partial<Record<(typeof TABLES)[number], object[]>>;

/**
 * Renames the fields of an older scenario that version 3 would read, or with no name drops them. Rows that have none keep
 * their identity.
 */
export function mapNewerFields<Given extends Tables>(
  scenario: Given,
  rename: (field: string, place: string) => string | undefined,
): Given {
  const mapperOf = (place: Place): ((row: Row) => Row) => {
    const fields = Object.keys(VERSION_3_SHAPES[place]);
    return (row) => {
      if (!fields.some((field) => field in row)) return row;
      const entries = Object.entries(row).map(([field, value]) => [
        fields.includes(field) ? rename(field, place) : field,
        value,
      ]);
      return Object.fromEntries(entries.filter(([field]) => field !== undefined));
    };
  };
  const mapParts = (satellite: Row): Row =>
    PARTS_OF_A_SATELLITE.reduce((row, part) => {
      const mapped = row[part] && mapperOf(part)(row[part] as Row);
      return mapped === row[part] ? row : { ...row, [part]: mapped };
    }, satellite);

  let next = scenario;
  for (const table of TABLES) {
    const [rows, map] = [scenario[table] as Row[] | undefined, mapperOf(table)];
    const mapRow = table === "satellites" ? (row: Row): Row => mapParts(map(row)) : map;
    if (rows?.some((row) => mapRow(row) !== row)) next = { ...next, [table]: rows.map(mapRow) };
  }
  return next;
}
