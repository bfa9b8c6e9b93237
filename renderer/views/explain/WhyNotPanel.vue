<script setup lang="ts">
import { CircleCheck } from "@lucide/vue";
import { computed, watch } from "vue";
import AppButton from "../../components/base/AppButton.vue";
import StatePane from "../../components/base/StatePane.vue";
import { usePlan } from "../../stores/plan.ts";
import { useWhyNot } from "../../stores/why-not.ts";
import LeftOutList from "./LeftOutList.vue";
import ReasonCosts from "./ReasonCosts.vue";
import RequestDetail from "./RequestDetail.vue";

const plan = usePlan();
const whyNot = useWhyNot();
const request = computed(() => plan.loaded?.requests.get(plan.selection.request ?? ""));

watch(() => plan.loaded, whyNot.load, { immediate: true });
</script>

<template>
  <div v-if="plan.loaded" class="why-not">
    <RequestDetail
      v-if="request && !plan.loaded.carried.has(request.id)"
      :key="request.id"
      :request
      :loaded="plan.loaded"
    />
    <StatePane v-else-if="whyNot.error" state="error" title="The reasons could not be worked out">
      {{ whyNot.error }}
      <template #actions><AppButton @click="whyNot.load">Try again</AppButton></template>
    </StatePane>
    <StatePane v-else-if="!whyNot.overview" state="busy" title="Trying every opportunity against the plan" />
    <ReasonCosts v-else-if="whyNot.overview.costs.length > 0" v-model="whyNot.reason" :costs="whyNot.overview.costs" />
    <StatePane v-else :icon="CircleCheck" title="Nothing is left out">The plan takes every request.</StatePane>
    <LeftOutList
      v-if="whyNot.overview?.leftOut.length"
      :left-out="whyNot.overview.leftOut"
      :requests="plan.loaded.requests"
    />
  </div>
</template>

<style scoped>
/* The list keeps its place whatever is above it, so a row never moves from under the pointer. */
.why-not {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  grid-auto-rows: 38%;
  height: 100%;
}
</style>
