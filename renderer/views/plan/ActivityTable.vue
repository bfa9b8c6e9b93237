<script setup lang="ts" generic="Row extends Span & { key: string; request: Request }">
import { computed, ref, useTemplateRef, watch } from "vue";
import type { Request } from "../../../solver/model/scenario.ts";
import { overlaps, type Span } from "../../../solver/model/time.ts";
import type { Column } from "../../components/grid/column.ts";
import DataGrid from "../../components/grid/DataGrid.vue";
import { around, holding } from "../../components/timeline/time-range.ts";
import PinToggles from "../explain/PinToggles.vue";
import { usePlan } from "../../stores/plan.ts";

/** A table that follows the plan's shared range and selection. */
const { rows } = defineProps<{ label: string; rows: Row[]; columns: Column<Row>[] }>();
const plan = usePlan();
const followRange = ref(true);
const grid = useTemplateRef("grid");
const filter = ref("");
const selected = ref<string[]>([]);

const shown = computed(() => (followRange.value ? rows.filter((row) => overlaps(row, plan.settledRange)) : rows));

const chosen = computed(() => {
  const keys = new Set(selected.value);
  const ids = rows.filter(({ key }) => keys.has(key)).map(({ request }) => request.id);
  return [...new Set(ids)].filter((id) => !plan.loaded?.carried.has(id));
});

watch(
  [() => plan.selection.request, shown],
  ([request]) => {
    const own = shown.value.filter((row) => row.request.id === request).map((row) => row.key);
    if (!own.some((key) => selected.value.includes(key))) selected.value = own;
  },
  { immediate: true },
);

// A new range shifts the rows. Revealing would clear a filter, which is the planner's to clear.
watch(shown, () => selected.value.length === 1 && filter.value === "" && grid.value?.reveal(selected.value[0]), {
  flush: "post",
});

function pick(row: Row): void {
  const { range } = plan;
  plan.select(row.request.id);
  // A downlink may be hours from its acquisition, and the row picked must stay in range.
  plan.setRange(holding(range, row));
}
</script>

<template>
  <DataGrid
    ref="grid"
    v-model:filter="filter"
    v-model:selected="selected"
    :label
    :columns
    :rows="shown"
    :row-key="(row) => row.key"
    @pick="pick"
    @activate="plan.setRange(around($event))"
  >
    <template #toolbar>
      <PinToggles v-if="chosen.length > 1" target="request" :ids="chosen" worded />
      <label class="row small"><input v-model="followRange" type="checkbox" />Only in the time range</label>
    </template>
    <template #empty>{{ rows.length > 0 ? "None in this time range" : "The plan has none" }}</template>
  </DataGrid>
</template>
