<script setup lang="ts">
import { Download } from "@lucide/vue";
import type { ChartConfiguration, ChartDataset } from "chart.js";
import { computed, reactive, ref, shallowRef, watch } from "vue";

import type { OrderRecord } from "../../../solver/campaign/records.ts";
import { describeCauses, type ServiceFigures } from "../../../solver/campaign/service-report.ts";
import { sumBy } from "../../../solver/model/collections.ts";
import { formatDuration, formatNumber, formatPercent, NONE } from "../../../solver/model/text/format.ts";
import { MS_PER_DAY, toIso } from "../../../solver/model/time.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppField from "../../components/base/AppField.vue";
import StatTile from "../../components/base/StatTile.vue";
import StatePane from "../../components/base/StatePane.vue";
import ThemedChart from "../../components/base/ThemedChart.vue";
import { service } from "../../service.ts";
import { useAnswer } from "../../stores/campaign.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { usePreferences } from "../../stores/preferences.ts";
import { faultInTime, timeIn } from "../../typed-time.ts";

const { scenarioId, at, present } = defineProps<{ scenarioId: number; at?: string; present: string }>();

const feedback = useFeedback();
const preferences = usePreferences();
const dates = reactive({ from: toIso(Date.parse(present) - 7 * MS_PER_DAY).slice(0, 10), until: "" });
const user = ref("");
const customers = shallowRef<string[]>([]);

const faultOf = (text: string): string | undefined => (text.trim() ? faultInTime(text) : undefined);
const scope = computed(() =>
  faultOf(dates.from) || faultOf(dates.until)
    ? undefined
    : { scenarioId, at, from: timeIn(dates.from), until: timeIn(dates.until), user: user.value || undefined },
);
const { answer: report, error } = useAnswer(() => scope.value, service.campaigns.report);
watch(report, (own) => own && !user.value && (customers.value = own.byUser.flatMap((row) => row.user ?? [])));

const save = (format: "html" | "xlsx"): Promise<void> =>
  feedback.tellSaved(() => service.campaigns.saveReport({ ...scope.value!, format }));
const nameOf = (row: ServiceFigures): string => row.user ?? "No customer";
const shareOf = (part: number, whole: number): string => (whole > 0 ? formatPercent(part / whole) : NONE);

const MOST_DRAWN = 12;
const byCustomer = computed((): ChartConfiguration<"bar"> => {
  const { success, accent, danger, textMuted } = preferences.palette;
  const rows = report.value!.byUser.slice(0, MOST_DRAWN);
  const bar = (label: string, backgroundColor: string, ...statuses: OrderRecord["status"][]): ChartDataset<"bar"> => ({
    label,
    backgroundColor,
    maxBarThickness: 22,
    data: rows.map(({ byStatus }) => sumBy(statuses, (status) => byStatus[status])),
  });
  return {
    type: "bar",
    data: {
      labels: rows.map(nameOf),
      datasets: [
        bar("Delivered", success, "delivered"),
        bar("Under way", accent, "open", "planned", "acquired"),
        bar("Ran out", danger, "partial", "expired"),
        bar("Cancelled", textMuted, "cancelled"),
      ],
    },
    options: {
      indexAxis: "y",
      scales: {
        x: { stacked: true, title: { display: true, text: "Orders" } },
        y: { stacked: true, grid: { display: false }, ticks: { autoSkip: false } },
      },
    },
  };
});
const byDay = computed((): ChartConfiguration<"bar"> => ({
  type: "bar",
  data: {
    labels: report.value!.byDay.map(({ day }) => day),
    datasets: [
      {
        label: "Images delivered",
        backgroundColor: preferences.palette.series[0],
        maxBarThickness: 40,
        data: report.value!.byDay.map(({ images }) => images),
      },
    ],
  },
  options: { scales: { x: { grid: { display: false } }, y: { ticks: { precision: 0 } } } },
}));
</script>

<template>
  <div class="report stack">
    <div class="row scope">
      <AppField label="Orders open from" unit="UTC" :error="faultOf(dates.from)"
        ><input v-model.lazy="dates.from" placeholder="the beginning"
      /></AppField>
      <AppField label="Until" unit="UTC" :error="faultOf(dates.until)"
        ><input v-model.lazy="dates.until" placeholder="no end"
      /></AppField>
      <AppField label="Customer">
        <select v-model="user">
          <option value="">All</option>
          <option v-for="id in customers" :key="id">{{ id }}</option>
        </select>
      </AppField>
      <span class="grow" />
      <AppButton :icon="Download" :disabled="!report" @click="save('html')">Export HTML</AppButton>
      <AppButton :icon="Download" :disabled="!report" @click="save('xlsx')">Export Excel</AppButton>
    </div>
    <StatePane v-if="error" state="error" title="The report could not be made">{{ error }}</StatePane>
    <StatePane v-else-if="!report && scope" state="busy" title="Counting" />
    <StatePane v-else-if="report?.total.ordered === 0" title="No order was open in these dates" />
    <template v-else-if="report">
      <div class="row figures">
        <StatTile label="Ordered" :value="formatNumber(report.total.ordered)" />
        <StatTile
          label="Delivered"
          :value="formatNumber(report.total.byStatus.delivered)"
          :detail="shareOf(report.total.byStatus.delivered, report.total.ordered)"
        />
        <StatTile
          label="On time"
          :value="formatNumber(report.total.onTime)"
          :detail="`${shareOf(report.total.onTime, report.total.byStatus.delivered)} of those`"
        />
        <StatTile
          label="Value delivered"
          :value="formatNumber(report.total.valueDelivered, 0)"
          :detail="`of ${formatNumber(report.total.valueOrdered, 0)}`"
        />
        <StatTile
          label="Median latency"
          :value="formatDuration(report.total.latency?.medianS)"
          :detail="`worst ${formatDuration(report.total.latency?.longestS)}`"
        />
      </div>
      <div class="charts">
        <ThemedChart :config="byCustomer" label="Orders of each customer by status, as in the table" />
        <ThemedChart :config="byDay" label="Images delivered on each day" />
      </div>
      <table class="table" aria-label="Service by customer">
        <thead>
          <tr>
            <th>Customer</th>
            <th
              v-for="name in ['Ordered', 'Delivered', 'On time', 'Value delivered', 'Median latency']"
              :key="name"
              class="number"
            >
              {{ name }}
            </th>
            <th>Why orders ran out</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="row in report.byUser" :key="row.user ?? ''">
            <th scope="row">{{ nameOf(row) }}</th>
            <td
              v-for="(figure, index) in [row.ordered, row.byStatus.delivered, row.onTime, row.valueDelivered]"
              :key="index"
              class="number"
            >
              {{ formatNumber(figure, 0) }}
            </td>
            <td class="number">{{ formatDuration(row.latency?.medianS) }}</td>
            <td>{{ describeCauses(row) }}</td>
          </tr>
        </tbody>
      </table>
    </template>
  </div>
</template>

<style scoped>
.report {
  min-height: 100%;
  padding: var(--space-3);
}

.scope {
  align-items: end;
}

.figures {
  gap: calc(2 * var(--space-5));
  align-items: start;
}

.charts {
  display: grid;
  flex: none;
  grid-template: clamp(190px, 28vh, 340px) / 1fr 1fr;
  gap: var(--space-4);
}
</style>
