<script setup lang="ts">
import { formatPriority } from "../../../solver/model/text/format.ts";
import type { ChartConfiguration } from "chart.js";
import { computed, ref } from "vue";
import { formatChange, formatNumber } from "../../../solver/model/text/format.ts";
import type { PlanSummary, Tally } from "../../../solver/operations/analysis/summary.ts";
import AppPanel from "../../components/base/AppPanel.vue";
import AppTabs from "../../components/base/AppTabs.vue";
import ThemedChart from "../../components/base/ThemedChart.vue";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import { usePreferences } from "../../stores/preferences.ts";

const { plans } = defineProps<{ plans: [LoadedPlan, LoadedPlan] }>();
const preferences = usePreferences();

const SPLITS: Record<string, (summary: PlanSummary) => { id?: string; taken: Tally }[]> = {
  Priority: ({ byPriority }) => byPriority.map(({ priority, taken }) => ({ id: formatPriority(priority), taken })),
  User: ({ byUser }) => byUser,
  Mode: ({ byMode }) => byMode,
  Satellite: ({ bySatellite }) => bySatellite,
};
const tabs = Object.keys(SPLITS).map((id) => ({ id, label: id === "Priority" ? "Value by priority" : id }));
const split = ref("Priority");
const ROW_PX = 34;

const rows = computed(() => {
  const [a, b] = plans.map(
    ({ summary }) => new Map(SPLITS[split.value](summary).map(({ id = "No user", taken }) => [id, taken.value])),
  );
  return [...new Set([...a.keys(), ...b.keys()])].map((name) => ({
    name,
    values: [a.get(name) ?? 0, b.get(name) ?? 0],
  }));
});

// The bars lie beside the rows of the table, which serves as their axis.
const config = computed((): ChartConfiguration<"bar"> => {
  const { series } = preferences.palette;
  const looks = [
    { label: "A", backgroundColor: "transparent", borderColor: series[3] },
    { label: "B", backgroundColor: series[0], borderColor: series[0] },
  ];
  return {
    type: "bar",
    data: {
      labels: rows.value.map(({ name }) => name),
      datasets: looks.map((look, side) => ({
        ...look,
        borderWidth: 1,
        borderSkipped: false,
        data: rows.value.map(({ values }) => values[side]),
      })),
    },
    options: {
      indexAxis: "y",
      events: [],
      datasets: { bar: { categoryPercentage: 0.6, barPercentage: 0.85 } },
      layout: { autoPadding: false },
      scales: { x: { display: false, min: 0, bounds: "data" }, y: { display: false } },
      plugins: { legend: { display: false } },
    },
  };
});
</script>

<template>
  <AppPanel flush>
    <AppTabs v-model="split" class="grow" label="Value by" :tabs>
      <div class="breakdown" :style="{ '--bar-row': `${ROW_PX}px` }">
        <table class="table" :aria-label="`Value by ${split.toLowerCase()}`">
          <thead>
            <tr>
              <th class="name">{{ split }}</th>
              <td class="bars small muted"><i class="a" /> A &ensp;<i /> B</td>
              <th v-for="name in ['A', 'B', 'Change']" :key="name" class="number">{{ name }}</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="{ name, values } in rows" :key="name">
              <th scope="row" class="truncate" :title="name">{{ name }}</th>
              <td />
              <td v-for="(value, side) in values" :key="side" class="number">{{ formatNumber(value) }}</td>
              <td class="number">{{ formatChange(values[1] - values[0]) }}</td>
            </tr>
          </tbody>
        </table>
        <ThemedChart class="plot" :config :label="`Bars of value by ${split.toLowerCase()}, A above B`" />
      </div>
    </AppTabs>
  </AppPanel>
</template>

<style scoped>
.breakdown {
  position: relative;
  margin: 0 var(--space-3);
}
.table {
  table-layout: fixed;
}
.table :is(th, td) {
  padding: 0;
}
.table tbody :is(th, td) {
  height: var(--bar-row);
}
.name {
  width: 30%;
}
.bars {
  width: 24%;
}
.plot {
  position: absolute;
  inset: var(--row-height) 47% 0 30%;
}
i {
  display: inline-block;
  width: 12px;
  height: 8px;
  background: var(--series-1);
}
.a {
  border: 1px solid var(--series-4);
  background: none;
}
</style>
