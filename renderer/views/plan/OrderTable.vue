<script setup lang="ts">
import { computed } from "vue";
import { sumBy } from "../../../solver/model/collections.ts";
import { formatPercent } from "../../../solver/model/text/format.ts";
import {
  describeOrder,
  kindOf,
  orderStatuses,
  type OccurrenceStatus,
  type OrderStatus,
} from "../../../solver/operations/analysis/orders.ts";
import DataGrid from "../../components/grid/DataGrid.vue";
import type { Column } from "../../components/grid/column.ts";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import { usePlan } from "../../stores/plan.ts";
import { usePreferences } from "../../stores/preferences.ts";

const MOST_MARKS = 12;
const MARKS: Record<OccurrenceStatus["status"], string> = {
  acquired: "✓",
  "partly acquired": "◐",
  planned: "●",
  "left out": "✕",
  missed: "–",
  ahead: "○",
};

const { loaded } = defineProps<{ loaded: LoadedPlan }>();
const plan = usePlan();
const { formatTime } = usePreferences();
const rows = computed(() => orderStatuses(loaded.scenario, loaded.satellites));

const COLUMNS: Column<OrderStatus>[] = [
  { key: "order", label: "Order", widthPx: 76, fitsValues: true, value: ({ order }) => order.id },
  { key: "name", label: "Name", widthPx: 120, stretches: true, value: ({ order }) => order.name },
  { key: "kind", label: "Kind", widthPx: 90, value: ({ order }) => kindOf(order) },
  { key: "standing", label: "Standing", widthPx: 170, stretches: true, value: describeOrder },
  {
    key: "occurrences",
    label: "Occurrences",
    widthPx: 190,
    help: "✓ acquired, ◐ partly, ● planned, ✕ left out, – missed, ○ ahead",
    value: ({ counts }) => sumBy(Object.values(counts), Number),
  },
  { key: "images", label: "Images", kind: "number", value: ({ takes }) => takes.length },
  { key: "variant", label: "Variant", widthPx: 130, value: ({ takes }) => takes[0]?.request.variant },
];

/** Of a long series, those around the plan. */
function shown({ occurrences }: OrderStatus): OccurrenceStatus[] {
  const past = occurrences.filter(({ endMs }) => endMs <= plan.planned.startMs).length;
  const first = Math.max(0, Math.min(past - MOST_MARKS / 2, occurrences.length - MOST_MARKS));
  return occurrences.slice(first, first + MOST_MARKS);
}

function titleOf({ number, startMs, status, coverage }: OccurrenceStatus): string {
  const from = Number.isFinite(startMs) ? `, from ${formatTime(startMs, "minute")}` : "";
  return `Occurrence ${number + 1}${from}: ${status}${coverage ? `, ${formatPercent(coverage)} covered` : ""}`;
}

function pick({ order, takes }: OrderStatus): void {
  plan.select(takes[0]?.request.id ?? loaded.scenario.requests.find((request) => request.order === order.id)?.id);
}
</script>

<template>
  <DataGrid label="Orders" :rows :columns="COLUMNS" :row-key="(row: OrderStatus) => row.order.id" @pick="pick">
    <template #cell-occurrences="{ row }">
      <span
        v-for="own in shown(row)"
        :key="own.number"
        :class="['mark', own.status.replace(' ', '-')]"
        role="img"
        :aria-label="titleOf(own)"
        :title="titleOf(own)"
        >{{ MARKS[own.status] }}</span
      >
    </template>
  </DataGrid>
</template>

<style scoped>
.mark {
  display: inline-block;
  width: 14px;
  color: var(--text-muted);
  text-align: center;
}
.acquired {
  color: var(--success);
}
.planned {
  color: var(--accent);
}
.left-out {
  color: var(--warning);
}
</style>
