<script setup lang="ts">
import type { CampaignState } from "../../../electron/service/contract/campaigns.ts";
import { ChartGantt, Table2, Trash2 } from "@lucide/vue";
import { computed } from "vue";

import type { ScenarioEntry } from "../../../electron/service/contract/library.ts";
import type { Run } from "../../../electron/service/contract/runs.ts";
import { groupBy } from "../../../solver/model/collections.ts";
import { formatCount } from "../../../solver/model/text/format.ts";
import AppBadge from "../../components/base/AppBadge.vue";
import AppButton from "../../components/base/AppButton.vue";
import DataGrid from "../../components/grid/DataGrid.vue";
import { shownAsValue, type Column } from "../../components/grid/column.ts";
import { service } from "../../service.ts";
import { parentWarningOf, type PeriodRow } from "../../stores/campaign.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { useLibrary } from "../../stores/library.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { usePreferences } from "../../stores/preferences.ts";
import { useRuns } from "../../stores/runs.ts";
import ApprovalBadge from "../approvals/ApprovalBadge.vue";

const { entry, campaign } = defineProps<{ entry: ScenarioEntry; campaign: CampaignState }>();
const library = useLibrary();
const navigation = useNavigation();
const runs = useRuns();
const feedback = useFeedback();
const { formatTime } = usePreferences();

type Row = ScenarioEntry & { number: number; period?: PeriodRow; run?: Run };

const rows = computed(() => {
  const periodOf = new Map(campaign.periods.map((period) => [period.scenarioId, period]));
  const all = library.periodsOf(entry);
  return all
    .map((own, index): Row => ({
      ...own,
      number: index + 1,
      period: periodOf.get(own.id),
      run: runs.leadingRun(own.id),
    }))
    .reverse();
});
const timesInForce = computed(() => groupBy(campaign.timetable, ({ runId }) => runId));
const plansFromElsewhere = computed(() => campaign.timetable.filter(({ runId }) => !runId).length);
const run = computed(() => runs.leadingRun(entry.id));

function inForce({ run: own }: Row): string | undefined {
  if (own?.approval !== "approved") return undefined;
  const spans = timesInForce.value
    .get(own.id)
    ?.map(({ startMs, endMs }) => `${formatTime(startMs, "minute")} to ${formatTime(endMs, "minute")}`);
  return spans?.join(", ") ?? "never: later plans cover it";
}

async function discard(): Promise<void> {
  const message = "Its runs and its edits go. The orders, orbits and reports that came in with it stay in the record.";
  if (!(await feedback.confirm({ title: "Discard this trial?", message, confirmLabel: "Discard", danger: true })))
    return;
  const { id: scenarioId, campaignId } = entry;
  await feedback.attempt(async () => {
    await service.campaigns.discard({ scenarioId });
    await library.refresh();
    navigation.scenarioId = library.leadingPeriod({ campaignId }).id;
  });
}

const edge = (key: "start" | "end", label: string): Column<Row> => ({
  key,
  label,
  unit: "UTC",
  kind: "time",
  widthPx: 156,
  value: ({ latest }) => latest.horizon[key],
  text: ({ latest }) => formatTime(latest.horizon[key], "minute"),
});
const COLUMNS: Column<Row>[] = [
  { key: "period", label: "Period", kind: "number", widthPx: 64, value: ({ number }) => number },
  edge("start", "From"),
  edge("end", "Until"),
  {
    key: "origin",
    label: "Origin",
    widthPx: 220,
    value: ({ period }) =>
      period
        ? `${period.kind === "replan" ? "Replans" : "Continues"} run ${period.parentRunId}`
        : plansFromElsewhere.value > 0
          ? "The campaign file"
          : "Nothing flown before",
  },
  { key: "run", label: "Run", kind: "number", widthPx: 56, value: (row) => row.run?.id },
  { key: "approval", label: "Plan", widthPx: 116, value: (row) => (row.run ? (row.run.approval ?? "draft") : "none") },
  { key: "images", label: "Images", kind: "number", value: (row) => row.run?.outcome.images },
  { key: "value", label: "Value", kind: "number", ...shownAsValue((row) => row.run?.outcome.value) },
  { key: "force", label: "In force", unit: "UTC", widthPx: 280, stretches: true, value: inForce },
];
</script>

<template>
  <DataGrid
    label="Periods"
    :rows
    :columns="COLUMNS"
    :row-key="(row: Row) => String(row.id)"
    :selected="[String(entry.id)]"
    @pick="navigation.scenarioId = $event.id"
    @activate="$event.run ? navigation.openPlan($event.run.id) : navigation.openScenario($event.id)"
  >
    <template #toolbar>
      <span v-if="plansFromElsewhere > 0" class="muted">
        {{ formatCount(plansFromElsewhere, "plan") }} in force came with the file, and not as a period.
      </span>
      <AppButton
        :icon="Trash2"
        :disabled="entry.wasApproved || entry.id === entry.campaignId"
        title="For a period of which no plan was approved"
        @click="discard"
        >Discard…</AppButton
      >
      <AppButton :icon="Table2" @click="navigation.show('editor')">Open in editor</AppButton>
      <AppButton variant="primary" :icon="ChartGantt" :disabled="!run" @click="navigation.openPlan(run!.id)"
        >Open plan</AppButton
      >
    </template>
    <template #cell-origin="{ row }">
      <span class="row" :title="parentWarningOf(row.period)">
        {{ COLUMNS[3].value(row) }}
        <AppBadge v-if="parentWarningOf(row.period)" tone="danger">{{ row.period!.footing }}</AppBadge>
      </span>
    </template>
    <template #cell-approval="{ row }"><ApprovalBadge v-if="row.run" :action="row.run.approval" /></template>
  </DataGrid>
</template>
