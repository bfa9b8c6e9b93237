<script setup lang="ts">
import { computed } from "vue";
import { missingSteps } from "../../../solver/editing/next-steps.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import AppButton from "../../components/base/AppButton.vue";
import AppNotice from "../../components/base/AppNotice.vue";
import { useEditor } from "../../stores/editor.ts";
import { usePreferences } from "../../stores/preferences.ts";
import { useLibraryActions } from "../library/use-library-actions.ts";
import NextSteps from "./NextSteps.vue";

const props = defineProps<{ scenario: Scenario }>();
const editor = useEditor();
const { formatTime } = usePreferences();
const { exportRevision, restoreRevision } = useLibraryActions();
const missing = computed(() => missingSteps(props.scenario));
</script>

<template>
  <AppNotice v-if="editor.journalError" tone="danger">
    The latest edits would not survive a crash, as they could not be written to the library. {{ editor.journalError }}
  </AppNotice>
  <AppNotice v-if="editor.viewedRevision">
    This is revision {{ editor.viewedRevision.number }}, saved {{ formatTime(editor.viewedRevision.savedAt) }} UTC. It
    cannot be edited.
    <template #actions>
      <AppButton small @click="exportRevision(editor.viewedRevision)">Export</AppButton>
      <AppButton small @click="restoreRevision(editor.viewedRevision)">Restore as the latest</AppButton>
      <AppButton small variant="primary" @click="editor.view()">Back to the latest</AppButton>
    </template>
  </AppNotice>
  <NextSteps v-else-if="missing.length > 0" :missing />
</template>
