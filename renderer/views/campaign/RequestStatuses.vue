<script setup lang="ts">
import { Download } from "@lucide/vue";
import { computed, ref, shallowRef, watch } from "vue";
import type { ScenarioEntry } from "../../../electron/service/contract/library.ts";
import { STATUSES, type Fate } from "../../../solver/model/campaign.ts";
import { groupBy } from "../../../solver/model/collections.ts";
import { formatNumber } from "../../../solver/model/text/format.ts";
import AppButton from "../../components/base/AppButton.vue";
import { useAttempt } from "../../components/base/attempt.ts";
import StatePane from "../../components/base/StatePane.vue";
import type { Column } from "../../components/grid/column.ts";
import DataGrid from "../../components/grid/DataGrid.vue";
import { service } from "../../service.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { useRuns } from "../../stores/runs.ts";

/** Where each request stands at the start of a period, with what that period's plan has in store. */
const { entry } = defineProps<{ entry: ScenarioEntry }>();
const runs = useRuns();
const feedback = useFeedback();
const { error, attempt } = useAttempt();
const fates = shallowRef<Fate[]>();
const status = ref<Fate["status"]>();

const subject = computed(() => ({ scenarioId: entry.id, runId: runs.leadingRun(entry.id)?.id }));
const byStatus = computed(() => groupBy(fates.value ?? [], (fate) => fate.status));
const rows = computed(() => (status.value ? (byStatus.value.get(status.value) ?? []) : fates.value));

watch(
  () => JSON.stringify([subject.value, entry.latest.id]),
  (_now, _before, onOvertaken) => {
    const cancellation = new AbortController();
    onOvertaken(() => cancellation.abort());
    fates.value = undefined;
    void attempt(async () => {
      const text = await service.campaigns
        .fates(subject.value, cancellation)
        .catch((failure) => (cancellation.signal.aborted ? undefined : Promise.reject(failure)));
      if (text) fates.value = JSON.parse(text);
    });
  },
  { immediate: true },
);

const COLUMNS: Column<Fate>[] = [
  { key: "request", label: "Request", widthPx: 84, fitsValues: true, value: (fate) => fate.request },
  { key: "name", label: "Name", widthPx: 170, stretches: true, value: (fate) => fate.name },
  { key: "status", label: "Status", widthPx: 90, value: (fate) => fate.status },
  { key: "order", label: "Order", widthPx: 84, fitsValues: true, value: (fate) => fate.order },
  { key: "user", label: "User", value: (fate) => fate.user },
  { key: "priority", label: "Priority", kind: "number", value: (fate) => fate.priority },
  { key: "satellite", label: "Satellite", widthPx: 84, fitsValues: true, value: (fate) => fate.satellite },
  {
    key: "acquired",
    label: "Acquired",
    unit: "UTC",
    kind: "time",
    help: "For a planned request, as planned.",
    value: (fate) => fate.acquired,
  },
  {
    key: "delivered",
    label: "Delivered",
    unit: "UTC",
    kind: "time",
    help: "For a planned request, as planned.",
    value: (fate) => fate.delivered,
  },
  { key: "failures", label: "Failures", kind: "number", value: (fate) => fate.failures },
];
</script>

<template>
  <StatePane v-if="error" state="error" title="The requests could not be read">{{ error }}</StatePane>
  <StatePane v-else-if="!rows" state="busy" title="Following each request" />
  <DataGrid v-else label="Requests of the campaign" :rows :columns="COLUMNS" :row-key="(fate: Fate) => fate.request">
    <template #toolbar>
      <AppButton
        v-for="name in STATUSES"
        :key="name"
        small
        :variant="name === status ? 'primary' : 'quiet'"
        :aria-pressed="name === status"
        @click="status = name === status ? undefined : name"
      >
        {{ formatNumber(byStatus.get(name)?.length ?? 0) }} {{ name }}
      </AppButton>
      <AppButton :icon="Download" @click="feedback.tellSaved(() => service.campaigns.saveFates(subject))"
        >Export CSV</AppButton
      >
    </template>
  </DataGrid>
</template>
