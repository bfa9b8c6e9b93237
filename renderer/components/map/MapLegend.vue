<script setup lang="ts">
import { formatNumber } from "../../../solver/model/text/format.ts";
import type { PointLayer } from "./layers.ts";
import { SHAPES } from "./shapes.ts";

defineProps<{ layers: readonly PointLayer[]; hiddenIds: ReadonlySet<string> }>();
const emit = defineEmits<{ toggle: [id: string] }>();
</script>

<template>
  <div class="legend row wrap small">
    <button
      v-for="{ id, label, shape, color, points } in layers.filter((layer) => layer.points.length > 0)"
      :key="id"
      type="button"
      class="row"
      title="Show or hide"
      :aria-pressed="!hiddenIds.has(id)"
      @click="emit('toggle', id)"
    >
      <svg viewBox="-1.5 -1.5 3 3" width="11" height="11" aria-hidden="true" :style="{ color: `var(${color})` }">
        <path
          :d="SHAPES[shape].path"
          :fill="SHAPES[shape].filled ? 'currentColor' : 'none'"
          stroke="currentColor"
          stroke-width="0.35"
        />
      </svg>
      {{ label }} <span class="muted">{{ formatNumber(points.length) }}</span>
    </button>
  </div>
</template>

<style scoped>
.legend {
  flex: none;
  gap: 0 var(--space-1);
  min-height: 25px;
  padding: 0 var(--space-1);
  border-top: 1px solid var(--border);
  background: var(--surface);
}
button {
  gap: var(--space-1);
  height: 24px;
  padding: 0 var(--space-1);
  border: 0;
  background: none;
  cursor: pointer;
}
button[aria-pressed="false"] {
  color: var(--text-muted);
  text-decoration: line-through;
}
</style>
