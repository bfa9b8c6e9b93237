<script setup lang="ts">
import { Eye, RotateCcw } from "@lucide/vue";
import { shallowRef, watch } from "vue";
import type { Revision, ScenarioEntry } from "../../../electron/service/contract/library.ts";
import AppBadge from "../../components/base/AppBadge.vue";
import AppButton from "../../components/base/AppButton.vue";
import { service } from "../../service.ts";
import { usePreferences } from "../../stores/preferences.ts";
import { useLibraryActions } from "./use-library-actions.ts";

const props = defineProps<{ entry: ScenarioEntry }>();
const emit = defineEmits<{ chosen: [] }>();
const { formatTime } = usePreferences();
const { open, restoreRevision } = useLibraryActions();
const revisions = shallowRef<Revision[]>([]);

watch(
  () => props.entry.latest.id,
  async (latestId) => {
    const found = await service.library.revisions({ scenarioId: props.entry.id });
    if (props.entry.latest.id === latestId) revisions.value = found;
  },
  { immediate: true },
);
</script>

<template>
  <ol aria-label="Revisions">
    <li v-for="(revision, index) in revisions" :key="revision.id" class="row">
      <strong class="number">{{ revision.number }}</strong>
      <div class="grow">
        <p class="truncate" :title="revision.note">{{ revision.note || "Saved" }}</p>
        <p class="small muted">{{ formatTime(revision.savedAt) }} UTC</p>
      </div>
      <AppBadge v-if="index === 0">Latest</AppBadge>
      <template v-else>
        <AppButton
          small
          :icon="Eye"
          :label="`View revision ${revision.number}`"
          @click="open(entry.id, revision).then(() => emit('chosen'))"
        />
        <AppButton
          small
          :icon="RotateCcw"
          :label="`Restore revision ${revision.number}`"
          @click="restoreRevision(revision)"
        />
      </template>
    </li>
  </ol>
</template>

<style scoped>
ol {
  margin: 0;
  padding: 0;
}
li {
  padding: var(--space-1) 0;
  border-top: 1px solid var(--border);
}
.number {
  min-width: 20px;
}
</style>
