import { editCells, type CellEdit } from "../../../solver/editing/cells.ts";
import { fieldsOf } from "../../../solver/editing/table-fields.ts";
import { deleteForGood } from "../../../solver/editing/remove.ts";
import { ROW_NOUNS, countOf, rowsOf } from "../../../solver/editing/tables.ts";
import type { TableName } from "../../../solver/model/scenario.ts";
import { useEditor } from "../../stores/editor.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { useWorkspace } from "./workspace.ts";

const named = (table: TableName, ids: string[]): string =>
  ids.length === 1 ? `${ROW_NOUNS[table]} ${ids[0]}` : countOf(ids.length, table);

function labelOf(table: TableName, edits: CellEdit[]): string {
  const ids = edits.flatMap(({ id }) => id ?? []);
  if (ids.length === 0) return `Add ${countOf(edits.length, table)}`;
  if (ids.length < edits.length) return `Paste ${countOf(edits.length, table)}`;
  const [key, ...others] = Object.keys(edits[0].texts);
  const field =
    others.length === 0 && fieldsOf(useEditor().scenario!, table).find((candidate) => candidate.key === key);
  return `Edit ${field ? `${field.label.toLowerCase()} of ` : ""}${named(table, ids)}`;
}

export function editTable(table: TableName, edits: CellEdit[]): void {
  const editor = useEditor();
  const next = editCells(editor.scenario!, table, edits);
  if (next !== editor.scenario) editor.apply(labelOf(table, edits), next);
}

/** Adds a row, and moves to it. */
export function addRow(table: TableName, texts: CellEdit["texts"] = {}, field = "id"): void {
  const editor = useEditor();
  const position = rowsOf(editor.scenario!, table).length;
  editTable(table, [{ texts }]);
  useWorkspace().reveal(table, rowsOf(editor.scenario!, table)[position].id, field);
}

/** Asks first where anything else goes with the rows. */
export async function deleteRows(table: TableName, rows: { id: string }[]): Promise<void> {
  if (rows.length === 0) return;
  const [editor, feedback] = [useEditor(), useFeedback()];
  const ids = rows.map(({ id }) => id);
  const { scenario, consequences } = deleteForGood(editor.scenario!, table, new Set(ids));
  const label = `Delete ${named(table, ids)}`;
  const question = { title: `${label}?`, message: consequences.join("\n"), confirmLabel: "Delete", danger: true };
  if (consequences.length > 0 && !(await feedback.confirm(question))) return;
  editor.apply(label, scenario);
  useWorkspace().selected = [];
}
