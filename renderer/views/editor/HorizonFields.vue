<script setup lang="ts">
import { computed, reactive, watch } from "vue";
import { formatDuration } from "../../../solver/model/text/format.ts";
import { parseTime } from "../../../solver/model/text/times.ts";
import { messageOf } from "../../../solver/model/errors.ts";
import { LIMITS } from "../../../solver/model/limits.ts";
import type { Interval } from "../../../solver/model/scenario.ts";
import { MS_PER_DAY, toIso } from "../../../solver/model/time.ts";
import AppField from "../../components/base/AppField.vue";
import { exactTime } from "../../components/grid/cell-text.ts";

/** The horizon is undefined while the text gives no valid one. */
const horizon = defineModel<Interval | undefined>({ required: true });
const texts = reactive({ start: "", end: "" });
let typed: Interval | undefined;
let lengthMs = 0;

function read(text: string): { epochMs: number; error?: string } {
  try {
    return { epochMs: parseTime(text) };
  } catch (error) {
    return { epochMs: NaN, error: text.trim() ? messageOf(error) : "Give a time, such as 2026-01-31 08:00." };
  }
}

const start = computed(() => read(texts.start));
const end = computed(() => read(texts.end));
const typedMs = computed(() => end.value.epochMs - start.value.epochMs);
const endError = computed(() => {
  if (typedMs.value <= 0) return "The end must be after the start.";
  if (typedMs.value > LIMITS.horizonDays * MS_PER_DAY) return `A horizon lasts ${LIMITS.horizonDays} days at most.`;
  return end.value.error;
});

function onInput(edge: keyof Interval): void {
  if (edge === "start" && !start.value.error) texts.end = exactTime(start.value.epochMs + lengthMs);
  const valid = !start.value.error && !endError.value;
  if (valid) lengthMs = typedMs.value;
  horizon.value = typed = valid ? { start: toIso(start.value.epochMs), end: toIso(end.value.epochMs) } : undefined;
}

watch(
  horizon,
  (given) => {
    if (!given || given === typed) return;
    Object.assign(texts, { start: exactTime(given.start), end: exactTime(given.end) });
    lengthMs = typedMs.value;
  },
  { immediate: true },
);
</script>

<template>
  <div class="pair">
    <AppField label="Horizon start" unit="UTC" hint="The end moves with it." :error="start.error">
      <input v-model="texts.start" :aria-invalid="!!start.error" @input="onInput('start')" />
    </AppField>
    <AppField label="Horizon end" unit="UTC" :hint="`${formatDuration(typedMs / 1000)} long.`" :error="endError">
      <input v-model="texts.end" :aria-invalid="!!endError" @input="onInput('end')" />
    </AppField>
  </div>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-3);
  align-items: start;
}
</style>
