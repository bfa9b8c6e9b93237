<script setup lang="ts">
import { Download } from "@lucide/vue";
import { ref } from "vue";
import {
  describeChanges,
  type AcquisitionChange,
  type Changes,
  type ChangesPart,
  type PassChange,
} from "../../../solver/campaign/changes.ts";
import { formatCount, formatDuration } from "../../../solver/model/text/format.ts";
import { lengthMs } from "../../../solver/rules/activities.ts";
import AppButton from "../../components/base/AppButton.vue";
import DataGrid from "../../components/grid/DataGrid.vue";
import type { Column } from "../../components/grid/column.ts";
import { service } from "../../service.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { usePlan } from "../../stores/plan.ts";
import { usePreferences } from "../../stores/preferences.ts";

/** What a plan changes of the plans in force: its images, or the passes of each station. */
const { runId, changes } = defineProps<{ runId: number; changes: Changes }>();

const plan = usePlan();
const feedback = useFeedback();
const { formatTime } = usePreferences();
const part = ref<ChangesPart>("acquisitions");

const IMAGE_COLUMNS: Column<AcquisitionChange>[] = [
  { key: "request", label: "Request", widthPx: 76, fitsValues: true, value: ({ request }) => request.id },
  { key: "change", label: "Change", widthPx: 76, value: ({ kind }) => kind },
  { key: "name", label: "Name", widthPx: 130, stretches: true, value: ({ request }) => request.name },
  { key: "was", label: "Was at", unit: "UTC", kind: "time", value: ({ before }) => before?.startMs },
  { key: "now", label: "Now at", unit: "UTC", kind: "time", value: ({ after }) => after?.startMs },
  { key: "wasOn", label: "Was on", widthPx: 84, fitsValues: true, value: ({ before }) => before?.satellite },
  { key: "nowOn", label: "Now on", widthPx: 84, fitsValues: true, value: ({ after }) => after?.satellite },
  { key: "priority", label: "Priority", kind: "number", widthPx: 72, value: ({ request }) => request.priority },
];

const describeUse = (use: PassChange["before"]): string | undefined =>
  use && `${formatCount(use.images.length, "image")}, ${formatDuration(lengthMs(use) / 1000)}`;

const PASS_COLUMNS: Column<PassChange>[] = [
  { key: "station", label: "Station", widthPx: 96, fitsValues: true, value: ({ station }) => station },
  { key: "satellite", label: "Satellite", widthPx: 84, fitsValues: true, value: ({ satellite }) => satellite },
  { key: "change", label: "Change", widthPx: 84, value: ({ kind }) => kind },
  {
    key: "from",
    label: "Sends from",
    unit: "UTC",
    kind: "time",
    widthPx: 140,
    value: ({ before, after }) => (after ?? before)!.startMs,
    text: ({ before, after }) => formatTime((after ?? before)!.startMs, "minute"),
  },
  {
    key: "was",
    label: "Was",
    widthPx: 130,
    stretches: true,
    placeholder: "not used",
    value: ({ before }) => describeUse(before),
  },
  {
    key: "now",
    label: "Now",
    widthPx: 130,
    stretches: true,
    placeholder: "not used",
    value: ({ after }) => describeUse(after),
  },
];

const save = (): Promise<void> => feedback.tellSaved(() => service.campaigns.saveOutlook({ runId, part: part.value }));
</script>

<template>
  <div class="changes">
    <div class="row bar">
      <select v-model="part" aria-label="Changes to show">
        <option value="acquisitions">Images</option>
        <option value="passes">Station passes</option>
      </select>
      <span class="small muted truncate grow">Against the plan in force: {{ describeChanges(changes) }}</span>
      <AppButton small :icon="Download" @click="save">Export changes</AppButton>
    </div>
    <DataGrid
      v-if="part === 'acquisitions'"
      class="grow"
      label="Changes"
      :rows="changes.acquisitions"
      :columns="IMAGE_COLUMNS"
      :filterable="false"
      :row-key="(row: AcquisitionChange) => row.request.id"
      @pick="plan.select($event.request.id)"
    >
      <template #empty>No image changes</template>
    </DataGrid>
    <DataGrid
      v-else
      class="grow"
      label="Changed passes"
      :rows="changes.passes"
      :columns="PASS_COLUMNS"
      :filterable="false"
      :row-key="(row: PassChange) => String(changes.passes.indexOf(row))"
    >
      <template #empty>No pass changes</template>
    </DataGrid>
  </div>
</template>

<style scoped>
.changes {
  display: flex;
  flex-direction: column;
  height: 100%;
}

.bar {
  padding: var(--space-1) var(--space-2);
}
</style>
