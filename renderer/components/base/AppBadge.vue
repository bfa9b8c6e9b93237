<script setup lang="ts">
import type { Component } from "vue";
import type { Tone } from "../../stores/feedback.ts";
import { TONES } from "./tones.ts";

const { tone = "neutral" } = defineProps<{ tone?: Tone; icon?: Component }>();
</script>

<template>
  <span class="badge" :style="{ color: TONES[tone].color, background: TONES[tone].background }">
    <component :is="icon" v-if="icon" :size="12" aria-hidden="true" />
    <slot />
  </span>
</template>

<style scoped>
.badge {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: var(--space-1);
  height: 19px;
  padding: 0 6px;
  border-radius: 4px;
  font-size: var(--text-small);
  font-weight: 550;
  vertical-align: middle;
  white-space: nowrap;
}
</style>
