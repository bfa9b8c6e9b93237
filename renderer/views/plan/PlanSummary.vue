<script setup lang="ts">
import { computed } from "vue";
import type { Run } from "../../../electron/service/contract/runs.ts";
import {
  formatBrief,
  formatCount,
  formatDuration,
  formatMbit,
  formatNumber,
  formatPriority,
  formatValue,
} from "../../../solver/model/text/format.ts";
import {
  describeProof,
  describeQuality,
  priorityBoundsOf,
  UNCONFIRMED_WORDS,
} from "../../../solver/operations/analysis/quality.ts";
import { valueByPriorityOf, type PlanSummary } from "../../../solver/operations/analysis/summary.ts";
import AppNotice from "../../components/base/AppNotice.vue";
import HelpMark from "../../components/base/HelpMark.vue";
import StatTile from "../../components/base/StatTile.vue";
import PriorityBounds from "../../components/runs/PriorityBounds.vue";
import { borrowedBound, useTightestBound } from "../../components/runs/tightest-bound.ts";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import PlanCautions from "./PlanCautions.vue";
import ServiceTable from "./ServiceTable.vue";

const { run, loaded } = defineProps<{ run: Run; loaded: LoadedPlan }>();
const summary = computed(() => loaded.summary);

// Any run's bound holds for every plan of the revision, so the tightest one speaks.
const tightest = useTightestBound(() => run.revisionId);
const borrowed = computed(() => borrowedBound(tightest.value, loaded.plan));
const bound = computed(() => borrowed.value?.upperBound ?? loaded.plan.upperBound ?? undefined);
const byPriority = computed(() => priorityBoundsOf(loaded.plan, valueByPriorityOf(summary.value)));
const proof = computed(() =>
  describeProof({ ...loaded.plan, upperBound: bound.value, priorityBounds: byPriority.value }),
);
const quality = computed(() =>
  describeQuality({ ...loaded.plan, upperBound: bound.value }, valueByPriorityOf(summary.value)),
);

function describeQuota({ maxImages, maxMbit, taken: own, usedBefore }: PlanSummary["byUser"][number]): string {
  const taken = { images: own.images + (usedBefore?.images ?? 0), mbit: own.mbit + (usedBefore?.mbit ?? 0) };
  const images = maxImages === undefined ? [] : [`${formatNumber(taken.images)} of ${formatCount(maxImages, "image")}`];
  const volume = maxMbit === undefined ? [] : [`${formatMbit(taken.mbit)} of ${formatMbit(maxMbit)}`];
  return [...images, ...volume].join(" and ").replace(/^./, "Quota used: $&");
}
</script>

<template>
  <div class="summary stack">
    <PlanCautions :run :loaded />
    <AppNotice v-if="run.stale" tone="warning">
      This plan is stale: it was made for revision {{ run.revisionNumber }}, and the scenario has changed since.
    </AppNotice>
    <AppNotice v-if="run.hasUnconfirmedBounds" tone="warning">{{ UNCONFIRMED_WORDS }}</AppNotice>
    <AppNotice v-if="run.message" tone="warning">{{ run.message }}</AppNotice>
    <div class="figures">
      <StatTile
        label="To take"
        :value="formatNumber(summary.taken.images)"
        :detail="`of ${formatCount(summary.requested.images, 'request')}`"
      />
      <StatTile
        label="To send down"
        :value="formatNumber(summary.delivered)"
        :detail="summary.carried > 0 ? `${formatNumber(summary.carried)} from before` : 'whole images'"
      />
      <StatTile
        label="Value"
        :value="formatBrief(loaded.plan.value)"
        :detail="`of ${formatBrief(summary.requested.value)}`"
        :title="formatValue(loaded.plan.value)"
      />
    </div>
    <HelpMark :line="proof" about="the proof" page="rules.md#which-plan-is-better">
      <PriorityBounds v-if="byPriority.length > 0" :rows="byPriority" />
      <p v-for="paragraph in quality" :key="paragraph">{{ paragraph }}</p>
      <p v-if="borrowed">The bound on the total is from run {{ borrowed.runId }}.</p>
      <p v-if="run.outcome.almostFeasibleValue !== undefined">
        It was guided by a first estimate worth {{ formatNumber(run.outcome.almostFeasibleValue) }}, which is not a
        plan.
      </p>
    </HelpMark>
    <ServiceTable
      heading="Priority"
      :rows="summary.byPriority.map((row) => ({ ...row, name: formatPriority(row.priority) }))"
    />
    <ServiceTable
      v-if="summary.byUser.some(({ id }) => id !== undefined)"
      heading="User"
      :rows="summary.byUser.map((row) => ({ ...row, name: row.id ?? 'No user', quota: describeQuota(row) }))"
    />

    <dl class="facts">
      <template v-if="summary.carried > 0">
        <dt>On board at first</dt>
        <dd>{{ formatCount(summary.carried, "image") }}</dd>
      </template>
      <template v-if="summary.latency">
        <dt title="From the end of an acquisition until the image is wholly on the ground">Latency</dt>
        <dd>
          half within {{ formatDuration(summary.latency.medianS) }}<br />
          nine in ten within {{ formatDuration(summary.latency.ninetiethS) }}<br />
          all within {{ formatDuration(summary.latency.longestS) }}
        </dd>
      </template>
      <dt>Left on board</dt>
      <dd v-if="summary.onBoard.images === 0">Nothing</dd>
      <dd v-else>{{ formatCount(summary.onBoard.images, "image") }}, {{ formatMbit(summary.onBoard.mbit) }}</dd>
      <template v-if="run.note">
        <dt>Note</dt>
        <dd>{{ run.note }}</dd>
      </template>
    </dl>

    <table class="table satellites" aria-label="Station use">
      <thead>
        <tr>
          <th>Station</th>
          <th v-for="name in ['Passes', 'Sending']" :key="name" class="number">{{ name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ id, passes, sendingS } in summary.byStation" :key="id">
          <th scope="row">{{ id }}</th>
          <td class="number">{{ formatNumber(passes) }}</td>
          <td class="number">{{ formatDuration(sendingS) }}</td>
        </tr>
      </tbody>
    </table>
    <ServiceTable heading="Mode" :rows="summary.byMode.map((row) => ({ ...row, name: row.id }))" />
    <table class="table satellites" aria-label="Work by satellite">
      <thead>
        <tr>
          <th>Satellite</th>
          <th v-for="name in ['Left on board', 'Images', 'Value']" :key="name" class="number">{{ name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ id, taken, onBoard } in summary.bySatellite" :key="id">
          <th scope="row">{{ id }}</th>
          <td class="number">{{ formatMbit(onBoard.mbit) }}</td>
          <td class="number">{{ formatNumber(taken.images) }}</td>
          <td class="number">{{ formatBrief(taken.value) }}</td>
        </tr>
      </tbody>
    </table>
    <p v-if="loaded.scenario.credit" class="small muted">{{ loaded.scenario.credit }}</p>
  </div>
</template>

<style scoped>
.summary {
  padding: var(--space-3);
}
.figures {
  display: flex;
  flex-wrap: wrap;
  justify-content: space-between;
  gap: var(--space-2) var(--space-4);
}
.facts {
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
}
.satellites :is(th, td) {
  padding: 0;
  overflow-wrap: anywhere;
}
</style>
