<script setup lang="ts">
import { keepingAccessCurrent } from "../../../solver/editing/geometry.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import { ordersOf } from "../../../solver/model/versions.ts";
import { upgradeToNewest } from "../../../solver/operations/upgrade.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppDialog from "../../components/base/AppDialog.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import { useEditor } from "../../stores/editor.ts";

const { scenario } = defineProps<{ scenario: Scenario }>();
const emit = defineEmits<{ close: [] }>();
const editor = useEditor();
const upgraded = upgradeToNewest(scenario);

function upgrade(): void {
  emit("close");
  // Areas are cut in another way, so only their access goes out of date.
  const hasAreas = ordersOf(scenario).some(({ area }) => area);
  editor.apply(
    "Upgrade to version 3",
    hasAreas ? upgraded.scenario : keepingAccessCurrent(scenario, upgraded.scenario),
    { keepsValid: true },
  );
}
</script>

<template>
  <AppDialog title="Upgrade to format version 3" :width-px="540" @submit="upgrade" @close="emit('close')">
    <p>
      Version 3 has orders, a starting state, areas covered from every pass, and agile satellites with squint, batteries
      and uplink. Sarplan 1.0 cannot open it. Earlier revisions stay as they are.
    </p>
    <AppNotice v-for="change in upgraded.changes" :key="change" tone="warning">{{ change }}</AppNotice>
    <AppNotice v-if="upgraded.changes.length === 0" tone="success">Nothing changes but the version.</AppNotice>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton type="submit" variant="primary" autofocus>Upgrade</AppButton>
    </template>
  </AppDialog>
</template>
