<script setup lang="ts">
import { computed } from "vue";
import { INTERVAL_FIELDS } from "../../../solver/editing/fields.ts";
import { ROW_NOUNS, changeRows } from "../../../solver/editing/tables.ts";
import type { Interval, Satellite, Scenario, Station } from "../../../solver/model/scenario.ts";
import { toIso } from "../../../solver/model/time.ts";
import type { CellNote } from "../../components/grid/column.ts";
import { useEditor } from "../../stores/editor.ts";
import RecordGrid from "./RecordGrid.vue";

const NEW_PERIOD_MS = 3_600_000;

const { scenario, table, row } = defineProps<{
  scenario: Scenario;
  table: "satellites" | "stations";
  row: Satellite | Station;
}>();
const editor = useEditor();

const periods = computed({
  get: () => row.unavailable ?? [],
  set(unavailable) {
    const next = changeRows(scenario, table, (other) => (other.id === row.id ? { ...other, unavailable } : other));
    editor.apply(`Edit unavailability of ${ROW_NOUNS[table]} ${row.id}`, next);
  },
});
const blank = (): Interval => ({
  start: scenario.horizon.start,
  end: toIso(Date.parse(scenario.horizon.start) + NEW_PERIOD_MS),
});

function noteAt(index: number, key: string): CellNote | undefined {
  const place = [table, scenario[table].findIndex(({ id }) => id === row.id), "unavailable", index, key].join();
  const fault = editor.faults.find(({ path }) => path.join() === place);
  return fault && { severity: "fault", message: `The ${key} ${fault.cause}.` };
}
</script>

<template>
  <RecordGrid
    v-model="periods"
    label="Unavailable periods"
    noun="period"
    :fields="INTERVAL_FIELDS"
    :scenario
    :blank
    :note-at
    :readonly="!!editor.viewedRevision"
  >
    <h3 class="truncate">{{ table === "stations" ? `${row.id} is unavailable` : "Unavailable" }}</h3>
    <template #empty>Always available</template>
  </RecordGrid>
</template>
