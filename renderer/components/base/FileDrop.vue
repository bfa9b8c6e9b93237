<script setup lang="ts">
import { FileDown } from "@lucide/vue";
import { ref } from "vue";

/** Takes files that are dropped anywhere on its content. */
const props = defineProps<{ prompt: string; disabled?: boolean }>();
const emit = defineEmits<{ files: [files: File[]] }>();
const hovering = ref(false);

function onDragOver(event: DragEvent): void {
  const inDialog = (event.target as Element).closest("dialog");
  if (props.disabled || inDialog || !event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  hovering.value = true;
}

function onDrop(event: DragEvent): void {
  if (!hovering.value) return;
  event.preventDefault();
  hovering.value = false;
  emit("files", [...event.dataTransfer!.files]);
}
</script>

<template>
  <div @dragover="onDragOver" @drop="onDrop">
    <slot />
    <div v-if="hovering" class="veil row" @dragleave="hovering = false">
      <FileDown :size="24" aria-hidden="true" /> <strong>{{ prompt }}</strong>
    </div>
  </div>
</template>

<style scoped>
.veil {
  position: absolute;
  inset: var(--space-2);
  z-index: 20;
  justify-content: center;
  border: 2px dashed var(--accent);
  border-radius: var(--radius-large);
  background: color-mix(in srgb, var(--accent-soft) 92%, transparent);
  font-size: var(--text-large);
}
.veil > * {
  pointer-events: none;
}
</style>
