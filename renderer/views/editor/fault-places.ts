import { fieldsOf } from "../../../solver/editing/table-fields.ts";
import { rowsOf } from "../../../solver/editing/tables.ts";
import type { Fault } from "../../../solver/model/errors.ts";
import type { Scenario, TableName } from "../../../solver/model/scenario.ts";

/** A fault as the editor points at it. One that concerns a whole table has no id. */
export interface CellFault {
  table: TableName;
  id?: string;
  field: string;
  message: string;
}

export function cellFault(scenario: Scenario, { path: [table, row, ...rest], place, cause }: Fault): CellFault {
  const name = table as TableName;
  if (table === "history") return { table: "requests", field: "id", message: `Starting state: ${place} ${cause}` };
  if (typeof row !== "number") return { table: name, field: "id", message: `${place} ${cause}` };
  const key = rest.filter((step) => typeof step === "string").join(".");
  const field = fieldsOf(scenario, name).find((candidate) => `${candidate.key}.`.startsWith(`${key}.`));
  const label = field?.label ?? `Unavailable period ${Number(rest[1]) + 1}, ${rest[2]}`;
  return { table: name, id: rowsOf(scenario, name)[row].id, field: field?.key ?? "id", message: `${label}: ${cause}` };
}
