<script setup lang="ts">
import type { ChartConfiguration } from "chart.js";
import { computed, useTemplateRef } from "vue";
import { levelAt, sampleCurve, type Curve, type Resource } from "../../../solver/operations/analysis/curves.ts";
import { formatNumber } from "../../../solver/model/text/format.ts";
import { overlaps, sharedSpan, type Span } from "../../../solver/model/time.ts";
import { lengthMs } from "../../../solver/rules/activities.ts";
import { useElementSize } from "../../components/base/element-size.ts";
import ThemedChart from "../../components/base/ThemedChart.vue";
import { GUTTER_PX } from "../../components/timeline/lanes.ts";
import { panAndZoom } from "../../components/timeline/pan-zoom.ts";
import { usePlan } from "../../stores/plan.ts";
import { usePreferences } from "../../stores/preferences.ts";
import { withAlpha } from "../../styles/palette.ts";
import { DRAWN_WIDTHS, useDrawnRange } from "./drawn-range.ts";

const { resource, curve, windows, pointerMs } = defineProps<{
  resource: Resource | "charge";
  curve: Curve & { limit?: number };
  windows: Span[];
  pointerMs?: number;
}>();
const emit = defineEmits<{ point: [shareOfRange?: number] }>();

const LOOKS = {
  memory: { name: "Memory", unit: "Gbit", perUnit: 1000, series: 2 },
  widefield: { name: "Widefield time", unit: "s", perUnit: 1, series: 0 },
  spotlight: { name: "Spotlight count", unit: "", perUnit: 1, series: 4 },
  workload: { name: "Workload", unit: "s", perUnit: 1, series: 1 },
  charge: { name: "Charge", unit: "Wh", perUnit: 1, series: 3 },
};
const COLUMN_PX = 3;
const HEADROOM = 1.14;

const plan = usePlan();
const preferences = usePreferences();
const size = useElementSize(useTemplateRef("plot"));
const look = computed(() => LOOKS[resource]);
const { drawn, style } = useDrawnRange();
const highestOf = (levels: number[]): number => levels.reduce((a, b) => Math.max(a, b), 0);
const top = computed(() => HEADROOM * (Math.max(curve.limit ?? 0, highestOf(curve.levels)) || 1));

const reading = computed(() => {
  const { unit, perUnit } = look.value;
  const inUnits = (level: number): string => formatNumber(level / perUnit, level < 100 * perUnit ? 2 : 1);
  if (resource === "charge") {
    const lowest = Math.min(...sampleCurve(curve, sharedSpan(plan.range, plan.planned), 1).map(({ y }) => y));
    return pointerMs === undefined
      ? `lowest ${inUnits(lowest)} ${unit}`
      : `${inUnits(levelAt(curve, pointerMs))} ${unit}`;
  }
  const level =
    pointerMs === undefined
      ? highestOf(sampleCurve(curve, plan.range, 1).map(({ y }) => y))
      : levelAt(curve, pointerMs);
  return curve.limit === undefined
    ? `${inUnits(level)} ${unit}, no limit`
    : `${inUnits(level)} of ${inUnits(curve.limit)} ${unit}`;
});

const config = computed((): ChartConfiguration<"line"> => {
  const { palette } = preferences;
  const { selectedTake } = plan;
  const range = drawn.value;
  const colour = palette.series[look.value.series];
  const shade = (span: Span, fill: string) =>
    ({
      type: "box",
      xMin: span.startMs,
      xMax: span.endMs,
      backgroundColor: fill,
      borderWidth: 0,
      drawTime: "beforeDatasetsDraw",
    }) as const;
  const limits = curve.limit === undefined ? [] : [curve.limit];
  return {
    type: "line",
    data: {
      datasets: [
        {
          data: sampleCurve(curve, range, 1 + (DRAWN_WIDTHS * size.widthPx) / COLUMN_PX),
          borderColor: colour,
          borderWidth: 1,
          backgroundColor: withAlpha(colour, 0.22),
          fill: "origin",
        },
      ],
    },
    options: {
      parsing: false,
      events: [],
      layout: { autoPadding: false },
      scales: {
        x: { type: "linear", display: false, min: range.startMs, max: range.endMs },
        y: { display: false, min: 0, max: top.value },
      },
      plugins: {
        legend: { display: false },
        annotation: {
          annotations: [
            ...windows
              .filter((window) => overlaps(window, range))
              .map((window) => shade(window, withAlpha(palette.text, 0.08))),
            ...(selectedTake
              ? [
                  {
                    type: "line",
                    scaleID: "x",
                    value: selectedTake.startMs,
                    borderColor: palette.text,
                    borderWidth: 1,
                  } as const,
                ]
              : []),
            ...limits.map((value) => ({
              type: "line" as const,
              scaleID: "y",
              value,
              borderColor: palette.danger,
              borderWidth: 1,
              borderDash: [5, 4],
            })),
          ],
        },
      },
    },
  };
});

const gestures = panAndZoom({ range: () => plan.range, setRange: plan.setRange });
</script>

<template>
  <div class="resource" role="group" :aria-label="look.name">
    <div class="name" :style="{ width: `${GUTTER_PX}px` }">
      <strong>{{ look.name }}</strong>
      <span class="small muted truncate" :title="reading">{{ reading }}</span>
    </div>
    <div
      ref="plot"
      class="plot grow"
      v-on="gestures"
      @pointermove="emit('point', $event.buttons ? undefined : $event.offsetX / size.widthPx)"
      @pointerleave="emit('point')"
    >
      <ThemedChart class="curve" :style :config :label="`${look.name} over time: ${reading}`" />
      <i
        v-if="pointerMs !== undefined"
        :style="{ left: `${(100 * (pointerMs - plan.range.startMs)) / lengthMs(plan.range)}%` }"
      />
    </div>
  </div>
</template>

<style scoped>
.resource {
  display: flex;
  /* As wide as the timeline's scroll bar, so that the two line up. */
  padding-right: 10px;
  border-top: 1px solid var(--border);
}
.name {
  display: flex;
  flex: none;
  flex-direction: column;
  justify-content: center;
  padding-left: var(--space-3);
  border-right: 1px solid var(--border);
  font-size: 12px;
  line-height: 1.3;
}
.plot {
  position: relative;
  overflow: hidden;
  cursor: grab;
  touch-action: none;
  user-select: none;
}
.curve {
  height: 100%;
  pointer-events: none;
}
i {
  position: absolute;
  top: -1px;
  bottom: 0;
  border-left: 1px solid var(--text-muted);
  pointer-events: none;
}
</style>
