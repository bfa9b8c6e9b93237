<script setup lang="ts">
import { shallowRef } from "vue";
import type { OrderTerms } from "../../../solver/campaign/facts.ts";
import type { OrderRecord } from "../../../solver/campaign/records.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppDialog from "../../components/base/AppDialog.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import { useAttempt } from "../../components/base/attempt.ts";
import OrderForm from "./OrderForm.vue";

const { record, context, save } = defineProps<{
  record: OrderRecord;
  context: Scenario;
  save: (terms: OrderTerms) => Promise<void>;
}>();
const emit = defineEmits<{ close: [] }>();

const terms = shallowRef(record.terms);
const { busy, error, attempt } = useAttempt();

async function submit(): Promise<void> {
  await save(terms.value);
  emit("close");
}
</script>

<template>
  <AppDialog :title="`Amend order ${record.id}`" :width-px="700" @submit="attempt(submit)" @close="emit('close')">
    <OrderForm v-model="terms" :context keeps-id />
    <p class="small muted">It changes what is still to be done, from the next plan on. What is delivered stays so.</p>
    <AppNotice v-if="error" tone="danger">{{ error }}</AppNotice>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton type="submit" variant="primary" :busy>Amend</AppButton>
    </template>
  </AppDialog>
</template>
