<script setup lang="ts">
import { formatNumber } from "../../../solver/model/text/format.ts";
import type { Reason, ReasonCost } from "../../../solver/operations/why-not/types.ts";
import { REASON_LABELS } from "../../../solver/operations/why-not/wording.ts";
import ProgressBar from "../../components/base/ProgressBar.vue";

defineProps<{ costs: ReasonCost[] }>();
const chosen = defineModel<Reason>();
</script>

<template>
  <section class="costs" aria-label="What each rule costs">
    <table class="table">
      <thead>
        <tr>
          <th scope="col">Main reason</th>
          <th scope="col" class="number">Requests</th>
          <th scope="col" colspan="2">Value left out</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ reason, requests, value } in costs" :key="reason" :class="{ chosen: chosen === reason }">
          <th scope="row">
            <button
              class="link"
              title="List only these requests"
              :aria-pressed="chosen === reason"
              @click="chosen = chosen === reason ? undefined : reason"
            >
              {{ REASON_LABELS[reason] }}
            </button>
          </th>
          <td class="number">{{ formatNumber(requests) }}</td>
          <td class="bar">
            <ProgressBar :share="value / costs[0].value" :label="`${REASON_LABELS[reason]}, against the costliest`" />
          </td>
          <td class="number">{{ formatNumber(value) }}</td>
        </tr>
      </tbody>
    </table>
    <p class="small muted">
      Each request counts once, under the rule that blocks the opportunities closest to fitting. Select one to see them
      all.
    </p>
  </section>
</template>

<style scoped>
.costs {
  padding: var(--space-1) var(--space-1) var(--space-2);
  overflow-y: auto;
}
p {
  padding: var(--space-2) var(--space-2) 0;
}
.bar {
  width: 26%;
}
.chosen {
  background: var(--accent-soft);
}
</style>
