<script setup lang="ts">
import { X } from "@lucide/vue";
import AppButton from "../components/base/AppButton.vue";
import AppDialog from "../components/base/AppDialog.vue";
import AppNotice from "../components/base/AppNotice.vue";
import { useFeedback } from "../stores/feedback.ts";

const feedback = useFeedback();
</script>

<template>
  <section class="toasts" aria-label="Messages" aria-live="polite">
    <AppNotice v-for="{ id, tone, message, action } in feedback.toasts" :key="id" class="toast" :tone>
      {{ message }}
      <template #actions>
        <AppButton v-if="action" small @click="(feedback.dismiss(id), action.run())">{{ action.label }}</AppButton>
        <AppButton small variant="quiet" :icon="X" label="Dismiss" @click="feedback.dismiss(id)" />
      </template>
    </AppNotice>
  </section>
  <AppDialog
    v-if="feedback.question"
    :title="feedback.question.title"
    role="alertdialog"
    @close="feedback.question.answer(false)"
    @submit="feedback.question.answer(true)"
  >
    <p class="question">{{ feedback.question.message }}</p>
    <template #actions>
      <AppButton @click="feedback.question.answer(false)">Cancel</AppButton>
      <AppButton type="submit" :variant="feedback.question.danger ? 'danger' : 'primary'">
        {{ feedback.question.confirmLabel }}
      </AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.toasts {
  position: fixed;
  bottom: 38px;
  left: 50%;
  z-index: 10;
  display: grid;
  gap: var(--space-2);
  width: max-content;
  max-width: 560px;
  transform: translateX(-50%);
}
.toast {
  border: 1px solid var(--border-strong);
  box-shadow: var(--shadow);
}
.question {
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
