<script setup lang="ts">
import { Ban, Check, Clock, OctagonAlert, Play, Square, Unplug } from "@lucide/vue";
import type { Run } from "../../../electron/service/contract/runs.ts";
import AppBadge from "../base/AppBadge.vue";

defineProps<{ run: Run }>();

const LOOKS = {
  queued: { label: "Queued", tone: "neutral", icon: Clock },
  running: { label: "Running", tone: "info", icon: Play },
  finished: { label: "Finished", tone: "success", icon: Check },
  stopped: { label: "Stopped", tone: "neutral", icon: Square },
  cancelled: { label: "Cancelled", tone: "neutral", icon: Ban },
  failed: { label: "Failed", tone: "danger", icon: OctagonAlert },
  interrupted: { label: "Interrupted", tone: "warning", icon: Unplug },
} as const;
</script>

<template>
  <AppBadge :tone="LOOKS[run.status].tone" :icon="LOOKS[run.status].icon" :title="run.message ?? undefined">
    {{ LOOKS[run.status].label }}
  </AppBadge>
</template>
