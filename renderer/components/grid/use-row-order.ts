import { shallowRef, watch, type Ref, type ShallowRef } from "vue";
import { InputError } from "../../../solver/model/errors.ts";
import { textToShow } from "./cell-text.ts";
import type { Column, Sort } from "./column.ts";
import { filterRows, sortRows } from "./query.ts";

/** With this many rows, the filter waits for a pause in the typing. */
const MANY_ROWS = 50_000;
const TYPING_PAUSE_MS = 200;

interface Source<Row> {
  rows: readonly Row[];
  columns: readonly Column<Row>[];
  rowKey: (row: Row) => string;
  applyEdits?: unknown;
}

/** The rows on show, filtered and sorted. */
export function useRowOrder<Row>(
  source: Source<Row>,
  filter: Ref<string>,
  sort: Ref<Sort | undefined>,
): { shown: ShallowRef<readonly Row[]>; filterFault: Ref<string | undefined> } {
  const shown = shallowRef<readonly Row[]>([]);
  const filterFault = shallowRef<string>();
  let order: number[] = [];

  function arrange(): void {
    const { rows, columns } = source;
    const column = columns.find(({ key }) => key === sort.value?.key);
    try {
      [order, filterFault.value] = [filterRows(rows, columns, filter.value, textToShow), undefined];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      [order, filterFault.value] = [[], `In the filter, ${error.message}.`];
    }
    if (column) order = sortRows(order, rows, column, sort.value!);
    shown.value = order.map((index) => rows[index]);
  }

  /** Whether rows were only edited in place or added at the end. One new id is an edit. */
  function wereEdited(rows: readonly Row[], before: readonly Row[]): boolean {
    if (!source.applyEdits || before.length === 0 || rows.length < before.length) return false;
    const renamed = before.filter((row, at) => row !== rows[at] && source.rowKey(row) !== source.rowKey(rows[at]));
    return renamed.length <= 1;
  }

  watch(sort, arrange, { immediate: true });
  watch(filter, (text, _, onCleanup) => {
    if (text === "" || source.rows.length < MANY_ROWS) return arrange();
    const timer = setTimeout(arrange, TYPING_PAUSE_MS);
    onCleanup(() => clearTimeout(timer));
  });
  watch(
    () => source.rows,
    (rows, before) => {
      if (!wereEdited(rows, before)) return arrange();
      // As in a spreadsheet, a row neither jumps nor vanishes while it is being edited.
      for (let index = before.length; index < rows.length; index++) order.push(index);
      shown.value = order.map((index) => rows[index]);
    },
  );
  return { shown, filterFault };
}
