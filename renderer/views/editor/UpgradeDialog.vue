<script setup lang="ts">
import { keepingAccessCurrent } from "../../../solver/editing/geometry.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import { upgradeScenario } from "../../../solver/operations/upgrade.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppDialog from "../../components/base/AppDialog.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import { useEditor } from "../../stores/editor.ts";

const { scenario } = defineProps<{ scenario: Scenario }>();
const emit = defineEmits<{ close: [] }>();
const editor = useEditor();
const upgraded = upgradeScenario(scenario);

function upgrade(): void {
  emit("close");
  editor.apply("Upgrade to version 2", keepingAccessCurrent(scenario, upgraded.scenario), { keepsValid: true });
}
</script>

<template>
  <AppDialog title="Upgrade to format version 2" :width-px="540" @submit="upgrade" @close="emit('close')">
    <p>
      Version 2 adds a starting state, orders, viewing limits, latencies, and turnarounds and outages of stations.
      Sarplan 1.0 cannot open it. Earlier revisions stay as they are.
    </p>
    <AppNotice v-for="change in upgraded.changes" :key="change" tone="warning">{{ change }}</AppNotice>
    <AppNotice v-if="upgraded.changes.length === 0" tone="success">Nothing changes but the version.</AppNotice>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton type="submit" variant="primary" autofocus>Upgrade</AppButton>
    </template>
  </AppDialog>
</template>
