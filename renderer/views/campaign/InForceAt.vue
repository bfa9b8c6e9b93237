<script setup lang="ts">
import { computed, ref } from "vue";
import type { Reign } from "../../../electron/service/contract/campaigns.ts";
import { parseTime } from "../../../solver/model/text/times.ts";
import { useNavigation } from "../../stores/navigation.ts";

const { timetable } = defineProps<{ timetable: Reign[] }>();
const navigation = useNavigation();
const text = ref("");

const answer = computed((): { runId?: number; words?: string } => {
  try {
    const atMs = text.value.trim() ? parseTime(text.value) : Date.now();
    return timetable.find(({ startMs, endMs }) => startMs <= atMs && atMs < endMs) ?? { words: "no approved plan" };
  } catch {
    return { words: "give a date and time" };
  }
});
</script>

<template>
  <label class="row muted">In force at <input v-model="text" placeholder="now, or a UTC time" /></label>
  <span class="answer" role="status" aria-label="Plan in force">
    <button v-if="answer.runId" class="link" @click="navigation.openPlan(answer.runId)">run {{ answer.runId }}</button>
    <template v-else>{{ answer.words }}</template>
  </span>
</template>

<style scoped>
label {
  white-space: nowrap;
}
input {
  width: 160px;
}
.answer {
  width: 130px;
}
</style>
