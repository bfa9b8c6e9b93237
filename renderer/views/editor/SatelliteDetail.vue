<script setup lang="ts">
import { Plus, Trash2 } from "@lucide/vue";
import { computed, ref, shallowRef, useTemplateRef, watch } from "vue";
import { parseCell, withCell } from "../../../solver/editing/cell-text.ts";
import { INTERVAL_FIELDS } from "../../../solver/editing/fields.ts";
import { orbitText, withOrbitText } from "../../../solver/editing/orbit-text.ts";
import { changeRows } from "../../../solver/editing/tables.ts";
import { InputError, messageOf } from "../../../solver/model/errors.ts";
import type { Interval, Satellite, Scenario } from "../../../solver/model/scenario.ts";
import { toIso } from "../../../solver/model/time.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppField from "../../components/base/AppField.vue";
import type { CellNote, RowEdit } from "../../components/grid/column.ts";
import DataGrid from "../../components/grid/DataGrid.vue";
import { useEditor } from "../../stores/editor.ts";
import { columnOf } from "./columns.ts";

const NEW_PERIOD_MS = 3_600_000;
const COLUMNS = INTERVAL_FIELDS.map((field) => ({ ...columnOf(field), widthPx: 184 }));

type Period = Interval & { index: number };

/** The parts of a satellite that do not fit in its row. */
const props = defineProps<{ scenario: Scenario; satellite: Satellite }>();
const editor = useEditor();
const grid = useTemplateRef("grid");
const text = ref("");
const orbitError = ref<string>();
const selected = shallowRef<string[]>([]);
const periods = computed<Period[]>(() => (props.satellite.unavailable ?? []).map((row, index) => ({ ...row, index })));

watch(
  () => orbitText(props.satellite),
  (saved) => ([text.value, orbitError.value] = [saved, undefined]),
  { immediate: true },
);

function change(what: string, next: Satellite): void {
  const scenario = changeRows(props.scenario, "satellites", (row) => (row.id === next.id ? next : row));
  editor.apply(`Edit ${what} of satellite ${next.id}`, scenario);
}

function applyOrbit(): void {
  try {
    change("orbit", withOrbitText(props.satellite, text.value));
    orbitError.value = undefined;
  } catch (error) {
    orbitError.value = `Not applied: ${messageOf(error)}`;
  }
}

function editPeriods(edits: RowEdit<Period>[]): void {
  const before = props.satellite.unavailable ?? [];
  const unavailable = [...before];
  for (const { row, texts } of edits) {
    const index = row?.index ?? unavailable.length;
    for (const field of INTERVAL_FIELDS.filter(({ key }) => !row || key in texts))
      try {
        unavailable[index] = withCell(unavailable[index] ?? {}, field, parseCell(field, texts[field.key] ?? ""));
      } catch (error) {
        throw new InputError(`${field.label}: ${messageOf(error)}.`);
      }
  }
  if (unavailable.some((period, index) => period !== before[index]))
    change("unavailability", { ...props.satellite, unavailable });
}

function addPeriod(): void {
  const { start } = props.scenario.horizon;
  const key = String(periods.value.length);
  editPeriods([{ texts: { start, end: toIso(Date.parse(start) + NEW_PERIOD_MS) } }]);
  void grid.value!.reveal(key, "start");
}

function removePeriods(rows: Period[]): void {
  if (rows.length === 0) return;
  const unavailable = props.satellite.unavailable!.filter((_, at) => !rows.some(({ index }) => index === at));
  change("unavailability", { ...props.satellite, unavailable });
  selected.value = [];
}

function noteOf({ index }: Period, key: string): CellNote | undefined {
  const place = ["satellites", props.scenario.satellites.indexOf(props.satellite), "unavailable", index, key].join();
  const fault = editor.faults.find(({ path }) => path.join() === place);
  return fault && { severity: "fault", message: `The ${key} ${fault.cause}.` };
}
</script>

<template>
  <div class="detail">
    <AppField class="orbit" label="Orbit" hint="Paste a TLE, or an OMM as KEY = value lines." :error="orbitError">
      <textarea
        v-model="text"
        :rows="satellite.omm ? 5 : 3"
        wrap="off"
        :readonly="!!editor.viewedRevision"
        @change="applyOrbit"
      />
    </AppField>
    <div class="row bar">
      <h3 class="grow">Unavailable</h3>
      <template v-if="!editor.viewedRevision">
        <AppButton
          small
          variant="quiet"
          :icon="Trash2"
          label="Delete the selected periods"
          :disabled="selected.length === 0"
          @click="removePeriods(grid!.selectedRows())"
        />
        <AppButton small :icon="Plus" @click="addPeriod">Add period</AppButton>
      </template>
    </div>
    <DataGrid
      ref="grid"
      v-model:selected="selected"
      class="grow"
      label="Unavailable periods"
      :rows="periods"
      :columns="COLUMNS"
      :row-key="(row: Period) => String(row.index)"
      :filterable="false"
      :note-of
      :apply-edits="editor.viewedRevision ? undefined : editPeriods"
      @remove="removePeriods"
    >
      <template #empty>Always available</template>
    </DataGrid>
  </div>
</template>

<style scoped>
.detail {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.orbit,
.bar {
  padding: var(--space-2) var(--space-3) var(--space-1);
}
textarea {
  font: var(--text-small) / 1.45 var(--font-mono);
  resize: none;
}
</style>
