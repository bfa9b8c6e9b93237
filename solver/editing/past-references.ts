import { HISTORY_REFERENCES } from "../model/history.ts";
import type { Scenario, TableName } from "../model/scenario.ts";
import { historyOf } from "../model/versions.ts";

type Note = Record<string, unknown>;

const FIELD_OF: Partial<Record<TableName, string>> = {
  requests: "request",
  satellites: "satellite",
  stations: "station",
};
const REFERENCES = [
  ...HISTORY_REFERENCES,
  { list: "quotaUsed", field: "user", to: "users" },
  { list: "orders", field: "order", to: "orders" },
  { list: "variants", field: "order", to: "orders" },
] as const;

/** Takes the history and the notes of deleted windows along with the rows of a table. `newId` gives nothing for one that goes. */
export function followInPast(
  scenario: Scenario,
  table: TableName,
  newId: (id: string) => string | undefined,
): Scenario {
  const followed = <Row extends Note>(rows: Row[], field: string | undefined): Row[] =>
    rows.flatMap((row): Row[] => {
      if (field === undefined || row[field] === undefined) return [row];
      const id = newId(row[field] as string);
      return id === undefined ? [] : [{ ...row, [field]: id }];
    });
  const next = { ...scenario };
  if (next.deletedWindows) next.deletedWindows = followed(next.deletedWindows, FIELD_OF[table]);
  for (const { list, field, to } of REFERENCES) {
    const rows: Note[] | undefined = historyOf(next)?.[list];
    if (to === table && rows) next.history = { ...next.history, [list]: followed(rows, field) };
  }
  return next;
}
