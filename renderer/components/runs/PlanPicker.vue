<script setup lang="ts">
import { computed } from "vue";
import { formatNumber } from "../../../solver/model/text/format.ts";
import { groupBy } from "../../../solver/model/collections.ts";
import { usePreferences } from "../../stores/preferences.ts";
import { useRuns } from "../../stores/runs.ts";
import { runName } from "./run-words.ts";

/** Chooses one of the runs that have a plan. */
defineProps<{ label: string }>();
const runId = defineModel<number>();
const runs = useRuns();
const { formatTime } = usePreferences();
const groups = computed(() =>
  groupBy(
    runs.runs.filter((run) => run.hasPlan || run.id === runId.value),
    (run) => run.revisionId,
  ),
);
</script>

<template>
  <select v-model="runId" :aria-label="label">
    <option v-if="!runs.byId(runId)" :value="runId" disabled>Choose a run</option>
    <optgroup
      v-for="[id, own] in groups"
      :key="id"
      :label="`${own[0].scenarioName}, from ${formatTime(own[0].horizonStart, 'minute')}, revision ${own[0].revisionNumber}`"
    >
      <option v-for="run in own" :key="run.id" :value="run.id">
        {{ runName(run)
        }}{{ !run.hasPlan ? ` · ${run.status}` : run.isOfCampaign ? "" : ` · ${formatNumber(run.outcome.value)}` }}
      </option>
    </optgroup>
  </select>
</template>
