<script setup lang="ts">
import { computed, ref, shallowRef } from "vue";
import type { Run } from "../../../electron/service/contract/runs.ts";
import { differencesBetween, type Difference } from "../../../solver/operations/analysis/differences.ts";
import { groupBy, indexById } from "../../../solver/model/collections.ts";
import { spanOf, type Span } from "../../../solver/model/time.ts";
import AppPanel from "../../components/base/AppPanel.vue";
import { lanesOf, modeLooksOf } from "../../components/timeline/lanes.ts";
import RangeControls from "../../components/timeline/RangeControls.vue";
import { around, holding, keepInside } from "../../components/timeline/time-range.ts";
import TimelineCanvas from "../../components/timeline/TimelineCanvas.vue";
import TimelineLegend from "../../components/timeline/TimelineLegend.vue";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import DifferenceTable from "./DifferenceTable.vue";
import ResultsPanel from "./ResultsPanel.vue";
import ValueBreakdown from "./ValueBreakdown.vue";

const { plans } = defineProps<{ runs: [Run, Run]; plans: [LoadedPlan, LoadedPlan] }>();

const differences = computed(() => differencesBetween(plans[0].satellites, plans[1].satellites));
const fadeShared = ref(true);

// Each satellite's two lanes lie together.
const lanes = computed(() => {
  const emphasised = fadeShared.value ? new Set(differences.value.map(({ request }) => request.id)) : undefined;
  const all = plans.flatMap(({ scenario, satellites }, side) =>
    lanesOf(scenario, satellites).map((lane) => ({ ...lane, emphasised, tag: "AB"[side] })),
  );
  return [...groupBy(all, ({ satellite }) => satellite.id).values()].flat();
});
const modeLooks = computed(() => modeLooksOf([...indexById(plans.flatMap(({ scenario }) => scenario.modes)).values()]));

const [first, second] = plans.map(({ scenario }) => spanOf(scenario.horizon));
const horizon = { startMs: Math.min(first.startMs, second.startMs), endMs: Math.max(first.endMs, second.endMs) };
const shown = shallowRef<Span>(horizon);
const range = computed({ get: () => shown.value, set: (wanted) => (shown.value = keepInside(wanted, horizon)) });
const lane = ref(0);
const selectedRequest = ref<string>();

function select(request?: string): void {
  selectedRequest.value = request;
  const take = lanes.value[lane.value]?.takes.find((take) => take.request.id === request);
  if (take) range.value = holding(range.value, take);
}

function show({ request, before, after }: Difference, zoom: boolean): void {
  const take = (after ?? before)!;
  lane.value = lanes.value.findIndex(({ takes }) => takes.includes(take));
  select(request.id);
  if (zoom) range.value = around(take);
}
</script>

<template>
  <div class="desk">
    <div class="figures stack"><ResultsPanel :runs :plans /> <ValueBreakdown class="breakdown-area" :plans /></div>
    <AppPanel title="Aligned timelines" flush>
      <template #actions>
        <label class="row small"><input v-model="fadeShared" type="checkbox" />Fade what is the same</label>
        <RangeControls v-model="range" :horizon />
      </template>
      <TimelineCanvas
        v-model:range="range"
        v-model:lane="lane"
        :lanes
        :mode-looks
        :horizon
        :selected-request
        @select="select"
      />
      <TimelineLegend :mode-looks />
    </AppPanel>
    <DifferenceTable :differences :selected-request @pick="show($event, false)" @activate="show($event, true)" />
  </div>
</template>

<style scoped>
.desk {
  grid-template: minmax(0, 6fr) minmax(0, 4fr) / clamp(380px, 30%, 520px) minmax(0, 1fr);
}
.figures {
  grid-row: span 2;
  gap: var(--space-2);
}
.breakdown-area {
  flex: 1;
  min-height: 170px;
}
label {
  flex: none;
  gap: 6px;
  margin-right: var(--space-2);
}
</style>
