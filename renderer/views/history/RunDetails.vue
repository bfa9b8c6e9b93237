<script setup lang="ts">
import { Activity, ChartGantt, CircleStop, RotateCw, Save } from "@lucide/vue";
import { computed, onBeforeUnmount, ref } from "vue";
import type { Run } from "../../../electron/service/contract/runs.ts";
import { formatCount, formatNumber, formatValue } from "../../../solver/model/text/format.ts";
import { priorityBoundsOf, UNCONFIRMED_WORDS } from "../../../solver/operations/analysis/quality.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppField from "../../components/base/AppField.vue";
import AppPanel from "../../components/base/AppPanel.vue";
import { describeSettings, endingOf, runName } from "../../components/runs/run-words.ts";
import { service } from "../../service.ts";
import { useCommand } from "../../shell/commands.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { usePreferences } from "../../stores/preferences.ts";
import { isActive, useRuns } from "../../stores/runs.ts";

const { run } = defineProps<{ run: Run }>();
const navigation = useNavigation();
const runs = useRuns();
const feedback = useFeedback();
const { formatTime } = usePreferences();

const facts = computed(() => {
  const { stopReason, iterations, images, pinnedUpperBound, priorityBound, almostFeasibleValue } = run.outcome;
  const byPriority = priorityBoundsOf(run.outcome)
    .map(({ value, upperBound }) => `${formatValue(value)} of at most ${formatValue(upperBound)}`)
    .join("; ");
  const ending = stopReason && `${endingOf(run)}${iterations ? `, after ${formatCount(iterations, "iteration")}` : ""}`;
  return Object.entries({
    Queued: `${formatTime(run.queuedAt)} UTC, in Sarplan ${run.programVersion}`,
    Revision: `${run.revisionNumber}${run.stale ? ", now stale: the scenario has changed since" : ", the latest"}`,
    Settings: describeSettings(run),
    Outcome: run.message ?? ending ?? run.status,
    Plan: images !== undefined && formatCount(images, "image"),
    Bounds: run.hasUnconfirmedBounds && UNCONFIRMED_WORDS,
    "By priority": byPriority,
    "Under the pins":
      pinnedUpperBound !== undefined && `No plan that honours them can exceed ${formatNumber(pinnedUpperBound)}`,
    [`Priority ${priorityBound?.priority}`]:
      priorityBound && !byPriority && `No plan can exceed ${formatNumber(priorityBound.upperBound)} at this priority`,
    "Almost feasible": almostFeasibleValue !== undefined && `${formatNumber(almostFeasibleValue)}, which is not a plan`,
  }).filter(([, words]) => words);
});

const note = ref(run.note);

async function keepNote(): Promise<void> {
  if (note.value !== run.note && runs.byId(run.id)) await service.runs.annotate({ runId: run.id, note: note.value });
}
// A shortcut can change the view while the note still has the focus.
onBeforeUnmount(keepNote);

async function runAgain(onLatestRevision: boolean): Promise<void> {
  const again = runs.add(await service.runs.again({ runId: run.id, onLatestRevision }));
  feedback.toast(`Queued run ${again.id}.`, "info", { label: "Watch", run: () => runs.watch(again) });
}

useCommand("file.save", () => run.hasPlan && runs.savePlan(run));
</script>

<template>
  <AppPanel class="details" :title="`${runName(run)} · ${run.scenarioName}`">
    <template #actions>
      <AppButton v-if="isActive(run)" small :icon="CircleStop" @click="runs.stop(run)">Stop</AppButton>
      <AppButton small :icon="RotateCw" @click="runAgain(false)">Run again</AppButton>
      <AppButton v-if="run.stale" small :icon="RotateCw" @click="runAgain(true)">Run on the latest revision</AppButton>
      <AppButton small :icon="Activity" @click="runs.watch(run)">Convergence</AppButton>
      <template v-if="run.hasPlan">
        <AppButton small :icon="Save" @click="runs.savePlan(run)">Save plan</AppButton>
        <AppButton small variant="primary" :icon="ChartGantt" @click="navigation.openPlan(run.id)">Open plan</AppButton>
      </template>
    </template>
    <div class="columns">
      <dl class="facts">
        <template v-for="[name, words] in facts" :key="name">
          <dt>{{ name }}</dt>
          <dd>{{ words }}</dd>
        </template>
      </dl>
      <AppField label="Note" hint="Kept when you leave the box.">
        <textarea v-model="note" rows="4" maxlength="10000" @blur="keepNote" />
      </AppField>
    </div>
  </AppPanel>
</template>

<style scoped>
.details {
  flex: none;
  min-height: 200px;
  max-height: 45%;
}
.columns {
  display: grid;
  grid-template-columns: 3fr 2fr;
  align-items: start;
  gap: var(--space-5);
}
dd {
  white-space: pre-line;
}
</style>
