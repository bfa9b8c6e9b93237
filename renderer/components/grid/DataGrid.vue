<script setup lang="ts" generic="Row">
import { useVirtualizer } from "@tanstack/vue-virtual";
import { computed, nextTick, reactive, ref, useId, useSlots, useTemplateRef, watch, type Slots } from "vue";
import { formatCount, formatNumber } from "../../../solver/model/text/format.ts";
import { isShortcut } from "../../shell/keys.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { useElementSize } from "../base/element-size.ts";
import { widthOf } from "./cell-text.ts";
import CellInput from "./CellInput.vue";
import type { CellNote, Column, RowEdit, Sort } from "./column.ts";
import "./grid.css";
import GridHeader from "./GridHeader.vue";
import GridRow from "./GridRow.vue";
import { useCellEditing } from "./use-cell-editing.ts";
import { HEADER_ROW, cellAfterKey, useCursor, type Cell, type MoveKind } from "./use-cursor.ts";
import { useRowOrder } from "./use-row-order.ts";

/** The same as the token --row-height. */
const ROW_PX = 26;
const FILTER_HELP =
  "Words match any column. Name a column as in mode:spot, id=R12, value>=3 or start<2026-03-21T12:00.";

const props = withDefaults(
  defineProps<{
    label: string;
    rows: readonly Row[];
    columns: readonly Column<Row>[];
    rowKey: (row: Row) => string;
    initialSort?: Sort;
    filterable?: boolean;
    noteOf?: (row: Row, columnKey: string) => CellNote | undefined;
    /** Makes the grid editable. It throws to refuse the edits. */
    applyEdits?: (edits: RowEdit<Row>[]) => void;
    /** Sees pasted text first, and returns true where it has dealt with it. */
    takePaste?: (text: string) => boolean;
  }>(),
  { filterable: true },
);
const emit = defineEmits<{ pick: [row: Row]; activate: [row: Row]; remove: [rows: Row[]] }>();
const selected = defineModel<string[]>("selected", { default: () => [] });
const filter = defineModel<string>("filter", { default: "" });
defineSlots<
  { toolbar?: () => unknown; empty?: () => unknown } & Record<`cell-${string}`, (cell: { row: Row }) => unknown>
>();

const gridSlots = useSlots() as Slots;
const id = useId();
const scroller = useTemplateRef("scroller");
const sort = ref(props.initialSort);
const resized = reactive<Record<string, number>>({});
const widths = computed(() => props.columns.map((column) => resized[column.key] ?? widthOf(column, props.rows)));
const tracks = computed(() =>
  props.columns
    .map(({ key, stretches }, at) => `minmax(${widths.value[at]}px, ${stretches && !resized[key] ? "1fr" : 0})`)
    .join(" "),
);
const { shown, filterFault } = useRowOrder(props, filter, sort);
const cursor = useCursor({
  shown,
  selected,
  rowKey: (row) => props.rowKey(row),
  columnCount: () => props.columns.length,
  onJump: () => void nextTick(() => scrollToCursor(true)),
});
const { cell, selectedKeys, columnRange } = cursor;
const editing = useCellEditing(props, shown, cursor, () => document.activeElement === scroller.value);
const { openCell } = editing;

const getScrollElement = (): HTMLElement | null => scroller.value;
const estimateSize = (): number => ROW_PX;
const virtualizer = useVirtualizer(
  computed(() => ({ count: shown.value.length, getScrollElement, estimateSize, overscan: 4 })),
);
const rowsInView = computed(() =>
  virtualizer.value.getVirtualItems().flatMap(({ index }) => {
    const row = shown.value[index];
    if (row === undefined) return [];
    return { index, row, isSelected: selectedKeys.value.has(props.rowKey(row)) };
  }),
);
const cursorRow = computed(() => rowsInView.value.find(({ index }) => index === cell.row)?.row);
const cursorNote = computed(() => cursorRow.value && props.noteOf?.(cursorRow.value, props.columns[cell.column]?.key));
const count = computed(() => {
  const part = shown.value.length < props.rows.length ? `${formatNumber(shown.value.length)} of ` : "";
  const selectedCount = selectedKeys.value.size > 1 ? cursor.selectedRows().length : 0;
  const chosen = selectedCount > 1 ? `, ${formatNumber(selectedCount)} selected` : "";
  return part + formatCount(props.rows.length, "row") + chosen;
});

