<script setup lang="ts" generic="Id extends string">
import { useId } from "vue";
import { formatNumber } from "../../../solver/model/text/format.ts";

/** A strip of tabs over one panel. The default slot is the panel, and `actions` ends the strip. */
const { tabs } = defineProps<{ label: string; tabs: readonly { id: Id; label: string; count?: number }[] }>();
const current = defineModel<Id>({ required: true });
const prefix = useId();

function moveWithKey(event: KeyboardEvent, from: number): void {
  const to = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  current.value = tabs.at(to % tabs.length)!.id;
  document.getElementById(`${prefix}-${tabs.at(to % tabs.length)!.id}`)?.focus();
}
</script>

<template>
  <div class="tabs">
    <div class="strip row">
      <div role="tablist" :aria-label="label">
        <button
          v-for="(tab, index) in tabs"
          :id="`${prefix}-${tab.id}`"
          :key="tab.id"
          type="button"
          role="tab"
          :aria-selected="tab.id === current"
          :aria-controls="prefix"
          :tabindex="tab.id === current ? 0 : -1"
          @click="current = tab.id"
          @keydown="moveWithKey($event, index)"
        >
          {{ tab.label }}
          <span v-if="tab.count !== undefined" class="count small muted">{{ formatNumber(tab.count) }}</span>
          <slot name="mark" :tab="tab.id" />
        </button>
      </div>
      <slot name="actions" />
    </div>
    <div :id="prefix" class="panel grow" role="tabpanel" tabindex="0" :aria-labelledby="`${prefix}-${current}`">
      <slot />
    </div>
  </div>
</template>

<style scoped>
.tabs {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}
.strip {
  flex: none;
  padding: 0 var(--space-1);
  box-shadow: inset 0 -1px var(--border);
}
[role="tablist"] {
  display: flex;
  margin-right: auto;
  overflow-x: auto;
}
[role="tab"] {
  display: flex;
  align-items: center;
  gap: 5px;
  height: 34px;
  padding: 0 9px;
  border: 0;
  background: none;
  color: var(--text-muted);
  font-weight: 550;
  white-space: nowrap;
  outline-offset: -3px;
  cursor: pointer;
}
[role="tab"]:hover {
  color: var(--text);
}
[aria-selected="true"] {
  box-shadow: inset 0 -2px var(--accent);
  color: var(--text);
}
.count {
  font-weight: 400;
}
.panel {
  position: relative;
  overflow: auto;
}
</style>
