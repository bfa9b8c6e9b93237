<script setup lang="ts">
import { Radar } from "@lucide/vue";
import { CAUTION_WORDS } from "../../../solver/model/approval.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import { useAttempt } from "../../components/base/attempt.ts";
import { useRunForm } from "../../stores/run-form.ts";

const { scenarioId } = defineProps<{ scenarioId: number }>();
const form = useRunForm();
const { busy, error, attempt } = useAttempt();
</script>

<template>
  <AppNotice tone="warning">
    <p><strong>Access is out of date.</strong> {{ error ?? CAUTION_WORDS.access }}</p>
    <AppButton small :icon="Radar" :busy @click="attempt(() => form.computeAndPlan(scenarioId))"
      >Compute and plan</AppButton
    >
  </AppNotice>
</template>

<style scoped>
p {
  margin-bottom: var(--space-2);
}
</style>
