<script setup lang="ts">
import { formatBrief, formatNumber } from "../../../solver/model/text/format.ts";
import type { Served } from "../../../solver/operations/analysis/summary.ts";
import ProgressBar from "../../components/base/ProgressBar.vue";

/** What each class of requests asked for and got. */
defineProps<{ heading: string; rows: (Served & { name: string; quota?: string })[] }>();
</script>

<template>
  <table class="table" :aria-label="`Service by ${heading.toLowerCase()}`">
    <thead>
      <tr>
        <th class="name">{{ heading }}</th>
        <td />
        <th class="count number">Requests</th>
        <th class="value number">Value</th>
      </tr>
    </thead>
    <tbody>
      <template v-for="{ name, quota, taken, requested } in rows" :key="name">
        <tr :class="{ joined: quota }">
          <th scope="row" class="truncate" :title="name">{{ name }}</th>
          <td><ProgressBar :share="taken.images / requested.images" :label="`Share taken: ${name}`" /></td>
          <td class="number">
            {{ formatNumber(taken.images) }} <span class="small muted">of {{ formatNumber(requested.images) }}</span>
          </td>
          <td class="number" :title="formatNumber(taken.value)">{{ formatBrief(taken.value) }}</td>
        </tr>
        <tr v-if="quota" class="quota">
          <td colspan="4" class="small muted">{{ quota }}</td>
        </tr>
      </template>
    </tbody>
  </table>
</template>

<style scoped>
.table :is(th, td) {
  padding: 0 0 0 var(--space-2);
}
.table tr > :first-child {
  padding-left: 0;
}
.table {
  table-layout: fixed;
}
.name {
  width: 33%;
}
.count {
  width: 100px;
}
.value {
  width: 76px;
}
.table .joined > * {
  border: 0;
}
.table .quota td {
  height: 0;
  padding-bottom: var(--space-1);
}
</style>
