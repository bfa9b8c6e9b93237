<script setup lang="ts">
import { DatabaseBackup, FolderOpen, HardDriveUpload, LoaderCircle, Plus } from "@lucide/vue";
import { computed, ref } from "vue";
import AppButton from "../../components/base/AppButton.vue";
import FileDrop from "../../components/base/FileDrop.vue";
import StatePane from "../../components/base/StatePane.vue";
import ViewHeader from "../../components/base/ViewHeader.vue";
import { pickFiles } from "../../pick-files.ts";
import { commandHint, useCommand } from "../../shell/commands.ts";
import { useLibrary } from "../../stores/library.ts";
import FirstStart from "./FirstStart.vue";
import NewScenarioDialog from "./NewScenarioDialog.vue";
import ScenarioDetail from "./ScenarioDetail.vue";
import ScenarioList from "./ScenarioList.vue";
import { useLibraryActions } from "./use-library-actions.ts";

const library = useLibrary();
const { busy, addFiles, backUp, restoreBackup } = useLibraryActions();
const creating = ref(false);
const isEmpty = computed(() => library.scenarios.length === 0);

const openFiles = (): void => pickFiles({ accept: ".json,.gz", multiple: true }, addFiles);
const openBackup = (): void => pickFiles({}, ([file]) => restoreBackup(file));

useCommand("scenario.new", () => (creating.value = true));
useCommand("scenario.open", openFiles);
</script>

<template>
  <FileDrop class="view" prompt="Drop scenario files to add them to the library" @files="addFiles">
    <ViewHeader title="Library">
      <span class="row muted truncate" role="status">
        <template v-if="busy"><LoaderCircle :size="14" class="spin" aria-hidden="true" /> {{ busy }}…</template>
      </span>
      <template #actions>
        <AppButton v-if="!isEmpty" variant="quiet" :icon="DatabaseBackup" @click="backUp">Back up library</AppButton>
        <AppButton variant="quiet" :icon="HardDriveUpload" @click="openBackup">Restore backup</AppButton>
        <AppButton :icon="FolderOpen" :title="commandHint('scenario.open')" @click="openFiles">Open file</AppButton>
        <AppButton :icon="Plus" :title="commandHint('scenario.new')" @click="creating = true">New scenario</AppButton>
      </template>
    </ViewHeader>
    <StatePane v-if="library.error" state="error" title="The library cannot be read">{{ library.error }}</StatePane>
    <StatePane v-else-if="!library.loaded" state="busy" title="Reading the library" />
    <FirstStart v-else-if="isEmpty" @create="creating = true" @open-file="openFiles" />
    <div v-else class="view-body columns">
      <ScenarioList />
      <ScenarioDetail />
    </div>
    <NewScenarioDialog v-if="creating" @close="creating = false" />
  </FileDrop>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(320px, 26%, 440px);
  gap: var(--space-3);
}
</style>
