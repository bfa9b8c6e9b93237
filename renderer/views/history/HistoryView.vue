<script setup lang="ts">
import { GitCompareArrows, History, Trash2 } from "@lucide/vue";
import { computed, ref } from "vue";
import type { Run } from "../../../electron/service/contract/runs.ts";
import { formatCount } from "../../../solver/model/text/format.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppPanel from "../../components/base/AppPanel.vue";
import StatePane from "../../components/base/StatePane.vue";
import ViewHeader from "../../components/base/ViewHeader.vue";
import DataGrid from "../../components/grid/DataGrid.vue";
import { methodName } from "../../components/runs/run-words.ts";
import RunStatus from "../../components/runs/RunStatus.vue";
import StaleBadge from "../../components/runs/StaleBadge.vue";
import { service } from "../../service.ts";
import { useComparison } from "../../stores/comparison.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { isActive, useRuns } from "../../stores/runs.ts";
import ApprovalBadge from "../approvals/ApprovalBadge.vue";
import { HISTORY_COLUMNS, standingOf } from "./columns.ts";
import RunDetails from "./RunDetails.vue";

const navigation = useNavigation();
const runs = useRuns();
const comparison = useComparison();
const feedback = useFeedback();

const FACETS = {
  Scenario: { all: "All scenarios", of: (run: Run) => run.scenarioName },
  Method: { all: "All methods", of: methodName },
  Status: { all: "Any status", of: standingOf },
};
const chosen = ref<Record<string, string>>({ Scenario: "", Method: "", Status: "" });
const choicesOf = (name: keyof typeof FACETS): string[] =>
  [...new Set([...runs.runs.map(FACETS[name].of), chosen.value[name]])].filter(Boolean).sort();
const rows = computed(() =>
  runs.runs.filter((run) =>
    Object.entries(FACETS).every(([name, { of }]) => [of(run), ""].includes(chosen.value[name])),
  ),
);

const selectedKeys = ref(runs.runs.slice(0, 1).map(({ id }) => String(id)));
const selected = computed(() => rows.value.filter(({ id }) => selectedKeys.value.includes(String(id))));
const comparable = computed(() => selected.value.length === 2 && selected.value.every((run) => run.hasPlan));
const deletable = computed(() => selected.value.filter((run) => !isActive(run) && run.approval === null));

async function deleteSelected(): Promise<void> {
  const doomed = deletable.value;
  if (doomed.length === 0) return;
  const kept = selected.value.length - doomed.length;
  const keptWords =
    kept > 0 ? ` ${formatCount(kept, "run")} that cannot be deleted, being approved or under way, will stay.` : "";
  const title = doomed.length === 1 ? `Delete run ${doomed[0].id}?` : `Delete ${doomed.length} runs?`;
  const message = `The settings, the note and any plan are removed for good.${keptWords}`;
  if (!(await feedback.confirm({ title, message, confirmLabel: "Delete", danger: true }))) return;
  for (const { id } of doomed) await service.runs.delete({ runId: id });
}
</script>

<template>
  <div class="view">
    <ViewHeader title="History">
      <template v-if="runs.runs.length > 0" #actions>
        <AppButton
          :icon="GitCompareArrows"
          :disabled="!comparable"
          title="Select two runs that have plans, with Ctrl or Shift"
          @click="comparison.open(selected[1].id, selected[0].id)"
        >
          Compare two runs
        </AppButton>
        <AppButton
          :icon="Trash2"
          :disabled="deletable.length === 0"
          title="Delete the selected runs. One that is under way or was ever approved stays."
          @click="deleteSelected"
        >
          Delete
        </AppButton>
      </template>
    </ViewHeader>
    <StatePane v-if="runs.error" state="error" title="The history could not be read">
      {{ runs.error }}
      <template #actions><AppButton @click="runs.refresh">Try again</AppButton></template>
    </StatePane>
    <StatePane v-else-if="!runs.loaded" state="busy" title="Reading the history" />
    <StatePane v-else-if="runs.runs.length === 0" :icon="History" title="No runs yet">
      Every run is kept here with its settings, its outcome and its plan.
      <template #actions
        ><AppButton variant="primary" @click="navigation.show('run')">Set up a run</AppButton></template
      >
    </StatePane>
    <div v-else class="view-body stack">
      <AppPanel class="grow" flush>
        <DataGrid
          v-model:selected="selectedKeys"
          label="Runs"
          :rows
          :columns="HISTORY_COLUMNS"
          :row-key="(run) => String(run.id)"
          @activate="runs.open"
          @keydown.delete="($event.target as Element).role === 'grid' && deleteSelected()"
        >
          <template #toolbar>
            <select v-for="({ all }, name) in FACETS" :key="name" v-model="chosen[name]" :aria-label="name">
              <option value="">{{ all }}</option>
              <option v-for="choice in choicesOf(name)" :key="choice">{{ choice }}</option>
            </select>
          </template>
          <template #cell-status="{ row }"
            ><ApprovalBadge v-if="row.approval" :action="row.approval" /><RunStatus v-else :run="row"
          /></template>
          <template #cell-revision="{ row }">{{ row.revisionNumber }} <StaleBadge :run="row" /></template>
          <template #empty>No run matches these choices.</template>
        </DataGrid>
      </AppPanel>
      <RunDetails v-if="selected.length === 1" :key="selected[0].id" :run="selected[0]" />
    </div>
  </div>
</template>

<style scoped>
.view-body {
  gap: var(--space-2);
  padding: var(--space-2);
}
select {
  max-width: 200px;
}
</style>
