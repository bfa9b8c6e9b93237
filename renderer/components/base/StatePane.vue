<script setup lang="ts">
import { Inbox, LoaderCircle, OctagonAlert } from "@lucide/vue";
import type { Component } from "vue";

/** Fills a view or a panel that has nothing to show: it says why, and `actions` offers the next step. */
const { state = "empty" } = defineProps<{ state?: "empty" | "busy" | "error"; title: string; icon?: Component }>();
const ICONS = { empty: Inbox, busy: LoaderCircle, error: OctagonAlert };
</script>

<template>
  <div :class="['state', state]" :role="state === 'error' ? 'alert' : 'status'">
    <component
      :is="icon ?? ICONS[state]"
      :size="28"
      :stroke-width="1.5"
      :class="{ spin: state === 'busy' }"
      aria-hidden="true"
    />
    <strong>{{ title }}</strong>
    <div v-if="$slots.default" class="detail muted"><slot /></div>
    <div v-if="$slots.actions" class="actions row wrap"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.state {
  display: flex;
  flex: auto;
  flex-direction: column;
  align-items: center;
  /* Where it is taller than its room, it starts at the top and scrolls. */
  justify-content: safe center;
  gap: var(--space-2);
  min-height: 0;
  height: 100%;
  overflow: auto;
  padding: var(--space-4);
  text-align: center;
}
.state > svg {
  flex: none;
  color: var(--text-muted);
}
.error > svg {
  color: var(--danger);
}
strong {
  font-size: var(--text-large);
}
.detail {
  max-width: 460px;
  white-space: pre-line;
}
.actions {
  justify-content: center;
  margin-top: var(--space-2);
}
</style>
