<script setup lang="ts">
import { CalendarRange, HardDrive, History, Pencil, Play, Radar, Redo2, Save, Undo2 } from "@lucide/vue";
import { computed, ref } from "vue";
import { COMMANDS } from "../../../electron/service/commands.ts";
import type { ScenarioEntry } from "../../../electron/service/contract/library.ts";
import { isAccessStale } from "../../../solver/geometry/digest.ts";
import type { Scenario } from "../../../solver/model/scenario.ts";
import { has } from "../../../solver/model/versions.ts";
import AppBadge from "../../components/base/AppBadge.vue";
import AppButton from "../../components/base/AppButton.vue";
import ViewHeader from "../../components/base/ViewHeader.vue";
import { commandHint, runCommand, typingIn, useCommand } from "../../shell/commands.ts";
import { nameKeys } from "../../shell/keys.ts";
import { useEditor } from "../../stores/editor.ts";
import { useFeedback } from "../../stores/feedback.ts";
import { useRunForm } from "../../stores/run-form.ts";
import { horizonText } from "./horizon-text.ts";
import { useWorkspace } from "./workspace.ts";

const props = defineProps<{ entry: ScenarioEntry; scenario: Scenario }>();
const editor = useEditor();
const workspace = useWorkspace();
const feedback = useFeedback();

const canPlan = computed(() => props.scenario.opportunities.length > 0 || workspace.accessStale);

async function save(): Promise<void> {
  // Leaving a text box commits what was typed in it.
  typingIn()?.blur();
  if (!editor.dirty || !workspace.ensureValid()) return;
  await editor.save();
  feedback.toast(`Saved as revision ${props.entry.latest.number}.`);
}

const isComputing = ref(false);

async function plan(): Promise<void> {
  if (!workspace.ensureValid()) return;
  const question = {
    title: "Access is out of date",
    message: "The geometry has changed since access was computed, so opportunities may be missing or wrong.",
    confirmLabel: "Compute and plan",
  };
  const isStale = isAccessStale(props.scenario);
  if (isStale && !(await feedback.confirm(question))) return;
  await editor.save();
  if (!isStale) return void (await runCommand("run.start"));
  isComputing.value = true;
  await feedback.attempt(() => useRunForm().computeAndPlan(props.entry.id));
  isComputing.value = false;
}

/** The change may be in a table that is not on show, so it is named. */
function undo(): void {
  if (editor.undoLabel) feedback.toast(`Undone: ${editor.undoLabel}`, "neutral");
  editor.undo();
}

useCommand("file.save", save);
useCommand("edit.undo", undo);
useCommand("edit.redo", editor.redo);
</script>

<template>
  <ViewHeader :title="entry.name">
    <AppButton small variant="quiet" :icon="Pencil" label="Rename" @click="workspace.dialog = 'rename'" />
    <AppButton variant="quiet" :icon="History" title="All revisions" @click="workspace.dialog = 'revisions'">
      Revision {{ (editor.viewedRevision ?? entry.latest).number }}
    </AppButton>
    <AppButton
      variant="quiet"
      :icon="CalendarRange"
      title="Shift or resize the horizon"
      :disabled="!!editor.viewedRevision"
      @click="workspace.dialog = 'horizon'"
    >
      {{ horizonText(scenario.horizon) }}
    </AppButton>
    <template v-if="!editor.viewedRevision">
      <AppButton v-if="!has(scenario, 'agility')" variant="quiet" @click="workspace.startUpgrade">Upgrade…</AppButton>
      <AppButton
        v-if="has(scenario, 'history')"
        variant="quiet"
        :icon="HardDrive"
        label="Starting state…"
        @click="workspace.startState"
      />
    </template>
    <AppBadge v-if="entry.archived">Archived</AppBadge>
    <AppBadge v-if="editor.dirty" tone="warning">Unsaved edits</AppBadge>
    <template v-if="!editor.viewedRevision" #actions>
      <AppButton v-if="editor.dirty" variant="quiet" title="Go back to the saved revision" @click="editor.discard">
        Discard
      </AppButton>
      <AppButton
        variant="quiet"
        :icon="Undo2"
        label="Undo"
        :title="`Undo: ${editor.undoLabel ?? 'nothing'} (${nameKeys(COMMANDS['edit.undo'].keys)})`"
        :disabled="!editor.undoLabel"
        @click="undo"
      />
      <AppButton
        variant="quiet"
        :icon="Redo2"
        label="Redo"
        :title="`Redo: ${editor.redoLabel ?? 'nothing'} (${nameKeys(COMMANDS['edit.redo'].keys)})`"
        :disabled="!editor.redoLabel"
        @click="editor.redo"
      />
      <AppButton :icon="Radar" @click="workspace.startAccess">
        Compute access
        <AppBadge v-if="workspace.accessStale" tone="warning">Out of date</AppBadge>
      </AppButton>
      <AppButton
        :icon="Save"
        :title="commandHint('file.save')"
        :busy="editor.saving"
        :disabled="!editor.dirty"
        @click="save"
      >
        Save
      </AppButton>
      <AppButton
        variant="primary"
        :icon="Play"
        :title="canPlan ? 'Save, and start a run' : 'There are no opportunities to plan yet'"
        :busy="isComputing"
        :disabled="editor.saving || !canPlan"
        @click="plan"
      >
        Plan it
      </AppButton>
    </template>
  </ViewHeader>
</template>

<style scoped>
/* A long name gives way to the controls, which take a second line in a narrow window. */
.view-header {
  flex-wrap: wrap;
  gap: 0 var(--space-2);
  height: auto;
  min-height: 46px;
}
.view-header > :deep(h1) {
  flex: 1000 1 70px;
  max-width: max-content;
}
.view-header > :deep(.grow) {
  flex: 1 0 auto;
  min-height: 45px;
}
</style>
