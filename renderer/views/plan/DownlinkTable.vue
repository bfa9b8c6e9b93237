<script setup lang="ts">
import { computed } from "vue";
import { byStart, dueMs, imagesOf, lengthMs } from "../../../solver/rules/activities.ts";
import type { Column } from "../../components/grid/column.ts";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import ActivityTable from "./ActivityTable.vue";

const { loaded } = defineProps<{ loaded: LoadedPlan }>();

const rows = computed(() =>
  loaded.satellites
    .flatMap(imagesOf)
    .flatMap(({ request, sends }) =>
      sends.map((send, index) => ({
        ...send,
        request,
        key: `${request.id} ${index}`,
        piece: `${index + 1} of ${sends.length}`,
      })),
    )
    .sort(byStart),
);

const columns: Column<(typeof rows.value)[number]>[] = [
  { key: "request", label: "Request", widthPx: 84, fitsValues: true, value: (row) => row.request.id },
  { key: "name", label: "Name", widthPx: 150, stretches: true, value: (row) => row.request.name },
  { key: "satellite", label: "Satellite", widthPx: 84, fitsValues: true, value: (row) => row.contact.satellite },
  { key: "start", label: "Start", unit: "UTC", kind: "time", value: (row) => row.startMs },
  { key: "station", label: "Station", widthPx: 110, fitsValues: true, value: (row) => row.contact.station },
  { key: "duration", label: "Length", unit: "s", kind: "number", widthPx: 84, value: (row) => lengthMs(row) / 1000 },
  { key: "piece", label: "Piece", widthPx: 70, value: (row) => row.piece },
  { key: "contact", label: "Contact", widthPx: 90, value: (row) => row.contact.id },
  {
    key: "deadline",
    label: "Deadline",
    unit: "UTC",
    kind: "time",
    value: ({ take }) => (dueMs(take) < Infinity ? dueMs(take) : undefined),
  },
];
</script>

<template>
  <ActivityTable label="Downlinks" :rows :columns />
</template>
