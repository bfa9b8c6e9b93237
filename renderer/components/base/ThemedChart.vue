<script setup lang="ts">
import { Chart, type ChartConfiguration } from "chart.js";
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from "vue";
import { usePreferences } from "../../stores/preferences.ts";
import { applyChartTheme } from "./chart-theme.ts";

/** A Chart.js chart that fills the box given to it. `config` must hold plain, not reactive, arrays. */
const { config } = defineProps<{
  config: ChartConfiguration<"line"> | ChartConfiguration<"bar">;
  /** What the chart shows, for those who cannot see it. */
  label: string;
}>();
const preferences = usePreferences();
const canvas = useTemplateRef("canvas");
let chart: Chart | undefined;

function create(): void {
  chart?.destroy();
  applyChartTheme(preferences.palette);
  chart = new Chart(canvas.value!, config as ChartConfiguration);
}

function update(): void {
  const { data, options = {} } = config as ChartConfiguration;
  Object.assign(chart!, { data, options }).update("none");
}

onMounted(create);
onBeforeUnmount(() => chart?.destroy());
watch(
  [() => preferences.palette, () => config],
  ([palette], [paletteBefore]) => (palette === paletteBefore ? update() : create()),
  { flush: "post" },
);
</script>

<template>
  <div class="chart">
    <div><canvas ref="canvas" role="img" :aria-label="label" /></div>
  </div>
</template>

<style scoped>
.chart {
  position: relative;
  min-width: 0;
}
.chart > div {
  position: absolute;
  inset: 0;
}
</style>
