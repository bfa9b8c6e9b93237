import type { Scenario, TableName } from "../model/scenario.ts";
import { REFERENCES, changeRows, referenceOf } from "./tables.ts";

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
  if (table !== "stations") return next;
  return changeRows(next, "requests", (request) =>
    request.stations?.some((id) => newIds.has(id))
      ? { ...request, stations: request.stations.map((id) => newIds.get(id) ?? id) }
      : request,
  );
}
