<script setup lang="ts" generic="Row extends object">
import { Plus, Trash2 } from "@lucide/vue";
import { computed, shallowRef, useTemplateRef } from "vue";
import { withTexts } from "../../../solver/editing/cell-text.ts";
import type { Field } from "../../../solver/editing/fields.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import AppButton from "../../components/base/AppButton.vue";
import type { CellNote, RowEdit } from "../../components/grid/column.ts";
import DataGrid from "../../components/grid/DataGrid.vue";
import { columnOf } from "./columns.ts";

/** A short list of rows with no ids, to type or paste into. The default slot starts its bar, and `actions` ends it. */
const props = defineProps<{
  label: string;
  noun: string;
  fields: Field[];
  /** Offers its ids in the fields that refer to a table. */
  scenario: Scenario;
  blank: () => Row;
  readonly?: boolean;
  noteAt?: (index: number, key: string) => CellNote | undefined;
}>();
const rows = defineModel<Row[]>({ required: true });
const grid = useTemplateRef("grid");
const selected = shallowRef<string[]>([]);

type Line = Row & { index: number };
const lines = computed(() => rows.value.map((row, index): Line => ({ ...row, index })));
const columns = computed(() =>
  props.fields.map((field) => ({
    ...columnOf(field, () => props.scenario),
  })),
);

function edit(edits: RowEdit<Line>[]): void {
  const next = [...rows.value];
  for (const { row, texts } of edits) {
    const index = row?.index ?? next.length;
    next[index] = withTexts(next[index] ?? props.blank(), props.fields, texts);
  }
  if (next.some((row, index) => row !== rows.value[index])) rows.value = next;
}

function add(): void {
  const key = String(rows.value.length);
  edit([{ texts: {} }]);
  void grid.value!.reveal(key, props.fields[0].key);
}

function remove(gone: Line[]): void {
  if (gone.length > 0) rows.value = rows.value.filter((_, at) => !gone.some(({ index }) => index === at));
  selected.value = [];
}
</script>

<template>
  <div class="records">
    <div class="row bar">
      <div class="grow"><slot /></div>
      <template v-if="!readonly">
        <AppButton
          small
          variant="quiet"
          :icon="Trash2"
          :label="`Delete the selected ${noun}s`"
          :disabled="selected.length === 0"
          @click="remove(grid!.selectedRows())"
        />
        <AppButton small :icon="Plus" @click="add">Add {{ noun }}</AppButton>
        <slot name="actions" />
      </template>
    </div>
    <DataGrid
      ref="grid"
      v-model:selected="selected"
      class="grow"
      :label
      :rows="lines"
      :columns
      :row-key="(row: Line) => String(row.index)"
      :filterable="false"
      :note-of="(row: Line, key: string) => noteAt?.(row.index, key)"
      :apply-edits="readonly ? undefined : edit"
      @remove="remove"
    >
      <template #empty><slot name="empty">None</slot></template>
    </DataGrid>
  </div>
</template>

<style scoped>
.records {
  display: flex;
  flex-direction: column;
  height: 100%;
  min-height: 0;
}
.bar {
  padding: var(--space-2) var(--space-3) var(--space-1);
}
</style>
