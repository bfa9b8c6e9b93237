<script setup lang="ts">
import { Download } from "@lucide/vue";
import { priorityOf } from "../../../solver/model/scenario.ts";
import { CHANGE_WORDS, describeChanges, type Difference } from "../../../solver/operations/analysis/differences.ts";
import AppButton from "../../components/base/AppButton.vue";
import type { Column } from "../../components/grid/column.ts";
import DataGrid from "../../components/grid/DataGrid.vue";
import { service } from "../../service.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { usePlan } from "../../stores/plan.ts";

const { runId, changes } = defineProps<{ runId: number; changes: { runId: number; rows: Difference[] } }>();
const plan = usePlan();
const feedback = useFeedback();

const COLUMNS: Column<Difference>[] = [
  { key: "request", label: "Request", widthPx: 76, fitsValues: true, value: ({ request }) => request.id },
  { key: "change", label: "Change", widthPx: 76, value: ({ kind }) => CHANGE_WORDS[kind] },
  { key: "name", label: "Name", widthPx: 130, stretches: true, value: ({ request }) => request.name },
  { key: "was", label: "Was at", unit: "UTC", kind: "time", value: ({ before }) => before?.startMs },
  { key: "now", label: "Now at", unit: "UTC", kind: "time", value: ({ after }) => after?.startMs },
  {
    key: "wasOn",
    label: "Was on",
    widthPx: 84,
    fitsValues: true,
    value: ({ before }) => before?.opportunity.satellite,
  },
  { key: "nowOn", label: "Now on", widthPx: 84, fitsValues: true, value: ({ after }) => after?.opportunity.satellite },
  { key: "priority", label: "Priority", kind: "number", widthPx: 72, value: ({ request }) => priorityOf(request) },
];

const save = (): Promise<void> =>
  feedback.tellSaved(() => service.campaigns.saveChanges({ runId, baselineRunId: changes.runId }));
</script>

<template>
  <DataGrid
    label="Changes"
    :rows="changes.rows"
    :columns="COLUMNS"
    :row-key="(row: Difference) => row.request.id"
    @pick="plan.select($event.request.id)"
  >
    <template #toolbar>
      <span class="small muted truncate">Against run {{ changes.runId }}: {{ describeChanges(changes.rows) }}</span>
      <AppButton small :icon="Download" @click="save">Export changes</AppButton>
    </template>
    <template #empty>The plan changes nothing of run {{ changes.runId }}</template>
  </DataGrid>
</template>
