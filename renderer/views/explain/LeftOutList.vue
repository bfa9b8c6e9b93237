<script setup lang="ts">
import { X } from "@lucide/vue";
import { computed, shallowRef, useTemplateRef, watch } from "vue";
import { formatNameAndId } from "../../../solver/model/text/format.ts";
import type { LeftOut } from "../../../solver/operations/why-not/types.ts";
import { REASON_LABELS } from "../../../solver/operations/why-not/wording.ts";
import { sumBy } from "../../../solver/model/collections.ts";
import { priorityOf, valueOf, type Request } from "../../../solver/model/scenario.ts";
import AppButton from "../../components/base/AppButton.vue";
import { useElementSize } from "../../components/base/element-size.ts";
import { shownAsValue, type Column } from "../../components/grid/column.ts";
import DataGrid from "../../components/grid/DataGrid.vue";
import { usePlan } from "../../stores/plan.ts";
import PinToggles from "./PinToggles.vue";
import { useWhyNot } from "../../stores/why-not.ts";

const { leftOut, requests } = defineProps<{ leftOut: LeftOut[]; requests: Map<string, Request> }>();
const plan = usePlan();
const whyNot = useWhyNot();

type Row = LeftOut & { of: Request };

const FACT_COLUMNS: Column<Row>[] = [
  { key: "reason", label: "Reason", widthPx: 100, value: ({ reason }) => REASON_LABELS[reason] },
  { key: "priority", label: "Prio", help: "Priority", kind: "number", widthPx: 44, value: ({ of }) => priorityOf(of) },
  { key: "value", label: "Value", kind: "number", widthPx: 52, ...shownAsValue(({ of }) => valueOf(of)) },
];
const SCROLLBAR_PX = 12;
const FIXED_PX = sumBy(FACT_COLUMNS, (column) => column.widthPx!) + SCROLLBAR_PX;

const size = useElementSize(useTemplateRef("list"));
const columns = computed((): Column<Row>[] => [
  {
    key: "request",
    label: "Request",
    widthPx: Math.max(100, size.widthPx - FIXED_PX),
    value: ({ of }) => formatNameAndId(of),
  },
  ...FACT_COLUMNS,
]);

// What the planner would miss most comes first.
const all = computed(() =>
  leftOut
    .map((line) => ({ ...line, of: requests.get(line.request)! }))
    .sort((a, b) => priorityOf(a.of) - priorityOf(b.of) || valueOf(b.of) - valueOf(a.of)),
);
const rows = computed(() => (whyNot.reason ? all.value.filter((row) => row.reason === whyNot.reason) : all.value));
const selected = shallowRef<string[]>([]);
watch(
  () => whyNot.explanation?.request,
  (request) => selected.value.includes(request!) || (selected.value = request === undefined ? [] : [request]),
  { immediate: true },
);
</script>

<template>
  <div ref="list" class="list">
    <DataGrid
      v-model:selected="selected"
      label="Requests left out"
      :rows
      :columns
      :row-key="(row: Row) => row.request"
      @pick="(row: Row) => plan.select(row.request)"
    >
      <template #toolbar>
        <PinToggles v-if="selected.length > 1" target="request" :ids="selected" />
        <AppButton v-if="whyNot.reason" small :icon="X" title="List every reason" @click="whyNot.reason = undefined">
          {{ REASON_LABELS[whyNot.reason] }}
        </AppButton>
      </template>
    </DataGrid>
  </div>
</template>

<style scoped>
.list {
  min-height: 0;
  border-top: 1px solid var(--border-strong);
}
</style>
