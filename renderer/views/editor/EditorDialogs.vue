<script setup lang="ts">
import type { ScenarioEntry } from "../../../electron/service/contract/library.ts";
import { TABLE_NAMES, type Scenario } from "../../../solver/model/scenario.ts";
import AppDialog from "../../components/base/AppDialog.vue";
import ImportDialog from "../../components/import/ImportDialog.vue";
import { useEditor } from "../../stores/editor.ts";
import RenameDialog from "../library/RenameDialog.vue";
import RevisionList from "../library/RevisionList.vue";
import AccessDialog from "./AccessDialog.vue";
import HorizonDialog from "./HorizonDialog.vue";
import SatelliteTypeDialog from "./SatelliteTypeDialog.vue";
import StartingStateDialog from "./StartingStateDialog.vue";
import UpgradeDialog from "./UpgradeDialog.vue";
import { TABLES } from "./tables.ts";
import { useWorkspace } from "./workspace.ts";

const props = defineProps<{ entry: ScenarioEntry; scenario: Scenario }>();
const editor = useEditor();
const workspace = useWorkspace();

const close = (): void => (workspace.dialog = undefined);

function endImport(): void {
  workspace.imports = workspace.imports.slice(1);
}

function applyImport(next: Scenario, label: string): void {
  const changed = TABLE_NAMES.filter((table) => TABLES[table].importKind && next[table] !== props.scenario[table]);
  editor.apply(label, next, { keepsValid: true });
  if (changed.length > 0 && !changed.includes(workspace.table)) workspace.showTable(changed[0]);
  endImport();
}
</script>

<template>
  <HorizonDialog v-if="workspace.dialog === 'horizon'" :scenario @close="close" />
  <AccessDialog v-else-if="workspace.dialog === 'access'" :scenario @close="close" />
  <UpgradeDialog v-else-if="workspace.dialog === 'upgrade'" :scenario @close="close" />
  <SatelliteTypeDialog v-else-if="workspace.dialog === 'satellite'" :scenario @close="close" />
  <StartingStateDialog v-else-if="workspace.dialog === 'state'" :scenario @close="close" />
  <RenameDialog v-else-if="workspace.dialog === 'rename'" :entry @close="close" />
  <AppDialog v-else-if="workspace.dialog === 'revisions'" title="Revisions" @close="close">
    <RevisionList :entry @chosen="close" />
  </AppDialog>
  <ImportDialog
    v-if="workspace.imports.length > 0"
    :key="workspace.imports.length"
    v-bind="workspace.imports[0]"
    :scenario
    @apply="applyImport"
    @close="endImport"
  />
</template>
