<script setup lang="ts">
import { computed } from "vue";
import { formatClock, formatDuration, formatNameAndId, formatNumber } from "../../../solver/model/text/format.ts";
import { describeView } from "../../../solver/operations/why-not/wording.ts";
import { lengthMs } from "../../../solver/rules/activities.ts";
import { usePreferences } from "../../stores/preferences.ts";
import type { Hit } from "./lanes.ts";

const { hit, x, y } = defineProps<{ hit: Hit; x: number; y: number }>();
const preferences = usePreferences();
const ROOM_PX = 300;

const words = computed((): [title: string, detail?: string] => {
  switch (hit.kind) {
    case "take": {
      const { request, opportunity } = hit.span;
      const look = `looking ${describeView(opportunity)}, look angle ${formatNumber(opportunity.lookAngleDeg, 1)}°`;
      return [formatNameAndId(request), `${request.mode}, ${look}`];
    }
    case "send":
      return [
        `Downlink of ${hit.span.take.request.name || hit.span.take.request.id}`,
        `from ${hit.span.contact.satellite} to ${hit.span.contact.station}`,
      ];
    case "pass":
      return [`Contact of ${hit.span.contact.satellite} with ${hit.span.contact.station}`, hit.span.contact.id];
    case "window": {
      const { kind, workloadS, limitS } = hit.span;
      return [
        kind === "peak" ? "Peak orbit" : "Triplet",
        `Workload ${formatNumber(workloadS)} of ${formatNumber(limitS)} s`,
      ];
    }
    case "freeze":
      return ["Frozen", "The satellite cannot be told of a new plan before this ends."];
    default:
      return [{ setup: "Set-up", outage: "Unavailable", eclipse: "Eclipse" }[hit.kind]];
  }
});
const place = computed(() => ({
  top: `${y + 16}px`,
  ...(x + ROOM_PX < innerWidth ? { left: `${x + 12}px` } : { right: `${innerWidth - x + 12}px` }),
}));
</script>

<template>
  <div class="tooltip small" role="tooltip" :style="place">
    <strong>{{ words[0] }}</strong>
    <div v-if="words[1]">{{ words[1] }}</div>
    <div class="muted">
      {{ preferences.formatTime(hit.span.startMs) }} to {{ formatClock(hit.span.endMs) }},
      {{ formatDuration(lengthMs(hit.span) / 1000) }}
    </div>
  </div>
</template>

<style scoped>
.tooltip {
  position: fixed;
  z-index: 5;
  max-width: 290px;
  padding: 6px var(--space-2);
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--surface-raised);
  overflow-wrap: anywhere;
  pointer-events: none;
}
</style>
