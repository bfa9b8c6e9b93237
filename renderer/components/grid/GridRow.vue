<script setup lang="ts" generic="Row">
import { computed, type Slots, type VNode } from "vue";
import { textToShow } from "./cell-text.ts";
import type { CellNote, Column } from "./column.ts";

/** A component of its own, so that scrolling renders only the rows that come into view. */
const props = defineProps<{
  row: Row;
  columns: readonly Column<Row>[];
  noteOf?: (row: Row, columnKey: string) => CellNote | undefined;
  /** The grid's slots. Passed on as slots, they would render every row whenever the grid renders. */
  gridSlots: Slots;
  /** The first and last selected column. */
  range?: [number, number];
  cursorColumn?: number;
  cursorId: string;
}>();

/** Calls the slot anew on each render, as the grid may have been given another. */
const SlotContent = ({ name, row }: { name: string; row: Row }): VNode[] => props.gridSlots[name]!({ row });
SlotContent.props = ["name", "row"];

const cells = computed(() =>
  props.columns.map((column) => ({
    column,
    text: textToShow(column, props.row),
    note: props.noteOf?.(props.row, column.key),
    slot: `cell-${column.key}`,
  })),
);
</script>

<template>
  <div class="grid-row" role="row">
    <div
      v-for="({ column, text, note, slot }, at) in cells"
      :id="at === cursorColumn ? cursorId : undefined"
      :key="column.key"
      :class="[
        'grid-cell',
        column.kind,
        note?.severity,
        { implied: !text, ranged: range && at >= range[0] && at <= range[1], cursor: at === cursorColumn },
      ]"
      role="gridcell"
      :title="note?.message ?? (column.kind === 'number' ? undefined : text)"
      :aria-invalid="note?.severity === 'fault' || undefined"
    >
      <SlotContent v-if="gridSlots[slot]" :name="slot" :row />
      <template v-else>{{ text || column.placeholder }}</template>
    </div>
  </div>
</template>
