<script setup lang="ts">
import { ref } from "vue";
import type { ScenarioEntry } from "../../../electron/service/contract/library.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppDialog from "../../components/base/AppDialog.vue";
import AppField from "../../components/base/AppField.vue";
import { service } from "../../service.ts";

const props = defineProps<{ entry: ScenarioEntry }>();
const emit = defineEmits<{ close: [] }>();
const name = ref(props.entry.name);

async function rename(): Promise<void> {
  await service.library.rename({ scenarioId: props.entry.id, name: name.value });
  emit("close");
}
</script>

<template>
  <AppDialog title="Rename scenario" @submit="rename" @close="emit('close')">
    <AppField label="Name" hint="A new name makes no revision, so no run goes stale.">
      <input v-model.trim="name" required maxlength="200" @focus="($event.target as HTMLInputElement).select()" />
    </AppField>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton type="submit" variant="primary" :disabled="!name">Rename</AppButton>
    </template>
  </AppDialog>
</template>
