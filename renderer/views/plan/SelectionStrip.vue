<script setup lang="ts">
import { ScanSearch, X } from "@lucide/vue";
import { computed } from "vue";
import { deliveryOf } from "../../../solver/operations/analysis/delivery.ts";
import { formatDuration, formatMbit, formatNumber, formatPriority } from "../../../solver/model/text/format.ts";
import { countOf } from "../../../solver/editing/tables.ts";
import { priorityOf, valueOf } from "../../../solver/model/scenario.ts";
import AppButton from "../../components/base/AppButton.vue";
import { around } from "../../components/timeline/time-range.ts";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import { usePlan } from "../../stores/plan.ts";
import { usePreferences } from "../../stores/preferences.ts";
import PinButtons from "../explain/PinButtons.vue";

const { loaded, unused } = defineProps<{ loaded: LoadedPlan; unused: number }>();
const plan = usePlan();
const { formatTime } = usePreferences();

const request = computed(() => loaded.requests.get(plan.selection.request ?? ""));
const asked = computed(() => {
  const row = request.value!;
  const facts = [
    row.name && row.id,
    row.mode,
    formatPriority(priorityOf(row)).toLowerCase(),
    `value ${formatNumber(valueOf(row, plan.selectedTake?.opportunity))}`,
    row.user,
  ];
  return [...facts, row.deadline && `due ${formatTime(row.deadline, "minute")}`].filter(Boolean).join(" · ");
});
const fate = computed(() => {
  const take = plan.selectedTake ?? loaded.carried.get(request.value!.id);
  if (!take) return `Left out. It has ${countOf(unused, "opportunities")}${unused ? ", shown dashed" : ""}.`;
  const { satellite } = loaded.satellites.find(({ satellite }) => satellite.id === take.opportunity.satellite)!;
  const { latencyS, onBoardMbit } = deliveryOf(satellite, take);
  const stations = [...new Set(take.sends.map(({ contact }) => contact.station))].join(" and ");
  const delivery =
    latencyS === undefined
      ? `${formatMbit(onBoardMbit)} stays on board`
      : `at ${stations} ${formatDuration(latencyS)} later`;
  return `${plan.selectedTake ? "Taken" : "On board, taken"} by ${satellite.id} at ${formatTime(take.startMs)}, ${delivery}.`;
});
</script>

<template>
  <div class="selection row" role="group" aria-label="Selection">
    <div class="grow" aria-live="polite">
      <template v-if="request">
        <div class="truncate" :title="asked">
          <strong>{{ request.name || request.id }}</strong> <span class="small muted">{{ asked }}</span>
        </div>
        <div class="small truncate" :title="fate">{{ fate }}</div>
      </template>
      <span v-else class="small muted">
        Select an acquisition or a target to follow it in every panel. Drag to pan, and scroll to zoom.
      </span>
    </div>
    <template v-if="request">
      <PinButtons
        v-if="!loaded.carried.has(request.id)"
        :request="request.id"
        :opportunity="plan.selectedTake?.opportunity.id"
      />
      <AppButton
        v-if="plan.selectedTake"
        small
        variant="quiet"
        :icon="ScanSearch"
        label="Zoom to the acquisition"
        @click="plan.setRange(around(plan.selectedTake))"
      />
      <AppButton small variant="quiet" :icon="X" label="Clear the selection" @click="plan.select()" />
    </template>
  </div>
</template>

<style scoped>
.selection {
  flex: none;
  gap: var(--space-1);
  height: 42px;
  padding: 0 6px 0 var(--space-3);
  border-top: 1px solid var(--border);
  background: var(--surface-raised);
  line-height: 1.3;
}
</style>
