<script setup lang="ts">
import { X } from "@lucide/vue";
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from "vue";
import AppButton from "./AppButton.vue";

/** A modal form, open while it is mounted. Enter or a submit button emits `submit`, and Escape emits `close`. */
const { widthPx = 460 } = defineProps<{ title: string; widthPx?: number }>();
const emit = defineEmits<{ close: []; submit: [] }>();
const dialog = useTemplateRef("dialog");
const titleId = useId();

onMounted(() => dialog.value!.showModal());
// Closing it properly hands the focus back to where it was.
onBeforeUnmount(() => dialog.value!.close());
</script>

<template>
  <dialog
    ref="dialog"
    :style="{ width: `${widthPx}px` }"
    :aria-labelledby="titleId"
    @cancel.self.prevent="emit('close')"
  >
    <form @submit.prevent="emit('submit')">
      <h2 :id="titleId">{{ title }}</h2>
      <div class="body stack"><slot /></div>
      <div v-if="$slots.actions" class="actions row"><slot name="actions" /></div>
      <AppButton class="close" variant="quiet" :icon="X" label="Close" @click="emit('close')" />
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  max-width: calc(100vw - 48px);
  max-height: none;
  padding: 0;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius-large);
  background: var(--surface);
  box-shadow: var(--shadow);
  color: inherit;
}
dialog::backdrop {
  background: #05080c99;
}
form {
  display: flex;
  flex-direction: column;
  max-height: calc(100vh - 48px);
}
h2 {
  padding: 14px 48px 0 var(--space-4);
  font-size: var(--text-large);
  overflow-wrap: anywhere;
}
.body {
  min-height: 0;
  padding: var(--space-3) var(--space-4) var(--space-4);
  overflow: auto;
}
.actions {
  justify-content: flex-end;
  padding: var(--space-3) var(--space-4);
  border-top: 1px solid var(--border);
  background: var(--surface-raised);
}
.close {
  position: absolute;
  top: 10px;
  right: 10px;
}
</style>
