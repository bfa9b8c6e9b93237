<script setup lang="ts">
import { Search } from "@lucide/vue";
import { computed, ref, watch } from "vue";
import type { DeskOverview } from "../../../electron/jobs/campaigns.ts";
import { ORDER_STATUSES, type OrderRecord } from "../../../solver/campaign/records.ts";
import { formatNumber, formatPercent } from "../../../solver/model/text/format.ts";
import AppBadge from "../../components/base/AppBadge.vue";
import AppButton from "../../components/base/AppButton.vue";
import StatePane from "../../components/base/StatePane.vue";
import DataGrid from "../../components/grid/DataGrid.vue";
import type { Column } from "../../components/grid/column.ts";
import { service } from "../../service.ts";
import { useAnswer } from "../../stores/campaign.ts";
import { usePreferences } from "../../stores/preferences.ts";
import OrderDetail from "./OrderDetail.vue";
import { STATUS_TONES } from "./order-fields.ts";

/** One row for each order. */
const { scenarioId, at } = defineProps<{ scenarioId: number; at?: string; overview: DeskOverview }>();
const status = defineModel<OrderRecord["status"] | "late" | "">("status", { required: true });

const filter = ref("");
/** A text to look for in the ids of the whole book, and not only among the orders of these days. */
const find = ref<string>();
const selected = ref<string[]>([]);
watch(filter, (text) => text === "" && (find.value = undefined));

const { answer: records, error } = useAnswer(
  () => ({ scenarioId, at, find: find.value }),
  async (args, options) => JSON.parse(await service.campaigns.orders(args, options)) as OrderRecord[],
);
const withStatus = (wanted: string): OrderRecord[] =>
  (records.value ?? []).filter((record) => !wanted || (wanted === "late" ? record.late : record.status === wanted));
const rows = computed(() => withStatus(status.value));
const chosen = computed(() => records.value?.find(({ id }) => id === selected.value[0]));

const { formatTime } = usePreferences();
const imageTime = ({ images }: OrderRecord): string | undefined =>
  (images.find((own) => own.status === "planned") ?? images.at(-1))?.start;
const COLUMNS: Column<OrderRecord>[] = [
  { key: "order", label: "Order", widthPx: 76, fitsValues: true, value: ({ id }) => id },
  { key: "name", label: "Name", widthPx: 130, stretches: true, value: ({ name }) => name },
  { key: "user", label: "Customer", widthPx: 110, value: ({ user }) => user },
  { key: "status", label: "Status", widthPx: 120, value: ({ status: own, late }) => (late ? `${own}, late` : own) },
  {
    key: "share",
    label: "Delivered",
    kind: "number",
    widthPx: 84,
    value: ({ share }) => share,
    text: ({ share }) => (share > 0 ? formatPercent(share) : ""),
  },
  {
    key: "next",
    label: "Next or last image",
    unit: "UTC",
    kind: "time",
    widthPx: 170,
    value: imageTime,
    text: (row) => (imageTime(row) ? formatTime(imageTime(row)!, "minute") : ""),
  },
  { key: "reason", label: "Reason", widthPx: 110, stretches: true, value: ({ cause }) => cause },
];
</script>

<template>
  <StatePane v-if="error" state="error" title="The orders could not be read">{{ error }}</StatePane>
  <StatePane v-else-if="!records" state="busy" title="Following each order" />
  <div v-else :class="['book', { chosen }]">
    <DataGrid
      v-model:selected="selected"
      v-model:filter="filter"
      label="Orders of the campaign"
      :rows
      :columns="COLUMNS"
      :row-key="(row: OrderRecord) => row.id"
    >
      <template #toolbar>
        <select v-model="status" aria-label="Status to show">
          <option value="">Any status</option>
          <option v-for="name in [...ORDER_STATUSES, 'late']" :key="name" :value="name">
            {{ name }} ({{ formatNumber(withStatus(name).length) }})
          </option>
        </select>
        <AppButton
          v-if="filter.trim() && find !== filter.trim()"
          small
          :icon="Search"
          title="The list holds the orders of the last seven days and later"
          @click="find = filter.trim()"
          >Find the id in the whole book</AppButton
        >
      </template>
      <template #cell-status="{ row }">
        <span class="row"
          ><AppBadge :tone="STATUS_TONES[row.status]">{{ row.status }}</AppBadge
          ><AppBadge v-if="row.late" tone="warning">late</AppBadge></span
        >
      </template>
      <template #empty>No such order</template>
    </DataGrid>
    <OrderDetail v-if="chosen" :key="chosen.id" :record="chosen" :scenario-id :overview />
  </div>
</template>

<style scoped>
.book {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
}

.book.chosen {
  grid-template-columns: minmax(0, 1fr) clamp(380px, 30%, 520px);
}
</style>
