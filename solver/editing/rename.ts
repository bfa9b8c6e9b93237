import type { Scenario, TableName } from "../model/scenario.ts";
import { has } from "../model/versions.ts";
import { followInPast } from "./past-references.ts";
import { REFERENCES, changeIdLists, changeRows, referenceOf } from "./tables.ts";

/** Points every reference to an old id of `table` at its new id. */
export function followRenames(scenario: Scenario, table: TableName, newIds: ReadonlyMap<string, string>): Scenario {
  if (newIds.size === 0) return scenario;
  let next = scenario;
  for (const { table: referring, field, to } of REFERENCES) {
    if (to !== table) continue;
    next = changeRows(next, referring, (row) => {
      const id = newIds.get(referenceOf(row, field));
      return id === undefined ? row : { ...row, [field]: id };
    });
  }
  const newId = (id: string): string => newIds.get(id) ?? id;
  if (table === "orders" && has(next, "regions") && next.regions)
    next = {
      ...next,
      regions: next.regions.map((row) => (newIds.has(row.order!) ? { ...row, order: newId(row.order!) } : row)),
    };
  if (table === "satellites" && has(next, "agility") && next.freezes)
    next = {
      ...next,
      freezes: next.freezes.map((row) => ({
        ...row,
        satellite: newId(row.satellite),
        peakWindows: row.peakWindows.map((window) => ({ ...window, satellite: newId(window.satellite) })),
      })),
    };
  return followInPast(changeIdLists(next, table, (ids) => ids.map(newId))[0], table, newId);
}

/** Gives rows of `table` their new ids, and lets the references follow. */
export function renameRows(scenario: Scenario, table: TableName, newIds: ReadonlyMap<string, string>): Scenario {
  if (newIds.size === 0) return scenario;
  const renamed = changeRows(scenario, table, (row) =>
    newIds.has(row.id) ? { ...row, id: newIds.get(row.id)! } : row,
  );
  return followRenames(renamed, table, newIds);
}
