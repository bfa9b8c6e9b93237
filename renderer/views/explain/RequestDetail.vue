<script setup lang="ts">
import { ArrowLeft } from "@lucide/vue";
import { computed, ref } from "vue";
import { indexById } from "../../../solver/model/collections.ts";
import { formatNumber } from "../../../solver/model/text/format.ts";
import { closestFirst } from "../../../solver/operations/why-not/reasons.ts";
import { describeRequest } from "../../../solver/operations/why-not/wording.ts";
import type { Request } from "../../../solver/model/scenario.ts";
import { spanOf } from "../../../solver/model/time.ts";
import { byStart } from "../../../solver/rules/activities.ts";
import AppButton from "../../components/base/AppButton.vue";
import type { LoadedPlan } from "../../stores/loaded-plan.ts";
import { usePlan } from "../../stores/plan.ts";
import { useWhyNot } from "../../stores/why-not.ts";
import OpportunityItem from "./OpportunityItem.vue";

const PAGE = 50;

const { request, loaded } = defineProps<{ request: Request; loaded: LoadedPlan }>();
const plan = usePlan();
const whyNot = useWhyNot();
const shown = ref(PAGE);

const own = computed(() => indexById(loaded.scenario.opportunities.filter((row) => row.request === request.id)));
/** Those of a taken request carry no blockers: they are there to be pinned. */
const opportunities = computed(() => {
  if (whyNot.explanation) return [...whyNot.explanation.opportunities].sort(closestFirst);
  return [...own.value.values()]
    .map((row) => ({ ...spanOf(row), opportunity: row.id, satellite: row.satellite }))
    .sort(byStart);
});
</script>

<template>
  <section class="detail" aria-label="Selected request">
    <div class="heading">
      <div class="row">
        <AppButton small variant="quiet" :icon="ArrowLeft" label="Back to the summary" @click="plan.select()" />
        <h2 class="truncate" :title="request.name">{{ request.name || request.id }}</h2>
        <span v-if="request.name" class="small muted truncate">{{ request.id }}</span>
      </div>
      <p class="small">
        <template v-if="whyNot.explanation">{{ describeRequest(whyNot.explanation) }}</template>
        <template v-else>The plan takes it. Pin an opportunity to keep it there or to move it.</template>
        <template v-if="request.group"> It is part of the split request {{ request.group }}.</template>
      </p>
    </div>
    <ul class="grow" aria-label="Opportunities">
      <OpportunityItem
        v-for="item in opportunities.slice(0, shown)"
        :key="item.opportunity"
        :item
        :opportunity="own.get(item.opportunity)!"
        :loaded
      />
      <li v-if="opportunities.length > shown" class="more">
        <button class="link" @click="shown += PAGE">
          Show more ({{ formatNumber(opportunities.length - shown) }} left)
        </button>
      </li>
    </ul>
  </section>
</template>

<style scoped>
.detail {
  display: flex;
  flex-direction: column;
}
.heading {
  padding: 6px var(--space-3) 6px var(--space-1);
}
.heading .row {
  gap: 6px;
}
p {
  padding-left: var(--space-2);
}
ul {
  margin: 0;
  padding: 0;
  overflow-y: auto;
  list-style: none;
}
.more {
  padding: var(--space-2) var(--space-3);
}
</style>
