<script setup lang="ts">
import type { StoredCase } from "../../../electron/service/contract/what-if.ts";
import { formatDuration } from "../../../solver/model/text/format.ts";
import { changesFound, describeChange, formatRange, verdictOn } from "../../../solver/what-if/words.ts";
import AppPanel from "../../components/base/AppPanel.vue";
import DataGrid from "../../components/grid/DataGrid.vue";
import type { Column } from "../../components/grid/column.ts";

defineProps<{ cases: StoredCase[]; chosenId: number }>();
defineEmits<{ pick: [chosen: StoredCase] }>();

const COLUMNS: Column<StoredCase>[] = [
  { key: "case", label: "Case", widthPx: 190, stretches: true, value: ({ change }) => describeChange(change) },
  {
    key: "news",
    label: "What changed",
    widthPx: 250,
    stretches: true,
    value: ({ result }) => result && (changesFound(result)[0] ?? "Little"),
  },
  {
    key: "verdict",
    label: "Total value",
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
