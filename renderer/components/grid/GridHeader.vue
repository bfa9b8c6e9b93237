<script setup lang="ts" generic="Row">
import { ArrowDown, ArrowUp } from "@lucide/vue";
import type { Column, Sort } from "./column.ts";

const NARROWEST_PX = 48;

const props = defineProps<{ columns: readonly Column<Row>[]; sort?: Sort; cursorColumn?: number; cursorId: string }>();
const emit = defineEmits<{ sort: [key: string]; resize: [key: string, widthPx: number] }>();

function directionOf(key: string): "ascending" | "descending" | undefined {
  if (props.sort?.key === key) return props.sort.descending ? "descending" : "ascending";
}

function dragEdge(event: PointerEvent, key: string): void {
  const edge = event.target as HTMLElement;
  if (event.type === "pointerdown") edge.setPointerCapture(event.pointerId);
  else if (edge.hasPointerCapture(event.pointerId))
    emit("resize", key, Math.max(NARROWEST_PX, event.clientX - edge.parentElement!.getBoundingClientRect().left));
}
</script>

<template>
  <div class="grid-row grid-header" role="row" aria-rowindex="1">
    <div
      v-for="({ key, label, unit, help, kind }, index) in columns"
      :id="index === cursorColumn ? cursorId : undefined"
      :key
      :class="['grid-cell', kind, { cursor: index === cursorColumn }]"
      role="columnheader"
      :title="help"
      :aria-sort="directionOf(key)"
      @click="emit('sort', key)"
    >
      <component :is="sort?.descending ? ArrowDown : ArrowUp" v-if="directionOf(key)" :size="12" aria-hidden="true" />
      <span class="truncate">
        {{ label }} <span v-if="unit" class="unit">({{ unit }})</span>
      </span>
      <span class="edge" @click.stop @pointerdown="dragEdge($event, key)" @pointermove="dragEdge($event, key)" />
    </div>
  </div>
</template>
