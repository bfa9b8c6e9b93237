<script setup lang="ts">
import { computed, ref, watch } from "vue";
import type { Difference } from "../../../solver/operations/analysis/differences.ts";
import { priorityOf } from "../../../solver/model/scenario.ts";
import AppPanel from "../../components/base/AppPanel.vue";
import AppTabs from "../../components/base/AppTabs.vue";
import { shownAsValue, type Column } from "../../components/grid/column.ts";
import DataGrid from "../../components/grid/DataGrid.vue";

const { differences, selectedRequest } = defineProps<{ differences: Difference[]; selectedRequest?: string }>();
const emit = defineEmits<{ pick: [difference: Difference]; activate: [difference: Difference] }>();

const KINDS = [
  { id: "gained", label: "Gained in B", none: "B takes no request that A leaves out." },
  { id: "lost", label: "Lost in B", none: "B takes every request that A takes." },
  { id: "moved", label: "Moved", none: "The requests that both take are taken at the same opportunities." },
] as const;
const kind = ref<Difference["kind"]>("gained");
const filter = ref("");
const selected = ref<string[]>([]);

const ofKind = (wanted: Difference["kind"]): Difference[] => differences.filter((row) => row.kind === wanted);
const tabs = computed(() => KINDS.map((tab) => ({ ...tab, count: ofKind(tab.id).length })));
const rows = computed(() => ofKind(kind.value));

watch(
  () => selectedRequest,
  (request) => {
    kind.value = differences.find((row) => row.request.id === request)?.kind ?? kind.value;
    selected.value = request === undefined ? [] : [request];
  },
);

const takeColumns = (side: "A" | "B", field: "before" | "after"): Column<Difference>[] => [
  {
    key: `satellite${side}`,
    label: `${side}: satellite`,
    widthPx: 90,
    fitsValues: true,
    value: (row) => row[field]?.opportunity.satellite,
  },
  { key: `start${side}`, label: `${side}: start`, unit: "UTC", kind: "time", value: (row) => row[field]?.startMs },
];
const columns = computed((): Column<Difference>[] => [
  { key: "request", label: "Request", widthPx: 80, value: (row) => row.request.id },
  { key: "name", label: "Name", widthPx: 140, stretches: true, value: (row) => row.request.name },
  ...(kind.value === "gained" ? [] : takeColumns("A", "before")),
  ...(kind.value === "lost" ? [] : takeColumns("B", "after")),
  { key: "priority", label: "Priority", kind: "number", widthPx: 70, value: (row) => priorityOf(row.request) },
  {
    key: "value",
    label: "Value",
    kind: "number",
    widthPx: 60,
    ...shownAsValue((row) => (row.after ?? row.before)!.value),
  },
  { key: "mode", label: "Mode", widthPx: 126, value: (row) => row.request.mode },
  { key: "user", label: "User", widthPx: 100, value: (row) => row.request.user },
]);
</script>

<template>
  <AppPanel flush>
    <AppTabs v-model="kind" class="grow" label="Requests that differ" :tabs>
      <template #actions
        ><input v-model="filter" type="search" placeholder="Filter" aria-label="Filter the differences"
      /></template>
      <DataGrid
        :key="kind"
        v-model:selected="selected"
        v-model:filter="filter"
        label="Requests that differ"
        :filterable="false"
        :rows
        :columns
        :row-key="(row) => row.request.id"
        @pick="emit('pick', $event)"
        @activate="emit('activate', $event)"
      >
        <template #empty>{{ KINDS.find(({ id }) => id === kind)!.none }}</template>
      </DataGrid>
    </AppTabs>
  </AppPanel>
</template>

<style scoped>
input {
  --control-height: 24px;
}
</style>
