<script setup lang="ts">
import { LoaderCircle } from "@lucide/vue";
import type { Component } from "vue";

const { variant = "default", type = "button" } = defineProps<{
  variant?: "default" | "primary" | "danger" | "quiet";
  type?: "button" | "submit";
  icon?: Component;
  /** Names a button that shows an icon alone. */
  label?: string;
  small?: boolean;
  busy?: boolean;
  disabled?: boolean;
}>();
</script>

<template>
  <button
    :type
    :class="['button', variant, { compact: small, square: !$slots.default }]"
    :disabled="disabled || busy"
    :aria-label="label"
    :title="label"
  >
    <LoaderCircle v-if="busy" :size="14" class="spin" aria-hidden="true" />
    <component :is="icon" v-else-if="icon" :size="14" aria-hidden="true" />
    <slot />
  </button>
</template>

<style scoped>
.button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--control-height);
  padding: 0 10px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--surface-raised);
  font-weight: 500;
  white-space: nowrap;
  cursor: pointer;
}
.button:disabled {
  cursor: not-allowed;
}
.button:focus-visible {
  outline-offset: 1px;
}
.button:enabled:hover {
  background: var(--surface-hover);
}
.compact {
  --control-height: 24px;
  padding: 0 var(--space-2);
  font-size: 12px;
}
.square {
  width: var(--control-height);
  padding: 0;
}
.quiet {
  border-color: transparent;
  background: none;
}
.danger {
  border-color: var(--danger);
  color: var(--danger);
}
.primary,
.primary:enabled:hover {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--on-accent);
  font-weight: 600;
}
.primary:enabled:hover {
  filter: brightness(1.1);
}
.button[aria-pressed="true"] {
  border-color: var(--accent);
  background: var(--accent-soft);
  color: var(--accent);
}
</style>
