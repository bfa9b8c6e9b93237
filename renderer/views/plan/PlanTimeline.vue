<script setup lang="ts">
import { computed } from "vue";
import { meaningOf } from "../../../solver/model/versions.ts";
import AppPanel from "../../components/base/AppPanel.vue";
import { lanesOf, modeLooksOf } from "../../components/timeline/lanes.ts";
import RangeControls from "../../components/timeline/RangeControls.vue";
import { stationLanesOf } from "../../components/timeline/station-lanes.ts";
import TimelineCanvas from "../../components/timeline/TimelineCanvas.vue";
import TimelineLegend from "../../components/timeline/TimelineLegend.vue";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import { usePlan } from "../../stores/plan.ts";
import SelectionStrip from "./SelectionStrip.vue";

const { loaded } = defineProps<{ loaded: LoadedPlan }>();
const plan = usePlan();

const lanes = computed(() => lanesOf(loaded.scenario, loaded.satellites, plan.parent?.satellites));
const stations = computed(() => stationLanesOf(meaningOf(loaded.scenario), lanes.value));
const hasPast = computed(() => plan.horizon.startMs < plan.planned.startMs);
const modeLooks = computed(() => modeLooksOf(loaded.scenario.modes));
const range = computed({ get: () => plan.range, set: plan.setRange });
const lane = computed({
  get: () =>
    Math.max(
      0,
      lanes.value.findIndex(({ satellite }) => satellite.id === plan.satelliteId),
    ),
  set: (index) => (plan.satelliteId = lanes.value[index]?.satellite.id),
});
/** The selected request's opportunities that the plan does not use. */
const candidates = computed(() => {
  const { request } = plan.selection;
  if (request === undefined) return [];
  return loaded.scenario.opportunities.filter(
    (row) => row.request === request && row !== plan.selectedTake?.opportunity,
  );
});
</script>

<template>
  <AppPanel title="Timeline" flush>
    <template #actions><RangeControls v-model="range" :horizon="plan.horizon" /> <slot /></template>
    <TimelineCanvas
      v-model:range="range"
      v-model:lane="lane"
      :lanes
      :stations
      :mode-looks
      :candidates
      :horizon="plan.horizon"
      :selected-request="plan.selection.request"
      :spot="plan.spot"
      :cut-ms="hasPast ? plan.planned.startMs : undefined"
      @select="plan.select"
    />
    <TimelineLegend :lanes :mode-looks :has-past />
    <SelectionStrip :loaded :unused="candidates.length" />
  </AppPanel>
</template>
