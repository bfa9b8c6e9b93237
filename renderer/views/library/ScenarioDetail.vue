<script setup lang="ts">
import { Copy, Download, Pencil, Play, Table2 } from "@lucide/vue";
import { computed, ref } from "vue";
import { formatNumber } from "../../../solver/model/text/format.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppPanel from "../../components/base/AppPanel.vue";
import StatePane from "../../components/base/StatePane.vue";
import { useLibrary } from "../../stores/library.ts";
import { useNavigation } from "../../stores/navigation.ts";
import { horizonText } from "../editor/horizon-text.ts";
import RenameDialog from "./RenameDialog.vue";
import RevisionList from "./RevisionList.vue";
import TagEditor from "./TagEditor.vue";
import { useLibraryActions } from "./use-library-actions.ts";

const COUNTED = {
  requests: "Requests",
  opportunities: "Opportunities",
  satellites: "Satellites",
  stations: "Stations",
};

const library = useLibrary();
const navigation = useNavigation();
const { open, duplicate, exportRevision } = useLibraryActions();
const entry = computed(() => library.current);
const renaming = ref(false);
</script>

<template>
  <AppPanel v-if="entry" :title="entry.name">
    <template #actions>
      <span class="row tools">
        <AppButton variant="quiet" :icon="Pencil" label="Rename" @click="renaming = true" />
        <AppButton variant="quiet" :icon="Copy" label="Duplicate" @click="duplicate(entry)" />
        <AppButton variant="quiet" :icon="Download" label="Export to a file" @click="exportRevision(entry.latest)" />
      </span>
    </template>
    <div class="stack">
      <div class="row">
        <AppButton variant="primary" :icon="Table2" @click="open(entry.id)">Open in editor</AppButton>
        <AppButton :icon="Play" @click="navigation.openScenario(entry.id, 'run')">Set up a run</AppButton>
      </div>
      <dl class="facts">
        <dt>Horizon</dt>
        <dd>{{ horizonText(entry.latest.horizon) }}</dd>
        <template v-for="(label, table) in COUNTED" :key="table">
          <dt>{{ label }}</dt>
          <dd>{{ formatNumber(entry.latest.counts[table]) }}</dd>
        </template>
      </dl>
      <TagEditor :key="entry.id" :entry />
      <h3>Revisions</h3>
      <RevisionList :entry />
    </div>
    <RenameDialog v-if="renaming" :entry @close="renaming = false" />
  </AppPanel>
  <AppPanel v-else><StatePane title="No scenario selected" /></AppPanel>
</template>

<style scoped>
.tools {
  flex: none;
  gap: 0;
}
</style>
