import type { Fault } from "../model/errors.ts";
import { faultAt } from "../model/faults.ts";
import { LIMITS } from "../model/limits.ts";
import { TABLE_NAMES, tableNamesOf, type Scenario, type TableName } from "../model/scenario.ts";
import { scenarioFaults } from "../model/validate.ts";
import { historyOf } from "../model/versions.ts";
import { blankRow } from "./blank.ts";
import { rowsOf, type Row } from "./tables.ts";

export const MOST_FAULTS = 1000;

/** The validator checks references only once every row is well formed, so a second pass stands in for bad rows. */
function faultsOfBothKinds(scenario: Scenario): Fault[] {
  const first = scenarioFaults(scenario, MOST_FAULTS);
  if (first.length === 0 || first.length >= MOST_FAULTS) return first;
  const rowKey = ({ path }: Fault): string => path.slice(0, 2).join();
  const faultyRows = new Set(first.map(rowKey));
  const mended: Record<string, unknown> = { ...scenario };
  for (const table of tableNamesOf(scenario))
    mended[table] &&= rowsOf(scenario, table).map((row, index) =>
      faultyRows.has(`${table},${index}`) ? blankRow(scenario, table, row.id) : row,
    );
  return [...first, ...scenarioFaults(mended, MOST_FAULTS).filter((fault) => !faultyRows.has(rowKey(fault)))];
}

function newRowTest(rows: Row[], soundRows: Row[]): (row: Row, index: number) => boolean {
  if (soundRows.length === rows.length) return (row, index) => row !== soundRows[index];
  let known: Set<Row> | undefined;
  return (row, index) => row !== soundRows[index] && !(known ??= new Set(soundRows)).has(row);
}

/**
 * The faults of a scenario that was edited from a `sound` one. Only new rows go to the validator. That is enough
 * because no edit makes a duplicate id or breaks the references of a row that it leaves alone.
 */
export function faultsSince(sound: Scenario, scenario: Scenario): Fault[] {
  if (TABLE_NAMES.some((table) => rowsOf(scenario, table).length > LIMITS[table])) return scenarioFaults(scenario);
  const excerpt: Record<string, unknown> = { ...scenario };
  const indexes: Partial<Record<TableName, number[]>> = {};
  // Requests come last, to take in those that new opportunities name.
  for (const table of ["orders", "opportunities", "contacts", "requests"] as const) {
    const rows: Row[] = rowsOf(scenario, table);
    const isNew = newRowTest(rows, rowsOf(sound, table));
    const named = new Set(table === "requests" ? (excerpt as Scenario).opportunities.map((row) => row.request) : []);
    if (table === "requests") for (const { request } of historyOf(scenario)?.onBoard ?? []) named.add(request);
    const picked: number[] = (indexes[table] = []);
    rows.forEach((row, index) => {
      if (isNew(row, index) || (named.size > 0 && named.has(row.id))) picked.push(index);
    });
    excerpt[table] = picked.map((index) => rows[index]);
  }
  return faultsOfBothKinds(excerpt as Scenario).map(({ path: [table, ...rest], cause }) => {
    if (typeof rest[0] === "number") rest[0] = indexes[table as TableName]?.[rest[0]] ?? rest[0];
    return faultAt(scenario, [table, ...rest], cause);
  });
}
