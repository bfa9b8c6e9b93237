// The fields that came with version 3. In an older file, fields of these names are the user's own.
import { VERSION_3_SHAPES } from "./scenario.ts";

type Place = "modes" | "satellites" | "setup" | "profile" | "stations" | "orders" | "requests" | "opportunities";

/** The format has them, and this release cannot plan with them. A file that uses one is refused, and never misread. */
const NOT_PLANNED_YET: Partial<Record<Place, string[]>> = {
  modes: ["squintsDeg", "powerW"],
  satellites: ["battery", "eclipses", "commandLeadS", "relayS"],
  setup: ["twoAxis"],
  stations: ["uplink"],
  orders: ["minSquintDeg", "maxSquintDeg"],
  requests: ["minSquintDeg", "maxSquintDeg"],
  opportunities: ["squintDeg", "aimStart", "aimEnd"],
};

const TABLES = ["modes", "satellites", "stations", "orders", "requests", "opportunities"] as const;
const PARTS_OF_A_SATELLITE = ["setup", "profile"] as const;

type Row = Record<string, unknown>;
type Tables = Partial<Record<(typeof TABLES)[number], object[]>>;

const plannedWith = (place: Place): string[] => Object.keys(VERSION_3_SHAPES[place as "modes"] ?? {});

/**
 * Renames the fields of an older scenario that version 3 would read, or with no name drops them. Rows that have none keep
 * their identity. `withUnplanned` takes in those that nothing reads yet.
 */
export function mapNewerFields<Given extends Tables>(
  scenario: Given,
  rename: (field: string, place: string) => string | undefined,
  withUnplanned = false,
): Given {
  const mapperOf = (place: Place): ((row: Row) => Row) => {
    const fields = [...plannedWith(place), ...((withUnplanned && NOT_PLANNED_YET[place]) || [])];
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
    if (!rows || (plannedWith(table).length === 0 && !withUnplanned)) continue;
    const mapped = rows.map((row) => (table === "satellites" ? mapParts(map(row)) : map(row)));
    if (mapped.some((row, index) => row !== rows[index])) next = { ...next, [table]: mapped };
  }
  return next;
}

/** Where a scenario of version 3 first uses each field that cannot be planned with. */
export function unplannedFieldsIn(scenario: Tables): (string | number)[][] {
  return Object.entries(NOT_PLANNED_YET).flatMap(([place, fields]) => {
    const rows = (scenario[place === "setup" ? "satellites" : (place as "modes")] ?? []) as Row[];
    return fields.flatMap((field) => {
      const isUsed = (row: Row): boolean =>
        ![undefined, false].includes((place === "setup" ? (row.setup as Row) : row)[field] as false);
      const row = rows.findIndex(isUsed);
      return row < 0 ? [] : [place === "setup" ? ["satellites", row, place, field] : [place, row, field]];
    });
  });
}
