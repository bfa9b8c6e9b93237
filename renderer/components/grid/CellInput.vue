<script setup lang="ts">
import { computed, onMounted, ref, useId, useTemplateRef } from "vue";
import { formatNumber } from "../../../solver/model/text/format.ts";
import { onLeaving } from "../../shell/leaving.ts";
import { folded } from "./query.ts";

const MOST_SUGGESTIONS = 7;
const POPUP_HEIGHT_PX = 240;

/** The text box that lies over a cell while it is edited. */
const props = defineProps<{
  label: string;
  box: { left: number; top: number; width: number };
  initialText: string;
  untouched: boolean;
  rowCount: number;
  choices?: readonly string[];
  error?: string;
}>();
const emit = defineEmits<{
  commit: [text: string, rows: number, columns: number];
  leave: [text?: string];
  cancel: [];
}>();
const input = useTemplateRef("input");
const id = useId();
const text = ref(props.initialText);
const typed = ref(!props.untouched);
const chosen = ref(-1);
const opensUpward = props.box.top + POPUP_HEIGHT_PX > window.innerHeight;

const suggestions = computed(() => {
  const wanted = typed.value ? folded(text.value.trim()) : "";
  return (props.choices ?? []).filter((choice) => folded(choice).includes(wanted)).slice(0, MOST_SUGGESTIONS);
});

function onInput(): void {
  typed.value = true;
  // The only match is offered, so that its first letters and Enter choose it.
  chosen.value = text.value.trim() && suggestions.value.length === 1 ? 0 : -1;
}

function onKey(event: KeyboardEvent): void {
  if (event.isComposing) return;
  const direction = event.shiftKey ? -1 : 1;
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const result = suggestions.value[chosen.value] ?? text.value;
  if (event.key === "Escape") emit("cancel");
  else if (event.key === "Enter") emit("commit", result, direction, 0);
  else if (event.key === "Tab") emit("commit", result, 0, direction);
  else if (step === undefined) return;
  else if (suggestions.value.length === 0) emit("commit", result, step, 0);
  else chosen.value = Math.max(-1, Math.min(suggestions.value.length - 1, chosen.value + step));
  event.preventDefault();
}

function onBlur(): void {
  // A look at another window, perhaps to copy a value, does not end the edit.
  if (document.hasFocus()) emit("leave", typed.value ? text.value : undefined);
}

onLeaving(() => typed.value && emit("leave", text.value));

onMounted(() => {
  input.value!.focus({ preventScroll: true });
  if (props.untouched) input.value!.select();
});
</script>

<template>
  <div class="cell-input" :style="{ left: `${box.left}px`, top: `${box.top}px`, width: `${box.width}px` }">
    <input
      ref="input"
      v-model="text"
      role="combobox"
      autocomplete="off"
      :aria-label="label"
      :aria-invalid="!!error"
      :aria-expanded="suggestions.length > 0"
      :aria-controls="id"
      :aria-activedescendant="chosen >= 0 ? `${id}-${chosen}` : undefined"
      @input="onInput"
      @keydown="onKey"
      @blur="onBlur"
    />
    <div v-show="error || rowCount > 1 || suggestions.length > 0" :class="['popup', { upward: opensUpward }]">
      <p v-if="error" class="error small" role="alert">{{ error }}</p>
      <p v-else-if="rowCount > 1" class="small muted">Enter sets all {{ formatNumber(rowCount) }} selected rows.</p>
      <div v-show="suggestions.length > 0" :id role="listbox" aria-label="Suggestions">
        <div
          v-for="(suggestion, index) in suggestions"
          :id="`${id}-${index}`"
          :key="suggestion"
          class="truncate"
          role="option"
          :aria-selected="index === chosen"
          @mousedown.prevent="emit('commit', suggestion, 0, 0)"
        >
          {{ suggestion }}
        </div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.cell-input {
  position: fixed;
  z-index: 10;
}
input {
  display: block;
  width: 100%;
  height: var(--row-height);
  border-radius: 0;
}
input[aria-invalid="true"] {
  outline-color: var(--danger);
}
.popup {
  position: absolute;
  top: 100%;
  width: max-content;
  min-width: 100%;
  max-width: 300px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--surface-raised);
  box-shadow: var(--shadow);
}
.upward {
  top: auto;
  bottom: 100%;
}
p,
[role="option"] {
  padding: 3px var(--space-2);
}
.error {
  color: var(--danger);
}
[role="option"]:is(:hover, [aria-selected="true"]) {
  background: var(--accent-soft);
  cursor: pointer;
}
</style>
