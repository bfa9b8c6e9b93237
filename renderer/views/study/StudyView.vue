<script setup lang="ts">
import { Download, FlaskConical } from "@lucide/vue";
import { computed, watch } from "vue";
import type { StudyFormat } from "../../../solver/operations/study/steps.ts";
import { MARKS, marksUsed, STUDY_TABLES } from "../../../solver/operations/study/tables.ts";
import AppButton from "../../components/base/AppButton.vue";
import StatePane from "../../components/base/StatePane.vue";
import ViewHeader from "../../components/base/ViewHeader.vue";
import { useCommand } from "../../shell/commands.ts";
import { useLibrary } from "../../stores/library.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { useRuns } from "../../stores/runs.ts";
import { useStudy } from "../../stores/study.ts";
import StudySetup from "./StudySetup.vue";
import StudyTablePanel from "./StudyTablePanel.vue";

const FORMAT_NAMES: Record<StudyFormat, string> = { text: "text", csv: "CSV", json: "JSON" };

const library = useLibrary();
const navigation = useNavigation();
const runs = useRuns();
const study = useStudy();
const loaded = computed(() => library.loaded && runs.loaded);
const legend = computed(() => marksUsed(study.rows.map((row) => row.study)));

watch(loaded, () => loaded.value && study.chosen.length === 0 && study.chooseByDefault(), { immediate: true });
watch(() => study.chosen, study.measure, { immediate: true });
useCommand("file.save", () => study.chosen.length > 0 && study.save("text"));
</script>

<template>
  <div class="view">
    <ViewHeader title="Method study">
      <span class="muted truncate">The tables of Bianchessi and Righini's paper, on your scenarios</span>
      <template #actions>
        <AppButton
          v-for="(name, format) in FORMAT_NAMES"
          :key="format"
          :icon="Download"
          :disabled="study.chosen.length === 0"
          @click="study.save(format)"
        >
          Save as {{ name }}
        </AppButton>
      </template>
    </ViewHeader>
    <StatePane v-if="!loaded" state="busy" title="Opening the library" />
    <StatePane v-else-if="library.error ?? runs.error" state="error" title="The library cannot be read">
      {{ library.error ?? runs.error }}
    </StatePane>
    <StatePane v-else-if="study.scenarios.length === 0" :icon="FlaskConical" title="No scenario to study">
      A study proves the paper's bounds and compares its two heuristics on the scenarios that you choose.
      <template #actions>
        <AppButton variant="primary" @click="navigation.show('library')">Open the library</AppButton>
      </template>
    </StatePane>
    <div v-else class="view-body layout">
      <StudySetup />
      <StatePane v-if="study.rows.length === 0" :icon="FlaskConical" title="Choose one or more scenarios">
        Each becomes a row of the four tables.
      </StatePane>
      <div v-else class="results stack" tabindex="0" role="region" aria-label="Tables">
        <div class="tables">
          <StudyTablePanel v-for="table in STUDY_TABLES" :key="table.key" :table />
        </div>
        <div class="small muted">
          <p v-for="mark in legend" :key="mark">
            <span class="sign">{{ MARKS[mark].sign }}</span> {{ MARKS[mark].meaning }}
          </p>
          <p>
            Each figure is from the newest such run on the scenario's latest revision, and opens that run. The paper's
            own instances are not public, so its values cannot be compared with these.
          </p>
        </div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(0, 1fr) / 240px minmax(0, 1fr);
  gap: var(--space-3);
}
.results {
  overflow: auto;
}
.tables {
  display: grid;
  grid-template-columns: minmax(0, 4fr) minmax(0, 3fr);
  grid-auto-flow: column;
  grid-template-rows: auto auto;
  gap: var(--space-3);
}
.sign {
  display: inline-block;
  width: 1em;
}
@media (max-width: 1200px) {
  .tables {
    grid-template: none / minmax(0, 1fr);
    grid-auto-flow: row;
  }
}
</style>
