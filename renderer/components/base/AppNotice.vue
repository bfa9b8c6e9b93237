<script setup lang="ts">
import type { Tone } from "../../stores/feedback.ts";
import { TONES } from "./tones.ts";

const { tone = "info" } = defineProps<{ tone?: Tone }>();
</script>

<template>
  <div class="notice" :role="tone === 'danger' ? 'alert' : 'status'" :style="{ background: TONES[tone].background }">
    <component :is="TONES[tone].icon" :size="15" :style="{ color: TONES[tone].color }" aria-hidden="true" />
    <div class="message grow"><slot /></div>
    <div v-if="$slots.actions" class="actions row"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  flex: none;
  align-items: flex-start;
  gap: var(--space-2);
  padding: 7px 10px;
  border-radius: var(--radius);
}
svg {
  margin-top: 2px;
}
.message {
  overflow-wrap: anywhere;
  white-space: pre-line;
}
.actions {
  margin: -3px -5px -3px 0;
}
</style>
