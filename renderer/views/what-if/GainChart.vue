<script setup lang="ts">
import type { ChartConfiguration } from "chart.js";
import { computed } from "vue";
import type { StoredCase } from "../../../electron/service/contract/what-if.ts";
import { formatPriority } from "../../../solver/model/text/format.ts";
import type { CaseResult } from "../../../solver/model/what-if.ts";
import { describeChange } from "../../../solver/what-if/words.ts";
import AppPanel from "../../components/base/AppPanel.vue";
import ThemedChart from "../../components/base/ThemedChart.vue";
import { usePreferences } from "../../stores/preferences.ts";
import { withAlpha } from "../../styles/palette.ts";

const { batch } = defineProps<{ batch: StoredCase[] }>();
const preferences = usePreferences();

const TITLES = {
  case: "The gain",
  sweep: "The gain, step by step",
  limits: "What easing each limit twofold would gain",
};
const VALUE_AXIS = { beginAtZero: true, title: { display: true, text: "Change in value" } };

const names = computed(() => batch.map(({ change }) => describeChange(change)));
const figures = (of: (result: CaseResult) => number): (number | null)[] =>
  batch.map(({ result }) => (result ? of(result) : null));

function sweepConfig(): ChartConfiguration<"line"> {
  const [value, latency] = preferences.palette.series;
  const band = { borderWidth: 0, backgroundColor: withAlpha(value, 0.25) };
  const dots = (colour: string): object => ({ borderColor: colour, backgroundColor: colour, pointRadius: 3 });
  const baseS = batch[0].result?.base.latency?.longestS ?? NaN;
  return {
    type: "line",
    data: {
      labels: ["Base", ...names.value],
      datasets: [
        { label: "Found", data: [0, ...figures(({ found }) => found)], ...dots(value) },
        { label: "At least", data: [0, ...figures(({ gain }) => gain.low)], ...band },
        { label: "Proven range", data: [0, ...figures(({ gain }) => gain.high)], ...band, fill: "-1" },
        {
          label: "Worst latency",
          yAxisID: "latency",
          data: [baseS / 3600, ...figures((result) => (result.latency?.longestS ?? NaN) / 3600)],
          borderDash: [5, 4],
          ...dots(latency),
        },
      ],
    },
    options: {
      interaction: { mode: "index", intersect: false },
      plugins: { legend: { labels: { filter: ({ text }) => text !== "At least" } } },
      scales: {
        y: VALUE_AXIS,
        latency: {
          position: "right",
          beginAtZero: true,
          grid: { display: false },
          title: { display: true, text: "Worst latency (h)" },
        },
      },
    },
  };
}

function rangesConfig(): ChartConfiguration<"bar"> {
  const { series, text } = preferences.palette;
  const bars = (of: (result: CaseResult) => [number, number]): ([number, number] | null)[] =>
    batch.map(({ result }) => (result ? of(result) : null));
  const look = { grouped: false, minBarLength: 3, maxBarThickness: 22 };
  return {
    type: "bar",
    data: {
      labels: names.value,
      datasets: [
        { label: "Found", data: bars(({ found }) => [found, found]), backgroundColor: text, ...look },
        {
          label: "Proven range",
          data: bars(({ gain }) => [gain.low, gain.high]),
          backgroundColor: withAlpha(series[0], 0.6),
          ...look,
        },
      ],
    },
    options: { indexAxis: "y", scales: { x: VALUE_AXIS, y: { grid: { display: false }, ticks: { autoSkip: false } } } },
  };
}

/** Urgent work may be bought with total value, so a total would mislead. */
function prioritiesConfig(priorities: number[]): ChartConfiguration<"bar"> {
  const { series } = preferences.palette;
  const datasets = priorities.map((priority, index) => ({
    label: formatPriority(priority),
    data: figures(({ byPriority }) => byPriority.find((row) => row.priority === priority)?.found ?? 0),
    backgroundColor: series[index % series.length],
    minBarLength: 2,
    maxBarThickness: 22,
  }));
  const axis = { ...VALUE_AXIS, title: { display: true, text: "Change in value found, by priority" } };
  return {
    type: "bar",
    data: { labels: names.value, datasets },
    options: { indexAxis: "y", scales: { x: axis, y: { grid: { display: false }, ticks: { autoSkip: false } } } },
  };
}

const config = computed(() => {
  const priorities = [
    ...new Set(batch.flatMap(({ result }) => result?.byPriority.map(({ priority }) => priority) ?? [])),
  ].sort();
  if (priorities.length > 1) return prioritiesConfig(priorities);
  return batch[0].kind === "sweep" ? sweepConfig() : rangesConfig();
});
</script>

<template>
  <AppPanel :title="TITLES[batch[0].kind]">
    <ThemedChart
      :key="`${batch[0].batch} ${config.type}`"
      class="grow"
      :config
      :label="`${TITLES[batch[0].kind]}, as in the table of cases`"
    />
  </AppPanel>
</template>
