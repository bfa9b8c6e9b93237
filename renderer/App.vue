<script setup lang="ts">
import { onBeforeUnmount, ref, useTemplateRef, watch } from "vue";
import { runCommandOfKey, useCommand } from "./shell/commands.ts";
import FeedbackHost from "./shell/FeedbackHost.vue";
import ManualDialog from "./shell/ManualDialog.vue";
import NavigationRail from "./shell/NavigationRail.vue";
import ShortcutsDialog from "./shell/ShortcutsDialog.vue";
import StatusBar from "./shell/StatusBar.vue";
import { VIEWS } from "./shell/views.ts";
import { useNavigation, type ViewName } from "./stores/navigation.ts";
import { usePreferences } from "./stores/preferences.ts";
import { useManual } from "./stores/manual.ts";
import { useRunForm } from "./stores/run-form.ts";
import { useRuns } from "./stores/runs.ts";

const navigation = useNavigation();
const preferences = usePreferences();
const runs = useRuns();
const manual = useManual();
const showShortcuts = ref(false);
// Its settings are read now, so that they are there for the first run.
useRunForm();

for (const name of Object.keys(VIEWS) as ViewName[]) useCommand(`view.${name}`, () => navigation.show(name));
useCommand("run.stop", () => runs.stop());
useCommand("prefs.theme", preferences.toggleTheme);
useCommand("prefs.timeFormat", preferences.toggleTimeStyle);
useCommand("help.manual", () => manual.open());
useCommand("help.shortcuts", () => (showShortcuts.value = true));

// The keyboard carries on in the new view, and not at the start of the page.
const main = useTemplateRef("main");
watch(
  () => navigation.view,
  () => main.value!.contains(document.activeElement) || main.value!.focus(),
  { flush: "post" },
);

window.addEventListener("keydown", runCommandOfKey);
onBeforeUnmount(() => window.removeEventListener("keydown", runCommandOfKey));
</script>

<template>
  <div class="shell">
    <NavigationRail class="rail" />
    <main ref="main" tabindex="-1" :aria-label="VIEWS[navigation.view].label">
      <component :is="VIEWS[navigation.view].component" />
    </main>
    <StatusBar />
  </div>
  <ShortcutsDialog v-if="showShortcuts" @close="showShortcuts = false" />
  <ManualDialog v-if="manual.place" />
  <FeedbackHost />
</template>

<style scoped>
.shell {
  display: grid;
  grid-template: minmax(0, 1fr) 28px / 68px minmax(0, 1fr);
  min-width: 960px;
  height: 100%;
}
.rail {
  grid-row: span 2;
}
main {
  position: relative;
  overflow: hidden;
  outline: none;
}
</style>
