<script setup lang="ts">
import { Maximize2, Minimize2, OctagonAlert, PanelRightClose, PanelRightOpen } from "@lucide/vue";
import { computed, ref } from "vue";
import type { ScenarioEntry } from "../../../electron/service/contract/library.ts";
import { shownRowsOf } from "../../../solver/editing/tables.ts";
import { tableNamesOf, type Scenario, type TableName } from "../../../solver/model/scenario.ts";
import { has } from "../../../solver/model/versions.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppPanel from "../../components/base/AppPanel.vue";
import AppTabs from "../../components/base/AppTabs.vue";
import FileDrop from "../../components/base/FileDrop.vue";
import { useEditor } from "../../stores/editor.ts";
import ChecksPanel from "./ChecksPanel.vue";
import EditorDialogs from "./EditorDialogs.vue";
import EditorHeader from "./EditorHeader.vue";
import EditorNotices from "./EditorNotices.vue";
import SatelliteDetail from "./SatelliteDetail.vue";
import TableEditor from "./TableEditor.vue";
import TargetMap from "./TargetMap.vue";
import UnavailablePeriods from "./UnavailablePeriods.vue";
import { TABLES } from "./tables.ts";
import { useWorkspace } from "./workspace.ts";

const props = defineProps<{ entry: ScenarioEntry; scenario: Scenario }>();
const editor = useEditor();
const workspace = useWorkspace();
const side = ref<"hidden" | "narrow" | "wide">("narrow");

const tabs = computed(() =>
  (Object.keys(TABLES) as TableName[])
    .filter((id) => tableNamesOf(props.scenario).includes(id))
    .map((id) => ({
      id,
      label: TABLES[id].label,
      count: shownRowsOf(props.scenario, id).length,
    })),
);
const satellite = computed(() => {
  if (workspace.table !== "satellites") return undefined;
  const { satellites } = props.scenario;
  return satellites.find(({ id }) => id === workspace.selected[0]) ?? satellites[0];
});
const station = computed(() => {
  const { stations, version } = props.scenario;
  return workspace.table === "stations" && has({ version }, "stationOutages")
    ? stations.find(({ id }) => id === workspace.selected[0])
    : undefined;
});
</script>

<template>
  <FileDrop
    class="view"
    prompt="Drop orbits, targets, stations or windows to import them"
    :disabled="!!editor.viewedRevision"
    @files="workspace.startImports(...$event.map((file) => ({ file })))"
  >
    <EditorHeader :entry :scenario />
    <div class="view-body stack">
      <EditorNotices :scenario />
      <div :class="['columns grow', side]">
        <AppPanel flush>
          <AppTabs
            class="grow"
            :model-value="workspace.table"
            label="Tables"
            :tabs
            @update:model-value="workspace.showTable"
          >
            <template #mark="{ tab }">
              <OctagonAlert
                v-if="workspace.faults.some(({ table }) => table === tab)"
                class="alarm"
                :size="13"
                role="img"
                aria-label="has faults"
              />
            </template>
            <template #actions>
              <AppButton
                small
                variant="quiet"
                :icon="side === 'hidden' ? PanelRightOpen : PanelRightClose"
                :label="`${side === 'hidden' ? 'Show' : 'Hide'} the map and checks`"
                @click="side = side === 'hidden' ? 'narrow' : 'hidden'"
              />
            </template>
            <div class="tables">
              <TableEditor
                :key="`${workspace.table} ${scenario.version}`"
                class="grow"
                :scenario
                :table="workspace.table"
              />
              <UnavailablePeriods
                v-if="station"
                :key="station.id"
                class="periods"
                :scenario
                table="stations"
                :row="station"
              />
            </div>
          </AppTabs>
        </AppPanel>
        <div v-if="side !== 'hidden'" class="side">
          <AppPanel flush :title="satellite?.id ?? 'Map'">
            <template #actions>
              <span v-if="!satellite && !editor.viewedRevision && workspace.table !== 'orders'" class="small muted">
                Click to add a {{ workspace.table === "stations" ? "station" : "target" }}
              </span>
              <AppButton
                small
                variant="quiet"
                :icon="side === 'wide' ? Minimize2 : Maximize2"
                :label="side === 'wide' ? 'Narrow this panel' : 'Widen this panel'"
                @click="side = side === 'wide' ? 'narrow' : 'wide'"
              />
            </template>
            <SatelliteDetail v-if="satellite" :key="satellite.id" :scenario :satellite />
            <TargetMap v-show="!satellite" :scenario />
          </AppPanel>
          <ChecksPanel />
        </div>
      </div>
      <p v-if="scenario.credit" class="credit small muted truncate" :title="scenario.credit">{{ scenario.credit }}</p>
    </div>
    <EditorDialogs :entry :scenario />
  </FileDrop>
</template>

<style scoped>
.tables {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.tables > .periods {
  flex: none;
  height: 170px;
  border-top: 1px solid var(--border);
}
.columns {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) max(30%, 384px);
  gap: var(--space-3);
}
.wide {
  grid-template-columns: minmax(0, 1fr) 58%;
}
.hidden {
  grid-template-columns: minmax(0, 1fr);
}
.side {
  display: grid;
  grid-template: min(65%, 12vw + 210px) minmax(0, 1fr) / minmax(0, 1fr);
  gap: var(--space-3);
}
.wide .side {
  grid-template-rows: minmax(0, 1fr) 130px;
}
.alarm {
  color: var(--danger);
}
.credit {
  flex: none;
  margin: -8px 0;
}
</style>
