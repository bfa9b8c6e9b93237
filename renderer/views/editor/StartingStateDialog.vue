<script setup lang="ts">
import { FileUp } from "@lucide/vue";
import { computed, ref, shallowReactive } from "vue";
import { keepingAccessCurrent, textWithoutWindows } from "../../../solver/editing/geometry.ts";
import {
  STATE_LISTS,
  blankStateRow,
  withStartingState,
  type StateList,
} from "../../../solver/editing/starting-state.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppDialog from "../../components/base/AppDialog.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import AppTabs from "../../components/base/AppTabs.vue";
import { useAttempt } from "../../components/base/attempt.ts";
import { pickFiles, readPickedFile } from "../../pick-files.ts";
import { service } from "../../service.ts";
import { useEditor } from "../../stores/editor.ts";
import RecordGrid from "./RecordGrid.vue";

const { scenario } = defineProps<{ scenario: Scenario }>();
const emit = defineEmits<{ close: [] }>();
const editor = useEditor();
const { error, attempt } = useAttempt();

const NAMES = Object.keys(STATE_LISTS) as StateList[];
const lists = shallowReactive(
  Object.fromEntries(NAMES.map((name) => [name, scenario.history?.[name] ?? []])) as Record<StateList, object[]>,
);
const list = ref<StateList>("onBoard");
const tabs = computed(() => NAMES.map((id) => ({ id, label: STATE_LISTS[id].label, count: lists[id].length })));

function importTelemetry(): void {
  pickFiles({}, ([file]) =>
    attempt(async () => {
      lists.onBoard = await service.imports.telemetry({
        scenario: textWithoutWindows(scenario),
        file: await readPickedFile(file),
      });
    }),
  );
}

function apply(): void {
  editor.apply("Edit the starting state", keepingAccessCurrent(scenario, withStartingState(scenario, lists)), {
    keepsValid: true,
  });
  emit("close");
}
</script>

<template>
  <AppDialog title="Starting state" :width-px="860" @submit="attempt(apply)" @close="emit('close')">
    <AppTabs v-model="list" class="framed" label="Parts of the state" :tabs>
      <RecordGrid
        :key="list"
        v-model="lists[list]"
        noun="row"
        :label="STATE_LISTS[list].label"
        :fields="STATE_LISTS[list].fields"
        :scenario
        :blank="() => blankStateRow(scenario, list)"
      >
        <span class="small muted">{{ STATE_LISTS[list].purpose }}</span>
        <template v-if="list === 'onBoard'" #actions>
          <AppButton
            small
            :icon="FileUp"
            title="A table of satellite and leftMbit, and optionally request and acquired"
            @click="importTelemetry"
            >Import</AppButton
          >
        </template>
      </RecordGrid>
    </AppTabs>
    <AppNotice v-if="error" tone="danger">{{ error }}</AppNotice>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton type="submit" variant="primary">Apply</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.framed {
  height: 340px;
}
</style>
