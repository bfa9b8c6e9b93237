<script setup lang="ts">
import { Play } from "@lucide/vue";
import { computed, nextTick, ref, watch, watchEffect } from "vue";
import type { ScenarioEntry } from "../../../electron/service/contract/library.ts";
import { formatNumber } from "../../../solver/model/text/format.ts";
import { DEFAULT_SEED, DEFAULT_TIME_LIMIT_S, RELAXATIONS } from "../../../solver/model/run.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppField from "../../components/base/AppField.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import AppPanel from "../../components/base/AppPanel.vue";
import { METHOD_WORDS, RELAXATION_WORDS, runName } from "../../components/runs/run-words.ts";
import { commandHint, useCommand } from "../../shell/commands.ts";
import { service } from "../../service.ts";
import { parentWarningOf, useCampaignOf } from "../../stores/campaign.ts";
import StaleAccessNotice from "./StaleAccessNotice.vue";
import { useNavigation } from "../../stores/navigation.ts";
import { useRunForm } from "../../stores/run-form.ts";
import { useRuns } from "../../stores/runs.ts";

const { scenario } = defineProps<{ scenario: ScenarioEntry }>();
const navigation = useNavigation();
const runs = useRuns();
const form = useRunForm();
const { fields } = form;

const KINDS = {
  ...METHOD_WORDS,
  bound: { name: "Bound only", about: "Proves what no plan can exceed, and makes no plan." },
};
const NUMBER_FIELDS = [
  { name: "trains", label: "Trains of orbits, Z", blank: "1" },
  { name: "timeLimitS", label: "Time limit (s)", blank: String(DEFAULT_TIME_LIMIT_S) },
  { name: "seed", label: "Seed", blank: String(DEFAULT_SEED) },
  { name: "threads", label: "Threads", blank: "All cores" },
  {
    name: "iterations",
    label: "Iterations",
    blank: "By the clock",
    help: "Replaces the time limit, so that a run repeats exactly.",
  },
  {
    name: "changeCost",
    label: "Cost of a change",
    blank: "0",
    help: "What it costs, in value, to drop or move an acquisition of the plan that the run starts from.",
  },
] as const;

const { period, settled } = useCampaignOf(() => scenario.id);
const starts = computed(() =>
  runs.runs.filter((run) => run.hasPlan && (run.scenarioId === scenario.id || run.id === period.value?.parentRunId)),
);
watchEffect(() => {
  if (!starts.value.some(({ id }) => id === fields.startFromRunId)) fields.startFromRunId = undefined;
});
watch(
  () => period.value?.parentRunId,
  (parentRunId) => (fields.startFromRunId ??= parentRunId),
  { flush: "post" },
);

const accessStale = ref(false);
watch(
  () => scenario.latest.id,
  async (revisionId) => {
    accessStale.value = false;
    const isStale = await service.access.isStale({ revisionId });
    if (revisionId === scenario.latest.id) accessStale.value = isStale;
  },
  { immediate: true },
);
const valid = computed(() => Object.keys(form.errors).length === 0);

async function start(): Promise<void> {
  // A period starts from the plan before it, which may not be known yet.
  await settled();
  await nextTick();
  if (valid.value) runs.watch(await form.queue(scenario.latest.id));
}
useCommand("run.start", start);
</script>

<template>
  <AppPanel title="New run" flush>
    <form class="form" novalidate @submit.prevent="start">
      <div class="settings stack grow">
        <AppNotice v-if="parentWarningOf(period)" tone="danger">{{ parentWarningOf(period) }}</AppNotice>
        <StaleAccessNotice v-if="accessStale" :scenario-id="scenario.id" />
        <AppNotice v-if="scenario.hasDraft" tone="warning">
          A run uses revision {{ scenario.latest.number }}, without your
          <button type="button" class="link" @click="navigation.show('editor')">unsaved edits</button>.
        </AppNotice>
        <AppNotice v-if="scenario.latest.counts.opportunities === 0" tone="warning">
          With no opportunities the plan will be empty. Compute access in the
          <button type="button" class="link" @click="navigation.show('editor')">editor</button>.
        </AppNotice>
        <fieldset aria-label="Method">
          <label
            v-for="({ name, about }, kind) in KINDS"
            :key="kind"
            :class="['kind', { chosen: kind === fields.kind }]"
          >
            <input
              v-model="fields.kind"
              type="radio"
              name="kind"
              :value="kind"
              :aria-label="name"
              :aria-description="about"
            />
            <strong>{{ name }}</strong>
            <span class="small muted">{{ about }}</span>
          </label>
        </fieldset>
        <AppField v-if="fields.kind === 'bound'" label="Relaxation" :hint="RELAXATION_WORDS[fields.relaxation]">
          <select v-model="fields.relaxation">
            <option v-for="relaxation in RELAXATIONS" :key="relaxation">{{ relaxation }}</option>
          </select>
        </AppField>
        <div class="numbers">
          <template v-for="field in NUMBER_FIELDS" :key="field.name">
            <AppField
              v-if="form.applies[field.name] || (field.name === 'timeLimitS' && form.applies.iterations)"
              :label="field.label"
              :error="form.errors[field.name]"
            >
              <input
                v-model.number="fields[field.name]"
                type="number"
                :placeholder="field.blank"
                :title="'help' in field ? field.help : undefined"
                :disabled="!form.applies[field.name]"
                :aria-invalid="field.name in form.errors"
              />
            </AppField>
          </template>
        </div>
        <AppField v-if="fields.kind === 'best' && starts.length > 0" label="Start from">
          <select v-model="fields.startFromRunId">
            <option :value="undefined">No plan</option>
            <option v-for="run in starts" :key="run.id" :value="run.id">
              {{ runName(run) }} ·
              {{ run.scenarioId === scenario.id ? `revision ${run.revisionNumber}` : "the period before" }} ·
              {{ formatNumber(run.outcome.value) }}
            </option>
          </select>
        </AppField>
      </div>
      <AppButton
        class="start"
        type="submit"
        variant="primary"
        :icon="Play"
        :disabled="!valid"
        :title="commandHint('run.start')"
      >
        {{ runs.queue.length > 0 ? "Queue run" : "Start run" }}
      </AppButton>
    </form>
  </AppPanel>
</template>

<style scoped>
.form {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
.settings {
  flex: 0 1 auto;
  padding: var(--space-3) var(--space-3) 2px;
  overflow: auto;
}
.kind {
  display: grid;
  grid-template-columns: auto 1fr;
  align-items: center;
  gap: 0 var(--space-2);
  padding: 6px var(--space-2);
  border: 1px solid transparent;
  border-radius: var(--radius);
  cursor: pointer;
}
.kind span {
  grid-column: 2;
  line-height: 1.3;
}
.kind:hover {
  background: var(--surface-hover);
}
.kind.chosen {
  border-color: var(--accent);
  background: var(--accent-soft);
}
.numbers {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-2) var(--space-3);
}
.start {
  --control-height: 32px;
  margin: var(--space-3);
}
</style>
