import { onScopeDispose, shallowRef, type Ref, type ShallowRef } from "vue";
import { messageOf } from "../../../solver/model/errors.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { textToEdit } from "./cell-text.ts";
import { cellsToText, editsFromCells, textToCells } from "./clipboard.ts";
import type { CellValue, Column, RowEdit } from "./column.ts";
import type { Cursor } from "./use-cursor.ts";

interface Source<Row> {
  columns: readonly Column<Row>[];
  applyEdits?: (edits: RowEdit<Row>[]) => void;
  takePaste?: (text: string) => boolean;
}

/** A cell that is being typed in. The text goes to that column of all the `rows`. */
interface OpenCell<Row> {
  column: Column<Row>;
  rows: Row[];
  text: string;
  /** Whether the text is still the cell's own. */
  untouched: boolean;
  error?: string;
}

interface CellEditing<Row> {
  openCell: ShallowRef<OpenCell<Row> | undefined>;
  open: (typed?: string) => void;
  /** Returns false where the text was refused, and leaves the cell open. */
  commit: (text: string) => boolean;
  /** Copies the first selected row into the others. */
  fillDown: () => void;
  clear: () => void;
}

/** Typing, copying and pasting in a grid. */
export function useCellEditing<Row>(
  source: Source<Row>,
  shown: Ref<readonly Row[]>,
  cursor: Cursor<Row>,
  hasFocus: () => boolean,
): CellEditing<Row> {
  const feedback = useFeedback();
  const openCell = shallowRef<OpenCell<Row>>();
  const selectedColumns = (): Column<Row>[] =>
    source.columns.slice(cursor.columnRange.value[0], cursor.columnRange.value[1] + 1);

  function targetRows(): Row[] {
    const [rows, underCursor] = [cursor.selectedRows(), shown.value[cursor.cell.row]];
    return !underCursor || rows.includes(underCursor) ? rows : [underCursor];
  }

  function fill(textOf: (column: Column<Row>, rows: Row[]) => string): void {
    const rows = targetRows();
    if (rows.length === 0) return;
    const columns = selectedColumns().filter(({ editable }) => editable);
    const texts = Object.fromEntries(columns.map((column) => [column.key, textOf(column, rows)]));
    void feedback.attempt(() => source.applyEdits?.(rows.map((row) => ({ row, texts }))));
  }

  function open(typed?: string): void {
    const [column, row] = [source.columns[cursor.cell.column], shown.value[cursor.cell.row]];
    if (!source.applyEdits || !column.editable || !row) return;
    openCell.value = { column, rows: targetRows(), text: typed ?? textToEdit(column, row), untouched: !typed };
  }

  function commit(text: string): boolean {
    const cell = openCell.value!;
    try {
      source.applyEdits!(cell.rows.map((row) => ({ row, texts: { [cell.column.key]: text } })));
      openCell.value = undefined;
    } catch (error) {
      openCell.value = { ...cell, error: messageOf(error) };
    }
    return !openCell.value;
  }

  function copy(event: ClipboardEvent): void {
    if (!hasFocus()) return;
    event.preventDefault();
    const columns = source.applyEdits ? selectedColumns() : source.columns;
    const cellOf = ({ kind, value }: Column<Row>, row: Row): CellValue =>
      kind === "time" && value(row) !== undefined ? new Date(value(row)!).toISOString() : value(row);
    const cells = targetRows().map((row) => columns.map((column) => cellOf(column, row)));
    event.clipboardData!.setData("text/plain", cellsToText(cells));
  }

  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData!.getData("text/plain");
    // The main grid of a view also takes a paste that nothing else would.
    const unclaimed =
      source.takePaste && !document.querySelector("dialog[open], :is(input, textarea, [role=grid]):focus");
    if (!(hasFocus() || unclaimed) || !source.applyEdits || text.trim() === "") return;
    event.preventDefault();
    if (source.takePaste?.(text)) return;
    const cells = textToCells(text);
    const [first] = cursor.selectedRows();
    if (first && cells.length === 1 && cells[0].length === 1) return fill(() => cells[0][0]);
    const from = first ? shown.value.indexOf(first) : shown.value.length;
    const columns = source.columns.slice(first ? cursor.columnRange.value[0] : 0);
    void feedback.attempt(() =>
      source.applyEdits!(editsFromCells(cells, shown.value.slice(from, from + cells.length), columns)),
    );
  }

  // The browser sends these to the text selection, which need not be where the focus is.
  const listening = new AbortController();
  document.addEventListener("copy", copy, { signal: listening.signal });
  document.addEventListener("paste", paste, { signal: listening.signal });
  onScopeDispose(() => listening.abort());

  return {
    openCell,
    open,
    commit,
    fillDown: () => fill((column, [first]) => textToEdit(column, first)),
    clear: () => fill(() => ""),
  };
}
