<script setup lang="ts">
import { ChartGantt, Download, Undo2 } from "@lucide/vue";
import { computed, ref } from "vue";
import type { LogEntry } from "../../../electron/service/contract/approvals.ts";
import { CAUTION_WORDS } from "../../../solver/model/approval.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppPanel from "../../components/base/AppPanel.vue";
import { useCommand } from "../../shell/commands.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { usePreferences } from "../../stores/preferences.ts";
import { useRuns } from "../../stores/runs.ts";
import ExportDialog from "./ExportDialog.vue";
import WithdrawDialog from "./WithdrawDialog.vue";

const { entry } = defineProps<{ entry: LogEntry }>();
const navigation = useNavigation();
const runs = useRuns();
const { formatTime } = usePreferences();
const dialog = ref<"withdraw" | "export">();

const run = computed(() => runs.byId(entry.runId));
const meaning = computed(() => {
  if (entry.action === "superseded") return `Run ${entry.successorRunId} took its place.`;
  if (entry.action === "withdrawn") return "Its approval was withdrawn.";
  const standing = entry.inForce ? "This approval stands." : "A later entry ended this approval.";
  if (entry.stale) return `${standing} The run was stale when it was approved, which was confirmed.`;
  return entry.inForce && run.value?.stale ? `${standing} The scenario has changed since.` : standing;
});

useCommand("plan.export", () => (dialog.value = "export"));
</script>

<template>
  <AppPanel :title="`Entry ${entry.id}: run ${entry.runId} of ${entry.scenarioName}, ${entry.action}`">
    <template #actions>
      <AppButton small :icon="ChartGantt" @click="navigation.openPlan(entry.runId)">Open plan</AppButton>
      <AppButton small :icon="Download" @click="dialog = 'export'">Export…</AppButton>
      <AppButton v-if="entry.inForce" small :icon="Undo2" @click="dialog = 'withdraw'">Withdraw…</AppButton>
    </template>
    <dl class="facts">
      <dt>Standing</dt>
      <dd>{{ meaning }}</dd>
      <template v-if="entry.confirmed">
        <dt>Confirmed</dt>
        <dd>{{ entry.confirmed.map((caution) => CAUTION_WORDS[caution]).join(" ") }}</dd>
      </template>
      <dt>By</dt>
      <dd>{{ entry.person }}, {{ formatTime(entry.at) }} UTC</dd>
      <template v-if="entry.note">
        <dt>Note</dt>
        <dd class="note">{{ entry.note }}</dd>
      </template>
      <dt>Scenario SHA-256</dt>
      <dd class="mono">{{ entry.scenarioSha256 }}</dd>
      <dt>Plan SHA-256</dt>
      <dd class="mono">{{ entry.planSha256 }}</dd>
    </dl>
    <WithdrawDialog v-if="dialog === 'withdraw'" :run-id="entry.runId" @close="dialog = undefined" />
    <ExportDialog v-else-if="dialog === 'export' && run" :run @close="dialog = undefined" />
  </AppPanel>
</template>

<style scoped>
.facts {
  align-items: baseline;
}
.note {
  white-space: pre-wrap;
}
</style>