const leftOf = (column: number): number => widths.value.slice(0, column).reduce((sum, width) => sum + width, 0);
const focus = (): void => scroller.value?.focus({ preventScroll: true });

function scrollToCursor(centred = false): void {
  const box = scroller.value;
  if (!box) return;
  const within = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));
  const top = within(box.scrollTop, (cell.row + 2) * ROW_PX - box.clientHeight, cell.row * ROW_PX);
  if (top !== box.scrollTop) box.scrollTop = centred ? (cell.row + 1) * ROW_PX - box.clientHeight / 2 : top;
  // The first column stays in view, over the others.
  if (cell.column > 0)
    box.scrollLeft = within(box.scrollLeft, leftOf(cell.column + 1) - box.clientWidth, leftOf(cell.column) - leftOf(1));
}

// A note or a notice that comes later takes room from the grid, and would push the cursor's row out of view.
const size = useElementSize(scroller);
watch(
  () => size.heightPx,
  (heightPx, beforePx) => heightPx < beforePx && cursorRow.value && selected.value.length > 0 && scrollToCursor(),
);

function move(to: Cell, kind?: MoveKind): void {
  const rowBefore = cell.row;
  cursor.moveTo(to, kind);
  scrollToCursor();
  if (cell.row !== rowBefore && cell.row in shown.value) emit("pick", shown.value[cell.row]);
}

function press(event: MouseEvent | KeyboardEvent, to: Cell): void {
  if (!(to.row in shown.value)) return;
  cursor.moveTo(to, event.shiftKey ? "extend" : event.ctrlKey || event.metaKey ? "toggle" : "plain");
  emit("pick", shown.value[cell.row]);
}

function onMouse(event: MouseEvent): void {
  const target = event.target as Element;
  const row = target.closest(".grid-row");
  if (!row || event.buttons !== 1) return;
  const column = [...row.children].findIndex((child) => child.contains(target));
  const to = { row: Number(row.getAttribute("aria-rowindex")) - 2, column: column >= 0 ? column : cell.column };
  const elsewhere = to.row !== cell.row || to.column !== cell.column;
  if (event.type === "mousedown") press(event, to);
  else if (props.applyEdits && elsewhere && document.activeElement === scroller.value) cursor.moveTo(to, "extend");
}

function toggleSort(key: string): void {
  const { key: current, descending } = sort.value ?? {};
  sort.value = current !== key ? { key } : descending ? undefined : { key, descending: true };
}

function activate(typed?: string): void {
  if (cell.row === HEADER_ROW) return typed ? undefined : toggleSort(props.columns[cell.column].key);
  if (!(cell.row in shown.value)) return;
  scrollToCursor();
  editing.open(typed);
  if (!openCell.value && !typed) emit("activate", shown.value[cell.row]);
}

function onKey(event: KeyboardEvent): void {
  if (event.target !== scroller.value) return;
  const command = event.ctrlKey || event.metaKey;
  const editable = !!props.applyEdits;
  const erases = editable && ["Delete", "Backspace"].includes(event.key);
  const to = cellAfterKey(event, cell, Math.floor(scroller.value!.clientHeight / ROW_PX) - 2);
  if (to) move(to, event.shiftKey ? "extend" : "plain");
  else if (!command && ["Enter", "F2"].includes(event.key)) activate();
  else if (event.key === " ") press(event, cell);
  else if (isShortcut(event, "CmdOrCtrl+A")) cursor.selectAll();
  else if (isShortcut(event, "CmdOrCtrl+D") && editable) editing.fillDown();
  else if (erases && (command || columnRange.value[0] === 0)) emit("remove", cursor.selectedRows());
  else if (erases) editing.clear();
  else if (editable && event.key.length === 1 && !command) activate(event.key);
  else return;
  event.preventDefault();
}

function inputBox(): { left: number; top: number; width: number } {
  const box = scroller.value!;
  const { left, top } = box.getBoundingClientRect();
  return {
    left: left + (cell.column > 0 ? leftOf(cell.column) - box.scrollLeft : 0),
    top: top + (cell.row + 1) * ROW_PX - box.scrollTop,
    width: widths.value[cell.column],
  };
}

