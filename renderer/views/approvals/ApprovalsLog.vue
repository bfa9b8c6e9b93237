<script setup lang="ts">
import { BadgeCheck } from "@lucide/vue";
import { computed, ref } from "vue";
import type { LogEntry } from "../../../electron/service/contract/approvals.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppPanel from "../../components/base/AppPanel.vue";
import StatePane from "../../components/base/StatePane.vue";
import type { Column } from "../../components/grid/column.ts";
import DataGrid from "../../components/grid/DataGrid.vue";
import { useApprovals } from "../../stores/approvals.ts";
import { useNavigation } from "../../stores/navigation.ts";
import ApprovalBadge from "./ApprovalBadge.vue";
import LogEntryDetail from "./LogEntryDetail.vue";

const approvals = useApprovals();
const navigation = useNavigation();
const selected = ref<string[]>([]);

const COLUMNS: Column<LogEntry>[] = [
  { key: "entry", label: "Entry", kind: "number", widthPx: 64, value: (entry) => entry.id },
  { key: "time", label: "Time", unit: "UTC", kind: "time", widthPx: 184, value: (entry) => entry.at },
  { key: "action", label: "Action", widthPx: 120, value: (entry) => entry.action },
  { key: "force", label: "Stands", widthPx: 76, value: (entry) => (entry.inForce ? "Yes" : undefined) },
  { key: "scenario", label: "Scenario", widthPx: 150, value: (entry) => entry.scenarioName },
  { key: "from", label: "Plan from", unit: "UTC", kind: "time", widthPx: 160, value: (entry) => entry.horizon.start },
  { key: "until", label: "Plan until", unit: "UTC", kind: "time", widthPx: 160, value: (entry) => entry.horizon.end },
  { key: "revision", label: "Revision", kind: "number", widthPx: 80, value: (entry) => entry.revisionNumber },
  { key: "run", label: "Run", kind: "number", widthPx: 60, value: (entry) => entry.runId },
  { key: "by", label: "By", widthPx: 140, value: (entry) => entry.person },
  { key: "note", label: "Note", widthPx: 260, value: (entry) => entry.note },
];
const keyOf = (entry: LogEntry): string => String(entry.id);
const current = computed(() => {
  const log = approvals.log ?? [];
  return log.find((entry) => keyOf(entry) === selected.value[0]) ?? log.find((entry) => entry.inForce) ?? log.at(0);
});
</script>

<template>
  <div class="view">
    <StatePane v-if="approvals.error" state="error" title="The log could not be read">
      {{ approvals.error }}
      <template #actions><AppButton @click="approvals.refresh">Try again</AppButton></template>
    </StatePane>
    <StatePane v-else-if="!approvals.log" state="busy" title="Reading the log" />
    <div v-else-if="current" class="desk log">
      <AppPanel flush>
        <DataGrid
          v-model:selected="selected"
          label="Approvals log"
          :rows="approvals.log"
          :columns="COLUMNS"
          :row-key="keyOf"
          @activate="(entry: LogEntry) => navigation.openPlan(entry.runId)"
        >
          <template #cell-action="{ row }"><ApprovalBadge :action="row.action" /></template>
        </DataGrid>
      </AppPanel>
      <LogEntryDetail :entry="current" />
    </div>
    <StatePane v-else :icon="BadgeCheck" title="No plan has been approved yet">
      Open a plan and choose Approve. It is checked again, and who approved it, when and why is kept here for good.
      <template #actions>
        <AppButton variant="primary" @click="navigation.show('plan')">Go to the plan</AppButton>
      </template>
    </StatePane>
  </div>
</template>

<style scoped>
.log {
  display: grid;
  grid-template: minmax(0, 1fr) fit-content(50%) / minmax(0, 1fr);
}
</style>
