<script setup lang="ts">
import { COMMANDS } from "../../electron/service/commands.ts";
import AppDialog from "../components/base/AppDialog.vue";
import { nameKeys } from "./keys.ts";

const listed = (...menus: string[]): string[][] =>
  Object.values(COMMANDS)
    .filter(({ menu }) => menus.includes(menu))
    .map(({ label, keys }) => [label.replace("…", ""), keys]);

const GROUPS = {
  Anywhere: listed("File", "Run", "View", "Help"),
  "Go to": listed("Go"),
  "On a timeline": [
    ["Earlier, later", "← →"],
    ["Zoom in, zoom out", "+ −"],
    ["Whole horizon", "0"],
    ["Previous, next acquisition", "P N"],
    ["Lane above, below", "↑ ↓"],
    ["Zoom to the selection", "Enter"],
    ["Clear the selection", "Esc"],
  ],
  "In a table": [
    ["Move", "↑ ↓ ← →"],
    ["Open the row, or edit the cell", "Enter"],
    ["Select several rows", "Shift+↑ Shift+↓"],
    ["Fill down", "CmdOrCtrl+D"],
    ["Copy, paste", "CmdOrCtrl+C CmdOrCtrl+V"],
    ["Undo, redo an edit", "CmdOrCtrl+Z CmdOrCtrl+Y"],
  ],
};
</script>

<template>
  <AppDialog title="Keyboard shortcuts" :width-px="760">
    <div class="groups">
      <section v-for="(shortcuts, title) in GROUPS" :key="title">
        <h3>{{ title }}</h3>
        <div v-for="[label, keys] in shortcuts" :key="label" class="shortcut row">
          <span class="grow">{{ label }}</span>
          <kbd v-for="key in keys.split(' ')" :key>{{ nameKeys(key) }}</kbd>
        </div>
      </section>
    </div>
  </AppDialog>
</template>

<style scoped>
.groups {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-4) 40px;
}
h3 {
  margin-bottom: var(--space-1);
  color: var(--text-muted);
}
.shortcut {
  gap: var(--space-1);
  height: var(--row-height);
}
</style>
