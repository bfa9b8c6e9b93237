<script setup lang="ts">
import type { ChartConfiguration } from "chart.js";
import { computed, ref, shallowRef, watch } from "vue";
import type { Run } from "../../../electron/service/contract/runs.ts";
import { formatDuration, formatNumber } from "../../../solver/model/text/format.ts";
import type { Progress } from "../../../solver/model/run.ts";
import StatePane from "../../components/base/StatePane.vue";
import ThemedChart from "../../components/base/ThemedChart.vue";
import { pinCount } from "../../components/runs/run-words.ts";
import { service } from "../../service.ts";
import { usePreferences } from "../../stores/preferences.ts";
import { isActive, useRuns } from "../../stores/runs.ts";
import { withAlpha } from "../../styles/palette.ts";

const { run } = defineProps<{ run: Run }>();
const runs = useRuns();
const preferences = usePreferences();

/** The first figures of a run are so far off that they would flatten the rest. */
const EARLY_SHARE = 0.1;
const closeUp = ref(true);
const points = shallowRef<Progress[]>([]);

watch(
  () => run.status,
  async () => (points.value = await service.runs.convergence({ runId: run.id })),
  { immediate: true },
);
watch(
  () => runs.progress.get(run.id),
  (point) =>
    point && point.elapsedS > (points.value.at(-1)?.elapsedS ?? -1) && (points.value = [...points.value, point]),
);

const series = computed(() =>
  (
    [
      {
        field: "upperBound",
        label: pinCount(run) > 0 ? "Bound under the pins" : "Proven bound",
        colour: 1,
        borderDash: [6, 3],
      },
      { field: "value", label: "Value of the best plan", colour: 0, borderDash: [] },
      {
        field: "simplifiedLowerBound",
        label: "Simplified problem's lower bound (not a plan)",
        colour: 3,
        borderDash: [2, 2],
      },
    ] as const
  )
    .map((line) => ({
      ...line,
      data: points.value.flatMap(({ elapsedS: x, [line.field]: y }) => (y === undefined ? [] : { x, y })),
    }))
    .filter(({ data }) => data.length > 0),
);

/** The span of values from the early part on, or nothing to show them all. */
const valueAxis = computed(() => {
  const fromS = points.value[Math.ceil(EARLY_SHARE * (points.value.length - 1))].elapsedS;
  const levels = series.value.flatMap(({ data }) =>
    data.filter(({ x }, at) => x >= fromS || at === data.length - 1).map(({ y }) => y),
  );
  const [low, high] = [levels.reduce((a, b) => Math.min(a, b)), levels.reduce((a, b) => Math.max(a, b))];
  const margin = 0.2 * (high - low);
  return closeUp.value && margin > 0
    ? { min: Math.max(0, Math.floor(low - margin)), max: Math.ceil(high + margin) }
    : { grace: "10%" };
});

const config = computed((): ChartConfiguration<"line"> => {
  const { palette } = preferences;
  const gapShown = series.value[0].field === "upperBound" && series.value[1]?.field === "value";
  return {
    type: "line",
    data: {
      datasets: series.value.map(({ label, data, colour, borderDash }, index) => ({
        label,
        data,
        stepped: "before",
        clip: { left: 5, right: 5, top: 0, bottom: 0 },
        borderColor: palette.series[colour],
        borderDash: [...borderDash],
        backgroundColor: withAlpha(palette.textMuted, 0.1),
        fill: gapShown && index === 0 ? "+1" : false,
        pointBackgroundColor: palette.series[colour],
        pointRadius: ({ dataIndex }) => (dataIndex === data.length - 1 ? 3.5 : 0),
      })),
    },
    options: {
      parsing: false,
      interaction: { mode: "nearest", axis: "x", intersect: false },
      scales: {
        x: {
          type: "linear",
          min: 0,
          max: Math.max(points.value.at(-1)!.elapsedS, isActive(run) ? (run.settings.timeLimitS ?? 0) : 0),
          ticks: { includeBounds: false, maxTicksLimit: 11, callback: (seconds) => formatDuration(Number(seconds)) },
        },
        y: {
          ...valueAxis.value,
          title: { display: true, text: "Value" },
          ticks: { includeBounds: false, maxTicksLimit: 8 },
        },
      },
      plugins: {
        legend: { display: false },
        tooltip: {
          callbacks: {
            title: ([{ parsed }]) => `After ${formatDuration(parsed.x)}`,
            label: ({ dataset, parsed }) => `${dataset.label}: ${formatNumber(parsed.y)}`,
          },
        },
      },
    },
  };
});
</script>

<template>
  <div class="convergence">
    <template v-if="series.length > 0">
      <div class="key row small muted">
        <span v-for="{ label, colour, borderDash } in series" :key="label" class="row">
          <svg width="22" height="2" aria-hidden="true">
            <path
              d="M0 1H22"
              :stroke="preferences.palette.series[colour]"
              stroke-width="2"
              :stroke-dasharray="borderDash.join()"
            />
          </svg>
          {{ label }}
        </span>
        <label class="row" title="Leaves the first, distant figures off the scale"
          ><input v-model="closeUp" type="checkbox" />Close-up</label
        >
      </div>
      <ThemedChart
        class="grow"
        :config
        :label="`Convergence: ${series.map(({ label }) => label).join(', ')} over time`"
      />
    </template>
    <StatePane v-else-if="isActive(run)" state="busy" title="Preparing the problem" />
  </div>
</template>

<style scoped>
.convergence {
  display: flex;
  flex-direction: column;
  gap: var(--space-2);
  min-height: 160px;
}
.key {
  gap: var(--space-4);
}
label {
  margin-left: auto;
}
</style>
