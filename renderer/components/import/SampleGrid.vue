<script setup lang="ts">
import { computed, useTemplateRef } from "vue";
import { formatCount, formatNumber } from "../../../solver/model/text/format.ts";
import { IMPORT_FIELDS } from "../../../solver/files/import/fields.ts";
import type { ImportPreview, TableKind, TablePreview } from "../../../solver/files/import/types.ts";
import type { CellNote, Column } from "../grid/column.ts";
import DataGrid from "../grid/DataGrid.vue";
import { columnName } from "./words.ts";

type Row = TablePreview["rows"][number];

const { preview, table } = defineProps<{ preview: ImportPreview; table: TablePreview }>();
const grid = useTemplateRef("grid");

const CHARACTER_PX = 7.5;
const widthOf = (texts: string[]): number =>
  Math.min(240, 36 + CHARACTER_PX * Math.max(4, ...texts.map(({ length }) => length)));

const extraOf = (row: Row): string => row.extra ?? "";
const fieldOfColumn = computed(
  () => new Map(IMPORT_FIELDS[preview.kind as TableKind].map((field) => [table.columns[field.key], field])),
);
const columns = computed((): Column<Row>[] => [
  { key: "line", label: "Line", kind: "number", widthPx: 70, value: (row) => row.line },
  ...(table.extraHeading
    ? [
        {
          key: "extra",
          label: table.extraHeading,
          widthPx: widthOf([table.extraHeading, ...table.rows.map(extraOf)]),
          value: extraOf,
        },
      ]
    : []),
  ...table.headings.map((heading, index) => {
    const field = fieldOfColumn.value.get(index);
    const label = columnName(heading, index);
    const whole = IMPORT_FIELDS[preview.kind as TableKind].find(({ key }) => key === table.parts[index]);
    const unit = !field
      ? whole
        ? `part of ${whole.label}`
        : "not used"
      : field.label.toLowerCase() === label.toLowerCase()
        ? undefined
        : `→ ${field.label}`;
    const value = (row: Row): string => row.cells[index] ?? "";
    const widthPx = widthOf([`${label} ${unit ?? ""}`, ...table.rows.map(value)]);
    return { key: field?.key ?? String(index), label, unit, widthPx, value };
  }),
]);
const causeOfLine = computed(() => new Map(preview.faults.map(({ line, cause }) => [line, cause])));

/** A cause starts with its field's name, where one cell is to blame. */
function noteOf({ line }: Row, columnKey: string): CellNote | undefined {
  const message = causeOfLine.value.get(line);
  if (message && (columnKey === "line" || message.startsWith(`${columnKey}:`))) return { severity: "fault", message };
}

// Features of a file written on one line share their line number.
const keyOfRow = computed(() => new Map(table.rows.map((row, index) => [row, String(index)])));
defineExpose({
  reveal: (line: number) => grid.value?.reveal(String(table.rows.findIndex((row) => row.line === line))),
});
</script>

<template>
  <DataGrid
    ref="grid"
    label="Rows of the file"
    :rows="table.rows"
    :columns
    :row-key="(row) => keyOfRow.get(row) ?? ''"
    :note-of
  >
    <template v-if="table.rows.length < table.rowCount" #toolbar>
      <span class="small muted">
        {{ formatNumber(table.rows.length) }} of the file's {{ formatCount(table.rowCount, "row") }} are shown
      </span>
    </template>
  </DataGrid>
</template>
