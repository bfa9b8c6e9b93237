import { InputError, messageOf } from "../model/errors.ts";
import { quoted, shapeFaults } from "../model/faults.ts";
import { idSchema } from "../model/fields.ts";
import type { Opportunity, Request, Scenario, TableName } from "../model/scenario.ts";
import { followsFromOrder } from "../model/versions.ts";
import { blankRow, freshIds, standardSizes } from "./blank.ts";
import { parseCell, withCell } from "./cell-text.ts";
import { fieldsOf } from "./table-fields.ts";
import { keepingAccessCurrent } from "./geometry.ts";
import { followRenames } from "./rename.ts";
import { ROW_NOUNS, rowsOf, withRows, type Row } from "./tables.ts";

/** Text for some fields of one row, by field key. An edit with no id adds a row. */
export interface CellEdit {
  id?: string;
  texts: Record<string, string>;
}

function idFinder(rows: Row[]): (text: string) => string | undefined {
  const ids = new Map(rows.map(({ id }) => [id.toLowerCase(), id]));
  for (const { id } of rows) ids.set(id, id);
  return (text) => ids.get(text) ?? ids.get(text.toLowerCase());
}

/** Makes the function that writes texts into a row. It refuses what it cannot read, naming the cell. */
function rowWriter(scenario: Scenario, table: TableName): (row: Row, edit: CellEdit, place: string) => Row {
  const finders: Partial<Record<TableName, ReturnType<typeof idFinder>>> = {};
  const isWindow = table === "opportunities" || table === "contacts";
  const standardSize = standardSizes(scenario);
  const fields = fieldsOf(scenario, table);

  return (before, { id, texts }, place) => {
    let row = before;
    for (const field of fields) {
      const { key, refersTo, label } = field;
      // A new row has defaults, but a pasted window gets no invented time or satellite.
      const mustBeGiven = id === undefined && isWindow && key !== "id" && Object.keys(texts).length > 0;
      const text: string | undefined = mustBeGiven ? (texts[key] ?? "") : texts[key];
      if (text === undefined || (id === undefined && !mustBeGiven && text.trim() === "")) continue;
      try {
        const finder = refersTo && (finders[refersTo] ??= idFinder(rowsOf(scenario, refersTo)));
        row = withCell(row, field, parseCell(field, text, finder));
      } catch (error) {
        throw new InputError(`${place}${label}: ${messageOf(error)}.`);
      }
    }
    if (row === before && id !== undefined) return row;
    if (
      table === "requests" &&
      followsFromOrder(scenario, before as Request) &&
      Object.keys(texts).some((key) => key !== "committed")
    )
      throw new InputError(
        `${place}${before.id} comes from the order ${(before as Request).order}, and access computation would undo the edit. Edit the order.`,
      );
    if (isWindow) delete (row as Opportunity).computed;
    if (table === "requests" && !texts.sizeMbit?.trim()) {
      // A size that was the old mode's standard one follows the mode.
      const [old, request] = [before, row] as Request[];
      const standardMbit = standardSize(request.mode);
      if (standardMbit && (id === undefined || old.sizeMbit === standardSize(old.mode)))
        request.sizeMbit = standardMbit;
    }
    return row;
  };
}

/** Two rows with one id could not be told apart again, so that is refused rather than flagged. */
function checkIds(rows: Row[], newIds: Set<string>, table: TableName): void {
  const seen = new Set<string>();
  for (const { id } of rows) {
    if (!newIds.has(id)) continue;
    const [fault] = shapeFaults(idSchema, id);
    if (fault) throw new InputError(`Id: ${fault.cause}.`);
    if (seen.has(id)) throw new InputError(`Id: another ${ROW_NOUNS[table]} is already called ${quoted(id)}.`);
    seen.add(id);
  }
}

/** The first list of users must hold the names that requests already carry. */
function withNamedUsers(scenario: Scenario): Scenario {
  const names = new Set([...rowsOf(scenario, "orders"), ...scenario.requests].flatMap(({ user }) => user ?? []));
  for (const { id } of rowsOf(scenario, "users")) names.delete(id);
  if (names.size === 0) return scenario;
  return withRows(scenario, "users", [...rowsOf(scenario, "users"), ...[...names].map((id) => ({ id }))]);
}

/**
 * Applies all the edits or none. Text that cannot be read is refused. A value that is readable but wrong, such as a
 * latitude of 95, is kept for validation to point at.
 */
export function editCells(scenario: Scenario, table: TableName, edits: CellEdit[]): Scenario {
  const write = rowWriter(scenario, table);
  const rows: Row[] = [...rowsOf(scenario, table)];
  const edited = new Set(edits.map(({ id }) => id));
  const positions = new Map<string, number>();
  rows.forEach(({ id }, index) => edited.has(id) && positions.set(id, index));
  const renames = new Map<string, string>();
  const newIds = new Set<string>();
  let nextId: (() => string) | undefined;
  let changed = false;

  edits.forEach((edit, line) => {
    const typedIds = (): string[] => edits.map(({ texts }) => texts.id?.trim() ?? "");
    const isNew = edit.id === undefined;
    const index = isNew ? rows.length : positions.get(edit.id!)!;
    const before = rows[index] ?? blankRow(scenario, table, (nextId ??= freshIds(scenario, table, typedIds()))());
    const row = (rows[index] = write(before, edit, edits.length > 1 ? `Line ${line + 1}, ` : ""));
    changed ||= isNew || row !== before;
    if (isNew || row.id !== before.id) newIds.add(row.id);
    if (!isNew && row.id !== before.id) renames.set(before.id, row.id);
  });
  if (!changed) return scenario;
  if (newIds.size > 0) checkIds(rows, newIds, table);

  const next = followRenames(withRows(scenario, table, rows), table, renames);
  if (table === "users" && !scenario.users) return withNamedUsers(next);
  const onlyRenames = edits.every(({ id, texts }) => id !== undefined && Object.keys(texts).join() === "id");
  return onlyRenames ? keepingAccessCurrent(scenario, next) : next;
}
