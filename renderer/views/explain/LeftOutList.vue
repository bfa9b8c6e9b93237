<script setup lang="ts">
import { X } from "@lucide/vue";
import { computed } from "vue";
import type { LeftOut } from "../../../solver/explain/types.ts";
import { REASON_LABELS } from "../../../solver/explain/wording.ts";
import { priorityOf, valueOf, type Request } from "../../../solver/model/scenario.ts";
import AppButton from "../../components/base/AppButton.vue";
import type { Column } from "../../components/grid/column.ts";
import DataGrid from "../../components/grid/DataGrid.vue";
import { usePlan } from "../../stores/plan.ts";
import { useWhyNot } from "../../stores/why-not.ts";

const { leftOut, requests } = defineProps<{ leftOut: LeftOut[]; requests: Map<string, Request> }>();
const plan = usePlan();
const whyNot = useWhyNot();

type Row = LeftOut & { of: Request };

const COLUMNS: Column<Row>[] = [
  { key: "request", label: "Request", widthPx: 124, value: ({ of }) => [of.id, of.name].filter(Boolean).join(" ") },
  { key: "reason", label: "Reason", widthPx: 104, value: ({ reason }) => REASON_LABELS[reason] },
  { key: "priority", label: "Prio", help: "Priority", kind: "number", widthPx: 48, value: ({ of }) => priorityOf(of) },
  { key: "value", label: "Value", kind: "number", widthPx: 56, value: ({ of }) => valueOf(of) },
];

// What the planner would miss most comes first.
const all = computed(() =>
  leftOut
    .map((line) => ({ ...line, of: requests.get(line.request)! }))
    .sort((a, b) => priorityOf(a.of) - priorityOf(b.of) || valueOf(b.of) - valueOf(a.of)),
);
const rows = computed(() => (whyNot.reason ? all.value.filter((row) => row.reason === whyNot.reason) : all.value));
const selected = computed(() => (whyNot.explanation ? [whyNot.explanation.request] : []));
</script>

<template>
  <DataGrid
    label="Requests left out"
    :rows
    :columns="COLUMNS"
    :row-key="(row: Row) => row.request"
    :selected
    @pick="(row: Row) => plan.select(row.request)"
  >
    <template #toolbar>
      <AppButton v-if="whyNot.reason" small :icon="X" title="List every reason" @click="whyNot.reason = undefined">
        {{ REASON_LABELS[whyNot.reason] }}
      </AppButton>
    </template>
  </DataGrid>
</template>
