<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from "vue";
import AppButton from "../../components/base/AppButton.vue";
import AppDialog from "../../components/base/AppDialog.vue";
import AppField from "../../components/base/AppField.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import { useAttempt } from "../../components/base/attempt.ts";
import { service } from "../../service.ts";

/** Asks who makes an entry in the log, and why. The slot says what the entry means. */
const { sign } = defineProps<{
  title: string;
  confirmLabel: string;
  /** The entry ends an approval, so it needs a reason. */
  withdrawal?: boolean;
  /** What the person must know before signing is still on its way. */
  waiting?: boolean;
  sign: (signature: { person: string; note: string }) => Promise<void>;
}>();
const emit = defineEmits<{ close: [] }>();
const personInput = useTemplateRef("personInput");
const person = ref("");
const note = ref("");
const { busy, error, attempt } = useAttempt();

onMounted(async () => {
  personInput.value!.focus();
  const kept = await service.app.preferences();
  person.value ||= kept.person ?? "";
});

async function submit(): Promise<void> {
  await service.app.setPreferences({ person: person.value.trim() });
  await sign({ person: person.value, note: note.value });
  emit("close");
}

/** Closing cannot take back an entry that is on its way. */
function close(): void {
  if (!busy.value) emit("close");
}
</script>

<template>
  <AppDialog :title :width-px="520" @submit="attempt(submit)" @close="close">
    <slot />
    <AppField label="Your name">
      <input ref="personInput" v-model.trim="person" required pattern=".*\S.*" maxlength="200" />
    </AppField>
    <AppField :label="withdrawal ? 'Reason' : 'Note (optional)'">
      <textarea v-model.trim="note" rows="3" :required="withdrawal" maxlength="10000" />
    </AppField>
    <AppNotice v-if="error" tone="danger">{{ error }}</AppNotice>
    <template #actions>
      <AppButton :disabled="busy" @click="close">Cancel</AppButton>
      <AppButton type="submit" :variant="withdrawal ? 'danger' : 'primary'" :busy="busy || waiting">{{
        confirmLabel
      }}</AppButton>
    </template>
  </AppDialog>
</template>
