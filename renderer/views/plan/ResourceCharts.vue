<script setup lang="ts">
import { computed, shallowRef } from "vue";
import { spanOf } from "../../../solver/model/time.ts";
import { chargeCurve, resourceCurves, RESOURCES } from "../../../solver/operations/analysis/curves.ts";
import { lengthMs, withPast } from "../../../solver/rules/activities.ts";
import StatePane from "../../components/base/StatePane.vue";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import { usePlan } from "../../stores/plan.ts";
import { usePreferences } from "../../stores/preferences.ts";
import ResourceChart from "./ResourceChart.vue";

const { loaded } = defineProps<{ loaded: LoadedPlan }>();
const plan = usePlan();
const preferences = usePreferences();

const activities = computed(() => loaded.satellites.find(({ satellite }) => satellite.id === plan.satelliteId));
const curves = computed(() => activities.value && resourceCurves(activities.value));

const charge = computed(() => activities.value && chargeCurve(activities.value, spanOf(loaded.scenario.horizon)));
/** Without a peak profile the workload has no limit, and so gives its place to the charge. */
const shown = computed(() =>
  RESOURCES.filter((own) => !(own === "workload" && charge.value && curves.value![own].limit === undefined)),
);
/** Where the pointer is, as a share of the range. */
const pointer = shallowRef<number>();
const pointerMs = computed(() =>
  pointer.value === undefined ? undefined : Math.round(plan.range.startMs + pointer.value * lengthMs(plan.range)),
);
</script>

<template>
  <div v-if="activities && curves" class="resources">
    <div class="bar row small">
      <select v-model="plan.satelliteId" aria-label="Satellite whose resources are shown">
        <option v-for="{ id } in loaded.scenario.satellites" :key="id" :value="id">{{ id }}</option>
      </select>
      <span class="grow muted truncate"
        >Dashed: the limit. Totals cover the orbit just flown. Shaded: peak windows{{
          charge ? ", and eclipses for the charge" : ""
        }}.</span
      >
      <span>{{
        pointerMs === undefined ? "Figures: highest in view" : `At ${preferences.formatTime(pointerMs)}`
      }}</span>
    </div>
    <ResourceChart
      v-for="resource in shown"
      :key="resource"
      :resource
      :curve="curves[resource]"
      :windows="withPast(activities).windows"
      :pointer-ms
      @point="pointer = $event"
    />
    <ResourceChart
      v-if="charge"
      resource="charge"
      :curve="charge"
      :windows="(activities.satellite.eclipses ?? []).map(spanOf)"
      :pointer-ms
      @point="pointer = $event"
    />
  </div>
  <StatePane v-else title="The scenario has no satellite" />
</template>

<style scoped>
.resources {
  display: grid;
  grid-template: 30px repeat(4, minmax(38px, 1fr)) / minmax(0, 1fr);
  height: 100%;
}
.bar {
  --control-height: 22px;
  padding: 0 var(--space-3) 0 var(--space-2);
}
select {
  flex: none;
  min-width: 116px;
  max-width: 240px;
  margin-right: var(--space-2);
}
</style>
