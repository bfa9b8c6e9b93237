<script setup lang="ts">
import { Activity, Library } from "@lucide/vue";
import { computed } from "vue";
import { countOf } from "../../../solver/editing/tables.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppPanel from "../../components/base/AppPanel.vue";
import StatePane from "../../components/base/StatePane.vue";
import ViewHeader from "../../components/base/ViewHeader.vue";
import ScenarioPicker from "../../components/runs/ScenarioPicker.vue";
import { useLibrary } from "../../stores/library.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { isActive, useRuns } from "../../stores/runs.ts";
import RunForm from "./RunForm.vue";
import RunList from "./RunList.vue";
import RunMonitor from "./RunMonitor.vue";

const library = useLibrary();
const navigation = useNavigation();
const runs = useRuns();

/** The whole queue, and the runs of this scenario. */
const listed = computed(() => runs.runs.filter((run) => isActive(run) || run.scenarioId === navigation.scenarioId));
const watched = computed(() => {
  const own = listed.value.filter((run) => run.scenarioId === navigation.scenarioId);
  return own.find(({ id }) => id === runs.watchedId) ?? own.find(({ status }) => status === "running") ?? own.at(0);
});
const SIZE_TABLES = ["satellites", "requests", "opportunities"] as const;
const size = computed(() => SIZE_TABLES.map((table) => countOf(library.current!.latest.counts[table], table)));
</script>

<template>
  <div class="view">
    <ViewHeader title="Run">
      <ScenarioPicker />
      <template v-if="library.current" #actions
        ><span class="muted">{{ size.join(" · ") }}</span></template
      >
    </ViewHeader>
    <div v-if="library.current" class="desk">
      <RunForm class="form" :scenario="library.current" />
      <RunMonitor v-if="watched" :run="watched" />
      <AppPanel v-else>
        <StatePane :icon="Activity" title="This scenario has not been run">
          Start a run to watch its value and its proven bound close on each other.
        </StatePane>
      </AppPanel>
      <RunList v-if="listed.length > 0" :listed :watched-id="watched?.id" />
    </div>
    <StatePane v-else-if="!library.loaded" state="busy" title="Opening the library" />
    <StatePane v-else :icon="Library" title="No scenario to run">
      Add an example or a scenario file to the library first.
      <template #actions
        ><AppButton variant="primary" @click="navigation.show('library')">Open the library</AppButton></template
      >
    </StatePane>
  </div>
</template>

<style scoped>
.desk {
  grid-template: minmax(0, 1fr) / 320px minmax(0, 1fr);
}
.desk:has(> :nth-child(3)) {
  grid-template-rows: minmax(0, 1fr) fit-content(27%);
}
.form {
  grid-row: 1 / -1;
}
</style>
