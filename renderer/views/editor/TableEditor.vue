<script setup lang="ts">
import { fieldsInUse, fieldsOf } from "../../../solver/editing/table-fields.ts";
import { has } from "../../../solver/model/versions.ts";
import { FileUp, Plus, Trash2, X } from "@lucide/vue";
import { computed, ref, useTemplateRef, watch } from "vue";
import { type Row, ROW_NOUNS, shownRowsOf } from "../../../solver/editing/tables.ts";
import { headerScore } from "../../../solver/files/import/headings.ts";
import type { Scenario, TableName } from "../../../solver/model/scenario.ts";
import AppButton from "../../components/base/AppButton.vue";
import StatePane from "../../components/base/StatePane.vue";
import type { CellNote, RowEdit } from "../../components/grid/column.ts";
import DataGrid from "../../components/grid/DataGrid.vue";
import { useEditor } from "../../stores/editor.ts";
import { columnsOf } from "./columns.ts";
import { addRow, deleteRows, editTable } from "./table-edits.ts";
import { TABLES } from "./tables.ts";
import { useWorkspace } from "./workspace.ts";

const props = defineProps<{ scenario: Scenario; table: TableName }>();
const editor = useEditor();
const workspace = useWorkspace();
const grid = useTemplateRef("grid");
const { label, purpose, importKind } = TABLES[props.table];
const allFields = fieldsOf(props.scenario, props.table);
const showsAll = ref(false);
/** As a text, so that an edit which brings no column leaves the columns as they are. */
const keysInUse = computed(() =>
  fieldsInUse(props.scenario, props.table)
    .map(({ key }) => key)
    .join(" "),
);
const fields = computed(() =>
  allFields.filter(({ key }) => showsAll.value || keysInUse.value.split(" ").includes(key)),
);
const columns = computed(() => columnsOf(props.table, fields.value, () => props.scenario));
const idOf = ({ id }: Row): string => id;

const editable = computed(() => !editor.viewedRevision);
const allRows = computed<Row[]>(() => shownRowsOf(props.scenario, props.table));
const rows = computed(() => {
  const ids = workspace.narrowedTo?.ids;
  return ids ? allRows.value.filter(({ id }) => ids.has(id)) : allRows.value;
});
const faultMessages = computed(() => {
  const own = workspace.faults.filter(({ table }) => table === props.table);
  return new Map(own.map(({ id, field, message }) => [`${field} ${id}`, message]));
});

function noteOf({ id }: Row, key: string): CellNote | undefined {
  const message = faultMessages.value.get(`${key} ${id}`);
  if (message) return { severity: "fault", message };
  const warning = workspace.warnings.find(
    ({ table, field, ids }) => table === props.table && field === key && ids.has(id),
  );
  return warning && { severity: "warning", message: `${id} ${warning.cause}.` };
}

function applyEdits(edits: RowEdit<Row>[]): void {
  editTable(
    props.table,
    edits.map(({ row, texts }) => ({ id: row?.id, texts })),
  );
  if (edits.some(({ row, texts }) => !row || "id" in texts)) workspace.narrowedTo = undefined;
}

/** A block with its own header row, or a TLE, is imported as a file would be, with a preview. */
function takePaste(text: string): boolean {
  if (!importKind) return false;
  const [firstLine] = text.trimStart().split("\n", 1);
  const isFile =
    importKind === "orbits" ? /^1\s.{50,}\r?\n2\s/m.test(text) : headerScore(importKind, firstLine.split(/[\t,;]/)) > 1;
  if (!isFile) return false;
  workspace.startImports({ kind: importKind, file: new File([text], "Pasted text.txt") });
  return true;
}

function listWindows({ id }: Row): void {
  const listed = ({ orders: "requests", requests: "opportunities", stations: "contacts" } as const)[
    props.table as "orders"
  ];
  if (!listed) return;
  const filter = `${ROW_NOUNS[props.table]}="${id}"`;
  workspace.showTable(listed);
  workspace.filter = filter;
}

watch([() => workspace.wanted, grid], ([wanted]) => {
  if (!wanted || !grid.value) return;
  void grid.value.reveal(wanted.id, wanted.field);
  workspace.wanted = undefined;
});
</script>

<template>
  <DataGrid
    ref="grid"
    v-model:selected="workspace.selected"
    v-model:filter="workspace.filter"
    :label
    :rows
    :columns
    :row-key="idOf"
    :note-of
    :apply-edits="editable ? applyEdits : undefined"
    :take-paste
    @activate="listWindows"
    @remove="deleteRows(table, $event)"
  >
    <template #toolbar>
      <AppButton v-if="workspace.narrowedTo" :icon="X" @click="workspace.narrowedTo = undefined"
        >Show all rows</AppButton
      >
      <AppButton v-if="showsAll || fields.length < allFields.length" variant="quiet" @click="showsAll = !showsAll">{{
        showsAll ? "Fewer fields" : "More fields"
      }}</AppButton>
      <template v-if="editable">
        <AppButton
          variant="quiet"
          :icon="Trash2"
          :disabled="workspace.selected.length === 0"
          @click="deleteRows(table, grid!.selectedRows())"
        >
          Delete
        </AppButton>
        <AppButton
          :icon="Plus"
          @click="table === 'satellites' && has(scenario, 'agility') ? (workspace.dialog = 'satellite') : addRow(table)"
          >Add {{ ROW_NOUNS[table] }}</AppButton
        >
        <AppButton v-if="importKind" :icon="FileUp" @click="workspace.startImports({ kind: importKind })">
          Import {{ importKind }}
        </AppButton>
      </template>
    </template>
    <template #empty>
      <StatePane v-if="editable && !workspace.narrowedTo" :title="`No ${table}`">{{ purpose }}</StatePane>
      <StatePane v-else :title="`No ${table} to show`" />
    </template>
  </DataGrid>
</template>
