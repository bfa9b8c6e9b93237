<script setup lang="ts">
import { Maximize2, ZoomIn, ZoomOut } from "@lucide/vue";
import { formatDuration } from "../../../solver/model/text/format.ts";
import type { Span } from "../../../solver/model/time.ts";
import { lengthMs } from "../../../solver/rules/activities.ts";
import { usePreferences } from "../../stores/preferences.ts";
import AppButton from "../base/AppButton.vue";
import { zoomed } from "./time-range.ts";

defineProps<{ horizon: Span }>();
const range = defineModel<Span>({ required: true });
const preferences = usePreferences();
</script>

<template>
  <span class="small muted truncate" role="timer" aria-label="Time range">
    {{ preferences.formatTime(range.startMs) }} to {{ preferences.formatTime(range.endMs) }} ·
    {{ formatDuration(lengthMs(range) / 1000) }}
  </span>
  <AppButton small variant="quiet" :icon="ZoomOut" label="Zoom out (−)" @click="range = zoomed(range, 2)" />
  <AppButton small variant="quiet" :icon="ZoomIn" label="Zoom in (+)" @click="range = zoomed(range, 0.5)" />
  <AppButton small variant="quiet" :icon="Maximize2" label="Whole horizon (0)" @click="range = horizon" />
</template>
