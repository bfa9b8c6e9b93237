import { computed, reactive, toRaw, watch, type ComputedRef, type Ref } from "vue";

/** The cursor can rest on the header, where Enter sorts. */
export const HEADER_ROW = -1;

export interface Cell {
  row: number;
  column: number;
}

/** A plain move selects one row, `extend` selects from the anchor on, and `toggle` adds or drops one row. */
export type MoveKind = "plain" | "extend" | "toggle";

export interface Cursor<Row> {
  cell: Cell;
  selectedKeys: ComputedRef<Set<string>>;
  /** The first and last selected column. */
  columnRange: ComputedRef<[number, number]>;
  selectedRows: () => Row[];
  moveTo: (cell: Cell, kind?: MoveKind) => void;
  selectAll: () => void;
}

interface Options<Row> {
  shown: Ref<readonly Row[]>;
  selected: Ref<string[]>;
  rowKey: (row: Row) => string;
  columnCount: () => number;
  /** Called where the selection was set from outside the grid. */
  onJump: () => void;
}

export function useCursor<Row>({ shown, selected, rowKey, columnCount, onJump }: Options<Row>): Cursor<Row> {
  const cell = reactive<Cell>({ row: 0, column: 0 });
  const anchor = reactive<Cell>({ row: 0, column: 0 });
  const selectedKeys = computed(() => new Set(toRaw(selected.value)));
  const ordered = (a: number, b: number): [number, number] => [Math.min(a, b), Math.max(a, b)];
  const selectedRows = (): Row[] => shown.value.filter((row) => selectedKeys.value.has(rowKey(row)));
  const keyAt = (rows: readonly Row[], at: number): string | undefined => (at in rows ? rowKey(rows[at]) : undefined);
  let ownSelection: string[] | undefined;

  function select(keys: string[]): void {
    selected.value = ownSelection = keys;
  }

  function moveTo({ row, column }: Cell, kind: MoveKind = "plain"): void {
    cell.row = Math.min(shown.value.length - 1, Math.max(kind === "plain" ? HEADER_ROW : 0, row));
    cell.column = Math.min(columnCount() - 1, Math.max(0, column));
    if (kind !== "extend") Object.assign(anchor, cell);
    const key = keyAt(shown.value, cell.row);
    if (key === undefined) return;
    const [first, last] = ordered(Math.max(0, anchor.row), cell.row);
    if (kind !== "toggle") select(shown.value.slice(first, last + 1).map(rowKey));
    else if (selectedKeys.value.has(key)) deselect(key);
    else select([...selectedKeys.value, key]);
  }

  /** The cursor goes to the nearest row that is still selected, as typing is meant for those. */
  function deselect(key: string): void {
    const kept = new Set(selectedKeys.value);
    kept.delete(key);
    select([...kept]);
    let nearest = Infinity;
    shown.value.forEach((row, at) => {
      if (kept.has(rowKey(row)) && Math.abs(at - cell.row) < Math.abs(nearest - cell.row)) nearest = at;
    });
    if (nearest < Infinity) anchor.row = cell.row = nearest;
  }

  function selectAll(): void {
    select(shown.value.map(rowKey));
    cell.column = 0;
    anchor.column = columnCount() - 1;
  }

  watch(shown, (rows, before) => {
    const key = keyAt(before, cell.row);
    if (cell.row === HEADER_ROW || key === keyAt(rows, cell.row)) return;
    const found = rows.findIndex((row) => rowKey(row) === key);
    anchor.row = cell.row = found >= 0 ? found : Math.max(0, Math.min(cell.row, rows.length - 1));
  });
  watch(
    selectedKeys,
    (keys) => {
      if (keys.size === 0 || toRaw(selected.value) === ownSelection) return;
      if (keys.has(keyAt(shown.value, cell.row)!) && ownSelection) return;
      const found = shown.value.findIndex((row) => keys.has(rowKey(row)));
      if (found < 0) return;
      cell.row = found;
      Object.assign(anchor, cell);
      onJump();
    },
    { immediate: true },
  );

  const columnRange = computed(() => ordered(anchor.column, cell.column));
  return { cell, selectedKeys, columnRange, selectedRows, moveTo, selectAll };
}

/** Where a key takes the cursor. The result may lie outside the grid. */
export function cellAfterKey(event: KeyboardEvent, { row, column }: Cell, pageRows: number): Cell | undefined {
  const far = event.ctrlKey || event.metaKey;
  const targets: Record<string, Cell> = {
    ArrowUp: { row: far ? 0 : row - 1, column },
    ArrowDown: { row: far ? Infinity : row + 1, column },
    ArrowLeft: { row, column: far ? 0 : column - 1 },
    ArrowRight: { row, column: far ? Infinity : column + 1 },
    PageUp: { row: Math.max(0, row - pageRows), column },
    PageDown: { row: row + pageRows, column },
    Home: { row: far ? 0 : row, column: 0 },
    End: { row: far ? Infinity : row, column: Infinity },
  };
  return event.altKey ? undefined : targets[event.key];
}
