<script setup lang="ts">
import { CircleHelp, Keyboard, Moon, Sun } from "@lucide/vue";
import { onBeforeUnmount, ref } from "vue";
import AppButton from "../components/base/AppButton.vue";
import { usePreferences } from "../stores/preferences.ts";
import { commandHint, runCommand } from "./commands.ts";
import QueueStatus from "./QueueStatus.vue";

const preferences = usePreferences();
const nowMs = ref(Date.now());
const clock = setInterval(() => (nowMs.value = Date.now()), 1000);
onBeforeUnmount(() => clearInterval(clock));
</script>

<template>
  <footer class="row small">
    <QueueStatus class="grow" />
    <AppButton small variant="quiet" :title="commandHint('prefs.timeFormat')" @click="preferences.toggleTimeStyle">
      {{ preferences.formatTime(nowMs, "minute") }} UTC
    </AppButton>
    <AppButton
      small
      variant="quiet"
      :icon="preferences.theme === 'dark' ? Sun : Moon"
      :label="commandHint('prefs.theme')"
      @click="preferences.toggleTheme"
    />
    <AppButton
      small
      variant="quiet"
      :icon="Keyboard"
      :label="commandHint('help.shortcuts')"
      @click="runCommand('help.shortcuts')"
    />
    <AppButton
      small
      variant="quiet"
      :icon="CircleHelp"
      :label="commandHint('help.manual')"
      @click="runCommand('help.manual')"
    />
  </footer>
</template>

<style scoped>
footer {
  gap: var(--space-1);
  padding: 0 var(--space-2) 0 var(--space-3);
  border-top: 1px solid var(--border);
  background: var(--surface);
  color: var(--text-muted);
}
</style>
