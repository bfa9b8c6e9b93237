// Edits that a planner saved after a run go into the period that follows it.
import type { RequestRecord } from "../model/campaign.ts";
import { groupBy, indexById, isSameJson } from "../model/collections.ts";
import { TABLE_NAMES, type Request, type Scenario } from "../model/scenario.ts";
import { removeRows } from "./remove.ts";
import { renameRows } from "./rename.ts";
import { changeRows, rowsOf, withRows, type Row } from "./tables.ts";

const likenessOf = (row: Row): string => JSON.stringify({ ...row, id: undefined });

/** The new id of each row that is gone, where one new row alone is just like it. */
function renamesIn(before: Row[], after: Row[]): Map<string, string> {
  const lacking = (rows: Row[], others: Row[]): Map<string, Row[]> => {
    const ids = indexById(others);
    return groupBy(
      rows.filter(({ id }) => !ids.has(id)),
      likenessOf,
    );
  };
  const added = lacking(after, before);
  return new Map(
    [...lacking(before, after)].flatMap(([likeness, gone]) =>
      gone.length === 1 && added.get(likeness)?.length === 1 ? [[gone[0].id, added.get(likeness)![0].id]] : [],
    ),
  );
}

/** Does to `next` what was done to `planned` to make `edited`. A row that `planned` has and `next` lacks stays away. */
function carryRows(planned: Scenario, edited: Scenario, next: Scenario): Scenario {
  const onBoard = new Set(next.history?.onBoard?.map(({ request }) => request));
  for (const table of TABLE_NAMES) {
    const [before, after] = [planned, edited].map((scenario) => indexById<Row>(rowsOf(scenario, table)));
    const isEditable = (id: string): boolean => table !== "requests" || !onBoard.has(id);
    const gone = new Set([...before.keys()].filter((id) => !after.has(id) && isEditable(id)));
    next = changeRows(removeRows(next, table, gone).scenario, table, (row) => {
      const changed = after.get(row.id);
      if (!changed || !isEditable(row.id) || isSameJson(changed, before.get(row.id))) return row;
      return (row as Request).committed ? { ...changed, committed: true } : changed;
    });
    const requests = indexById(next.requests);
    const isAhead = (row: Row): boolean =>
      "request" in row ? requests.has(row.request) && Date.parse(row.start) >= Date.parse(next.horizon.start) : true;
    const added = [...after.values()].filter((row) => !before.has(row.id) && isAhead(row));
    if (added.length > 0) next = withRows(next, table, [...rowsOf(next, table), ...added]);
  }
  const deleted = edited.deletedWindows?.filter(({ end }) => Date.parse(end) > Date.parse(next.horizon.start));
  return deleted ? { ...next, deletedWindows: deleted } : next;
}

/** `rolled` follows `planned`, and `settled` is what its roll settled. A request that expired comes back where it was edited. */
export function carryEdits(
  planned: Scenario,
  edited: Scenario,
  rolled: Scenario,
  settled: RequestRecord[],
): { scenario: Scenario; settled: RequestRecord[]; notes: string[] } {
  for (const table of TABLE_NAMES) {
    const newIds = renamesIn(rowsOf(planned, table), rowsOf(edited, table));
    [planned, rolled] = [planned, rolled].map((scenario) => renameRows(scenario, table, newIds));
  }
  const [before, after] = [indexById(planned.requests), indexById(edited.requests)];
  const isRevived = ({ request: id, status, order }: RequestRecord): boolean =>
    status === "expired" &&
    !order &&
    after.has(id) &&
    !after.get(id)!.group &&
    !isSameJson(before.get(id), after.get(id));
  const revived = new Set(settled.filter(isRevived).map(({ request }) => request));
  const scenario = carryRows(removeRows(planned, "requests", revived).scenario, edited, rolled);

  const notes: string[] = [];
  const holders = indexById(scenario.satellites);
  for (const satellite of new Set(rolled.history?.onBoard?.map((image) => image.satellite)))
    if (!holders.has(satellite))
      notes.push(`${satellite} is no longer in the scenario, so the requests that it held on board are open again.`);
  if (!isSameJson(planned.history, edited.history))
    notes.push("The new period starts from the plan as it was made, without later edits to the starting state.");
  return { scenario, settled: settled.filter(({ request }) => !revived.has(request)), notes };
}
