<script setup lang="ts">
import type { PriorityBound } from "../../../solver/model/plan.ts";
import { formatValue } from "../../../solver/model/text/format.ts";
import { formatGap } from "../../../solver/operations/analysis/quality.ts";

defineProps<{ rows: PriorityBound[] }>();
</script>

<template>
  <table class="table" aria-label="Bounds by priority">
    <thead>
      <tr>
        <th>Priority</th>
        <th class="number">Value</th>
        <th class="number" title="For any plan that is as good at every more urgent priority">Proven bound</th>
        <th class="number">Gap</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="row in rows" :key="row.priority">
        <th scope="row">{{ row.priority || "Committed" }}</th>
        <td class="number">{{ formatValue(row.value) }}</td>
        <td class="number">{{ formatValue(row.upperBound) }}</td>
        <td class="number">{{ formatGap(row) }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
th,
td {
  padding: 0;
}
</style>
