<script setup lang="ts">
import { X } from "@lucide/vue";
import type { Run } from "../../../electron/service/contract/runs.ts";
import { formatDuration, formatNumber } from "../../../solver/model/text/format.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppPanel from "../../components/base/AppPanel.vue";
import RunStatus from "../../components/runs/RunStatus.vue";
import StaleBadge from "../../components/runs/StaleBadge.vue";
import { describeSettings, durationS, gapOfRun, pinCount, runName } from "../../components/runs/run-words.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { isActive, useRuns } from "../../stores/runs.ts";

defineProps<{ listed: Run[]; watchedId?: number }>();
const navigation = useNavigation();
const runs = useRuns();
const MOST_ENDED = 20;

/** The stored figures lag behind a run that is going on. A live bound under pins is not one for this list. */
function current(run: Run): Run {
  const live = runs.progress.get(run.id);
  if (!live) return run;
  const upperBound = pinCount(run) > 0 ? run.outcome.upperBound : live.upperBound;
  return {
    ...run,
    outcome: { value: live.value, upperBound, priorityBounds: live.priorityBounds, elapsedS: live.elapsedS },
  };
}
</script>

<template>
  <AppPanel aria-label="Queue and recent runs" flush>
    <table class="table">
      <thead>
        <tr>
          <th>Queue and recent runs</th>
          <th>Status</th>
          <th>Settings</th>
          <th v-for="name in ['Value', 'Bound', 'Gap', 'Duration']" :key="name" class="number">{{ name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="run in listed.slice(0, runs.queue.length + MOST_ENDED).map(current)"
          :key="run.id"
          :aria-current="run.id === watchedId"
          @click="runs.watch(run)"
        >
          <th scope="row">
            <button type="button" class="link">{{ runName(run) }}</button>
            <span v-if="run.scenarioId !== navigation.scenarioId" class="muted"> · {{ run.scenarioName }}</span>
          </th>
          <td>
            <div class="row">
              <RunStatus :run />
              <StaleBadge :run />
              <AppButton
                v-if="isActive(run)"
                small
                variant="quiet"
                :icon="X"
                :label="`${run.status === 'queued' ? 'Cancel' : 'End'} run ${run.id}`"
                @click.stop="runs.stop(run)"
              />
            </div>
          </td>
          <td class="muted">{{ describeSettings(run) }}</td>
          <td class="number">{{ formatNumber(run.outcome.value) }}</td>
          <td class="number">{{ formatNumber(run.outcome.upperBound) }}</td>
          <td class="number">{{ gapOfRun(run) }}</td>
          <td class="number">{{ formatDuration(durationS(run)) }}</td>
        </tr>
      </tbody>
    </table>
  </AppPanel>
</template>

<style scoped>
.table :is(th, td) {
  height: 29px;
  padding: 0 var(--space-3);
}
thead th {
  position: sticky;
  top: 0;
  background: var(--surface);
}
tbody tr {
  cursor: pointer;
}
tbody tr:hover {
  background: var(--surface-hover);
}
tbody tr[aria-current="true"] {
  background: var(--accent-soft);
  box-shadow: inset 3px 0 var(--accent);
}
</style>
