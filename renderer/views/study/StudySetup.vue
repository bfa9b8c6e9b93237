<script setup lang="ts">
import { Play, Square } from "@lucide/vue";
import { computed, ref } from "vue";
import { formatCount, formatDuration } from "../../../solver/model/text/format.ts";
import { boundSettingsSchema } from "../../../solver/model/run.ts";
import { orderOf, STUDY_STEPS } from "../../../solver/operations/study/steps.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppField from "../../components/base/AppField.vue";
import AppPanel from "../../components/base/AppPanel.vue";
import ProgressBar from "../../components/base/ProgressBar.vue";
import { useStudy } from "../../stores/study.ts";

const BOUND_COUNT = STUDY_STEPS.filter((step) => orderOf(step, {}).kind === "bound").length;

const study = useStudy();
const starting = ref(false);
const running = computed(() => study.activeRuns.length > 0);
const endedCount = computed(() => study.shownRuns.length - study.activeRuns.length);
const allChosen = computed(() => study.chosen.length === study.scenarios.length);
const timeError = computed(() =>
  boundSettingsSchema.safeParse({ timeLimitS: study.timeLimitS }).success
    ? undefined
    : "Give a number above 0, up to a million.",
);
const seedError = computed(() => (Number.isSafeInteger(study.seed) ? undefined : "Give a whole number."));
const ready = computed(() => study.chosen.length > 0 && !timeError.value && !seedError.value);
const withDrafts = computed(() => study.chosen.filter((scenario) => scenario.hasDraft).map(({ name }) => name));

async function start(): Promise<void> {
  starting.value = true;
  await study.start().finally(() => (starting.value = false));
}
</script>

<template>
  <AppPanel title="Scenarios">
    <template #actions>
      <AppButton variant="quiet" small @click="study.chosenIds = allChosen ? [] : study.scenarios.map(({ id }) => id)">
        {{ allChosen ? "Choose none" : "Choose all" }}
      </AppButton>
    </template>
    <fieldset class="choices grow" aria-label="Scenarios to study">
      <label v-for="scenario in study.scenarios" :key="scenario.id" class="row" :title="scenario.name">
        <input v-model="study.chosenIds" type="checkbox" :value="scenario.id" />
        <span class="truncate grow">{{ scenario.name }}</span>
        <span class="small muted">{{ formatCount(scenario.latest.counts.requests, "request") }}</span>
      </label>
    </fieldset>
    <form class="stack" novalidate @submit.prevent="start">
      <AppField label="Time limit of each bound" unit="s" :error="timeError">
        <input
          v-model.number="study.timeLimitS"
          type="number"
          step="any"
          min="0"
          :aria-invalid="!!timeError"
          :disabled="running"
        />
      </AppField>
      <AppField label="Seed of the heuristics" :error="seedError">
        <input v-model.number="study.seed" type="number" :aria-invalid="!!seedError" :disabled="running" />
      </AppField>
      <p v-if="withDrafts.length > 0" class="small muted">Unsaved edits are left out: {{ withDrafts.join(", ") }}.</p>
      <template v-if="running">
        <ProgressBar :share="endedCount / study.shownRuns.length" label="Progress of the study" />
        <p class="small muted" role="status">{{ endedCount }} of {{ study.shownRuns.length }} runs done</p>
        <AppButton :icon="Square" @click="study.stop">Stop the study</AppButton>
      </template>
      <template v-else>
        <p v-if="ready" class="small muted">
          {{ formatCount(study.chosen.length * STUDY_STEPS.length, "run") }}. The bounds take up to
          {{ formatDuration(study.chosen.length * BOUND_COUNT * study.timeLimitS) }}.
        </p>
        <AppButton type="submit" variant="primary" :icon="Play" :busy="starting" :disabled="!ready"
          >Run the study</AppButton
        >
      </template>
    </form>
  </AppPanel>
</template>

<style scoped>
.choices {
  overflow: auto;
}
.choices label {
  height: var(--row-height);
  cursor: pointer;
}
</style>
