<script setup lang="ts">
import { computed } from "vue";
import type { Run } from "../../../electron/service/contract/runs.ts";
import { gainOver } from "../../../solver/model/objective.ts";
import {
  formatChange,
  formatDuration,
  formatMbit,
  formatNumber,
  formatPercent,
} from "../../../solver/model/text/format.ts";
import { formatGap } from "../../../solver/operations/analysis/quality.ts";
import { describeRanking, latencyFigures, sideBySide } from "../../../solver/operations/analysis/wording.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppPanel from "../../components/base/AppPanel.vue";
import StatTile from "../../components/base/StatTile.vue";
import StaleBadge from "../../components/runs/StaleBadge.vue";
import { durationS, methodName, pinCount, runName } from "../../components/runs/run-words.ts";
import { borrowedBound, useTightestBound } from "../../components/runs/tightest-bound.ts";
import { useComparison } from "../../stores/comparison.ts";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { isActive, useRuns } from "../../stores/runs.ts";

const { runs, plans } = defineProps<{ runs: [Run, Run]; plans: [LoadedPlan, LoadedPlan] }>();
const navigation = useNavigation();
const comparison = useComparison();
const { byId } = useRuns();

const bounds = [0, 1].map((side) => useTightestBound(() => runs[side].revisionId));
const values = computed(() => plans.map(({ plan }) => plan.value));
const gain = computed(() => gainOver(values.value[1], values.value[0]));

const rows = computed(() => {
  const sides = runs.map((run, side) => {
    const { plan, summary } = plans[side];
    const bound = (borrowedBound(bounds[side].value, plan) ?? plan).upperBound;
    const figures = {
      Images: formatNumber(summary.taken.images),
      Value: formatNumber(plan.value),
      "Proven gap": formatGap({ ...plan, upperBound: bound }, true),
      ...latencyFigures(summary.latency),
      "Left on board": formatMbit(summary.onBoard.mbit),
      "Run time": formatDuration(durationS(run)),
      ...(runs.some((run) => pinCount(run) > 0) && { Pins: formatNumber(pinCount(run)) }),
    };
    return { figures, stations: summary.byStation };
  });
  return sideBySide(sides);
});

/** The run that was started with these two, and is not on show. */
const third = computed(() => {
  if (!runs.every(({ id }) => comparison.batch.includes(id))) return undefined;
  return byId(comparison.batch.find((id) => !runs.some((run) => run.id === id)));
});
</script>

<template>
  <AppPanel class="results" aria-label="Results">
    <div class="figures">
      <StatTile label="Value, B − A" :value="formatChange(values[1] - values[0])" />
      <StatTile label="As a share of A" :value="`${gain && gain >= 5e-5 ? '+' : ''}${formatPercent(gain, 2)}`" />
    </div>
    <p>
      {{ describeRanking(plans[0].summary, plans[1].summary) }}
      <template v-if="bounds.some((bound) => !bound.value)">No bound is known yet: a run of Best proves one.</template>
    </p>
    <table class="table" aria-label="Results side by side">
      <thead>
        <tr>
          <td />
          <th v-for="(run, side) in runs" :key="side" class="number">
            <StaleBadge :run />
            <button
              type="button"
              class="link"
              :title="`Open the plan of run ${run.id}`"
              @click="navigation.openPlan(run.id)"
            >
              {{ "AB"[side] }} · {{ methodName(run) }}
            </button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ name, figures }, index) in rows" :key="index">
          <th scope="row" class="muted">{{ name }}</th>
          <td v-for="(figure, side) in figures" :key="side" class="number">{{ figure }}</td>
        </tr>
      </tbody>
    </table>
    <div v-if="third" class="row">
      <span class="grow"
        >{{ runName(third) }}:
        {{ isActive(third) || !third.hasPlan ? third.status : formatNumber(third.outcome.value) }}</span
      >
      <AppButton small :disabled="isActive(third) || !third.hasPlan" @click="comparison.otherId = third.id"
        >Show as B</AppButton
      >
    </div>
  </AppPanel>
</template>

<style scoped>
.results {
  --row-height: 24px;
}
.figures {
  display: grid;
  grid-template-columns: 2fr 3fr;
}
.table tr > :first-child {
  padding-left: 0;
}
.table tr > :last-child {
  padding-right: 0;
}
.number {
  font-size: 12px;
  white-space: nowrap;
}
.link {
  margin-left: var(--space-1);
}
</style>
