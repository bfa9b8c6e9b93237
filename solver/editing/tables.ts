import { indexById, isSameJson } from "../model/collections.ts";
import { isFromOrder, type Scenario, type TableName } from "../model/scenario.ts";
import { formatCount } from "../model/text/format.ts";
import { has, ordersOf } from "../model/versions.ts";

type RowOf<Table extends TableName> = NonNullable<Scenario[Table]>[number];
export type Row = RowOf<TableName>;

export const ROW_NOUNS: Record<TableName, string> = {
  modes: "mode",
  satellites: "satellite",
  stations: "station",
  users: "user",
  orders: "order",
  requests: "request",
  opportunities: "opportunity",
  contacts: "contact",
};

/** Such as "1 opportunity" or "15,911 opportunities". */
export function countOf(count: number, table: TableName): string {
  return formatCount(count, ROW_NOUNS[table], table);
}

const NO_ROWS: never[] = [];

export function rowsOf<Table extends TableName>(scenario: Scenario, table: Table): RowOf<Table>[] {
  return ((table === "orders" ? ordersOf(scenario) : scenario[table]) ?? NO_ROWS) as RowOf<Table>[];
}

const shownRows = new WeakMap<Row[], Row[]>();

/** Without the candidate strips of areas and their opportunities, which are the solver's business. */
export function shownRowsOf(scenario: Scenario, table: TableName): Row[] {
  const rows: Row[] = rowsOf(scenario, table);
  if (!has(scenario, "regions") || !scenario.regions?.length || (table !== "requests" && table !== "opportunities"))
    return rows;
  if (!shownRows.has(rows)) {
    const hidden = indexById(scenario.requests.filter((request) => request.covers && isFromOrder(request)));
    shownRows.set(
      rows,
      rows.filter((row) => !hidden.has("request" in row ? row.request : row.id)),
    );
  }
  return shownRows.get(rows)!;
}

export function withRows(scenario: Scenario, table: TableName, rows: readonly Row[]): Scenario {
  if (rows === rowsOf(scenario, table)) return scenario;
  const next = { ...scenario, [table]: rows };
  // An empty list of users would forbid every user's name, where no list allows any.
  if (table === "users" && rows.length === 0) delete next.users;
  return next;
}

/**
 * Changes rows, and drops those for which `change` gives nothing. What stays the same keeps its identity, on which
 * undo, drafts and live checks all rely.
 */
export function changeRows<Table extends TableName>(
  scenario: Scenario,
  table: Table,
  change: (row: RowOf<Table>) => RowOf<Table> | undefined,
): Scenario {
  const rows: Row[] = [];
  let changed = false;
  for (const row of rowsOf(scenario, table)) {
    const next = change(row);
    changed ||= next !== row;
    if (next) rows.push(next);
  }
  return changed ? withRows(scenario, table, rows) : scenario;
}

/** The fields that hold the id of a row of another table. */
export const REFERENCES = [
  { table: "orders", field: "mode", to: "modes" },
  { table: "orders", field: "user", to: "users" },
  { table: "requests", field: "order", to: "orders" },
  { table: "requests", field: "mode", to: "modes" },
  { table: "requests", field: "user", to: "users" },
  { table: "opportunities", field: "request", to: "requests" },
  { table: "opportunities", field: "satellite", to: "satellites" },
  { table: "contacts", field: "satellite", to: "satellites" },
  { table: "contacts", field: "station", to: "stations" },
] as const;

/** The fields that hold a list of such ids, with the version that has them. */
const LIST_REFERENCES = [
  { table: "requests", field: "stations", version: 1 },
  { table: "requests", field: "satellites", version: 2 },
  { table: "orders", field: "stations", version: 2 },
  { table: "orders", field: "satellites", version: 2 },
  { table: "satellites", field: "modes", version: 2 },
  { table: "orders", field: "modes", version: 3 },
] as const;

type ListName = (typeof LIST_REFERENCES)[number]["field"];

/** Changes each list of ids of the table `to`, and returns the lists that changed too. */
export function changeIdLists(
  scenario: Scenario,
  to: TableName,
  change: (ids: string[]) => string[],
): [Scenario, changed: string[][]] {
  const changed: string[][] = [];
  for (const { table, field } of LIST_REFERENCES.filter((own) => own.field === to && own.version <= scenario.version))
    scenario = changeRows(scenario, table, (row) => {
      const before = (row as Partial<Record<ListName, string[]>>)[field];
      const after = before && change(before);
      if (!after || isSameJson(after, before)) return row;
      if (table !== "orders") changed.push(after);
      return { ...row, [field]: after };
    });
  return [scenario, changed];
}

export function referenceOf(row: Row, field: (typeof REFERENCES)[number]["field"]): string {
  return (row as unknown as Record<string, string>)[field];
}
