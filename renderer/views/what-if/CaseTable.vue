<script setup lang="ts">
import type { StoredCase } from "../../../electron/service/contract/what-if.ts";
import { describeChange, formatFound, formatRange, verdictOn } from "../../../solver/what-if/words.ts";
import { formatDuration } from "../../../solver/model/text/format.ts";
import AppPanel from "../../components/base/AppPanel.vue";
import type { Column } from "../../components/grid/column.ts";
import DataGrid from "../../components/grid/DataGrid.vue";

defineProps<{ cases: StoredCase[]; chosenId: number }>();
defineEmits<{ pick: [chosen: StoredCase] }>();

const COLUMNS: Column<StoredCase>[] = [
  { key: "case", label: "Case", widthPx: 190, stretches: true, value: ({ change }) => describeChange(change) },
  {
    key: "verdict",
    label: "Verdict",
    widthPx: 126,
    value: ({ result, status, hasUnconfirmedBounds }) =>
      hasUnconfirmedBounds ? "Unconfirmed" : result ? verdictOn(result.gain) : status,
  },
  {
    key: "gain",
    label: "Proven range",
    kind: "number",
    widthPx: 150,
    value: ({ result }) => result?.gain.low,
    text: ({ result }) => (result ? formatRange(result.gain) : ""),
  },
  {
    key: "found",
    label: "Found",
    kind: "number",
    widthPx: 84,
    help: "What the case's plan has more than the base plan, at the most urgent priority where they differ.",
    value: ({ result }) => result?.found,
    text: ({ result }) => (result ? formatFound(result) : ""),
  },
  {
    key: "latency",
    label: "Worst latency",
    kind: "number",
    widthPx: 116,
    value: ({ result }) => result?.latency?.longestS,
    text: ({ result }) => (result ? formatDuration(result.latency?.longestS) : ""),
  },
];
</script>

<template>
  <AppPanel flush>
    <DataGrid
      label="Cases"
      :rows="cases"
      :columns="COLUMNS"
      :row-key="({ id }) => String(id)"
      :selected="[String(chosenId)]"
      :filterable="false"
      @pick="$emit('pick', $event)"
    />
  </AppPanel>
</template>