function closeInput(): void {
  openCell.value = undefined;
  focus();
}

function commitAndMove(text: string, rows: number, columns: number): void {
  const single = openCell.value!.rows.length === 1;
  if (!editing.commit(text)) return;
  focus();
  // After the new rows have arrived, as the edit may have changed this row's key.
  if (single) void nextTick(() => move({ row: Math.max(0, cell.row + rows), column: cell.column + columns }));
}

function leaveInput(text?: string): void {
  if (openCell.value && text !== undefined && !editing.commit(text))
    useFeedback().toast(openCell.value.error!, "danger");
  openCell.value = undefined;
}

/** Selects a row and scrolls to it, clearing a filter that hides it. Naming a column also focuses that cell. */
async function reveal(key: string, columnKey?: string): Promise<void> {
  const find = (): number => shown.value.findIndex((row) => props.rowKey(row) === key);
  await nextTick();
  if (find() < 0) filter.value = "";
  await nextTick();
  if (find() < 0) return;
  cursor.moveTo({ row: find(), column: props.columns.findIndex((column) => column.key === columnKey) });
  scrollToCursor(true);
  if (columnKey !== undefined) focus();
}

defineExpose({ reveal, focus, selectedRows: cursor.selectedRows });
</script>

<template>
  <div :class="['data-grid', { editable: applyEdits, 'grid-bar-less': !filterable }]">
    <div v-if="filterable" class="grid-bar row">
      <input
        v-model="filter"
        type="search"
        placeholder="Filter"
        :aria-label="`Filter: ${label}`"
        :title="FILTER_HELP"
        :aria-invalid="!!filterFault"
      />
      <span class="grow small muted truncate" role="status">{{ count }}</span>
      <slot name="toolbar" />
    </div>
    <p v-if="filterFault" class="grid-note fault small" role="alert">{{ filterFault }}</p>
    <div
      ref="scroller"
      :class="['grid-scroller', { vacant: !cursorRow && cell.row !== HEADER_ROW }]"
      :style="{ '--grid-columns': tracks, '--grid-width': `${leftOf(columns.length)}px` }"
      role="grid"
      tabindex="0"
      aria-multiselectable="true"
      :aria-label="label"
      :aria-readonly="!applyEdits"
      :aria-rowcount="shown.length + 1"
      :aria-activedescendant="cursorRow || cell.row === HEADER_ROW ? id : undefined"
      @keydown="onKey"
      @wheel.passive="openCell && focus()"
    >
      <GridHeader
        :columns
        :sort
        :cursor-column="cell.row === HEADER_ROW ? cell.column : undefined"
        :cursor-id="id"
        @sort="toggleSort"
        @resize="(key, widthPx) => (resized[key] = widthPx)"
      />
      <div
        class="grid-body"
        role="presentation"
        :style="{ height: `${shown.length * ROW_PX}px` }"
        @mousedown.left="onMouse"
        @mouseover="onMouse"
        @dblclick="activate()"
      >
        <GridRow
          v-for="{ index, row, isSelected } in rowsInView"
          :key="index"
          :style="`top: ${index * ROW_PX}px`"
          :aria-rowindex="index + 2"
          :aria-selected="isSelected"
          :row
          :columns
          :note-of
          :grid-slots
          :range="isSelected && applyEdits ? columnRange : undefined"
          :cursor-column="index === cell.row ? cell.column : undefined"
          :cursor-id="id"
        />
      </div>
    </div>
    <div v-if="shown.length === 0" class="grid-empty muted">
      <p v-if="rows.length > 0">
        {{ filterFault ? "The filter is not understood." : "No row matches." }}
        <button class="link" @click="filter = ''">Clear the filter</button>
      </p>
      <slot v-else name="empty">No rows</slot>
    </div>
    <p v-if="cursorNote" :class="['grid-note small truncate', cursorNote.severity]" role="status">
      {{ cursorNote.message }}
    </p>
    <CellInput
      v-if="openCell"
      :label="openCell.column.label"
      :box="inputBox()"
      :initial-text="openCell.text"
      :untouched="openCell.untouched"
      :row-count="openCell.rows.length"
      :choices="openCell.column.choices?.()"
      :error="openCell.error"
      @commit="commitAndMove"
      @leave="leaveInput"
      @cancel="closeInput"
    />
  </div>
</template>
