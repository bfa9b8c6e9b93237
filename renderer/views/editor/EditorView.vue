<script setup lang="ts">
import { ref, watch } from "vue";
import { messageOf } from "../../../solver/model/errors.ts";
import AppButton from "../../components/base/AppButton.vue";
import StatePane from "../../components/base/StatePane.vue";
import ViewHeader from "../../components/base/ViewHeader.vue";
import { runCommand } from "../../shell/commands.ts";
import { useEditor } from "../../stores/editor.ts";
import { useLibrary } from "../../stores/library.ts";
import { useNavigation } from "../../stores/navigation.ts";
import ScenarioEditor from "./ScenarioEditor.vue";

const library = useLibrary();
const editor = useEditor();
const navigation = useNavigation();
const error = ref<string>();

async function open(): Promise<void> {
  error.value = undefined;
  await editor.open().catch((failure) => (error.value = messageOf(failure)));
}

watch(() => library.current?.latest.id, open, { immediate: true });
</script>

<template>
  <ScenarioEditor v-if="library.current && editor.scenario" :entry="library.current" :scenario="editor.scenario" />
  <div v-else class="view">
    <ViewHeader :title="library.current?.name ?? 'Editor'" />
    <div class="view-body">
      <StatePane v-if="error" state="error" title="The scenario cannot be opened">
        {{ error }}
        <template #actions><AppButton @click="open">Try again</AppButton></template>
      </StatePane>
      <StatePane v-else-if="library.current || !library.loaded" state="busy" title="Opening the scenario" />
      <StatePane v-else title="No scenario is open">
        <template #actions>
          <AppButton variant="primary" @click="navigation.show('library')">Choose one in the library</AppButton>
          <AppButton @click="runCommand('scenario.new')">New scenario</AppButton>
        </template>
      </StatePane>
    </div>
  </div>
</template>
