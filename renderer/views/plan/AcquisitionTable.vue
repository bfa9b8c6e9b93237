<script setup lang="ts">
import { computed } from "vue";
import { deliveryOf } from "../../../solver/operations/analysis/delivery.ts";
import { formatDuration } from "../../../solver/model/text/format.ts";
import { priorityOf } from "../../../solver/model/scenario.ts";
import { byStart, lengthMs } from "../../../solver/rules/activities.ts";
import { shownAsValue, type Column } from "../../components/grid/column.ts";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import ActivityTable from "./ActivityTable.vue";

const { loaded } = defineProps<{ loaded: LoadedPlan }>();

const rows = computed(() =>
  loaded.satellites
    .flatMap(({ satellite, takes }) =>
      takes.map((take) => ({ ...take, ...deliveryOf(satellite, take), key: take.request.id })),
    )
    .sort(byStart),
);

const allColumns: Column<(typeof rows.value)[number]>[] = [
  { key: "request", label: "Request", widthPx: 76, fitsValues: true, value: (row) => row.request.id },
  { key: "name", label: "Name", widthPx: 150, stretches: true, value: (row) => row.request.name },
  { key: "satellite", label: "Satellite", widthPx: 84, fitsValues: true, value: (row) => row.opportunity.satellite },
  { key: "start", label: "Start", unit: "UTC", kind: "time", value: (row) => row.startMs },
  { key: "mode", label: "Mode", widthPx: 126, value: (row) => row.request.mode },
  { key: "duration", label: "Length", unit: "s", kind: "number", widthPx: 84, value: (row) => lengthMs(row) / 1000 },
  { key: "side", label: "Side", widthPx: 56, value: (row) => row.opportunity.side },
  { key: "look", label: "Look", unit: "°", kind: "number", widthPx: 72, value: (row) => row.opportunity.lookAngleDeg },
  {
    key: "squint",
    label: "Squint",
    unit: "°",
    kind: "number",
    widthPx: 80,
    value: (row) => row.opportunity.squintDeg ?? 0,
  },
  { key: "pass", label: "Pass", widthPx: 92, value: (row) => row.opportunity.pass },
  { key: "incidence", label: "Incidence", unit: "°", kind: "number", value: (row) => row.opportunity.incidenceDeg },
  { key: "azimuth", label: "Azimuth", unit: "°", kind: "number", value: (row) => row.opportunity.azimuthDeg },
  { key: "priority", label: "Priority", kind: "number", widthPx: 72, value: (row) => priorityOf(row.request) },
  { key: "value", label: "Value", kind: "number", widthPx: 64, ...shownAsValue((row) => row.value) },
  { key: "user", label: "User", widthPx: 100, value: (row) => row.request.user },
  { key: "size", label: "Size", unit: "Mbit", kind: "number", widthPx: 90, value: (row) => row.request.sizeMbit },
  {
    key: "delivered",
    label: "Delivered",
    unit: "UTC",
    kind: "time",
    placeholder: "Stays on board",
    value: (row) => row.deliveredMs,
  },
  {
    key: "latency",
    label: "Latency",
    kind: "number",
    value: (row) => row.latencyS,
    text: (row) => formatDuration(row.latencyS),
  },
  { key: "opportunity", label: "Opportunity", value: (row) => row.opportunity.id },
];
const columns = computed(() =>
  rows.value.some(({ opportunity }) => opportunity.squintDeg !== undefined)
    ? allColumns
    : allColumns.filter(({ key }) => key !== "squint"),
);
</script>

<template>
  <ActivityTable label="Acquisitions" :rows :columns />
</template>
