<script setup lang="ts">
import { ChartGantt, CircleStop, Clock, Save } from "@lucide/vue";
import { computed } from "vue";
import type { Run } from "../../../electron/service/contract/runs.ts";
import { formatCount, formatDuration, formatNumber, formatValue } from "../../../solver/model/text/format.ts";
import {
  describeProof,
  describeQuality,
  formatGap,
  priorityBoundsOf,
  UNCONFIRMED_WORDS,
  withoutBounds,
} from "../../../solver/operations/analysis/quality.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import AppPanel from "../../components/base/AppPanel.vue";
import HelpMark from "../../components/base/HelpMark.vue";
import ProgressBar from "../../components/base/ProgressBar.vue";
import StatTile from "../../components/base/StatTile.vue";
import StatePane from "../../components/base/StatePane.vue";
import RunStatus from "../../components/runs/RunStatus.vue";
import StaleBadge from "../../components/runs/StaleBadge.vue";
import { durationS, endingOf, pinCount, runName } from "../../components/runs/run-words.ts";
import { commandHint, useCommand } from "../../shell/commands.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { isActive, useRuns } from "../../stores/runs.ts";
import ConvergenceChart from "./ConvergenceChart.vue";

const { run } = defineProps<{ run: Run }>();
const navigation = useNavigation();
const runs = useRuns();

const pinned = computed(() => pinCount(run) > 0);
const live = computed(() => runs.progress.get(run.id));
const figures = computed(() => {
  const outcome = run.hasUnconfirmedBounds ? withoutBounds(run.outcome) : run.outcome;
  const { value, upperBound, priorityBounds, simplifiedLowerBound } = live.value ?? {
    ...outcome,
    upperBound: pinned.value ? outcome.pinnedUpperBound : outcome.upperBound,
  };
  const bound = { label: pinned.value ? "Bound under the pins" : "Proven bound", value: formatValue(upperBound) };
  const optional = (label: string, figure: number | undefined, detail: string) =>
    figure === undefined ? [] : [{ label, value: formatNumber(figure), detail }];
  const iterations = live.value?.iteration ?? outcome.iterations;
  const byPriority = priorityBoundsOf({ priorityBounds });
  const gap = { label: "Gap", value: formatGap({ value, upperBound, priorityBounds }), detail: "At most, to the best" };
  const overall = [
    ...(run.kind === "solve" ? [{ label: "Value", value: formatValue(value), detail: "Best valid plan" }] : []),
    ...(upperBound === undefined && !isActive(run)
      ? []
      : [{ ...bound, detail: pinned.value ? "No such plan is worth more" : "No plan is worth more" }]),
    ...(value === undefined || upperBound === undefined ? [] : [gap]),
  ];
  const values = byPriority.map((row) => formatValue(row.value)).join(" / ");
  const bounds = byPriority.map((row) => formatValue(row.upperBound)).join(" / ");
  return [
    ...optional("Images taken", outcome.images, "In the best plan"),
    ...(byPriority.length > 0
      ? [gap, { label: "Value by priority", value: values, detail: `Bounds: ${bounds}` }]
      : overall),
    ...optional("First estimate", outcome.almostFeasibleValue, "Guides the plan, and may break rules"),
    ...optional("Simplified lower bound", simplifiedLowerBound, "Simplified problem, not a plan"),
    ...optional("Trivial bound", outcome.trivialBound, "Every request within reach"),
    {
      label: "Elapsed",
      value: formatDuration(live.value?.elapsedS ?? durationS(run)),
      detail: outcome.stopReason ? endingOf(run) : iterations ? formatCount(iterations, "iteration") : undefined,
    },
  ];
});

const shareDone = computed(() => {
  const { iterations, timeLimitS } = run.settings;
  if (!live.value) return undefined;
  return iterations ? live.value.iteration / iterations : timeLimitS && live.value.elapsedS / timeLimitS;
});

const verdict = computed(() => {
  const { value, valueByPriority, labelling, iterations = 0 } = run.outcome;
  if (isActive(run) || run.hasUnconfirmedBounds) return "";
  if (value !== undefined && valueByPriority)
    return describeQuality({ ...run.outcome, value }, valueByPriority).join(" ");
  if (!labelling) return "";
  const { exact, labelsCreated, labelsKept, mostLabelsAtANode } = labelling;
  if (labelsCreated === 0 && !exact)
    return "The run ended before any labelling did. The bound is still a proof, but loose.";
  const counts = `${formatCount(labelsCreated, "label")} made and ${formatNumber(labelsKept)} kept in ${formatCount(iterations, "iteration")}`;
  const exactness = exact
    ? "The labelling was exact."
    : "The labelling was relaxed: the bound is still a proof, but may be looser.";
  return `${exactness} ${counts}, with at most ${formatNumber(mostLabelsAtANode)} at one node.`;
});

useCommand("file.save", () => run.hasPlan && runs.savePlan(run));
</script>

<template>
  <AppPanel :title="runName(run)">
    <template #actions>
      <StaleBadge :run />
      <RunStatus :run />
      <AppButton
        v-if="isActive(run)"
        small
        :icon="CircleStop"
        title="Stop, and keep the best result so far"
        @click="runs.stop(run)"
      >
        {{ run.status === "queued" ? "Cancel" : "Stop" }}
      </AppButton>
      <template v-if="run.hasPlan && !isActive(run)">
        <AppButton small :icon="Save" :title="commandHint('file.save')" @click="runs.savePlan(run)"
          >Save plan</AppButton
        >
        <AppButton small variant="primary" :icon="ChartGantt" @click="navigation.openPlan(run.id)">Open plan</AppButton>
      </template>
    </template>
    <StatePane v-if="run.status === 'queued'" :icon="Clock" title="Waiting in the queue">
      {{ formatCount(runs.queue.indexOf(run), "run") }} ahead of it.
    </StatePane>
    <StatePane v-else-if="run.status === 'cancelled'" title="Cancelled before it began" />
    <StatePane v-else-if="run.status === 'failed' && !run.hasPlan" state="error" title="The run failed">
      {{ run.message }}
      <template v-if="runs.byId(run.startFromRunId)" #actions>
        <AppButton @click="navigation.openPlan(run.startFromRunId!)">Back to run {{ run.startFromRunId }}</AppButton>
      </template></StatePane
    >
    <template v-else>
      <AppNotice v-if="run.message" :tone="run.status === 'failed' ? 'danger' : 'warning'">{{ run.message }}</AppNotice>
      <AppNotice v-if="run.hasUnconfirmedBounds" tone="warning">{{ UNCONFIRMED_WORDS }}</AppNotice>
      <div class="figures"><StatTile v-for="figure in figures" :key="figure.label" v-bind="figure" /></div>
      <ProgressBar v-if="shareDone" class="progress" :share="shareDone" label="Share of the run done" />
      <HelpMark
        v-else-if="verdict && run.hasPlan"
        :line="describeProof(run.outcome)"
        about="the proof"
        page="rules.md#which-plan-is-better"
        >{{ verdict }}</HelpMark
      >
      <p v-else-if="verdict">{{ verdict }}</p>
      <ConvergenceChart :key="run.id" class="grow" :run />
    </template>
  </AppPanel>
</template>

<style scoped>
.figures {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-2) var(--space-4);
}
.figures > * {
  flex: 1 0 auto;
  max-width: 100%;
}
.progress {
  flex: none;
  margin: 7px 0;
}
</style>
