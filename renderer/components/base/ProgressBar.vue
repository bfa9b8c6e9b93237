<script setup lang="ts">
import { computed } from "vue";

/** A share of a whole, from 0 to 1: work done, or a quota used. */
const { share } = defineProps<{ share: number; label: string }>();
const percent = computed(() => Math.min(100, Math.max(0, 100 * (share || 0))));
</script>

<template>
  <div class="track" role="progressbar" :aria-label="label" :aria-valuenow="Math.round(percent)">
    <div :style="{ width: `${percent}%` }" />
  </div>
</template>

<style scoped>
.track {
  min-width: 24px;
  height: 5px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--border);
}
.track div {
  height: 100%;
  background: var(--accent);
}
</style>
