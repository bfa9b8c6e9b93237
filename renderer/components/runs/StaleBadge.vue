<script setup lang="ts">
import { History } from "@lucide/vue";
import type { Run } from "../../../electron/service/contract/runs.ts";
import AppBadge from "../base/AppBadge.vue";

defineProps<{ run: Run }>();
</script>

<template>
  <AppBadge
    v-if="run.stale"
    tone="warning"
    :icon="History"
    :title="`The scenario has changed since revision ${run.revisionNumber}, which this run used.`"
  >
    Stale
  </AppBadge>
</template>
